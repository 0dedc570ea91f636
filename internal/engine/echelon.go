package engine

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/modp"
)

// An Echelon is a reduced row echelon form. Its Fractions are the nonzero rows, in
// the columns Free.
type Echelon struct {
	Pivots, Free []int // ascending
	Fractions
}

// RREF returns the reduced row echelon form of a.
//
// A prime suggests the pivots, whose columns it proves independent. They are the
// true ones if each other column is a combination of the pivot columns to its left.
func RREF(ctx context.Context, a *intmat.Matrix) (*Echelon, error) {
	t, err := eliminateDirectly(ctx, a, intmat.New(a.Rows, 0))
	if err != nil {
		return nil, err
	}
	if t != nil {
		return &t.Echelon, nil
	}
	for profiles := newProfiler(a); ; {
		rows, pivots, err := profiles.next(ctx)
		if err != nil {
			return nil, err
		}
		e := &Echelon{Pivots: pivots, Free: intmat.Without(a.Cols, pivots)}
		var spanned bool
		if e.Fractions, spanned, err = express(ctx, a, rows, e.Pivots, e.Free); err != nil {
			return nil, err
		}
		if spanned && e.isStaircase() {
			return e, nil
		}
	}
}

// isStaircase reports whether each row is zero to the left of its pivot.
func (e *Echelon) isStaircase() bool {
	for i, pivot := range e.Pivots {
		for j := range pivot - i {
			if e.Num.Sign(i*len(e.Free)+j) != 0 {
				return false
			}
		}
	}
	return true
}

// A profiler finds where a matrix has its pivots modulo one prime after another.
type profiler struct {
	reducer     *modp.Reducer
	elimination *modp.Elimination
	primes      modp.Primes
}

func newProfiler(a *intmat.Matrix) *profiler {
	return &profiler{reducer: modp.NewReducer(a), elimination: modp.NewElimination(a.Rows, a.Cols, 0)}
}

// next returns, ascending, the rows and columns of a block that is invertible.
func (p *profiler) next(ctx context.Context) (rows, cols []int, err error) {
	prime, err := p.primes.Next()
	if err != nil {
		return nil, nil, err
	}
	e := p.elimination
	p.reducer.Fill(e.Work, prime.Modulus, true)
	if err := e.Run(ctx, prime.Modulus, true); err != nil {
		return nil, nil, err
	}
	return slices.Clone(e.Rows), slices.Sorted(slices.Values(e.Cols[:e.Rank])), nil
}

// express writes the target columns of a as combinations of the basis columns, and
// reports whether that is possible. The block a[rows, basis] is invertible.
func express(ctx context.Context, a *intmat.Matrix, rows, basis, targets []int) (Fractions, bool, error) {
	if len(targets) == 0 {
		return Fractions{Num: intmat.New(len(basis), 0), Den: big.NewInt(1)}, true, nil
	}
	x, err := Solve(ctx, a.Select(rows, basis), a.Select(rows, targets))
	if err != nil {
		return x, false, err
	}
	others := intmat.Without(a.Rows, rows)
	got, err := Product(ctx, a.Select(others, basis), x.Num)
	if err != nil {
		return x, false, err
	}
	var want, scratch big.Int
	for i, row := range others {
		for j, col := range targets {
			want.Mul(x.Den, a.Entry(row*a.Cols+col, &scratch))
			if want.Cmp(got.Entry(i*len(targets)+j, &scratch)) != 0 {
				return x, false, nil
			}
		}
	}
	return x, true, nil
}
