// Package wordmat multiplies and eliminates matrices modulo a prime below 2⁶⁴: modulo 2
// on packed bits, and otherwise on the product of package kernel.
package wordmat

import (
	"context"
	"slices"

	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/modp"
	"github.com/nerds/nerds/internal/pages"
	"github.com/nerds/nerds/internal/parallel"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/wordfield"
)

// A Matrix holds elements of a [wordfield.Field].
type Matrix = kernel.Grid[uint64]

// New returns a zero matrix whose rows follow each other without a gap.
func New(rows, cols int) Matrix {
	return Matrix{Rows: rows, Cols: cols, Stride: cols, Data: pages.Make[uint64](rows * cols)}
}

// EachRow calls work on every row of a matrix of this shape, on all cores.
func EachRow(rows, cols int, work func(i int)) {
	const grainEntries = 16 << 10 // are worth handing to another core
	parallel.Ranges(rows, grainEntries/max(cols, 1), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			work(i)
		}
	})
}

// Product returns a·b.
func Product(ctx context.Context, f wordfield.Field, a, b Matrix) (Matrix, error) {
	c := New(a.Rows, b.Cols)
	if f == 2 {
		return c, multiplyBits(ctx, c, a, b)
	}
	const stripRows = 4 * tileRows
	for top, u := 0, newUpdater(f, 1); top < c.Rows; top += stripRows {
		if err := progress.Report(ctx, "multiplying", top, c.Rows); err != nil {
			return c, err
		}
		end := min(top+stripRows, c.Rows)
		u.apply(ctx, c.Window(top, end, 0, c.Cols), a.Window(top, end, 0, a.Cols), b)
	}
	return c, ctx.Err()
}

// An Echelon is a reduced row echelon form.
type Echelon struct {
	// Pivots lists the column of each nonzero row's leading one, ascending.
	Pivots []int
	// Det is the determinant, if the matrix is square.
	Det uint64

	// found lists the pivots in the order of the rows that read returns.
	found []int
	read  func(i int, to []uint64, first int)
}

// Eliminate returns the reduced row echelon form of a.
func Eliminate(ctx context.Context, f wordfield.Field, a Matrix) (*Echelon, error) {
	if err := progress.Report(ctx, "eliminating", 0, 0); err != nil {
		return nil, err
	}
	eliminate := eliminateWords
	switch {
	case f == 2:
		eliminate = eliminateBits
	case f <= kernel.MaxPrime:
		eliminate = eliminateFloats
	}
	e, err := eliminate(ctx, f, a)
	if err != nil {
		return nil, err
	}
	e.Pivots = slices.Sorted(slices.Values(e.found))
	if len(e.Pivots) < a.Cols {
		e.Det = 0
	}
	return e, nil
}

// Fill writes the nonzero rows, from the given column on, into to, which is zero.
// Every column before that one has a pivot.
func (e *Echelon) Fill(to Matrix, first int) {
	EachRow(len(e.found), to.Cols, func(i int) {
		place, _ := slices.BinarySearch(e.Pivots, e.found[i])
		e.read(i, to.Row(place), first)
	})
}

// echelonOf reads a finished run, whose entries residue takes to the field.
func echelonOf[E modp.Entry](e *modp.Eliminator[E], det uint64, residue func(E) uint64) *Echelon {
	return &Echelon{Det: det, found: e.Cols[:e.Rank], read: func(i int, to []uint64, first int) {
		if e.Cols[i] >= first {
			to[e.Cols[i]-first] = 1
		}
		for j, x := range e.Work.Row(i)[e.Rank:] {
			to[e.Cols[e.Rank+j]-first] = residue(x)
		}
	}}
}

// balance copies a into the form that the kernel takes modulo a prime up to kernel.MaxPrime.
func balance(to kernel.Block, a Matrix, m kernel.Modulus) {
	EachRow(a.Rows, a.Cols, func(i int) {
		row := to.Row(i)
		for j, x := range a.Row(i) {
			row[j] = float64(int64(x))
		}
		m.Scale(to.Window(i, i+1, 0, to.Cols), 1)
	})
}

