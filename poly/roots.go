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

// rootPrimesFrom is large enough that a thousand roots seldom collide modulo
// the prime, and small because finding them takes a squaring for each of its bits.
const rootPrimesFrom = 1 << 22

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
	return rationalRoots(run.Apply(opts).Context, clearDenominators(p.coeffs), gcdPrimesFrom, rootPrimesFrom)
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
	residues, prime, err := simpleRoots(ctx, squareFree, rootPrimes)
	if err != nil {
		return nil, err
	}
	for i, residue := range residues {
		if err := progress.Report(ctx, "lifting roots", i, len(residues)); err != nil {
			return nil, err
		}
		root := Root{Value: lift(squareFree, residue, prime)}
		factor := intPoly{new(big.Int).Neg(root.Value.Num()), root.Value.Denom()}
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

// lift returns the only rational that can be a root of f and be congruent to
// residue, a simple root modulo prime. A root's denominator divides f's leading
// coefficient, so their product is an integer, known once the modulus is large enough.
func lift(f intPoly, residue uint64, prime *big.Int) *big.Rat {
	slope, enough := f.derivative(), scaledRootBits(f)+2
	x, modulus := new(big.Int).SetUint64(residue), new(big.Int).Set(prime)
	inverse := new(big.Int).ModInverse(slope.evalMod(x, prime), prime)
	for modulus.BitLen() < enough {
		modulus.Mul(modulus, modulus)
		step := f.evalMod(x, modulus)
		x.Sub(x, step.Mul(step, inverse)).Mod(x, modulus)
		// Newton's iteration also keeps 1/f′(x) up to date: u ← u·(2 − u·f′(x)).
		step = slope.evalMod(x, modulus)
		step.Sub(big.NewInt(2), step.Mul(step, inverse))
		inverse.Mul(inverse, step).Mod(inverse, modulus)
	}
	x.Mul(x, f.lead()).Mod(x, modulus)
	return new(big.Rat).SetFrac(balance(x, modulus), f.lead())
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
