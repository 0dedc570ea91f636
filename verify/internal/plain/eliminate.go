package plain

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/packed"
)

// IntegerRows returns the rows of m, each multiplied by its common denominator.
func IntegerRows(m *packed.Rats) [][]big.Int {
	rows := make([][]big.Int, m.Num.Rows)
	for i := range rows {
		var v vector
		v.load(m, i*m.Num.Cols, 1, m.Num.Cols)
		rows[i] = v.nums
	}
	return rows
}

// A Span holds independent integer rows in echelon form, by Bareiss's
// fraction-free elimination: every entry is a minor of the rows added.
type Span struct {
	rows   [][]big.Int
	pivots []int
}

// Reduce turns v into a nonzero multiple of v less a combination of the rows,
// with zeros in the pivot columns. It returns the first nonzero column, or −1.
func (s *Span) Reduce(v []big.Int) int {
	previous := big.NewInt(1)
	for k, row := range s.rows {
		eliminate(v, row, s.pivots[k], previous)
		previous = &row[s.pivots[k]]
	}
	return slices.IndexFunc(v, func(x big.Int) bool { return x.Sign() != 0 })
}

// Add takes v over, and reports whether it was independent of the rows so far
// in the first width columns.
func (s *Span) Add(v []big.Int, width int) bool {
	pivot := s.Reduce(v)
	if pivot < 0 || pivot >= width {
		return false
	}
	s.rows, s.pivots = append(s.rows, v), append(s.pivots, pivot)
	return true
}

// eliminate clears v[pivot] with row. The division is exact by Sylvester's identity.
func eliminate(v, row []big.Int, pivot int, previous *big.Int) {
	var multiplier, x, y big.Int
	multiplier.Set(&v[pivot])
	for j := range v {
		x.Sub(x.Mul(&v[j], &row[pivot]), y.Mul(&multiplier, &row[j]))
		v[j].QuoRem(&x, previous, &y)
	}
}

// RankUpTo returns the rank of m exactly, or limit if that is less.
func (b *Budget) RankUpTo(m *packed.Rats, limit int) (int, error) {
	if err := b.SpendOnElimination(m, limit, m.Num.Len()); err != nil {
		return 0, err
	}
	var s Span
	for _, row := range IntegerRows(m) {
		if err := b.Ctx.Err(); err != nil || len(s.rows) == limit {
			return len(s.rows), err
		}
		s.Add(row, len(row))
	}
	return len(s.rows), nil
}

// Inverse returns A⁻¹, by fraction-free Gauss–Jordan elimination on [A I].
func (s Subject) Inverse() (*packed.Rats, error) {
	n := s.N
	a, err := s.Whole()
	if err != nil {
		return nil, err
	}
	if err := s.SpendOnElimination(a, n, 2*n*n); err != nil {
		return nil, err
	}
	rows := make([][]big.Int, n)
	for i := range rows {
		var v vector
		v.load(a, i*n, 1, n)
		rows[i] = append(v.nums, make([]big.Int, n)...)
		rows[i][n+i].Set(&v.den)
	}
	previous := big.NewInt(1)
	for k := range n {
		if err := s.Ctx.Err(); err != nil {
			return nil, err
		}
		i := slices.IndexFunc(rows[k:], func(row []big.Int) bool { return row[k].Sign() != 0 })
		if i < 0 {
			return nil, Falsef("the matrix has no inverse")
		}
		rows[k], rows[k+i] = rows[k+i], rows[k]
		for i, row := range rows {
			if i != k {
				eliminate(row[k:], rows[k][k:], 0, previous)
			}
		}
		previous = &rows[k][k]
	}
	inverse := packed.New(n, n)
	var x big.Rat
	for i, row := range rows {
		for j := range n {
			inverse.Set(i*n+j, x.SetFrac(&row[n+j], previous))
		}
	}
	return inverse, nil
}
