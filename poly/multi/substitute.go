package multi

import (
	"maps"
	"slices"
)

// Substitute returns p with the named variable replaced by value.
func (r Ring) Substitute(p *Poly, variable string, value *Poly) *Poly {
	parts := p.byPowers(variable)
	total, power, reached := zeroPoly, onePoly, 0
	for _, e := range slices.Sorted(maps.Keys(parts)) {
		power, reached = r.Mul(power, r.pow(value, e-reached)), e
		total = r.Add(total, r.Mul(parts[e], power))
	}
	return total
}

// byPowers returns the nonzero coefficient of each power of a variable. Dividing by
// one power keeps the terms in order.
func (p *Poly) byPowers(variable string) map[int]*Poly {
	v, found := slices.BinarySearch(p.names, variable)
	if !found {
		return map[int]*Poly{0: p}
	}
	parts := map[int]*Poly{}
	for i, c := range p.coefs {
		e := p.exponent(p.monomial(i), v)
		if parts[e] == nil {
			parts[e] = blank(p.layout, 1)
		}
		parts[e].push(p.monomial(i), c)
		p.raise(parts[e].monomial(parts[e].Len()-1), v, -e)
	}
	for e, part := range parts {
		parts[e] = part.over(p.den)
	}
	return parts
}
