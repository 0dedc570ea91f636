package multi

import (
	"iter"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/rational"
)

// A lifting splits a rational polynomial that is squarefree and primitive in its main
// variable x. It fixes the other variables, factors what is left, and lifts products
// of those factors by Hensel's lemma. Each true factor has such a product as its image.
type lifting struct {
	Ring
	x      string
	point  map[string]int64
	images []*poly.Poly[*big.Rat] // monic and irreducible
}

// pointsTried is the number of images of which the one with the fewest factors is
// kept. By Hilbert's theorem, few points have more factors than the polynomial.
const pointsTried = 3

func (r Ring) factorByLifting(p *Poly, x string) (parts []*Poly) {
	l := r.newLifting(p, x)
	if len(l.point) == 0 {
		for _, f := range l.images {
			parts = append(parts, r.fromUnivariate(f, x).whole())
		}
		return parts
	}
	for size := 1; 2*size <= len(l.images); {
		f := l.factorFrom(p, size)
		if f == nil {
			size++
			continue
		}
		parts, p = append(parts, f), r.divide(p, f)
	}
	return append(parts, r.monic(p).whole())
}

func (r Ring) newLifting(p *Poly, x string) (best *lifting) {
	random := rand.New(rand.NewPCG(5, 8))
	degree, _ := p.leadIn(x)
	for try, good := int64(0), 0; good < pointsTried; try++ {
		l, image := &lifting{Ring: r, x: x, point: map[string]int64{}}, p
		for v, d := range p.degrees() {
			if name := p.names[v]; d > 0 && name != x {
				l.point[name] = random.Int64N(2*try+3) - try - 1
				image = r.Substitute(image, name, r.FromInt(l.point[name]))
			}
		}
		if image.Degree() < degree {
			continue
		}
		r.budget.spend(univariateSteps * float64(degree*degree))
		squarefree := true
		for _, f := range must(poly.Factors(univariate(image), r.budget.options())) {
			l.images, squarefree = append(l.images, f.Poly), squarefree && f.Multiplicity == 1
		}
		switch {
		case !squarefree:
			continue
		case len(l.images) == 1 || len(l.point) == 0:
			return l
		case best == nil || len(l.images) < len(best.images):
			best = l
		}
		good++
	}
	return best
}

// univariateSteps times the square of the degree stands for the work of package poly.
const univariateSteps = 100

// factorFrom returns a factor of p whose image is a product of so many of the
// images, and removes those. It returns nil if there is none.
func (l *lifting) factorFrom(p *Poly, size int) *Poly {
	shifted := l.shift(p, 1)
	for chosen := range subsets(len(l.images), size) {
		g, h := poly.FromInts(rational.Q, 1), poly.FromInts(rational.Q, 1)
		var rest []*poly.Poly[*big.Rat]
		for i, image := range l.images {
			if slices.Contains(chosen, i) {
				g = g.Mul(image)
			} else {
				h, rest = h.Mul(image), append(rest, image)
			}
		}
		if f := l.lift(shifted, g, h); f != nil {
			l.images = rest
			return l.monic(l.primitiveIn(l.shift(f, -1), l.x)).whole()
		}
	}
	return nil
}

// subsets yields each rising list of size indices below n.
func subsets(n, size int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		if size == 0 {
			yield(nil)
			return
		}
		for last := size - 1; last < n; last++ {
			for first := range subsets(last, size-1) {
				if !yield(append(first, last)) {
					return
				}
			}
		}
	}
}

// shift moves the point to the origin, or with the sign −1 back.
func (l *lifting) shift(p *Poly, sign int64) *Poly {
	for _, name := range slices.Sorted(maps.Keys(l.point)) {
		p = l.Substitute(p, name, l.Add(Var(name), l.FromInt(sign*l.point[name])))
	}
	return p
}

// lift solves lead·p = G·H, where G and H are lead·g and lead·h at the origin and both
// have p's leading coefficient in x. That makes them unique, and each round mends the
// error of the lowest degree in the other variables. It returns G, or nil.
func (l *lifting) lift(p *Poly, g, h *poly.Poly[*big.Rat]) *Poly {
	_, lead := p.leadIn(l.x)
	atOrigin, _ := l.lowest(lead)
	start := func(monic *Poly) *Poly {
		return l.Add(l.Mul(atOrigin, monic), l.Mul(l.Sub(lead, atOrigin), l.pow(Var(l.x), monic.Degree())))
	}
	g0, h0, inverse := l.fromUnivariate(g, l.x), l.fromUnivariate(h, l.x), l.fromUnivariate(inverseModulo(h, g), l.x)
	target, liftedG, liftedH := l.Mul(lead, p), start(g0), start(h0)
	_, bound := l.lowest(target)
	for {
		miss := l.Sub(target, l.Mul(liftedG, liftedH))
		if miss.Len() == 0 {
			return liftedG
		}
		// Degrees add, and a true factor's is at least that of its first terms.
		_, gDegree := l.lowest(liftedG)
		_, hDegree := l.lowest(liftedH)
		if gDegree+hDegree > bound {
			return nil
		}
		miss, _ = l.lowest(miss)
		miss = l.divide(miss, atOrigin)
		toG := l.pseudoRemainder(l.Mul(miss, inverse), g0, l.x)
		liftedG, liftedH = l.Add(liftedG, toG), l.Add(liftedH, l.divide(l.Sub(miss, l.Mul(toG, h0)), g0))
	}
}

// lowest returns the terms of p ≠ 0 of the least degree in the variables other than x, and the greatest such degree.
func (l *lifting) lowest(p *Poly) (part *Poly, greatest int) {
	v, found := slices.BinarySearch(p.names, l.x)
	least := math.MaxInt
	for i, c := range p.coefs {
		degree := p.exponent(p.monomial(i), totalDegree)
		if found {
			degree -= p.exponent(p.monomial(i), v)
		}
		if degree < least {
			least, part = degree, blank(p.layout, 1)
		}
		if degree == least {
			part.push(p.monomial(i), c)
		}
		greatest = max(greatest, degree)
	}
	return part.over(p.den), greatest
}

// inverseModulo returns s with s·p ≡ 1 modulo m, for coprime p and m, by Euclid's algorithm.
func inverseModulo(p, m *poly.Poly[*big.Rat]) *poly.Poly[*big.Rat] {
	s, next := poly.FromInts(rational.Q, 1), poly.FromInts(rational.Q)
	for !m.IsZero() {
		quo, rem, _ := poly.DivMod(p, m) // m is not zero
		p, m, s, next = m, rem, next, s.Sub(quo.Mul(next))
	}
	return s.Scale(new(big.Rat).Inv(p.Coeff(0)))
}
