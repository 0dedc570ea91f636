package exact

import (
	"context"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
)

// A solver finds some solution of a system, and some basis of its nullspace. It
// may decline with [errors.ErrUnsupported].
type solver[T any] interface {
	Solve(ctx context.Context, a, y *Matrix[T]) (*Solution[T], error)
}

// canonical returns the same solutions as the echelon form would give them. A column
// has no pivot there exactly if it is the last nonzero place of some null vector,
// so the basis is the echelon form of any other, read from right to left.
func canonical[T any](ctx context.Context, s *Solution[T]) (*Solution[T], error) {
	n, nullity := s.Nullspace.rows, s.Nullspace.cols
	if nullity == 0 {
		return s, nil
	}
	backward := func(n int) []int {
		indices := intmat.UpTo(n)
		slices.Reverse(indices)
		return indices
	}
	e, err := RREF(s.Nullspace.Select(backward(n), intmat.UpTo(nullity)).Transpose(), WithContext(ctx))
	if err != nil {
		return nil, err
	}
	var free []int
	for _, pivot := range slices.Backward(e.Pivots) {
		free = append(free, n-1-pivot)
	}
	basis := e.Matrix.Select(backward(len(free)), backward(n)).Transpose()
	excess, err := innerProduct(ctx, basis, s.X.Select(free, intmat.UpTo(s.X.cols)))
	if err != nil {
		return nil, err
	}
	return &Solution[T]{X: sub(s.X, excess), Nullspace: basis}, nil
}
