package nerd

import (
	"slices"

	"github.com/nerds/nerds/exact"
)

// copyOf returns a copy of v that shares no value with it.
func copyOf[T any](ring exact.Ring[T], v []T) []T {
	v = slices.Clone(v)
	if copier, ok := ring.(exact.Copier[T]); ok {
		for i, x := range v {
			v[i] = copier.Copy(x)
		}
	}
	return v
}

// rowsOf returns the storage of m, row by row: to assign to an element changes m.
func rowsOf[T any](m *exact.Matrix[T]) [][]T {
	if m.Rows() > 0 && m.Cols() > 0 {
		m.Set(0, 0, m.At(0, 0)) // moves the entries out of a Store
	}
	entries, rows := m.RawEntries(), make([][]T, m.Rows())
	for i := range rows {
		rows[i] = entries[i*m.Cols() : (i+1)*m.Cols()]
	}
	return rows
}

func swapEntries[T any](x, y []T) {
	for j := range x {
		x[j], y[j] = y[j], x[j]
	}
}

// bestPivot returns the index in [from, to) of the largest value in floating
// point, and otherwise of the first that is not zero, so that repairs are the
// same over Q and modulo a large prime. It returns −1 if all are zero.
func bestPivot[T any](ring exact.Ring[T], from, to int, value func(int) T) int {
	picky := exact.Precision(ring) > 0
	best, favourite := -1, ring.Zero()
	for i := from; i < to; i++ {
		switch x := value(i); {
		case ring.IsZero(x):
		case !picky:
			return i
		case best < 0 || exceeds(ring, x, favourite):
			best, favourite = i, x
		}
	}
	return best
}

func fromRows[T any](ring exact.Ring[T], rows [][]T, cols int) *exact.Matrix[T] {
	return exact.Build(ring, len(rows), cols, func(i, j int) T { return rows[i][j] })
}

// addTo adds y to x.
func addTo[T any](ring exact.Ring[T], x, y []T) {
	for j := range x {
		x[j] = ring.Add(x[j], y[j])
	}
}

func dot[T any](ring exact.Ring[T], x, y []T) T {
	sum := ring.Zero()
	for j := range x {
		sum = ring.Add(sum, ring.Mul(x[j], y[j]))
	}
	return sum
}

// exceeds reports whether |x| > |y| in a floating-point ring, whose favourite pivots are the largest.
func exceeds[T any](ring exact.Ring[T], x, y T) bool {
	chooser, ok := ring.(exact.PivotChooser[T])
	return ok && !ring.IsZero(x) && (ring.IsZero(y) || chooser.BetterPivot(x, y))
}
