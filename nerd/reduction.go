package nerd

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
)

// divisible returns the field of a if it can divide by D.
func (a *Decomposition[T]) divisible() (exact.Field[T], error) {
	field, err := exact.AsField(a.Ring())
	if err != nil {
		return nil, err
	}
	if i := firstZero(field, a.d); i >= 0 {
		return nil, zeroD(0, i)
	}
	return field, nil
}

func firstZero[T any](ring exact.Ring[T], d []T) int {
	if floats, ok := any(d).([]float64); ok && ring.String() == exact.Float64.String() {
		return slices.Index(floats, 0) // a call for each entry would be a fifth of a solve
	}
	return slices.IndexFunc(d, ring.IsZero)
}

// solveReduced returns N⁻¹·y.
func solveReduced[T any](n, y *exact.Matrix[T], opts []exact.Option) (*exact.Matrix[T], error) {
	s, err := exact.Solve(n, y, opts...)
	return onlySolution(s, err, n.Rows())
}

// onlySolution turns many solutions, or none, into the error for a singular N of the given order.
func onlySolution[T any](s *exact.Solution[T], err error, order int) (*exact.Matrix[T], error) {
	if errors.Is(err, exact.ErrInconsistent) || err == nil && s.Nullspace.Cols() > 0 {
		return nil, &SingularError{Order: order}
	}
	if err != nil {
		return nil, err
	}
	return s.X, nil
}

// Reduced returns the m×m matrix N = I + R·D⁻¹·C of Equation 12. For m = 1 its
// one entry is the reciprocal of the γ of Equation 3.
func (a *Decomposition[T]) Reduced(opts ...exact.Option) (*exact.Matrix[T], error) {
	field, err := a.divisible()
	if err != nil {
		return nil, err
	}
	n, err := a.store().Reduced(run.Apply(opts).Context)
	if err != nil || field.Equal(n.Scale, field.One()) {
		return n.M, err
	}
	return n.M.Scale(field.Div(field.One(), n.Scale)), nil
}

// Solve returns the x with A·x = y, or a [SingularError]. It solves
// N·s = R·D⁻¹·y and takes x = D⁻¹·(y − C·s) (Equations 11 and 12; for m = 1,
// Equation 2). That takes O(n·m²) operations, and O(n·m) for each column of y.
func (a *Decomposition[T]) Solve(y *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
	if err := needRows("a linear system", a.Ring(), a.Order(), y); err != nil {
		return nil, err
	}
	if _, err := a.divisible(); err != nil {
		return nil, err
	}
	s, err := a.store().Solve(unlimited(opts), nil, y)
	return onlySolution(s, err, a.Rank())
}

// unlimited returns the context of opts with no limit on memory, as these methods have none.
func unlimited(opts []exact.Option) context.Context {
	return exact.ContextWithCells(run.Apply(opts).Context, math.MaxInt)
}

// Det returns det A = det D · det N, in O(n·m²) operations.
func (a *Decomposition[T]) Det(opts ...exact.Option) (T, error) {
	if _, err := a.divisible(); err != nil {
		return a.Ring().Zero(), err
	}
	return a.store().Det(unlimited(opts), nil)
}

// Inverse returns A⁻¹ = D⁻¹ + (−D⁻¹·C·N⁻¹)·(R·D⁻¹), a decomposition of the same
// rank (for m = 1, Equations 5, 7 and 8), or a [SingularError]. It takes
// O(n·m²) operations.
func (a *Decomposition[T]) Inverse(opts ...exact.Option) (*Decomposition[T], error) {
	if _, err := a.divisible(); err != nil {
		return nil, err
	}
	inverse, err := a.store().Inverse(unlimited(opts), nil)
	if errors.Is(err, exact.ErrSingular) {
		return nil, &SingularError{Order: a.Rank()}
	}
	if err != nil {
		return nil, err
	}
	parts, _ := FromFactored(inverse)
	return parts, nil
}
