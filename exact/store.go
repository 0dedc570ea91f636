package exact

import "iter"

// A Store holds the entries of a matrix in a form of its own, which lets a
// large matrix do without a heap object for each entry, or without most of its
// entries. It never changes.
type Store[T any] interface {
	// At returns a value that the caller may keep and change.
	At(i, j int) T
}

// A SparseStore is a [Store] that can list its nonzero entries. Products with its
// matrix then cost by their number, as do [Convert] and [Matrix.Transpose].
type SparseStore[T any] interface {
	Store[T]
	// Nonzeros yields the column and the value of each nonzero entry of row i, from
	// left to right. The caller may keep and change the values.
	Nonzeros(i int) iter.Seq2[int, T]
}

// FromStore returns the rows×cols matrix whose entries s holds.
func FromStore[T any](r Ring[T], rows, cols int, s Store[T]) *Matrix[T] {
	return &Matrix[T]{ring: r, rows: rows, cols: cols, store: s}
}

// Store returns the [Store] that holds the entries, or nil if there is none.
func (m *Matrix[T]) Store() Store[T] { return m.store }

// Nonzeros yields the column and a copy of each nonzero entry of row i, from left
// to right. Unless m has a [SparseStore], it looks at every entry of the row.
func (m *Matrix[T]) Nonzeros(i int) iter.Seq2[int, T] {
	if m.cols > 0 {
		m.checkIndex(i, 0)
	}
	if s, ok := m.store.(SparseStore[T]); ok {
		return s.Nonzeros(i)
	}
	return func(yield func(int, T) bool) {
		for j := range m.cols {
			if x := m.At(i, j); !m.ring.IsZero(x) && !yield(j, x) {
				return
			}
		}
	}
}

func (m *Matrix[T]) isSparse() bool {
	_, ok := m.store.(SparseStore[T])
	return ok
}

// stored returns the nonzero entries of m, and perhaps zeros too, for reading only.
func (m *Matrix[T]) stored() []T {
	if !m.isSparse() {
		return m.RawEntries()
	}
	var values []T
	for _, row := range m.sparseRows() {
		for _, e := range row {
			values = append(values, e.value)
		}
	}
	return values
}
