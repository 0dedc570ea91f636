package multi

import "slices"

// Field is the type of [Fractions].
type Field struct{ ring Ring }

// Fractions is the field of rational functions in any variables, over Q and its
// square roots. It is an exact.Conjugator, for which the variables are real.
var Fractions Field

// String names the field.
func (Field) String() string { return "Q(symbols)" }

// Zero returns 0.
func (k Field) Zero() *Fraction { return k.FromPoly(zeroPoly) }

// One returns 1.
func (k Field) One() *Fraction { return k.FromPoly(onePoly) }

// FromInt returns the constant n.
func (k Field) FromInt(n int64) *Fraction { return k.FromPoly(k.ring.FromInt(n)) }

// FromPoly returns p/1.
func (Field) FromPoly(p *Poly) *Fraction { return &Fraction{num: p} }

// IsZero reports whether x = 0.
func (Field) IsZero(x *Fraction) bool { return x.num.Len() == 0 }

// Equal reports whether x = y.
func (k Field) Equal(x, y *Fraction) bool {
	if !x.num.equal(y.num) { // lowest terms are unique
		return false
	}
	for _, f := range k.ring.share(x.den, y.den) {
		if f.exponent != f.other {
			return false
		}
	}
	return true
}

// Format returns x.String().
func (Field) Format(x *Fraction) string { return x.String() }

// BetterPivot prefers the shorter numerator.
func (Field) BetterPivot(x, y *Fraction) bool { return x.num.Len() < y.num.Len() }

// Conj returns x with −i for i.
func (k Field) Conj(x *Fraction) *Fraction {
	conjugate := &Fraction{x.num.conjugate(), slices.Clone(x.den)}
	for i, f := range x.den {
		conjugate.den[i].base = f.base.conjugate()
	}
	return conjugate
}

// Neg returns −x.
func (k Field) Neg(x *Fraction) *Fraction { return &Fraction{k.ring.Neg(x.num), x.den} }

// Sub returns x − y.
func (k Field) Sub(x, y *Fraction) *Fraction { return k.Add(x, k.Neg(y)) }

// Add returns x + y.
func (k Field) Add(x, y *Fraction) *Fraction {
	switch {
	case k.IsZero(x):
		return y
	case k.IsZero(y):
		return x
	}
	r := k.ring
	// Only a factor with equal exponents in both denominators can cancel.
	var tied, untied []factor
	xScale, yScale := onePoly, onePoly
	for _, f := range r.share(x.den, y.den) {
		top := factor{base: f.base, exponent: max(f.exponent, f.other)}
		if f.exponent == f.other {
			tied = append(tied, top)
			continue
		}
		untied = append(untied, top)
		xScale = r.Mul(xScale, r.pow(f.base, top.exponent-f.exponent))
		yScale = r.Mul(yScale, r.pow(f.base, top.exponent-f.other))
	}
	num := r.Add(r.Mul(x.num, xScale), r.Mul(y.num, yScale))
	if num.Len() == 0 {
		return k.Zero()
	}
	num, tied = r.cancel(num, tied)
	return &Fraction{num, append(untied, tied...)}
}

// Mul returns x·y.
func (k Field) Mul(x, y *Fraction) *Fraction {
	if k.IsZero(x) || k.IsZero(y) {
		return k.Zero()
	}
	xNum, yDen := k.ring.cancel(x.num, y.den)
	yNum, den := k.ring.cancel(y.num, x.den)
	for _, f := range yDen {
		den = k.ring.include(den, f)
	}
	return &Fraction{k.ring.Mul(xNum, yNum), den}
}

// Div returns x/y for y ≠ 0.
func (k Field) Div(x, y *Fraction) *Fraction {
	r := k.ring
	if k.IsZero(x) {
		return x
	}
	inverse := r.reciprocal(y.num.lead())
	num, den := r.cancel(r.Mul(x.num, inverse), splitVariables(r.Mul(y.num, inverse)))
	for _, f := range r.share(x.den, y.den) {
		if f.other > f.exponent {
			num = r.Mul(num, r.pow(f.base, f.other-f.exponent))
		} else {
			den = r.include(den, factor{base: f.base, exponent: f.exponent - f.other})
		}
	}
	return &Fraction{num, den}
}
