package engine

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/internal/intmat"
)

// A tableau is the outcome of Bareiss's fraction-free elimination, in which every
// entry is a minor. Den is the last pivot.
type tableau struct {
	Echelon
	odd bool // the number of row exchanges
}

// eliminateDirectly returns the tableau of [a | b], or nil if primes are the
// better way. If b is nil, it leaves out Num.
func eliminateDirectly(ctx context.Context, a, b *intmat.Matrix) (*tableau, error) {
	if forced <= direct {
		if t := eliminateShort(a, b); t != nil {
			return t, nil
		}
	}
	if a.Len() > 0 && !favoursDirect(a) {
		return nil, nil
	}
	both := intmat.Beside(a, b)
	both.Widen()
	return bareiss(&longSteps{ctx: ctx}, both.Big, both.Rows, both.Cols, b != nil), ctx.Err()
}

// A stepper does the arithmetic of [bareiss] on entries of type E.
type stepper[E any] interface {
	isZero(x *E) bool
	// begin takes the next pivot, and reports whether it can update with it.
	begin(pivot *E) bool
	// update sets row to (pivot·row − factor·pivotRow) / the pivot before.
	update(row, pivotRow []E, factor *E)
	// export returns the entries as a matrix.
	export(entries []E, rows, cols int) *intmat.Matrix
	lastPivot() *big.Int
}

// bareiss eliminates below the pivots, and above them too if jordan is true. It
// returns nil if the stepper gives up.
func bareiss[E any](s stepper[E], entries []E, rows, cols int, jordan bool) *tableau {
	t := &tableau{Echelon: Echelon{Pivots: make([]int, 0, min(rows, cols))}}
	row := func(i int) []E { return entries[i*cols:][:cols] }
	for j := range cols {
		rank := len(t.Pivots)
		found := rank
		for found < rows && s.isZero(&row(found)[j]) {
			found++
		}
		if found == rows {
			t.Free = append(t.Free, j)
			continue
		}
		pivotRow := row(rank)
		if found != rank {
			t.odd = !t.odd
			for k, x := range row(found) {
				row(found)[k], pivotRow[k] = pivotRow[k], x
			}
		}
		if updates := jordan || rank+1 < rows; !s.begin(&pivotRow[j]) && updates {
			return nil
		}
		for i := rank + 1; i < rows; i++ {
			s.update(row(i)[j+1:], pivotRow[j+1:], &row(i)[j])
		}
		for i := 0; jordan && i < rank; i++ {
			s.update(row(i)[j+1:], pivotRow[j+1:], &row(i)[j])
			for _, k := range t.Free {
				s.update(row(i)[k:k+1], pivotRow[k:], &row(i)[j])
			}
		}
		t.Pivots = append(t.Pivots, j)
	}
	if t.Den = s.lastPivot(); jordan {
		t.Num = s.export(packColumns(entries, len(t.Pivots), cols, t.Free), len(t.Pivots), len(t.Free))
	}
	return t
}

// packColumns moves the given columns of the first rows to the front of entries.
func packColumns[E any](entries []E, rows, cols int, keep []int) []E {
	packed := entries[:0]
	for i := range rows {
		for _, j := range keep {
			packed = append(packed, entries[i*cols+j])
		}
	}
	return packed
}

// det returns the determinant of a square matrix of order n.
func (t *tableau) det(n int) *big.Int {
	switch {
	case len(t.Pivots) < n:
		return t.Den.SetInt64(0)
	case t.odd:
		return t.Den.Neg(t.Den)
	default:
		return t.Den
	}
}
