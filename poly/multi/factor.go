package multi

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math/big"
	"slices"

	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/rational"
)

// factorSteps is the work that [Factors] spends on one polynomial: about a second.
const factorSteps = 2e7

// Factors returns the distinct irreducible factors of the polynomials, without
// multiplicities and constants. They are scaled as by [Ring.GCD], and sorted by degree.
//
// A factor is irreducible over Q with the square roots that it holds.
// A polynomial that would take more than a second or so is listed whole.
func Factors(ctx context.Context, polys ...*Poly) ([]*Poly, error) {
	var found []*Poly
	for _, p := range polys {
		if p.Degree() <= 0 {
			continue
		}
		parts, err := attempt(ctx, factorSteps, func(k Field) []*Poly { return k.ring.newFactors(p, found) })
		if errors.Is(err, ErrTooLarge) {
			parts = []*Poly{p.whole()}
		} else if err != nil {
			return nil, err
		}
		for _, part := range parts {
			if !slices.ContainsFunc(found, part.equal) {
				found = append(found, part)
			}
		}
	}
	slices.SortFunc(found, func(p, q *Poly) int {
		return cmp.Or(cmp.Compare(p.Degree(), q.Degree()), cmp.Compare(p.Len(), q.Len()), cmp.Compare(p.String(), q.String()))
	})
	return found, nil
}

// newFactors first divides by the known factors, which is far cheaper than finding them again.
func (r Ring) newFactors(p *Poly, known []*Poly) []*Poly {
	for _, f := range known {
		p, _ = r.remove(p, f)
	}
	var parts []*Poly
	for _, f := range splitVariables(r.monic(p)) {
		parts = append(parts, r.factor(f.base)...)
	}
	return parts
}

// remove divides p ≠ 0 by f, which is not constant, as often as it can.
func (r Ring) remove(p, f *Poly) (rest *Poly, times int) {
	for q := r.divide(p, f); q != nil; q = r.divide(p, f) {
		p, times = q, times+1
	}
	return p, times
}

// factor returns the distinct factors of p ≠ 0.
func (r Ring) factor(p *Poly) []*Poly {
	if p.Degree() == 0 {
		return nil
	}
	p = r.monic(p).whole()
	degrees := p.degrees()
	main := slices.Index(degrees, slices.Min(slices.DeleteFunc(slices.Clone(degrees), func(d int) bool { return d == 0 })))
	name := p.names[main]
	if content := r.contentIn(p, name); content.Degree() > 0 {
		return append(r.factor(content), r.factor(r.divide(p, content))...)
	}
	// Every factor holds the main variable, so there is only one if that is linear.
	if degrees[main] == 1 {
		return []*Poly{p}
	}
	if repeated := r.gcd(p, r.derivative(p, name)); repeated.Degree() > 0 {
		return r.factor(r.divide(p, repeated))
	}
	if p.hasRadicals() {
		return r.factorByNorm(p, name, radicalsOf(p))
	}
	return r.factorByLifting(p, name)
}

func (r Ring) derivative(p *Poly, name string) *Poly {
	var terms []*Poly
	for e, c := range p.byPowers(name) {
		if e > 0 {
			terms = append(terms, r.Mul(r.Mul(r.FromInt(int64(e)), r.pow(Var(name), e-1)), c))
		}
	}
	return sum(r, terms)
}

// radicalsOf returns the radicals that the polynomials hold, each once.
func radicalsOf(polys ...*Poly) []string {
	found := map[string]bool{}
	for _, p := range polys {
		for i := range p.coefs {
			for v := range p.powers(p.monomial(i)) {
				if v >= p.symbols {
					found[p.names[v]] = true
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}

// factorByNorm splits p, squarefree and primitive in x, over the field of the radicals. For all
// but a few s the norm of p(x + s·θ) is squarefree, where θ is the sum of the radicals,
// and then each of its factors over Q shares just one factor with p (Trager, 1976).
func (r Ring) factorByNorm(p *Poly, x string, radicals []string) (parts []*Poly) {
	theta := zeroPoly
	for _, name := range radicals {
		theta = r.Add(theta, Var(name))
	}
	for shift := zeroPoly; ; shift = r.Add(shift, theta) {
		shifted := r.Substitute(p, x, r.Add(Var(x), shift))
		norm, _ := align(shifted, theta, 0)
		for _, name := range radicals {
			norm = r.Mul(norm, norm.flipped(slices.Index(norm.names, name)))
		}
		if r.gcd(norm, r.derivative(norm, x)).Degree() > 0 {
			continue
		}
		for _, f := range r.factor(norm) {
			parts = append(parts, r.monic(r.Substitute(r.gcd(shifted, f), x, r.Sub(Var(x), shift))).whole())
		}
		return parts
	}
}

// univariate returns a rational polynomial in one variable as one of package poly.
func univariate(p *Poly) *poly.Poly[*big.Rat] {
	coefs := slices.Repeat([]*big.Rat{new(big.Rat)}, p.Degree()+1)
	for i, c := range p.coefs {
		coefs[p.exponent(p.monomial(i), totalDegree)] = new(big.Rat).SetFrac(c, p.den)
	}
	return poly.New(rational.Q, coefs...)
}

func (r Ring) fromUnivariate(p *poly.Poly[*big.Rat], name string) *Poly {
	var terms []*Poly
	power := onePoly
	for _, c := range p.Coeffs() {
		terms, power = append(terms, r.Mul(Const(c), power)), r.Mul(power, Var(name))
	}
	return sum(r, terms)
}
