package rational

import (
	"math/big"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/long"
	"github.com/nerds/nerds/internal/packed"
)

// big.Rat takes the GCD of a whole result. Henrici's method (Knuth, TAOCP 4.5.1)
// takes GCDs of the operands' parts, so a long fraction meets a short one in linear time.

// Add returns x + y.
func (Field) Add(x, y *big.Rat) *big.Rat { return addOrSub(x, y, 1, (*big.Int).Add) }

// Sub returns x − y.
func (Field) Sub(x, y *big.Rat) *big.Rat { return addOrSub(x, y, -1, (*big.Int).Sub) }

// Mul returns x·y.
func (Field) Mul(x, y *big.Rat) *big.Rat {
	if x.IsInt() && y.IsInt() {
		z := new(big.Rat)
		z.Num().Mul(x.Num(), y.Num())
		return z
	}
	return multiply(x.Num(), denominator(x), y.Num(), denominator(y))
}

// Div returns x/y for y ≠ 0.
func (Field) Div(x, y *big.Rat) *big.Rat {
	if y.Sign() == 0 {
		panic("division by zero") // as big.Rat does
	}
	return multiply(x.Num(), denominator(x), denominator(y), y.Num())
}

// denominator is x.Denom for reading only, which never allocates.
func denominator(x *big.Rat) *big.Int {
	if x.IsInt() {
		return one
	}
	return x.Denom()
}

func addOrSub(x, y *big.Rat, sign int64, op func(z, x, y *big.Int) *big.Int) *big.Rat {
	if x.IsInt() && y.IsInt() {
		z := new(big.Rat)
		op(z.Num(), x.Num(), y.Num())
		return z
	}
	a, b, c, d := x.Num(), denominator(x), y.Num(), denominator(y)
	if halfWords(a, b, c, d) {
		return fromWords(a.Int64()*d.Int64()+sign*c.Int64()*b.Int64(), b.Int64()*d.Int64())
	}
	// With g = gcd(b, d), only a factor of g can divide both a·d/g ± c·b/g and b·d/g.
	var num, term big.Int
	g := gcd(b, d)
	b, d = over(b, g), over(d, g)
	op(&num, num.Mul(a, d), term.Mul(c, b))
	if num.Sign() == 0 {
		return new(big.Rat)
	}
	common := gcd(&num, g)
	return packed.Reduced(over(&num, common), term.Mul(b, over(denominator(y), common)))
}

// multiply returns (a/b)·(c/d), for fractions in lowest terms with b > 0.
func multiply(a, b, c, d *big.Int) *big.Rat {
	if halfWords(a, b, c, d) {
		return fromWords(a.Int64()*c.Int64(), b.Int64()*d.Int64())
	}
	if a.Sign() == 0 || c.Sign() == 0 {
		return new(big.Rat)
	}
	var num, den big.Int
	g, h := gcd(a, d), gcd(c, b)
	num.Mul(over(a, g), over(c, h))
	if den.Mul(over(b, h), over(d, g)); den.Sign() < 0 {
		num.Neg(&num)
		den.Neg(&den)
	}
	return packed.Reduced(&num, &den)
}

// halfWords reports whether a sum of two products of these numbers fits an int64.
func halfWords(a, b, c, d *big.Int) bool {
	return max(a.BitLen(), b.BitLen(), c.BitLen(), d.BitLen()) <= 31
}

// fromWords returns num/den, for den ≠ 0.
func fromWords(num, den int64) *big.Rat {
	g := int64(intmat.GCD(intmat.Abs(num), intmat.Abs(den)))
	if den < 0 {
		g = -g
	}
	z := new(big.Rat).SetInt64(num / g) // from here on Denom returns a reference
	z.Denom().SetInt64(den / g)
	return z
}

// gcd returns the greatest common divisor of nonzero x and y, for reading only.
func gcd(x, y *big.Int) *big.Int {
	if !intmat.IsSmall(y) {
		x, y = y, x
	}
	if !intmat.IsSmall(y) {
		return long.GCD(new(big.Int), x, y)
	}
	if word := intmat.Abs(y.Int64()); word > 1 {
		if g := intmat.GCD(intmat.AbsMod(x, word), word); g > 1 {
			return new(big.Int).SetUint64(g)
		}
	}
	return one
}

// over returns x/g for a positive divisor g of x, for reading only.
func over(x, g *big.Int) *big.Int {
	if g.BitLen() == 1 {
		return x
	}
	return new(big.Int).Quo(x, g)
}
