package modp

import (
	"context"

	"github.com/nerds/nerds/internal/kernel"
)

// An Elimination brings [A | B] to reduced row echelon form modulo a prime,
// taking pivots in A only. It can be filled and run again.
type Elimination struct {
	// Work is [A | B] before a run. Afterwards A's columns are in the order Cols,
	// and the first Rank rows hold the reduced form from column Rank on.
	Work kernel.Block
	Rank int
	// Rows[i] and Cols[i] are the places in A of pivot i. Every leading block of A
	// has as many pivots as its rank. From Rank on, Cols lists the other columns.
	Rows, Cols []int
	// Det is the determinant of a square A.
	Det float64

	modulus  kernel.Modulus
	subtract kernel.Op
	swapped  bool
}

// NewElimination makes room for a rows×cols A and extra columns of B.
func NewElimination(rows, cols, extra int) *Elimination {
	indices := make([]int, cols+min(rows, cols))
	return &Elimination{Work: kernel.NewBlock(rows, cols+extra), Cols: indices[:cols:cols], Rows: indices[cols:]}
}

// A returns the part of Work that holds A.
func (e *Elimination) A() kernel.Block { return e.Work.Window(0, e.Work.Rows, 0, len(e.Cols)) }

// B returns the part of Work that holds B.
func (e *Elimination) B() kernel.Block {
	return e.Work.Window(0, e.Work.Rows, len(e.Cols), e.Work.Cols)
}

// Run eliminates, on all cores if shared is true. Entries must be reduced.
func (e *Elimination) Run(ctx context.Context, m kernel.Modulus, shared bool) error {
	e.modulus, e.subtract = m, m.Subtraction().OnAllCores(shared)
	e.Rows, e.Det, e.swapped = e.Rows[:0], 1, false
	for j := range e.Cols {
		e.Cols[j] = j
	}
	if e.Rank = e.reduce(ctx, 0, e.Work.Rows); e.Rank < len(e.Cols) {
		e.Det = 0
	}
	return ctx.Err()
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
func (e *Elimination) reduce(ctx context.Context, lo, hi int) int {
	first := len(e.Rows)
	switch {
	case first == len(e.Cols) || lo == hi:
		return 0
	case hi-lo == 1:
		return e.reduceRow(lo)
	case hi-lo >= watchedRows && ctx.Err() != nil:
		return 0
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
		e.subtract.Clear(&e.Work, mid, hi, lo, first, upper)
	}
	lower := e.reduce(ctx, mid, hi)
	if lower > 0 {
		e.subtract.Clear(&e.Work, lo, lo+upper, mid, first+upper, lower)
	}
	if stride := e.Work.Stride; upper < half {
		copy(e.Work.Data[(lo+upper)*stride:], e.Work.Data[mid*stride:(mid+lower)*stride])
	}
	return upper + lower
}

// reduceRow pivots on the row's nonzero entry that stood leftmost in A.
func (e *Elimination) reduceRow(i int) int {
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
	e.Det = e.modulus.Reduce(e.Det * row[next])
	if next+1 < e.Work.Cols {
		e.modulus.Scale(e.Work.Window(i, i+1, next+1, e.Work.Cols), e.modulus.Invert(row[next]))
	}
	return 1
}

func (e *Elimination) swapColumns(j, k int) {
	for i := range e.Work.Rows {
		row := e.Work.Row(i)
		row[j], row[k] = row[k], row[j]
	}
	e.Cols[j], e.Cols[k] = e.Cols[k], e.Cols[j]
	e.Det, e.swapped = -e.Det, true
}

// Solution writes A⁻¹·B row by row, after a run on an invertible A.
func (e *Elimination) Solution(to []float32) {
	b := e.B()
	for i, unknown := range e.Cols {
		Narrow(to[unknown*b.Cols:], b.Row(i))
	}
}

// Narrow copies residues into the form in which an [Expansion] keeps them.
func Narrow(to []float32, from []float64) {
	to = to[:len(from)]
	for j, x := range from {
		to[j] = float32(x)
	}
}
