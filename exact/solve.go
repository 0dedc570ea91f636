package exact

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nerds/nerds/internal/run"
)

// A Solution describes every X with A·X = Y: they are X + Nullspace·Z for all Z.
type Solution[T any] struct {
	// X is the solution whose free unknowns are zero.
	X *Matrix[T]
	// Nullspace is [Nullspace] of A. It has no columns when X is the only solution.
	Nullspace *Matrix[T]
}

type squareSolver[T any] interface {
	SolveSquare(ctx context.Context, a, y *Matrix[T]) (*Matrix[T], error)
}

// Solve solves a·X = y for a of any shape and rank, by the best method that the
// field offers. If there is no solution, the error is an [InconsistentError].
// Modulo a composite number, a must be invertible.
func Solve[T any](a, y *Matrix[T], opts ...Option) (*Solution[T], error) {
	if err := needSystem(a, y); err != nil {
		return nil, err
	}
	if fast, ok := takeOver[solver[T]](a); ok {
		ctx := run.Apply(opts).Context
		if found, err := fast.Solve(ctx, a, y); err == nil {
			return canonical(ctx, found)
		} else if !errors.Is(err, errors.ErrUnsupported) {
			return nil, err
		}
	}
	if fast, ok := a.ring.(squareSolver[T]); ok && a.rows == a.cols {
		x, err := fast.SolveSquare(run.Apply(opts).Context, a, y)
		if err == nil {
			return &Solution[T]{X: x, Nullspace: blank(a.ring, a.cols, 0)}, nil
		}
		if !errors.Is(err, ErrSingular) {
			return nil, err
		}
		if _, notField := AsField(a.ring); notField != nil {
			return nil, fmt.Errorf("%s; to solve such a system, %w", err.Error(), notField)
		}
	}
	reduce := func(m *Matrix[T]) (*Echelon[T], error) { return RREF(m, opts...) }
	e, err := reduce(beside(a, y))
	if err != nil {
		return nil, err
	}
	return e.solution(a, y, reduce)
}

type reduceFunc[T any] func(*Matrix[T]) (*Echelon[T], error)

// solution reads the solutions of a·X = y from the echelon form of [a y].
func (e *Echelon[T]) solution(a, y *Matrix[T], reduce reduceFunc[T]) (*Solution[T], error) {
	if rank, _ := slices.BinarySearch(e.Pivots, a.cols); rank < len(e.Pivots) {
		return nil, inconsistency(a, y, e.Pivots[rank]-a.cols, reduce)
	}
	return &Solution[T]{X: e.particular(a.cols), Nullspace: e.nullspace(a.cols)}, nil
}

// particular reads a solution from the echelon form of a consistent system.
func (e *Echelon[T]) particular(unknowns int) *Matrix[T] {
	m, pivotRows := e.Matrix, e.pivotRows(unknowns)
	return assemble(m, Zeros(m.ring, 1, 1), unknowns, m.cols-unknowns, func(i, j int) (bool, int) {
		if pivotRows[i] < 0 {
			return true, 0
		}
		return false, pivotRows[i]*m.cols + unknowns + j
	})
}

// inconsistency finds the witness for a column of y that a cannot reach, by
// solving w·[a y] = [0 1].
func inconsistency[T any](a, y *Matrix[T], col int, reduce reduceFunc[T]) error {
	equations := beside(a, y.Slice(0, y.rows, col, col+1)).Transpose()
	unit := Zeros(a.ring, equations.rows, 1)
	unit.data[a.cols] = a.ring.One()
	e, err := reduce(beside(equations, unit))
	if err != nil {
		return err
	}
	if slices.Contains(e.Pivots, a.rows) {
		return errors.New("rounding leaves it unclear whether the system has a solution")
	}
	return &InconsistentError[T]{Column: col, Witness: e.particular(a.rows).Transpose()}
}

func needSystem[T any](a, y *Matrix[T]) error {
	return needPair("a linear system", "as many rows on the right as on the left", a, y, a.rows == y.rows)
}
