package multi

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// GCD returns the greatest common divisor of p and q, scaled to have coprime
// integer coefficients and a positive leading one. GCD(0, 0) is 0.
// Where there are square roots, the leading coefficient has none.
func (r Ring) GCD(p, q *Poly) *Poly {
	if p.Len()+q.Len() == 0 {
		return p
	}
	return r.monic(r.gcd(p, q)).whole()
}

// monic returns p ≠ 0 over its leading coefficient.
func (r Ring) monic(p *Poly) *Poly { return r.divide(p, p.lead()) }

// gcd is GCD up to a constant factor, for p and q that are not both zero.
func (r Ring) gcd(p, q *Poly) *Poly {
	if p.Len() < q.Len() {
		p, q = q, p
	}
	switch {
	case q.Len() == 0:
		return p
	case p.Degree() == 0 || q.Degree() == 0:
		return onePoly
	}
	r.budget.check(0)
	_, p = p.primitive()
	_, q = q.primitive()
	p, q = align(p, q, 0)
	pDegrees, qDegrees := p.degrees(), q.degrees()
	bounds := gcdDegreeBounds(p, q, pDegrees, qDegrees)
	if slices.Max(bounds) == 0 {
		return onePoly
	}
	if slices.Equal(bounds, qDegrees) && r.divide(p, q) != nil {
		return q
	}
	if slices.Equal(bounds, pDegrees) && r.divide(q, p) != nil {
		return p
	}
	// The GCD divides every coefficient with respect to the variables it lacks.
	var lacked []int
	main := -1
	for v, bound := range bounds {
		switch {
		case bound > 0 && (main < 0 || remainderCount(pDegrees, qDegrees, bounds, v) < remainderCount(pDegrees, qDegrees, bounds, main)):
			main = v
		case bound == 0 && pDegrees[v]+qDegrees[v] > 0:
			lacked = append(lacked, v)
		}
	}
	if len(lacked) > 0 {
		return r.gcdOfAll(append(p.coefficients(lacked), q.coefficients(lacked)...))
	}
	if pDegrees[main] < qDegrees[main] {
		p, q = q, p
	}
	return r.gcdInVariable(p, q, main)
}

// remainderCount is how many remainders Euclid's algorithm needs in variable v.
func remainderCount(pDegrees, qDegrees, bounds []int, v int) int {
	return min(pDegrees[v], qDegrees[v]) - bounds[v]
}

func (r Ring) gcdOfAll(polys []*Poly) *Poly {
	slices.SortStableFunc(polys, func(p, q *Poly) int { return cmp.Compare(p.Len(), q.Len()) })
	if polys[0].Degree() == 0 {
		return onePoly
	}
	_, g := polys[0].primitive()
	for _, p := range polys[1:] {
		if r.divide(p, g) == nil {
			g = r.GCD(g, p)
		}
	}
	return g
}

// coefficients returns the nonzero coefficients of the integer polynomial p as
// a polynomial in the given variables. The one of p's leading term comes first.
func (p *Poly) coefficients(variables []int) []*Poly {
	var parts []*Poly
	index := map[string]*Poly{}
	var key []byte
	rest := make([]uint64, p.words)
	for i, c := range p.coefs {
		key = key[:0]
		copy(rest, p.monomial(i))
		for _, v := range variables {
			e := p.exponent(rest, v)
			key = binary.AppendUvarint(key, uint64(e))
			p.raise(rest, v, -e)
		}
		part := index[string(key)]
		if part == nil {
			part = blank(p.layout, 1)
			index[string(key)], parts = part, append(parts, part)
		}
		part.push(rest, c)
	}
	return parts
}

// gcdInVariable is the subresultant algorithm (Knuth, TAOCP 4.6.1, Algorithm C)
// in variable v, in which p has at least q's degree.
func (r Ring) gcdInVariable(p, q *Poly, v int) *Poly {
	name := p.names[v]
	pContent, qContent := r.contentIn(p, name), r.contentIn(q, name)
	p, q = r.divide(p, pContent), r.divide(q, qContent)
	g, h := onePoly, onePoly
	for r.divide(p, r.primitiveIn(q, name)) == nil {
		pDegree, _ := p.leadIn(name)
		qDegree, qLead := q.leadIn(name)
		gap := pDegree - qDegree
		remainder, _ := r.Quo(r.pseudoRemainder(p, q, name), r.Mul(g, r.pow(h, gap))) // exact, by the theory
		p, q, g = q, remainder, qLead
		if gap > 0 {
			h, _ = r.Quo(r.pow(g, gap), r.pow(h, gap-1))
		}
	}
	return r.Mul(r.gcd(pContent, qContent), r.primitiveIn(q, name))
}

func (r Ring) contentIn(p *Poly, name string) *Poly {
	_, p = p.primitive()
	v, found := slices.BinarySearch(p.names, name)
	if !found {
		return p
	}
	return r.gcdOfAll(p.coefficients([]int{v}))
}

func (r Ring) primitiveIn(p *Poly, name string) *Poly {
	_, p = p.primitive()
	return r.divide(p, r.contentIn(p, name))
}

// leadIn returns the degree and leading coefficient of p in one variable.
func (p *Poly) leadIn(name string) (degree int, lead *Poly) {
	lead = zeroPoly
	for e, part := range p.byPowers(name) {
		if e >= degree {
			degree, lead = e, part
		}
	}
	return degree, lead
}

// pseudoRemainder returns lead(q)^(deg p − deg q + 1)·p modulo q, in one variable.
func (r Ring) pseudoRemainder(p, q *Poly, name string) *Poly {
	qDegree, qLead := q.leadIn(name)
	top, _ := p.leadIn(name)
	for ; top >= qDegree; top-- {
		degree, lead := p.leadIn(name)
		p = r.Mul(p, qLead)
		if degree == top {
			p = r.Sub(p, r.Mul(r.Mul(lead, r.pow(Var(name), top-qDegree)), q))
		}
	}
	return p
}
