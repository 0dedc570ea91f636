package multi

import (
	"fmt"
	"math/big"
	"slices"
)

// A Poly is a polynomial over Q and its square roots. Make one with [Var],
// [Const], [Sqrt] or [Polynomials].
type Poly struct {
	*layout
	monomials []uint64   // in falling order
	coefs     []*big.Int // nonzero, and shared between polynomials
	den       *big.Int   // positive, and prime to the coefficients' GCD
}

// Coefficients up to this size, which nearly all are, cost no allocation.
const largestShared = 256

var (
	sharedInts = func() (ints [2*largestShared + 1]*big.Int) {
		for i := range ints {
			ints[i] = big.NewInt(int64(i - largestShared))
		}
		return ints
	}()
	unit     = sharedInts[largestShared+1]
	zeroPoly = blank(constantLayout, 0)
	onePoly  = Const(big.NewRat(1, 1))
)

// keep returns a value equal to x that will not change.
func keep(x *big.Int) *big.Int {
	if x.IsInt64() && -largestShared <= x.Int64() && x.Int64() <= largestShared {
		return sharedInts[x.Int64()+largestShared]
	}
	return new(big.Int).Set(x)
}

func isUnit(x *big.Int) bool { return x.Cmp(unit) == 0 }

func (p *Poly) isOne() bool {
	return p.Len() == 1 && isUnit(p.coefs[0]) && isUnit(p.den) && slices.Max(p.monomials) == 0
}

func blank(l *layout, capacity int) *Poly {
	return &Poly{layout: l, monomials: make([]uint64, 0, capacity*l.words), coefs: make([]*big.Int, 0, capacity), den: unit}
}

// push appends a term to a polynomial under construction.
func (p *Poly) push(monomial []uint64, coef *big.Int) {
	p.monomials = append(p.monomials, monomial...)
	p.coefs = append(p.coefs, coef)
}

func (p *Poly) monomial(i int) []uint64 { return p.monomials[i*p.words : (i+1)*p.words] }

// Const returns the constant polynomial x.
func Const(x *big.Rat) *Poly {
	p := blank(constantLayout, 1)
	if x.Sign() != 0 {
		p.push([]uint64{0}, keep(x.Num()))
		p.den = keep(x.Denom())
	}
	return p
}

// Var returns the variable with the given name.
func Var(name string) *Poly { return newLayout([]string{name}, narrowestField).variable(0) }

func (l *layout) variable(v int) *Poly {
	p := &Poly{layout: l, monomials: make([]uint64, l.words), coefs: []*big.Int{unit}, den: unit}
	l.raise(p.monomials, v, 1)
	return p
}

// Len returns the number of terms.
func (p *Poly) Len() int { return len(p.coefs) }

// Degree returns the total degree, which is −1 for the zero polynomial.
func (p *Poly) Degree() int {
	if p.Len() == 0 {
		return -1
	}
	return p.exponent(p.monomials, totalDegree)
}

// degrees returns the degree in each symbol of the layout.
func (p *Poly) degrees() []int {
	degrees := make([]int, p.symbols)
	for i := range p.coefs {
		for v, e := range p.powers(p.monomial(i)) {
			if v < p.symbols {
				degrees[v] = max(degrees[v], e)
			}
		}
	}
	return degrees
}

// A Term is a coefficient times powers of variables.
type Term struct {
	Coefficient *big.Rat
	Powers      []Power // by name, with positive exponents
}

// A Power is a variable raised to an exponent. Square roots come last, as the
// variables "i", "sqrt(2)", "sqrt(3)" and so on for the primes, with the exponent 1.
type Power struct {
	Variable string
	Exponent int
}

// Terms returns the terms, the leading one first.
func (p *Poly) Terms() []Term {
	terms := make([]Term, p.Len())
	for i, c := range p.coefs {
		terms[i].Coefficient = new(big.Rat).SetFrac(c, p.den)
		for v, e := range p.powers(p.monomial(i)) {
			terms[i].Powers = append(terms[i].Powers, Power{p.label(v), e})
		}
	}
	return terms
}

// Eval returns the value of p where each variable has the given value.
func (p *Poly) Eval(values map[string]*big.Rat) (*big.Rat, error) {
	sum := new(big.Rat)
	for _, t := range p.Terms() {
		for _, power := range t.Powers {
			x, e := values[power.Variable], big.NewInt(int64(power.Exponent))
			if x == nil {
				return nil, fmt.Errorf("the variable %s has no value", power.Variable)
			}
			raised := new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), e, nil), new(big.Int).Exp(x.Denom(), e, nil))
			t.Coefficient.Mul(t.Coefficient, raised)
		}
		sum.Add(sum, t.Coefficient)
	}
	return sum, nil
}

func (p *Poly) equal(q *Poly) bool {
	if p == q {
		return true
	}
	if p.den.Cmp(q.den) != 0 || !slices.EqualFunc(p.coefs, q.coefs, func(x, y *big.Int) bool { return x.Cmp(y) == 0 }) {
		return false
	}
	p, q = align(p, q, 0)
	return slices.Equal(p.monomials, q.monomials)
}

// contentWith returns the GCD of x and the coefficients.
func (p *Poly) contentWith(x *big.Int) *big.Int {
	g := new(big.Int).Set(x)
	for _, c := range p.coefs {
		if isUnit(g) {
			break
		}
		g.GCD(nil, nil, g, c)
	}
	return g
}

// rescaled returns the polynomial with coefficients c·mul/quo, all whole, over den.
func (p *Poly) rescaled(mul, quo, den *big.Int) *Poly {
	q := &Poly{layout: p.layout, monomials: p.monomials, coefs: p.coefs, den: den}
	if mul.Cmp(quo) != 0 {
		q.coefs = make([]*big.Int, p.Len())
		var x big.Int
		for i, c := range p.coefs {
			x.Mul(c, mul)
			if !isUnit(quo) {
				x.Quo(&x, quo)
			}
			q.coefs[i] = keep(&x)
		}
	}
	return q
}

// over returns the integer coefficients of p divided by den, in lowest terms.
func (p *Poly) over(den *big.Int) *Poly {
	if isUnit(den) && isUnit(p.den) {
		return p
	}
	g := p.contentWith(den)
	return p.rescaled(unit, g, new(big.Int).Quo(den, g))
}

// whole returns p times its denominator.
func (p *Poly) whole() *Poly { return p.rescaled(unit, unit, unit) }

func (p *Poly) scale(x *big.Rat) *Poly {
	if x.IsInt() && isUnit(x.Num()) {
		return p
	}
	if x.IsInt() { // which can share a factor with the denominator alone
		g := new(big.Int).GCD(nil, nil, x.Num(), p.den)
		return p.rescaled(new(big.Int).Quo(x.Num(), g), unit, g.Quo(p.den, g))
	}
	return p.rescaled(x.Num(), unit, unit).over(new(big.Int).Mul(p.den, x.Denom()))
}

// primitive writes p ≠ 0 as content·part, where part has coprime integer
// coefficients and leads with a positive one.
func (p *Poly) primitive() (content *big.Rat, part *Poly) {
	g := p.contentWith(new(big.Int))
	if p.coefs[0].Sign() < 0 {
		g.Neg(g)
	}
	return new(big.Rat).SetFrac(g, p.den), p.rescaled(unit, g, unit)
}
