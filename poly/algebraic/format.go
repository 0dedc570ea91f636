package algebraic

import (
	"math/big"
	"strings"

	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/rational"
)

// leastDigits significant digits follow the polynomial of a root.
const leastDigits = 10

// String writes x without spaces. Up to degree 2 that is a formula, such as -7/2,
// (sqrt(29)-1)/2 or 1+2*i. Otherwise it is the minimal polynomial over Z, and a decimal
// that is nearer to x than to any other root, as in root(x^3-2,1.25992105).
func (x *Number) String() string {
	if f := (&Field{alpha: x}); f.degree() <= 2 {
		return f.Format(f.Generator())
	}
	lead := new(big.Rat).SetInt(x.integers[len(x.integers)-1])
	return "root(" + unspaced(x.minimal.Scale(lead), "x") + "," + x.decimal() + ")"
}

// decimal returns one that errs by less than an eighth of the distance to any conjugate.
func (x *Number) decimal() string {
	digits := max(leastDigits, (x.home.z.length()-x.spacing)*31/100+3)
	field := &Field{alpha: x}
	re, im, _ := field.Approx(field.Generator(), uint(4*digits+guardBits))
	text := func(part *big.Float) string { return part.Text('g', digits) }
	switch {
	case x.IsReal():
		return text(re)
	case re.Sign() == 0:
		return text(im) + "*i"
	case im.Sign() < 0:
		return text(re) + text(im) + "*i"
	}
	return text(re) + "+" + text(im) + "*i"
}

// Format writes x without spaces: up to degree 2 as [Number.String] does, and in a
// larger field as a polynomial in alpha, such as (alpha^2-3*alpha+1)/2.
func (f *Field) Format(x Element) string {
	if x.Degree() < 1 {
		return x.Coeff(0).RatString()
	}
	if f.degree() == 2 {
		return f.radical(x)
	}
	_, den := clearDenominators(x)
	return over(unspaced(x.Scale(new(big.Rat).SetInt(den)), "alpha"), den)
}

func unspaced[T any](p *poly.Poly[T], variable string) string {
	return strings.ReplaceAll(poly.NewRing(p.Ring(), variable).Format(p), " ", "")
}

// radical writes an irrational value of a quadratic field as (a + b·√d)/den.
func (f *Field) radical(x Element) string {
	g := f.alpha.integers
	discriminant := new(big.Int).Mul(g[1], g[1])
	discriminant.Sub(discriminant, shift(new(big.Int).Mul(g[0], g[2]), 2))
	outside, inside := splitSquare(new(big.Int).Abs(discriminant))
	if !f.alpha.isUpperRoot() {
		outside.Neg(outside)
	}
	twice := shift(g[2], 1)
	alpha := poly.New(rational.Q, new(big.Rat).SetFrac(new(big.Int).Neg(g[1]), twice), new(big.Rat).SetFrac(outside, twice))
	ab, den := clearDenominators(alpha.Scale(x.Coeff(1)).Add(poly.New(rational.Q, x.Coeff(0))))

	var factors []string
	if ab[1].BitLen() > 1 {
		factors = append(factors, new(big.Int).Abs(ab[1]).String())
	}
	if inside.BitLen() > 1 {
		factors = append(factors, "sqrt("+inside.String()+")")
	}
	if discriminant.Sign() < 0 {
		factors = append(factors, "i")
	}
	term, a := strings.Join(factors, "*"), ""
	if ab[0].Sign() != 0 {
		a = ab[0].String()
	}
	switch {
	case ab[1].Sign() < 0:
		return over(a+"-"+term, den)
	case a == "" || ab[0].Sign() < 0 && discriminant.Sign() > 0:
		return over(term+a, den)
	}
	return over(a+"+"+term, den)
}

// isUpperRoot reports whether a quadratic x is the root with the plus sign.
func (x *Number) isUpperRoot() bool {
	if !x.IsReal() {
		return x.home.z.im.Sign() > 0
	}
	slope := shift(new(big.Int).Mul(x.integers[2], x.home.z.re), 1)
	return slope.Add(slope, shift(x.integers[1], x.home.places)).Sign() > 0
}

func over(sum string, den *big.Int) string {
	switch {
	case den.BitLen() == 1:
		return sum
	case strings.ContainsAny(sum[1:], "+-"):
		sum = "(" + sum + ")"
	}
	return sum + "/" + den.String()
}

// trialLimit bounds the primes that are tried under a square root. With it a radicand
// below 2⁴⁵ comes out square-free; a longer one is right, but may not be the least.
const trialLimit = 1 << 15

// splitSquare writes n > 0 as outside²·inside.
func splitSquare(n *big.Int) (outside, inside *big.Int) {
	outside, inside = big.NewInt(1), big.NewInt(1)
	rest, p, quo, rem := new(big.Int).Set(n), new(big.Int), new(big.Int), new(big.Int)
	for k := int64(2); k <= trialLimit && (!rest.IsInt64() || k*k*k <= rest.Int64()); k++ {
		p.SetInt64(k)
		for quo.QuoRem(rest, p, rem); rem.Sign() == 0; quo.QuoRem(rest, p, rem) {
			rest.Set(quo)
			if new(big.Int).Rem(inside, p).Sign() == 0 {
				inside.Quo(inside, p)
				outside.Mul(outside, p)
			} else {
				inside.Mul(inside, p)
			}
		}
	}
	root := new(big.Int).Sqrt(rest)
	if new(big.Int).Mul(root, root).Cmp(rest) == 0 {
		return outside.Mul(outside, root), inside
	}
	return outside, inside.Mul(inside, rest)
}
