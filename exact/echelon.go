package exact

import (
	"context"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/run"
)

// An Echelon is the reduced row echelon form of a matrix.
type Echelon[T any] struct {
	// Matrix has the shape of the original, with the zero rows last.
	Matrix *Matrix[T]
	// Pivots lists the column of each nonzero row's leading one. Its length is the rank.
	Pivots []int
}

type rowReducer[T any] interface {
	RREF(ctx context.Context, a *Matrix[T]) (*Echelon[T], error)
}

type ranker[T any] interface {
	Rank(ctx context.Context, a *Matrix[T]) (int, error)
}

// RREF returns the reduced row echelon form of a by the best method that the field offers.
func RREF[T any](a *Matrix[T], opts ...Option) (*Echelon[T], error) {
	if fast, ok := takeOver[rowReducer[T]](a); ok {
		return fast.RREF(run.Apply(opts).Context, a)
	}
	return freeGauss[T](run.Apply(opts).Context).rref(a)
}

// Rank returns the rank of a by the best method that the field offers.
func Rank[T any](a *Matrix[T], opts ...Option) (int, error) {
	if fast, ok := takeOver[ranker[T]](a); ok {
		return fast.Rank(run.Apply(opts).Context, a)
	}
	if _, ok := a.ring.(rowReducer[T]); ok {
		e, err := RREF(a, opts...)
		if err != nil {
			return 0, err
		}
		return len(e.Pivots), nil
	}
	e, err := freeGauss[T](run.Apply(opts).Context).eliminate(a)
	if err != nil {
		return 0, err
	}
	return len(e.pivots), nil
}

// Nullspace returns a matrix whose columns are a basis of the solutions of
// a·x = 0: one for each column of a without a pivot, with a one in that place.
func Nullspace[T any](a *Matrix[T], opts ...Option) (*Matrix[T], error) {
	e, err := RREF(a, opts...)
	if err != nil {
		return nil, err
	}
	return e.Nullspace(), nil
}

// Nullspace returns [Nullspace] of the matrix whose echelon form this is.
func (e *Echelon[T]) Nullspace() *Matrix[T] { return e.nullspace(e.Matrix.cols) }

// nullspace is that of the first cols columns, which hold every pivot.
func (e *Echelon[T]) nullspace(cols int) *Matrix[T] {
	ring, pivotRows := e.Matrix.ring, e.pivotRows(cols)
	var free []int
	for j, row := range pivotRows {
		if row < 0 {
			free = append(free, j)
		}
	}
	negated := e.Matrix.Select(intmat.UpTo(len(e.Pivots)), free).Neg()
	constants := Column(ring, ring.Zero(), ring.One())
	return assemble(negated, constants, cols, len(free), func(i, j int) (bool, int) {
		switch {
		case pivotRows[i] >= 0:
			return false, pivotRows[i]*len(free) + j
		case free[j] == i:
			return true, 1
		default:
			return true, 0
		}
	})
}

// pivotRows returns the row of each column's pivot, or −1.
func (e *Echelon[T]) pivotRows(cols int) []int {
	rows := slices.Repeat([]int{-1}, cols)
	for row, col := range e.Pivots {
		rows[col] = row
	}
	return rows
}
