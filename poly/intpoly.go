package poly

import (
	"iter"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
)

// An intPoly is a nonzero polynomial over Z, the constant first.
type intPoly []*big.Int

// clearDenominators returns the primitive multiple of a nonzero polynomial.
func clearDenominators(coeffs []*big.Rat) intPoly {
	common, scratch := big.NewInt(1), new(big.Int)
	for _, c := range coeffs {
		scratch.GCD(nil, nil, common, c.Denom())
		common.Mul(common, scratch.Quo(c.Denom(), scratch))
	}
	return intPoly(mapped(coeffs, func(c *big.Rat) *big.Int {
		return new(big.Int).Mul(c.Num(), scratch.Quo(common, c.Denom()))
	})).primitive()
}

func (f intPoly) lead() *big.Int { return f[len(f)-1] }

// primitive returns f over the greatest common divisor of its coefficients.
func (f intPoly) primitive() intPoly {
	content := new(big.Int)
	for _, c := range slices.Backward(f) {
		if content.GCD(nil, nil, content, c).BitLen() == 1 {
			return f
		}
	}
	return mapped(f, func(c *big.Int) *big.Int { return new(big.Int).Quo(c, content) })
}

// derivative returns f′ for an f that is not constant.
func (f intPoly) derivative() intPoly {
	d := make(intPoly, len(f)-1)
	for k := range d {
		d[k] = new(big.Int).Mul(f[k+1], big.NewInt(int64(k+1)))
	}
	return d
}

// over returns f/g and true if g divides f over Z. By Gauss's lemma, for a
// primitive g that is the same as dividing it over Q.
func (f intPoly) over(g intPoly) (intPoly, bool) {
	n, scratch := len(g)-1, new(big.Int)
	if len(f) <= n || g[0].Sign() != 0 && scratch.Rem(f[0], g[0]).Sign() != 0 {
		return nil, false
	}
	work := mapped(f, func(c *big.Int) *big.Int { return new(big.Int).Set(c) })
	for k := len(f) - 1; k >= n; k-- {
		if work[k].QuoRem(work[k], g.lead(), scratch); scratch.Sign() != 0 {
			return nil, false
		}
		for j, c := range g[:n] {
			work[k-n+j].Sub(work[k-n+j], scratch.Mul(work[k], c))
		}
	}
	return work[n:], !slices.ContainsFunc(work[:n], func(c *big.Int) bool { return c.Sign() != 0 })
}

// evalMod returns f(x) modulo m.
func (f intPoly) evalMod(x, m *big.Int) *big.Int {
	value, scratch := new(big.Int), new(big.Int)
	for _, c := range slices.Backward(f) {
		value.Mod(scratch.Add(scratch.Mul(value, x), c), m)
	}
	return value
}

// A residueField is the integers modulo a prime.
type residueField struct {
	field exact.Field[uint64]
	prime *big.Int
}

// residueFields yields the fields of the odd primes from start upwards.
func residueFields(start uint64) iter.Seq[residueField] {
	return func(yield func(residueField) bool) {
		for p := max(start|1, 3); ; p += 2 {
			field, err := exact.NewPrimeField(p)
			if err == nil && !yield(residueField{field: field, prime: new(big.Int).SetUint64(p)}) {
				return
			}
		}
	}
}

func (r residueField) residue(x *big.Int) uint64 { return new(big.Int).Mod(x, r.prime).Uint64() }

func (r residueField) image(f intPoly) *Poly[uint64] { return wrap(r.field, mapped(f, r.residue)) }

// balance moves x from [0, m) to the residue of least magnitude, and returns it.
func balance(x, m *big.Int) *big.Int {
	if new(big.Int).Lsh(x, 1).Cmp(m) > 0 {
		x.Sub(x, m)
	}
	return x
}
