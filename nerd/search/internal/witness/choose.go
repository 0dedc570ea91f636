package witness

import (
	"context"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
)

func (f stepperIn[T]) choose(ctx context.Context, s *system, m *matrix, rank int) (err error) {
	short, _ := exact.Map(balanced(m), f.field, f.down) // rounding never fails
	s.Rows, s.Cols, err = f.pivots(ctx, short, rank)
	if err != nil {
		return err
	}
	// Columns that span a symmetric matrix meet the same rows in an invertible block.
	if s.Symmetric {
		s.Rows = s.Cols
	}
	l, err := linearize(ctx, s, short)
	if err == nil {
		_, s.Free, err = f.pivots(ctx, l.jacobian, l.jacobian.Rows())
	}
	return err
}

// balanced scales rows and columns by powers of two until each has its largest entry
// near 1 (Ruiz), so that pivots do not depend on units. It keeps a matrix symmetric.
func balanced(m *matrix) *matrix {
	const sweeps = 8
	n := m.Rows()
	sizes := make([]int, n*n)
	for k := range sizes {
		sizes[k] = sizeOf(m.At(k/n, k%n))
	}
	rows, cols := make([]int, n), make([]int, n)
	for range sweeps {
		inRow, inCol := slices.Repeat([]int{noSize}, n), slices.Repeat([]int{noSize}, n)
		for k, size := range sizes {
			if i, j := k/n, k%n; size != noSize {
				inRow[i], inCol[j] = max(inRow[i], size+rows[i]+cols[j]), max(inCol[j], size+rows[i]+cols[j])
			}
		}
		for i := range n {
			if inRow[i] != noSize {
				rows[i] -= inRow[i] / 2
			}
			if inCol[i] != noSize {
				cols[i] -= inCol[i] / 2
			}
		}
	}
	return shifted(m, func(i, j int) int { return rows[i] + cols[j] })
}

// pivots returns the rows and columns of the first pivots of elimination with complete pivoting, in increasing order.
func (f stepperIn[T]) pivots(ctx context.Context, m *exact.Matrix[T], count int) (rows, cols []int, err error) {
	field, chooser := f.field, f.field.(exact.PivotChooser[T])
	work := make([][]T, m.Rows())
	for i := range work {
		work[i] = m.Row(i)
	}
	rows, cols = intmat.UpTo(m.Rows()), intmat.UpTo(m.Cols())
	for k := range count {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		row, col, best := 0, 0, field.Zero()
		for a, i := range rows[k:] {
			for b, j := range cols[k:] {
				if x := work[i][j]; !field.IsZero(x) && (field.IsZero(best) || chooser.BetterPivot(x, best)) {
					row, col, best = k+a, k+b, x
				}
			}
		}
		if field.IsZero(best) {
			return nil, nil, errLost
		}
		rows[k], rows[row], cols[k], cols[col] = rows[row], rows[k], cols[col], cols[k]
		top := work[rows[k]]
		for _, i := range rows[k+1:] {
			factor := field.Div(work[i][cols[k]], top[cols[k]])
			for _, j := range cols[k+1:] {
				work[i][j] = field.Sub(work[i][j], field.Mul(factor, top[j]))
			}
		}
	}
	slices.Sort(rows[:count])
	slices.Sort(cols[:count])
	return rows[:count], cols[:count], nil
}
