package poly

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
)

// simpleRoots returns the roots of a square-free f modulo the first prime at
// which f keeps its degree and those roots are all simple.
func simpleRoots(ctx context.Context, f intPoly, primesFrom uint64) ([]uint64, *big.Int, error) {
	for r := range residueFields(primesFrom) {
		if r.residue(f.lead()) == 0 {
			continue
		}
		image := monic(r.field, r.image(f))
		// xᵖ − x is the product of x − a over all residues a.
		x := New(r.field, 0, 1)
		linear, err := r.commonWithPower(ctx, image, x, r.prime.Uint64(), x)
		if err != nil {
			return nil, nil, err
		}
		roots, err := r.split(ctx, linear, 0)
		if err != nil {
			return nil, nil, err
		}
		slope := image.Derivative()
		if !slices.ContainsFunc(roots, func(a uint64) bool { return slope.Eval(a) == 0 }) {
			return roots, r.prime, nil
		}
	}
	panic("poly: the primes ran out")
}

// split returns the roots of f, a monic product of distinct linear factors, by
// the method of Cantor and Zassenhaus: (x + s)^((p−1)/2) − 1 vanishes at the
// roots a for which a + s is a square, about half of them.
func (r residueField) split(ctx context.Context, f *Poly[uint64], shift uint64) ([]uint64, error) {
	var roots []uint64
	for p := r.prime.Uint64(); f.Degree() > 1; shift = (shift + 1) % p {
		part, err := r.commonWithPower(ctx, f, New(r.field, shift, 1), (p-1)/2, New(r.field, 1))
		if err != nil {
			return nil, err
		}
		if part.Degree() == f.Degree() {
			continue
		}
		found, err := r.split(ctx, part, (shift+1)%p)
		if err != nil {
			return nil, err
		}
		roots = append(roots, found...)
		f, _ = divide(f, part)
	}
	if f.Degree() == 1 {
		roots = append(roots, r.field.Neg(f.coeffs[0]))
	}
	return roots, nil
}

// commonWithPower returns the GCD of f and base^exponent − less.
func (r residueField) commonWithPower(ctx context.Context, f, base *Poly[uint64], exponent uint64, less *Poly[uint64]) (*Poly[uint64], error) {
	power := New(r.field, 1)
	for bit := bits.Len64(exponent) - 1; bit >= 0; bit-- {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		power = power.Mul(power)
		if exponent>>bit&1 == 1 {
			power = power.Mul(base)
		}
		_, power = divide(power, f)
	}
	return euclid(ctx, r.field, f, power.Sub(less))
}
