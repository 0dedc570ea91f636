package multi

import "slices"

// Substitute returns p with the named variable replaced by value.
func (r Ring) Substitute(p *Poly, variable string, value *Poly) *Poly {
	v, found := slices.BinarySearch(p.names, variable)
	if !found {
		return p
	}
	// Dividing by one power of the variable keeps the terms in order.
	parts := map[int]*Poly{}
	var exponents []int
	for i, c := range p.coefs {
		e := p.exponent(p.monomial(i), v)
		if parts[e] == nil {
			parts[e], exponents = blank(p.layout, 1), append(exponents, e)
		}
		parts[e].push(p.monomial(i), c)
		p.raise(parts[e].monomial(parts[e].Len()-1), v, -e)
	}
	slices.Sort(exponents)
	sum, power, reached := zeroPoly, onePoly, 0
	for _, e := range exponents {
		power, reached = r.Mul(power, r.pow(value, e-reached)), e
		sum = r.Add(sum, r.Mul(parts[e].over(p.den), power))
	}
	return sum
}