func eliminateFloats(ctx context.Context, f wordfield.Field, a Matrix) (*Echelon, error) {
	e, m := modp.NewElimination(a.Rows, a.Cols, 0), kernel.NewModulus(int64(f))
	balance(e.Work, a, m)
	err := e.Run(ctx, m, true)
	return echelonOf(&e.Eliminator, f.Int(int64(e.Det)), func(x float64) uint64 { return f.Int(int64(x)) }), err
}

func eliminateWords(ctx context.Context, f wordfield.Field, a Matrix) (*Echelon, error) {
	work, steps := New(a.Rows, a.Cols), &wordSteps{ctx: ctx, updater: newUpdater(f, f.Neg(1)), det: 1}
	EachRow(a.Rows, a.Cols, func(i int) { copy(work.Row(i), a.Row(i)) })
	e := steps.run(work, a.Cols)
	return echelonOf(e, steps.det, f.Uint), ctx.Err()
}

// wordSteps is the [modp.Arithmetic] of primes that are too long for the kernel's residues.
type wordSteps struct {
	ctx context.Context
	*updater
	det uint64
}

// run eliminates in the first cols columns.
func (s *wordSteps) run(work Matrix, cols int) *modp.Eliminator[uint64] {
	e := modp.NewEliminator(work, cols)
	e.Eliminate(s.ctx, s)
	if e.Odd {
		s.det = s.f.Neg(s.det)
	}
	return &e
}

func (s *wordSteps) Clear(w *Matrix, lo, hi, row, col, count int) {
	rest := col + count
	s.apply(s.ctx, w.Window(lo, hi, rest, w.Cols), w.Window(lo, hi, col, rest), w.Window(row, row+count, rest, w.Cols))
}

func (s *wordSteps) Pivot(w *Matrix, i, col int) {
	pivot, rest := w.Row(i)[col], w.Row(i)[col+1:]
	s.det = s.f.Mul(s.det, pivot)
	s.f.SubMultiple(rest, rest, s.f.Sub(1, s.f.Inv(pivot))) // x − (1 − 1/pivot)·x
}

// PivotBlock cuts the rows into limbs once, where halving them would at every level.
func (s *wordSteps) PivotBlock(w *Matrix, lo, hi, col int) bool {
	const blockRows = 32
	k := hi - lo
	rest := w.Window(lo, hi, col+k, w.Cols)
	if k > min(blockRows, s.depth) || k < kernelSide || rest.Cols < 4*k {
		return false
	}
	both, inner := New(k, 2*k), *s
	for i := range k {
		copy(both.Row(i), w.Row(lo + i)[col:col+k])
		both.Row(i)[k+i] = 1
	}
	e := inner.run(both, k)
	if e.Rank < k {
		return false
	}
	change := New(k, k) // I − B⁻¹
	for i, unknown := range e.Cols {
		change.Row(unknown)[unknown] = 1
		s.f.SubMultiple(change.Row(unknown), both.Row(i)[k:], 1)
	}
	s.det = inner.det
	s.apply(s.ctx, rest, change, rest) // each tile has all k rows, and reads them before it writes
	return true
}

// CharPoly returns det(xI − a), the constant first, for a prime up to kernel.MaxPrime.
func CharPoly(ctx context.Context, f wordfield.Field, a Matrix) ([]uint64, error) {
	if err := progress.Report(ctx, "Krylov sequences", 0, 0); err != nil {
		return nil, err
	}
	krylov, m := modp.NewKrylov(a.Rows), kernel.NewModulus(int64(f))
	balance(krylov.A, a, m)
	balanced, err := krylov.CharPoly(ctx, m)
	coefficients := make([]uint64, len(balanced))
	for i, x := range balanced {
		coefficients[i] = f.Int(int64(x))
	}
	return coefficients, err
}
