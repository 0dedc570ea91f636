package nerd

import (
	"fmt"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
)

// FromDiagonal returns the decomposition of least rank with the given D. R holds
// the nonzero rows of the reduced echelon form of A − D, and C its pivot columns.
// In floating point, rounding decides that rank.
func FromDiagonal[T any](a *exact.Matrix[T], d []T, opts ...exact.Option) (*Decomposition[T], error) {
	f, err := squareOverField("a decomposition", a)
	if err != nil {
		return nil, err
	}
	if err := needRows("a diagonal", a.Ring(), a.Rows(), exact.Column(a.Ring(), d...)); err != nil {
		return nil, err
	}
	n, b := a.Rows(), a.Clone()
	for i := range n {
		b.Set(i, i, f.Sub(a.At(i, i), d[i]))
	}
	e, err := exact.RREF(b, opts...)
	if err != nil {
		return nil, err
	}
	return &Decomposition[T]{d: copyOf(a.Ring(), d), c: b.Select(intmat.UpTo(n), e.Pivots), r: e.Matrix.Slice(0, len(e.Pivots), 0, n)}, nil
}

// FromEigenvalue returns the decomposition with D = λ·I. Its rank is n less the
// dimension of the eigenspace. It fails if lambda is not exactly an eigenvalue.
func FromEigenvalue[T any](a *exact.Matrix[T], lambda T, opts ...exact.Option) (*Decomposition[T], error) {
	found, err := FromDiagonal(a, slices.Repeat([]T{lambda}, a.Rows()), opts...)
	if err == nil && found.Rank() == a.Rows() {
		return nil, fmt.Errorf("%s is not an eigenvalue of the matrix", a.Ring().Format(lambda))
	}
	return found, err
}

// HorseRace returns the matrix diag(odds) − 1·1ᵀ of Hanson's race. It takes the
// bets on the horses to the profit if each one wins, so [Decomposition.Solve]
// finds the bets for given profits in O(n) operations.
//
// With S = Σ 1/oddsᵢ, the bets for a sure profit w add up to w·S/(1 − S).
func HorseRace[T any](ring exact.Ring[T], odds []T) *Decomposition[T] {
	ones := exact.Column(ring, slices.Repeat([]T{ring.One()}, len(odds))...)
	return &Decomposition[T]{d: copyOf(ring, odds), c: ones.Neg(), r: ones.Transpose()}
}
