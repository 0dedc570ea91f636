package exact

import (
	"fmt"

	"github.com/nerds/nerds/internal/run"
)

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

// printedPivot is choosePivot for the named algorithms. Exact rings leave the
// rows in order until a pivot is zero, so a repair is reported exactly where
// the strict form stops. Floats take the largest entry unless they are strict.
func printedPivot[T any](m *Matrix[T], row, col int, settings run.Settings) (int, error) {
	usable := !m.ring.IsZero(m.at(row, col))
	if usable && (settings.Strict || Precision(m.ring) == 0) {
		return row, nil
	}
	best := choosePivot(m, row, col)
	if usable || best < 0 {
		return best, nil
	}
	zero := &PivotError{Kind: ZeroPivot, Step: row, Row: row, Col: col}
	if settings.Strict {
		return -1, zero
	}
	settings.Repaired(zero, exchangedRows(row, best))
	return best, nil
}

func exchangedRows(i, k int) string { return fmt.Sprintf("exchanged rows %d and %d", i+1, k+1) }

// emitStep shows an observer a copy of the working matrix.
func emitStep[T any](settings run.Settings, index int, m *Matrix[T], title string, pivots ...Position) {
	run.Emit(settings, func() Step[T] { return Step[T]{Title: title, Index: index, Matrix: m.Clone(), Pivots: pivots} })
}

// emitPivot shows the working matrix just before column col is eliminated.
func emitPivot[T any](settings run.Settings, m *Matrix[T], row, col int) {
	if settings.Observer != nil {
		emitStep(settings, row, m, fmt.Sprintf("before eliminating column %d", col+1), Position{row, col})
	}
}

func (m *Matrix[T]) diagonalEntries() []T {
	d := make([]T, min(m.rows, m.cols))
	for i := range d {
		d[i] = m.at(i, i)
	}
	return d
}

// detOfTriangle returns ± the product of the diagonal of a square matrix.
func detOfTriangle[T any](m *Matrix[T], negate bool) (T, error) {
	r := m.ring
	det := r.One()
	for i, pivot := range m.diagonalEntries() {
		switch {
		case r.IsZero(pivot):
			return r.Zero(), nil
		case i == 0:
			det = pivot
		default:
			det = r.Mul(det, pivot)
		}
	}
	if r.IsZero(det) {
		return det, outOfRange("the product of the pivots", ErrUnderflow, uncounted(r).String())
	}
	return m.finiteValue(negateIf(r, negate, det))
}
