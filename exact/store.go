package exact

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/nerds/nerds/internal/run"
)

// A Store holds the entries of a matrix in a form of its own, which lets a
// large matrix do without a heap object for each entry, or without most of its
// entries. It never changes.
type Store[T any] interface {
	// At returns a value that the caller may keep and change.
	At(i, j int) T
}

// A SparseStore is a [Store] that can list its nonzero entries. [Mul], [Convert]
// and [Matrix.Transpose] then cost by their number, and [Det], [Rank] and [Solve] by their fill.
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

// takeOver returns what does a job in place of the generic algorithm: the store of
// a, or elimination on its nonzero entries, or its ring.
func takeOver[Job, T any](a *Matrix[T]) (Job, bool) {
	if job, ok := a.store.(Job); ok {
		return job, true
	}
	if job, ok := any(sparseJobs[T]{}).(Job); ok && a.isSparse() {
		return job, true
	}
	job, ok := withJobs(a.ring).(Job)
	return job, ok
}

// An expander is a [Store] that holds less than all the entries, and knows best how to make them.
type expander[T any] interface {
	// Expand returns the entries of a, whose store this is.
	Expand(ctx context.Context, a *Matrix[T]) (*Matrix[T], error)
	// CellWords estimates the memory that each of them will take.
	CellWords() int
}

// ErrNoRoom matches the refusal to expand a sparse or factored matrix, or to go on
// with work on one, past the limit that [ContextWithCells] sets.
var ErrNoRoom = run.ErrRoom

// ContextWithCells returns a context under which work on a sparse or factored matrix
// may take about that many words of memory, in place of 10⁸.
func ContextWithCells(ctx context.Context, limit int) context.Context {
	return run.WithCells(ctx, limit)
}

// workingCopies of an expanded matrix are allowed for, as algorithms make several.
const workingCopies = 4

// Expand returns m with every entry held, or m itself if it is so already. A
// sparse or factored matrix may stand for more entries than memory holds. If there
// is no room for a few copies of them, the error matches [ErrNoRoom].
func Expand[T any](m *Matrix[T], opts ...Option) (*Matrix[T], error) {
	ctx := run.Apply(opts).Context
	own, hasOwn := m.store.(expander[T])
	if !hasOwn && !m.isSparse() {
		return m, nil
	}
	if err := m.reserve(ctx); err != nil {
		return nil, err
	}
	if hasOwn {
		return own.Expand(ctx, m)
	}
	return m.scratch(), nil
}

// reserve returns an error unless there is room to expand m.
func (m *Matrix[T]) reserve(ctx context.Context) error {
	cells := float64(m.rows) * float64(m.cols) * workingCopies
	if own, ok := m.store.(expander[T]); ok {
		cells *= float64(own.CellWords())
	} else if isFraction[T]() && slices.ContainsFunc(m.stored(), func(x T) bool { return bitsOf(x) > shortBits }) {
		cells *= longCells
	}
	return run.Reserve(ctx, fmt.Sprintf("work on all the entries of a %v matrix", m.Shape()), cells)
}
