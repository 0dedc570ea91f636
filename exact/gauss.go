package exact

import (
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// An elimination is a matrix on its way to reduced row echelon form.
type elimination[T any] struct {
	field    Field[T]
	settings run.Settings
	work     *Matrix[T]
	pivots   []int // the pivot column of each row so far
	oddSwaps bool
}

// eliminate brings a copy of a to row echelon form.
func eliminate[T any](a *Matrix[T], opts []Option) (*elimination[T], error) {
	field, err := AsField(a.ring)
	if err != nil {
		return nil, err
	}
	e := &elimination[T]{field: field, settings: run.Apply(opts), work: a.scratch()}
	for col := 0; col < a.cols && len(e.pivots) < a.rows; col++ {
		if err := progress.Report(e.settings.Context, "eliminating", col, a.cols); err != nil {
			return nil, err
		}
		row := len(e.pivots)
		best := choosePivot(e.work, row, col)
		if best < 0 {
			continue
		}
		if best != row {
			e.work.swapRows(row, best)
			e.oddSwaps = !e.oddSwaps
		}
		for i := row + 1; i < a.rows; i++ {
			e.clear(i, row, col)
		}
		e.pivots = append(e.pivots, col)
	}
	return e, nil
}

// choosePivot returns the row, from row down, with the ring's favourite entry
// in column col, or −1 if they are all zero.
func choosePivot[T any](m *Matrix[T], row, col int) int {
	chooser, picky := m.ring.(PivotChooser[T])
	best := -1
	for i := row; i < m.rows; i++ {
		switch x := m.at(i, col); {
		case m.ring.IsZero(x):
		case !picky:
			return i
		case best < 0 || chooser.BetterPivot(x, m.at(best, col)):
			best = i
		}
	}
	return best
}

// clear zeroes entry (i, col) with a multiple of the pivot row.
func (e *elimination[T]) clear(i, pivotRow, col int) {
	f, target, source := e.field, e.work.rawRow(i), e.work.rawRow(pivotRow)
	if f.IsZero(target[col]) {
		return
	}
	factor := f.Div(target[col], source[col])
	target[col] = f.Zero()
	for j := col + 1; j < len(target); j++ {
		target[j] = f.Sub(target[j], f.Mul(factor, source[j]))
	}
}

// reduce scales the pivots to one and clears the entries above them.
func (e *elimination[T]) reduce() error {
	for row := len(e.pivots) - 1; row >= 0; row-- {
		if err := progress.Report(e.settings.Context, "back-substituting", len(e.pivots)-1-row, len(e.pivots)); err != nil {
			return err
		}
		col, entries := e.pivots[row], e.work.rawRow(row)
		for j := col + 1; j < len(entries); j++ {
			entries[j] = e.field.Div(entries[j], entries[col])
		}
		entries[col] = e.field.One()
		for i := range row {
			e.clear(i, row, col)
		}
	}
	return nil
}

// RREFGauss returns the reduced row echelon form of a by Gauss–Jordan elimination.
func RREFGauss[T any](a *Matrix[T], opts ...Option) (*Echelon[T], error) {
	e, err := eliminate(a, opts)
	if err != nil {
		return nil, err
	}
	if err := e.reduce(); err != nil {
		return nil, err
	}
	return &Echelon[T]{Matrix: e.work, Pivots: e.pivots}, nil
}

// DetGauss returns det a as the signed product of the pivots of Gaussian elimination.
func DetGauss[T any](a *Matrix[T], opts ...Option) (T, error) {
	det := a.ring.Zero()
	if err := needSquare("a determinant", a); err != nil {
		return det, err
	}
	e, err := eliminate(a, opts)
	if err != nil || len(e.pivots) < a.rows {
		return det, err
	}
	det = a.ring.One()
	for i := range a.rows {
		det = a.ring.Mul(det, e.work.at(i, i))
	}
	if e.oddSwaps {
		det = a.ring.Neg(det)
	}
	return det, nil
}

// InverseGauss returns a⁻¹ by reducing [a I] to [I a⁻¹], or a [SingularError].
func InverseGauss[T any](a *Matrix[T], opts ...Option) (*Matrix[T], error) {
	if err := needSquare("an inverse", a); err != nil {
		return nil, err
	}
	n := a.rows
	e, err := RREFGauss(beside(a, Identity(a.ring, n)), opts...)
	if err != nil {
		return nil, err
	}
	for i, col := range e.Pivots {
		if col != i {
			return nil, &SingularError{Column: i}
		}
	}
	return e.Matrix.Slice(0, n, n, 2*n), nil
}

// SolveGauss is [Solve] by Gauss–Jordan elimination.
func SolveGauss[T any](a, y *Matrix[T], opts ...Option) (*Solution[T], error) {
	if err := needSystem(a, y); err != nil {
		return nil, err
	}
	return solveByRREF(a, y, RREFGauss[T], opts)
}
