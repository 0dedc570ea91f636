package poly

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/long"
	"github.com/nerds/nerds/internal/wordfield"
)

// An intPoly is a nonzero polynomial over Z, the constant first.
type intPoly []*big.Int

// clearDenominators returns the primitive multiple of a nonzero polynomial.
func clearDenominators(coeffs []*big.Rat) intPoly {
	common, scratch := long.CommonDenominator(coeffs), new(big.Int)
	return intPoly(mapped(coeffs, func(c *big.Rat) *big.Int {
		return new(big.Int).Mul(c.Num(), scratch.Quo(common, c.Denom()))
	})).primitive()
}

// toIntegers is clearDenominators for any type that holds Q.
func toIntegers[T any](field exact.NumberField[T], p *Poly[T]) (intPoly, error) {
	coeffs, err := tryMapped(p.coeffs, field.ToRat)
	if err != nil {
		return nil, err
	}
	return clearDenominators(coeffs), nil
}

// toMonic returns f over its leading coefficient.
func toMonic[T any](field exact.NumberField[T], f intPoly) (*Poly[T], error) {
	coeffs, err := tryMapped(f, func(c *big.Int) (T, error) { return field.FromRat(new(big.Rat).SetFrac(c, f.lead())) })
	return wrap(field, coeffs), err
}

func (f intPoly) lead() *big.Int { return f[len(f)-1] }

// primitive returns f over the greatest common divisor of its coefficients.
func (f intPoly) primitive() intPoly {
	content := new(big.Int)
	for _, c := range slices.Backward(f) {
		content.GCD(nil, nil, content, c)
		if content.BitLen() == 1 {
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
	if len(f) <= n || g[0].Sign() != 0 && new(big.Int).Rem(f[0], g[0]).Sign() != 0 {
		return nil, false
	}
	work := mapped(f, func(c *big.Int) *big.Int { return new(big.Int).Set(c) })
	for k := len(f) - 1; k >= n; k-- {
		work[k].QuoRem(work[k], g.lead(), scratch)
		if scratch.Sign() != 0 {
			return nil, false
		}
		for j, c := range g[:n] {
			work[k-n+j].Sub(work[k-n+j], scratch.Mul(work[k], c))
		}
	}
	return work[n:], !slices.ContainsFunc(work[:n], func(c *big.Int) bool { return c.Sign() != 0 })
}

// times returns f·g.
func (f intPoly) times(g intPoly) intPoly {
	product, scratch := make(intPoly, len(f)+len(g)-1), new(big.Int)
	for k := range product {
		product[k] = new(big.Int)
		for i := max(0, k-len(g)+1); i <= min(k, len(f)-1); i++ {
			product[k].Add(product[k], scratch.Mul(f[i], g[k-i]))
		}
	}
	return product
}

// divMod divides f by a monic g modulo m, reducing each coefficient only once.
// The results may have leading zeros.
func (f intPoly) divMod(g intPoly, m *big.Int) (quo, rem intPoly) {
	n, scratch := min(len(g)-1, len(f)), new(big.Int)
	work := mapped(f, func(c *big.Int) *big.Int { return new(big.Int).Set(c) })
	for k, c := range slices.Backward(work) {
		c.Mod(c, m)
		for j := 0; k >= n && j < n; j++ {
			work[k-n+j].Sub(work[k-n+j], scratch.Mul(c, g[j]))
		}
	}
	return work[n:], work[:n]
}

// A residueField is the integers modulo a prime.
type residueField struct {
	field exact.NumberField[uint64]
	prime *big.Int
}

// residueFieldFrom returns the field of the first odd prime from start upwards.
func residueFieldFrom(start uint64) residueField {
	for p := max(start|1, 3); ; p += 2 {
		if field, err := exact.NewPrimeField(p); err == nil {
			return residueField{field: field, prime: new(big.Int).SetUint64(p)}
		}
	}
}

func (r residueField) next() residueField { return residueFieldFrom(r.prime.Uint64() + 1) }

func (r residueField) residue(x *big.Int) uint64 { return wordfield.Field(r.prime.Uint64()).Big(x) }

func (r residueField) image(f intPoly) *Poly[uint64] { return wrap(r.field, mapped(f, r.residue)) }

// balance moves x from [0, m) to the residue of least magnitude, and returns it.
func balance(x, m *big.Int) *big.Int {
	if new(big.Int).Lsh(x, 1).Cmp(m) > 0 {
		x.Sub(x, m)
	}
	return x
}
