package multi

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
)

// Ring is the type of [Polynomials].
type Ring struct{ budget *budget }

// Polynomials is the ring of polynomials in any variables, over Q and its square
// roots. It is an exact.Domain.
var Polynomials Ring

// String names the ring.
func (Ring) String() string { return "Q[symbols]" }

// Zero returns 0.
func (Ring) Zero() *Poly { return zeroPoly }

// One returns 1.
func (Ring) One() *Poly { return onePoly }

// FromInt returns the constant n.
func (Ring) FromInt(n int64) *Poly { return Const(big.NewRat(n, 1)) }

// FromPoly returns p.
func (Ring) FromPoly(p *Poly) *Poly { return p }

// IsZero reports whether p = 0.
func (Ring) IsZero(p *Poly) bool { return p.Len() == 0 }

// Equal reports whether p = q.
func (Ring) Equal(p, q *Poly) bool { return p.equal(q) }

// Format returns p.String().
func (Ring) Format(p *Poly) string { return p.String() }

// Neg returns −p.
func (Ring) Neg(p *Poly) *Poly { return p.rescaled(big.NewInt(-1), unit, p.den) }

// Sub returns p − q.
func (r Ring) Sub(p, q *Poly) *Poly { return r.Add(p, r.Neg(q)) }

// Add returns p + q.
func (r Ring) Add(p, q *Poly) *Poly {
	switch {
	case p.Len() == 0:
		return q
	case q.Len() == 0:
		return p
	}
	p, q = align(p, q, 0)
	den := p.den
	if den.Cmp(q.den) != 0 {
		den = new(big.Int).Mul(p.den, q.den)
		p, q = p.rescaled(q.den, unit, den), q.rescaled(p.den, unit, den)
	}
	sum := blank(p.layout, p.Len()+q.Len())
	var c big.Int
	i, j := 0, 0
	for i < p.Len() && j < q.Len() {
		switch slices.Compare(p.monomial(i), q.monomial(j)) {
		case 1:
			sum.push(p.monomial(i), p.coefs[i])
			i++
		case -1:
			sum.push(q.monomial(j), q.coefs[j])
			j++
		default:
			if c.Add(p.coefs[i], q.coefs[j]).Sign() != 0 {
				sum.push(p.monomial(i), keep(&c))
			}
			i, j = i+1, j+1
		}
	}
	sum.monomials = append(append(sum.monomials, p.monomials[i*p.words:]...), q.monomials[j*p.words:]...)
	sum.coefs = append(append(sum.coefs, p.coefs[i:]...), q.coefs[j:]...)
	r.budget.check(sum.Len())
	return sum.over(den)
}

// Mul returns p·q.
func (r Ring) Mul(p, q *Poly) *Poly {
	if p.Len() > q.Len() || q.isOne() {
		p, q = q, p
	}
	switch {
	case p.Len() == 0 || q.Len() == 0:
		return zeroPoly
	case p.isOne():
		return q
	}
	r.budget.spendOnProduct(p, q)
	p, q = align(p, q, uint64(p.Degree())+uint64(q.Degree()))
	var product *Poly
	if p.Len() == 1 {
		product = q.timesTerm(p)
	} else {
		product = r.heapProduct(p, q)
	}
	r.budget.check(product.Len())
	den := q.den
	if !isUnit(p.den) {
		den = new(big.Int).Mul(p.den, q.den)
	}
	return product.reduced().over(den)
}

// timesTerm keeps the order of the terms. Like heapProduct, it leaves out the denominators.
func (p *Poly) timesTerm(term *Poly) *Poly {
	product := p.rescaled(term.coefs[0], unit, unit)
	product.monomials = make([]uint64, len(p.monomials))
	for start := 0; start < len(p.monomials); start += p.words {
		for k, word := range term.monomials {
			product.monomials[start+k] = p.monomials[start+k] + word
		}
	}
	if len(p.squares) > 0 {
		product.coefs = slices.Clone(product.coefs) // reduced changes them
	}
	return product
}

func (r Ring) heapProduct(p, q *Poly) *Poly {
	product := blank(p.layout, q.Len())
	rows := productHeap{left: p, right: q}
	for i := range p.coefs {
		rows.start(i, 0)
	}
	monomial := make([]uint64, p.words)
	var c big.Int
	for steps := 0; !rows.empty(); steps++ {
		copy(monomial, rows.largest())
		rows.take(monomial, &c)
		if c.Sign() != 0 {
			product.push(monomial, keep(&c))
		}
		r.budget.poll(steps, product.Len())
	}
	return product
}

// sum adds by halves, so that a term is copied a logarithmic number of times.
func sum[T any](r exact.Ring[T], terms []T) T {
	switch len(terms) {
	case 0:
		return r.Zero()
	case 1:
		return terms[0]
	}
	return r.Add(sum(r, terms[:len(terms)/2]), sum(r, terms[len(terms)/2:]))
}

func (r Ring) pow(p *Poly, n int) *Poly {
	power := onePoly
	for range n { // for sparse polynomials this beats squaring
		power = r.Mul(power, p)
	}
	return power
}
