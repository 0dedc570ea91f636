package multi

import (
	"errors"
	"math/big"
	"slices"
)

// A Fraction is a quotient of polynomials in lowest terms. Make one with [Fractions].
type Fraction struct {
	num *Poly
	// The denominator stays in the factors that it came in, so that most
	// cancellation is a trial division and needs no GCD.
	den []factor
}

// A factor is a power of a monic polynomial that is not constant. Those of one
// list are pairwise coprime. While two denominators share a list, other is the
// exponent in the second.
type factor struct {
	base            *Poly
	exponent, other int
}

// Num returns the numerator.
func (x *Fraction) Num() *Poly {
	scale := big.NewInt(1)
	for _, f := range x.den {
		scale.Mul(scale, new(big.Int).Exp(f.base.den, big.NewInt(int64(f.exponent)), nil))
	}
	return x.num.scale(new(big.Rat).SetInt(scale))
}

// Denom returns the denominator, which has integer coefficients and a positive
// leading one. Unless there are square roots, they are coprime.
func (x *Fraction) Denom() *Poly {
	den := onePoly
	for _, f := range x.den {
		den = Polynomials.Mul(den, Polynomials.pow(f.base.whole(), f.exponent))
	}
	return den
}

// Rat returns x as a rational number, if it is one.
func (x *Fraction) Rat() (*big.Rat, bool) {
	switch p := x.num; {
	case p.Len() == 0:
		return new(big.Rat), true
	case !x.IsConstant() || p.hasRadicals():
		return nil, false
	default:
		return new(big.Rat).SetFrac(p.coefs[0], p.den), true
	}
}

// IsConstant reports whether x is free of variables. It may hold square roots.
func (x *Fraction) IsConstant() bool { return x.num.Degree() <= 0 && len(x.den) == 0 }

// Symbols returns the names of the variables in x, sorted. Square roots are not among them.
func (x *Fraction) Symbols() (names []string) {
	polys := []*Poly{x.num}
	for _, f := range x.den {
		polys = append(polys, f.base)
	}
	for _, p := range polys {
		for v, degree := range p.degrees() {
			if degree > 0 {
				names = append(names, p.names[v])
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// ErrPole reports a fraction evaluated where its denominator is zero.
var ErrPole = errors.New("the denominator is zero at that point")

// Eval returns the value of x where each variable has the given value.
func (x *Fraction) Eval(values map[string]*big.Rat) (*big.Rat, error) {
	num, err := x.Num().Eval(values)
	if err != nil {
		return nil, err
	}
	den, err := x.Denom().Eval(values)
	if err != nil {
		return nil, err
	}
	if den.Sign() == 0 {
		return nil, ErrPole
	}
	return num.Quo(num, den), nil
}

// include multiplies a list of factors, which it may overwrite, by f. It splits
// factors as far as is needed to keep them coprime.
func (r Ring) include(list []factor, f factor) []factor {
	if f.base.Degree() == 0 || f.exponent+f.other == 0 {
		return list
	}
	if i := slices.IndexFunc(list, func(old factor) bool { return old.base.equal(f.base) }); i >= 0 {
		list[i].exponent += f.exponent
		list[i].other += f.other
		return list
	}
	for i, old := range list {
		if g := r.gcd(old.base, f.base); g.Degree() > 0 {
			g = r.monic(g)
			list = slices.Delete(list, i, i+1)
			list = r.include(list, factor{g, old.exponent + f.exponent, old.other + f.other})
			list = r.include(list, factor{r.divide(old.base, g), old.exponent, old.other})
			return r.include(list, factor{r.divide(f.base, g), f.exponent, f.other})
		}
	}
	return append(list, f)
}

// share writes two denominators in one list of factors.
func (r Ring) share(first, second []factor) []factor {
	list := slices.Clone(first)
	for _, f := range second {
		list = r.include(list, factor{base: f.base, other: f.exponent})
	}
	return list
}

// cancel brings num ≠ 0 over den to lowest terms.
func (r Ring) cancel(num *Poly, den []factor) (*Poly, []factor) {
	var rest []factor
	for _, f := range den {
		for ; f.exponent > 0; f.exponent-- {
			quotient := r.divide(num, f.base)
			if quotient == nil {
				break
			}
			num = quotient
		}
		if f.exponent == 0 {
			continue
		}
		parts := []factor{f}
		if g := r.gcd(num, f.base); g.Degree() > 0 {
			g = r.monic(g)
			parts = r.include([]factor{{base: g, exponent: f.exponent}}, factor{base: r.divide(f.base, g), exponent: f.exponent})
			num, parts = r.cancel(num, parts)
		}
		rest = append(rest, parts...)
	}
	return num, rest
}

// splitVariables lists the variables that divide the monic p, and what remains.
func splitVariables(p *Poly) []factor {
	var list []factor
	rest := &Poly{layout: p.layout, monomials: slices.Clone(p.monomials), coefs: p.coefs, den: p.den}
	for v := range p.symbols {
		least := p.Degree()
		for i := 0; i < p.Len() && least > 0; i++ {
			least = min(least, p.exponent(p.monomial(i), v))
		}
		if least > 0 {
			list = append(list, factor{base: p.variable(v), exponent: least})
			for i := range p.coefs {
				p.raise(rest.monomial(i), v, -least)
			}
		}
	}
	if rest.Degree() > 0 {
		list = append(list, factor{base: rest, exponent: 1})
	}
	return list
}
