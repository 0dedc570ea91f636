package poly

import (
	"context"
	"math/big"
)

// A localFactor is a monic factor g of an integer polynomial f modulo a power m
// of a prime, modulo which f is square-free. Each is lifted without the others.
type localFactor struct {
	f, g intPoly
	m    *big.Int
	// inverse is 1/(f/g) modulo g, and at least modulo √m.
	inverse intPoly
}

func newLocalFactor(ctx context.Context, r residueField, f intPoly, g *Poly[uint64]) (*localFactor, error) {
	cofactor, _ := divide(r.image(f), g)
	inverse, err := inverseMod(ctx, r.field, cofactor, g)
	if err != nil {
		return nil, err
	}
	return &localFactor{f: f, g: lifted(g), m: r.prime, inverse: lifted(inverse)}, nil
}

func lifted(g *Poly[uint64]) intPoly {
	return mapped(g.coeffs, func(c uint64) *big.Int { return new(big.Int).SetUint64(c) })
}

// lift squares the modulus, by a step of Newton's iteration: if f = q·g + r,
// then g + r/q is right to twice as many digits.
func (l *localFactor) lift() {
	square := new(big.Int).Mul(l.m, l.m)
	times := func(a, b intPoly) intPoly {
		_, rem := a.times(b).divMod(l.g, l.m)
		return rem
	}
	q, r := l.f.divMod(l.g, square)
	_, q = q.divMod(l.g, l.m)
	// The inverse is improved in the same way: u ← u·(2 − u·q).
	step := times(l.inverse, q)
	step[0].Sub(step[0], big.NewInt(2))
	l.inverse = times(l.inverse, step)
	for _, c := range l.inverse {
		c.Neg(c)
	}
	for _, c := range r {
		c.Quo(c, l.m)
	}
	for k, c := range times(l.inverse, r) {
		l.g[k].Add(l.g[k], c.Mul(c, l.m))
	}
	l.m = square
}

// candidate returns the only primitive polynomial that can divide f and be
// the product of the factors, if their modulus is large enough. A divisor's
// leading coefficient divides f's, so f's makes the monic product integral.
func candidate(factors ...*localFactor) intPoly {
	product, m := intPoly{factors[0].f.lead()}, factors[0].m
	for _, l := range factors {
		product = product.times(l.g)
		for _, c := range product {
			balance(c.Mod(c, m), m)
		}
	}
	product[len(product)-1] = factors[0].f.lead() // which keeps the degree, whatever the modulus
	return product.primitive()
}
