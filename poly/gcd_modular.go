package poly

import (
	"context"
	"math/big"
)

// gcdPrimesFrom makes each prime give as many bits as a prime field can.
const gcdPrimesFrom = 1 << 62

// modularGCD returns the primitive greatest common divisor h of f and g.
//
// Modulo a prime that divides neither leading coefficient, the GCD is a
// multiple of h, and for all but finitely many primes it is h itself. Images
// of the least degree seen are combined until they stop changing. A candidate
// that divides f and g divides h, and its degree is no less, so it is h.
func modularGCD(ctx context.Context, f, g intPoly, primesFrom uint64) (intPoly, error) {
	// h's leading coefficient divides this, so the images can share it.
	lead := new(big.Int).GCD(nil, nil, f.lead(), g.lead())
	var combined intPoly
	modulus := new(big.Int)
	for r := residueFieldFrom(primesFrom); ; r = r.next() {
		if r.residue(f.lead()) == 0 || r.residue(g.lead()) == 0 {
			continue
		}
		image, err := euclid(ctx, r.field, r.image(f), r.image(g))
		if err != nil {
			return nil, err
		}
		residues := image.Scale(r.residue(lead)).coeffs
		switch {
		case len(residues) == 1:
			return intPoly{big.NewInt(1)}, nil
		case combined == nil || len(residues) < len(combined):
			combined = mapped(residues, func(uint64) *big.Int { return new(big.Int) })
			modulus.SetInt64(1)
		case len(residues) > len(combined):
			continue
		}
		changed := r.combine(combined, modulus, residues)
		if changed {
			continue
		}
		h := combined.primitive()
		if _, ok := f.over(h); !ok {
			continue
		}
		if _, ok := g.over(h); ok {
			return h, nil
		}
	}
}

// combine extends f, whose coefficients are balanced residues, from modulus to
// modulus·prime by the Chinese remainder theorem. It reports whether f changed.
func (r residueField) combine(f intPoly, modulus *big.Int, residues []uint64) (changed bool) {
	inverse := r.field.Div(1, r.residue(modulus))
	step := new(big.Int)
	for k, c := range f {
		if digit := r.field.Mul(r.field.Sub(residues[k], r.residue(c)), inverse); digit != 0 {
			c.Add(c, step.Mul(balance(step.SetUint64(digit), r.prime), modulus))
			changed = true
		}
	}
	modulus.Mul(modulus, r.prime)
	return changed
}
