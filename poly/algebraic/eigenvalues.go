package algebraic

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/rational"
)

// An Eigenvalue is a root of a characteristic polynomial.
type Eigenvalue[T any] struct {
	Value *Number
	// Factor is the irreducible factor of which it is a root, with its multiplicity.
	// It is what [poly.JordanBlocks] and [poly.JordanChains] take.
	Factor poly.Factor[T]
}

// Eigenvalues returns the distinct eigenvalues of a square matrix by decreasing real
// part, in the order of [exact.Eigenvalues].
func Eigenvalues(a *rational.Matrix, opts ...exact.Option) ([]Eigenvalue[*big.Rat], error) {
	coeffs, err := exact.CharPoly(a, opts...)
	if err != nil {
		return nil, err
	}
	return sortedRoots(poly.New(rational.Q, coeffs...), opts)
}

func sortedRoots(p *poly.Poly[*big.Rat], opts []exact.Option) ([]Eigenvalue[*big.Rat], error) {
	factors, err := poly.Factors(p, opts...)
	if err != nil {
		return nil, err
	}
	ctx := run.Apply(opts).Context
	var values []Eigenvalue[*big.Rat]
	for _, f := range factors {
		conjugates, err := rootsOfIrreducible(ctx, f.Poly)
		if err != nil {
			return nil, err
		}
		for _, x := range conjugates {
			values = append(values, Eigenvalue[*big.Rat]{x, f})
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
