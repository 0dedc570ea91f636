package algebraic

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/multi"
)

// An Eigenvalue is a root of a characteristic polynomial.
type Eigenvalue[T any] struct {
	// Value is nil modulo a prime, or if the polynomial has symbols.
	Value *Number
	// Factor is the irreducible factor of which it is a root, with its multiplicity.
	// It is what [poly.JordanBlocks] and [poly.JordanChains] take.
	Factor poly.Factor[T]

	place int // among the roots of the factor, if String needs that to tell them apart
}

// String writes x without spaces, as [Number.String] does where x is over Q. With symbols
// or square roots, that of a quadratic factor is given by the usual formula. What is no
// number is root(f,k), for k from 1 to the degree of its factor f.
func (x Eigenvalue[T]) String() string {
	f, unknown := x.Factor.Poly, "x"
	if symbolic, ok := any(f).(*fractionPoly); ok {
		if f.Degree() <= 2 {
			return formula(symbolic, x.place)
		}
		for slices.ContainsFunc(symbolic.Coeffs(), func(c *multi.Fraction) bool { return slices.Contains(c.Symbols(), unknown) }) {
			unknown += "x"
		}
	}
	switch {
	case x.Value != nil:
		return x.Value.String()
	case f.Degree() == 1:
		return f.Ring().Format(f.Ring().Neg(f.Coeff(0)))
	}
	return fmt.Sprintf("root(%s,%d)", unspaced(f, unknown), x.place+1)
}

// Eigenvalues returns the distinct eigenvalues of a square matrix over Q, over
// [multi.Fractions] or modulo a prime. Numbers come by decreasing real part, in the order
// of [exact.Eigenvalues]. Otherwise each factor is listed once for each of its roots.
func Eigenvalues[T any](a *exact.Matrix[T], opts ...exact.Option) ([]Eigenvalue[T], error) {
	coeffs, err := exact.CharPoly(a, opts...)
	if err != nil {
		return nil, err
	}
	charPoly := poly.New(a.Ring(), coeffs...)
	if overQ, ok := any(a).(*exact.Matrix[*big.Rat]); ok {
		values, err := sortedRoots(any(charPoly).(*poly.Poly[*big.Rat]), overQ, opts)
		return any(values).([]Eigenvalue[T]), err
	}
	if symbolic, ok := any(a).(*exact.Matrix[*multi.Fraction]); ok {
		values, err := fractionEigenvalues(run.Apply(opts).Context, symbolic, any(charPoly).(*fractionPoly))
		return any(values).([]Eigenvalue[T]), err
	}
	factors, err := poly.Factors(charPoly, opts...)
	return unnumbered(factors), err
}

func unnumbered[T any](factors []poly.Factor[T]) (values []Eigenvalue[T]) {
	for _, f := range factors {
		for place := range f.Poly.Degree() {
			values = append(values, Eigenvalue[T]{Factor: f, place: place})
		}
	}
	return values
}

// hintDegree is that from which eigenvalues in float64 cost less than the sweeps they save.
const hintDegree = 20

// floatEigenvalues returns none where float64 cannot hold the matrix or its eigenvalues.
func floatEigenvalues(ctx context.Context, a *exact.Matrix[*big.Rat]) (hints []complex128) {
	rounded, err := exact.Convert(a, exact.Float64)
	if err != nil {
		return nil
	}
	values, _ := exact.Eigenvalues(rounded, exact.WithContext(ctx))
	for _, z := range values {
		hints = append(hints, complex(z.Re, z.Im))
	}
	return hints
}

// sortedRoots takes hints from a, unless that is nil. Its characteristic polynomial is p.
func sortedRoots(p *poly.Poly[*big.Rat], a *exact.Matrix[*big.Rat], opts []exact.Option) ([]Eigenvalue[*big.Rat], error) {
	factors, err := poly.Factors(p, opts...)
	if err != nil {
		return nil, err
	}
	ctx := run.Apply(opts).Context
	var values []Eigenvalue[*big.Rat]
	var hints []complex128
	for _, f := range factors { // by increasing degree
		if a != nil && hints == nil && f.Poly.Degree() >= hintDegree {
			hints = floatEigenvalues(ctx, a)
		}
		conjugates, err := rootsOfIrreducible(ctx, f.Poly, hints)
		if err != nil {
			return nil, err
		}
		for _, x := range conjugates {
			values = append(values, Eigenvalue[*big.Rat]{Value: x, Factor: f})
		}
	}
	return sorted(ctx, values)
}

func sorted[T any](ctx context.Context, values []Eigenvalue[T]) (_ []Eigenvalue[T], err error) {
	slices.SortStableFunc(values, func(x, y Eigenvalue[T]) int {
		order, failure := compare(ctx, y.Value, x.Value)
		err = cmp.Or(err, failure)
		return order
	})
	if err != nil {
		return nil, err
	}
	return values, nil
}

// compare orders numbers by real part, then by the magnitude and the sign of the imaginary
// part. It is exact for two real numbers. Otherwise parts count as equal if they agree
// for as many places as it takes to tell the numbers apart, and at least nine decimals.
func compare(ctx context.Context, x, y *Number) (int, error) {
	for places := startPlaces / 2; !x.Equal(y); places *= 2 {
		d, err := refine(ctx, x.integers, x.home, places)
		if err != nil {
			return 0, err
		}
		e, err := refine(ctx, y.integers, y.home, places)
		if err != nil {
			return 0, err
		}
		if !d.apart(e) {
			continue
		}
		d, e = d.at(max(d.places, e.places)), e.at(max(d.places, e.places))
		sign := func(a, b *big.Int) int {
			if gap := new(big.Int).Sub(a, b); gap.BitLen() > max(d.size, e.size)+2 {
				return gap.Sign()
			}
			return 0
		}
		return cmp.Or(sign(d.z.re, e.z.re), sign(new(big.Int).Abs(d.z.im), new(big.Int).Abs(e.z.im)), d.z.im.Cmp(e.z.im)), nil
	}
	return 0, nil
}
