package modp

import (
	"context"

	"github.com/nerds/nerds/internal/kernel"
)

// An Entry is a residue: balanced for the kernel, or of any word-size prime.
type Entry interface{ float64 | uint64 }

// An Arithmetic takes the steps of an [Eliminator], within w.
type Arithmetic[E Entry] interface {
	// Clear takes from rows lo to hi−1, right of count columns from col on, those
	// columns times the count rows from row on.
	Clear(w *kernel.Grid[E], lo, hi, row, col, count int)
	// Pivot divides row i, right of col, by its entry there.
	Pivot(w *kernel.Grid[E], i, col int)
	// PivotBlock is Pivot for rows lo to hi−1 and their square block from col on. It
	// reports false, and changes nothing, if that is singular or would not pay.
	PivotBlock(w *kernel.Grid[E], lo, hi, col int) bool
}

// An Eliminator brings [A | B] to reduced row echelon form modulo a prime,
// taking pivots in A only. It can be filled and run again.
type Eliminator[E Entry] struct {
	// Work is [A | B] before a run. Afterwards A's columns are in the order Cols,
	// and the first Rank rows hold the reduced form from column Rank on.
	Work kernel.Grid[E]
	Rank int
	// Rows[i] and Cols[i] are the places in A of pivot i. Unless PivotBlock took some, every
	// leading block of A has as many pivots as its rank. From Rank on, Cols lists the other columns.
	Rows, Cols []int
	// Odd says that Cols is an odd permutation.
	Odd bool

	steps   Arithmetic[E]
	swapped bool
}

// NewEliminator works in the given matrix, whose first cols columns are A.
func NewEliminator[E Entry](work kernel.Grid[E], cols int) Eliminator[E] {
	indices := make([]int, cols+min(work.Rows, cols))
	return Eliminator[E]{Work: work, Cols: indices[:cols:cols], Rows: indices[cols:]}
}

// Eliminate runs to the end, unless ctx is done first.
func (e *Eliminator[E]) Eliminate(ctx context.Context, steps Arithmetic[E]) {
	e.Rows, e.Odd, e.steps, e.swapped = e.Rows[:0], false, steps, false
	for j := range e.Cols {
		e.Cols[j] = j
	}
	e.Rank = e.reduce(ctx, 0, e.Work.Rows)
}

const (
	// Splitting at multiples of splitUnit keeps tiles whole and vectors aligned.
	splitUnit = 8
	// Blocks of watchedRows rows or more look for cancellation.
	watchedRows = 128
)

// reduce eliminates rows lo to hi−1, in which earlier pivots' columns have been
// cleared, moves the nonzero ones to the top and counts them. It halves the rows:
//
//	⎡T⎤   ⎡I X⎤   ⎡I X      ⎤   ⎡I X₁ X₂⎤   ⎡I 0 X₂ − X₁Y⎤
//	⎣U⎦ → ⎣V W⎦ → ⎣0 W − V·X⎦ → ⎣0 I  Y ⎦ → ⎣0 I Y       ⎦
//
// A square matrix takes n³/3 multiply-adds, as LU does, and n² for each column of B.
func (e *Eliminator[E]) reduce(ctx context.Context, lo, hi int) int {
	first := len(e.Rows)
	switch {
	case first == len(e.Cols) || lo == hi:
		return 0
	case hi-lo == 1:
		return e.reduceRow(lo)
	case hi-lo >= watchedRows && ctx.Err() != nil:
		return 0
	case !e.swapped && first+hi-lo <= len(e.Cols) && e.steps.PivotBlock(&e.Work, lo, hi, first):
		for i := lo; i < hi; i++ {
			e.Rows = append(e.Rows, i)
		}
		return hi - lo
	}
	half := (hi - lo) / 2
	if hi-lo > splitUnit {
		half = (half + splitUnit - 1) / splitUnit * splitUnit
	} else if hi-lo > splitUnit/2 {
		half = splitUnit / 2
	}
	mid := lo + half
	upper := e.reduce(ctx, lo, mid)
	if upper > 0 {
		e.steps.Clear(&e.Work, mid, hi, lo, first, upper)
	}
	lower := e.reduce(ctx, mid, hi)
	if lower > 0 {
		e.steps.Clear(&e.Work, lo, lo+upper, mid, first+upper, lower)
	}
	if stride := e.Work.Stride; upper < half {
		copy(e.Work.Data[(lo+upper)*stride:], e.Work.Data[mid*stride:(mid+lower)*stride])
	}
	return upper + lower
}

// reduceRow pivots on the row's nonzero entry that stood leftmost in A.
func (e *Eliminator[E]) reduceRow(i int) int {
	row, next := e.Work.Row(i), len(e.Rows)
	best := -1
	for j := next; j < len(e.Cols); j++ {
		if row[j] != 0 && (best < 0 || e.Cols[j] < e.Cols[best]) {
			best = j
			if !e.swapped {
				break
			}
		}
	}
	if best < 0 {
		return 0
	}
	if best != next {
		e.swapColumns(best, next)
	}
	e.Rows = append(e.Rows, i)
	e.steps.Pivot(&e.Work, i, next)
	return 1
}

func (e *Eliminator[E]) swapColumns(j, k int) {
	for i := range e.Work.Rows {
		row := e.Work.Row(i)
		row[j], row[k] = row[k], row[j]
	}
	e.Cols[j], e.Cols[k] = e.Cols[k], e.Cols[j]
	e.Odd, e.swapped = !e.Odd, true
}
