package exact

import (
	"context"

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
	if fast, ok := a.ring.(rowReducer[T]); ok {
		return fast.RREF(run.Apply(opts).Context, a)
	}
	return RREFGauss(a, opts...)
}

// Rank returns the rank of a by the best method that the field offers.
func Rank[T any](a *Matrix[T], opts ...Option) (int, error) {
	if fast, ok := a.ring.(ranker[T]); ok {
		return fast.Rank(run.Apply(opts).Context, a)
	}
	e, err := eliminate(a, opts)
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
	return e.nullspace(a.cols), nil
}

// nullspace is that of the first cols columns, which hold every pivot.
func (e *Echelon[T]) nullspace(cols int) *Matrix[T] {
	ring := e.Matrix.ring
	basis := Zeros(ring, cols, cols-len(e.Pivots))
	passed := 0 // pivots left of column j
	for j := range cols {
		if passed < len(e.Pivots) && e.Pivots[passed] == j {
			passed++
			continue
		}
		basis.rawRow(j)[j-passed] = ring.One()
		for i, pivot := range e.Pivots[:passed] {
			basis.rawRow(pivot)[j-passed] = ring.Neg(e.Matrix.at(i, j))
		}
	}
	return basis
}
