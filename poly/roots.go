package poly

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// A Root is a rational root of a polynomial.
type Root struct {
	Value *big.Rat
	// Multiplicity is the greatest k for which (x − Value)ᵏ divides the polynomial.
	Multiplicity int
}

// RationalRoots returns every rational root of p ≠ 0, in increasing order.
//
// It finds the roots of the square-free part modulo a prime, lifts them by
// Newton's iteration, and keeps those that divide p exactly (Loos's method).
func RationalRoots(p *Poly[*big.Rat], opts ...exact.Option) ([]Root, error) {
	if p.IsZero() {
		return nil, fmt.Errorf("every number is a root: %w", ErrZero)
	}
	return rationalRoots(run.Apply(opts).Context, clearDenominators(p.coeffs), gcdPrimesFrom, factorPrimesFrom)
}

func rationalRoots(ctx context.Context, f intPoly, gcdPrimes, rootPrimes uint64) ([]Root, error) {
	var roots []Root
	if zeros := slices.IndexFunc(f, func(c *big.Int) bool { return c.Sign() != 0 }); zeros > 0 {
		roots, f = append(roots, Root{Value: new(big.Rat), Multiplicity: zeros}), f[zeros:]
	}
	if len(f) == 1 {
		return roots, nil
	}
	repeated, err := modularGCD(ctx, f, f.derivative(), gcdPrimes)
	if err != nil {
		return nil, err
	}
	squareFree, _ := f.over(repeated) // modularGCD has checked that it divides
	r, s, err := squareFreeImage(ctx, squareFree, rootPrimes)
	if err != nil {
		return nil, err
	}
	linear, err := s.linearPart(ctx)
	if err != nil {
		return nil, err
	}
	images, err := s.irreducibles(ctx, linear)
	if err != nil {
		return nil, err
	}
	enough := scaledRootBits(squareFree) + 2
	for i, image := range images {
		if err := progress.Report(ctx, "lifting roots", i, len(images)); err != nil {
			return nil, err
		}
		local, err := newLocalFactor(ctx, r, squareFree, image)
		if err != nil {
			return nil, err
		}
		for local.m.BitLen() < enough {
			local.lift()
		}
		factor := candidate(local)
		root := Root{Value: new(big.Rat).SetFrac(new(big.Int).Neg(factor[0]), factor[1])}
		for rest, ok := f.over(factor); ok; rest, ok = f.over(factor) {
			f = rest
			root.Multiplicity++
		}
		if root.Multiplicity > 0 {
			roots = append(roots, root)
		}
	}
	slices.SortFunc(roots, func(a, b Root) int { return a.Value.Cmp(b.Value) })
	return roots, nil
}

// scaledRootBits returns b with |fₙ·z| < 2ᵇ for every root z of f, from
// Fujiwara's bound |z| ≤ 2·max |fₙ₋ₖ/fₙ|^(1/k).
func scaledRootBits(f intPoly) int {
	n, leadBits, rootBits := len(f)-1, f.lead().BitLen(), 0
	for k := 1; k <= n; k++ {
		ratioBits := f[n-k].BitLen() - leadBits + 1
		rootBits = max(rootBits, (ratioBits+k-1)/k)
	}
	return leadBits + rootBits + 1
}
