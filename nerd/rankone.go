package nerd

import (
	"errors"
	"fmt"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/factored"
	"github.com/nerds/nerds/internal/run"
)

// FromRankOne returns the decomposition diag(d) + b for a matrix b of rank at
// most 1, whose factors are a column and a row of b. In floating point, b need
// have that rank only to within rounding.
func FromRankOne[T any](d []T, b *exact.Matrix[T]) (*Decomposition[T], error) {
	f, err := squareOverField("a rank-1 term", b)
	if err != nil {
		return nil, err
	}
	if err := needRows("a diagonal", b.Ring(), b.Rows(), exact.Column(b.Ring(), d...)); err != nil {
		return nil, err
	}
	n, entries := len(d), b.RawEntries()
	best := bestPivot(f, 0, len(entries), func(k int) T { return entries[k] })
	if best < 0 {
		return New(d, exact.Zeros(b.Ring(), n, 0), exact.Zeros(b.Ring(), 0, n))
	}
	pivot, c, r := entries[best], b.Col(best%n), b.Row(best/n)
	for j := range r {
		r[j] = f.Div(r[j], pivot)
	}
	for k, entry := range entries {
		if !negligible(f, f.Sub(entry, f.Mul(c[k/n], r[k%n])), pivot) {
			return nil, fmt.Errorf("the rank of B is above 1: its minor on rows %d and %d, columns %d and %d is not zero",
				best/n+1, k/n+1, best%n+1, k%n+1)
		}
	}
	return finiteParts(copyOf(b.Ring(), d), exact.Column(b.Ring(), c...), exact.Column(b.Ring(), r...).Transpose())
}

// negligible reports whether x is zero or, in floating point, a few rounding errors of scale.
func negligible[T any](f exact.Field[T], x, scale T) bool {
	const roundings = 16
	return f.IsZero(x) || exact.Precision(f) > 0 && f.Equal(f.Add(scale, f.Div(x, f.FromInt(roundings))), scale)
}

// InvertRankOne returns the inverse of diag(d) + b for b of rank at most 1, as
// D⁻¹ − γ·D⁻¹·B·D⁻¹ with γ = 1/(1 + Σ bᵢᵢ/dᵢ) (Equations 3 and 5), in O(n²)
// operations. A zero in d is repaired by [Decomposition.WithInvertibleD].
// If γ does not exist, the error is a [SingularError].
func InvertRankOne[T any](d []T, b *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
	form, err := newRankOne(d, b, opts)
	if err != nil {
		return nil, err
	}
	if form.repaired != nil {
		inverse, err := form.repaired.Inverse(opts...)
		if err != nil {
			return nil, err
		}
		return inverse.Matrix(opts...)
	}
	f := form.field
	return finite(exact.Build(b.Ring(), len(d), len(d), func(i, j int) T {
		entry := f.Neg(f.Mul(form.gamma, f.Div(f.Div(b.At(i, j), d[i]), d[j])))
		if i == j {
			return f.Add(f.Div(f.One(), d[i]), entry)
		}
		return entry
	}))
}

// SolveRankOne returns the x with (diag(d) + b)·x = y as D⁻¹·y − γ·D⁻¹·B·D⁻¹·y
// (Equation 4), in O(n²) operations. It repairs and fails as [InvertRankOne] does.
// Given the factors of b, [Decomposition.Solve] takes only O(n).
func SolveRankOne[T any](d []T, b, y *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
	if err := needRows("a linear system", b.Ring(), len(d), y); err != nil {
		return nil, err
	}
	form, err := newRankOne(d, b, opts)
	if err != nil {
		return nil, err
	}
	if form.repaired != nil {
		return form.repaired.Solve(y, opts...)
	}
	dy := factored.CombineRows(y, d, form.field.Div)
	bdy, err := exact.Mul(b, dy, opts...)
	if err != nil {
		return nil, err
	}
	x, err := exact.Sub(dy, factored.CombineRows(bdy, d, form.field.Div).Scale(form.gamma))
	if err != nil {
		return nil, err
	}
	return finite(x)
}

// A rankOne has the γ of Equation 3 or, if D has zeros, a decomposition without them.
type rankOne[T any] struct {
	field    exact.Field[T]
	gamma    T
	repaired *Decomposition[T]
}

func newRankOne[T any](d []T, b *exact.Matrix[T], opts []exact.Option) (*rankOne[T], error) {
	a, err := FromRankOne(d, b)
	if err != nil {
		return nil, err
	}
	f, err := a.divisible()
	if zero, ok := errors.AsType[*exact.PivotError](err); ok {
		settings := run.Apply(opts)
		if settings.Strict {
			return nil, zero
		}
		for i := range d {
			if a.Ring().IsZero(d[i]) {
				settings.Repaired(zeroD(0, i), "made it 1, and took that 1 from B")
			}
		}
		return &rankOne[T]{repaired: a.WithInvertibleD()}, nil
	}
	denominator := f.One()
	for i := range d {
		denominator = f.Add(denominator, f.Div(b.At(i, i), d[i]))
	}
	if f.IsZero(denominator) {
		return nil, &SingularError{Order: 1}
	}
	return &rankOne[T]{field: f, gamma: f.Div(f.One(), denominator)}, nil
}
