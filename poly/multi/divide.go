package multi

import (
	"errors"
	"math/big"
	"slices"
)

// ErrNotDivisible reports a division of polynomials that leaves a remainder.
var ErrNotDivisible = errors.New("the divisor is zero or leaves a remainder")

// Quo returns p/q, or [ErrNotDivisible].
func (r Ring) Quo(p, q *Poly) (*Poly, error) {
	if q.Len() == 0 {
		return nil, ErrNotDivisible
	}
	quotient := r.divide(p, q)
	if quotient == nil {
		return nil, ErrNotDivisible
	}
	return quotient, nil
}

// divide returns p/d for d ≠ 0, or nil if there is a remainder.
func (r Ring) divide(p, d *Poly) *Poly {
	switch {
	case p.Len() == 0 || d.isOne():
		return p
	case p.Degree() < d.Degree():
		return nil
	case d.hasRadicals():
		return r.longDivision(p, d)
	}
	content, part := d.primitive()
	if d.Degree() > 0 {
		p = r.divideByPrimitive(p, part)
	}
	if p == nil {
		return nil
	}
	return p.scale(content.Inv(content))
}

// longDivision is divide for a divisor with radicals, whose products leave the heap's order.
func (r Ring) longDivision(p, d *Poly) *Poly {
	inverse := r.reciprocal(d.lead())
	if d.Degree() == 0 {
		return r.Mul(p, inverse)
	}
	p, d = align(p, r.Mul(d, inverse), 0)
	var quotient []*Poly
	for p.Len() > 0 {
		term := blank(p.layout, 1)
		next := make([]uint64, p.words)
		for i := range p.groupEnd(0) {
			divides := p.quotient(next, p.monomial(i), d.monomial(0))
			if !divides {
				return nil
			}
			term.push(next, p.coefs[i])
		}
		quotient = append(quotient, term.over(p.den))
		p = r.Sub(p, r.Mul(term.over(p.den), d))
	}
	return r.Mul(sum(r, quotient), inverse)
}

// divideByPrimitive is divide for a primitive d without radicals. By Gauss's
// lemma the quotient's coefficients are whole over p's denominator.
func (r Ring) divideByPrimitive(p, d *Poly) *Poly {
	p, d = align(p, d, 0)
	monomial, next := make([]uint64, p.words), make([]uint64, p.words)
	if !p.quotient(next, p.monomial(p.Len()-1), d.monomial(d.Len()-1)) {
		return nil
	}
	quotient := blank(p.layout, 0)
	rows := productHeap{left: quotient, right: d}
	var c, remainder big.Int
	for i, steps := 0, 0; i < p.Len() || !rows.empty(); steps++ {
		r.budget.poll(steps, quotient.Len())
		fromDividend := i < p.Len() && (rows.empty() || slices.Compare(p.monomial(i), rows.largest()) >= 0)
		if fromDividend {
			copy(monomial, p.monomial(i))
		} else {
			copy(monomial, rows.largest())
		}
		rows.take(monomial, &c)
		c.Neg(&c)
		if fromDividend {
			c.Add(&c, p.coefs[i])
			i++
		}
		if c.Sign() == 0 {
			continue
		}
		c.QuoRem(&c, d.coefs[0], &remainder)
		if remainder.Sign() != 0 || !p.quotient(next, monomial, d.monomial(0)) {
			return nil
		}
		quotient.push(next, keep(&c))
		rows.start(quotient.Len()-1, 1)
	}
	quotient.den = p.den
	return quotient
}
