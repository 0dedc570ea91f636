package multi

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/poly"
)

// SplitOptions steer [Split].
type SplitOptions struct {
	// Quadratics also splits a quadratic factor if the square root of a rational number will do it.
	Quadratics bool
}

// splitSteps is the work that [Split] may take: some ten seconds.
const splitSteps = 10 * factorSteps

// Split is [poly.Factors] for a polynomial p ≠ 0 over the field that its coefficients
// and the entries of a generate, as the characteristic polynomial of a needs. The
// error matches [ErrTooLarge] if that would take more than ten seconds or so.
func Split(ctx context.Context, p *poly.Poly[*Fraction], a *exact.Matrix[*Fraction], options ...SplitOptions) ([]poly.Factor[*Fraction], error) {
	if p.IsZero() {
		return nil, fmt.Errorf("cannot factor: %w", poly.ErrZero)
	}
	return attempt(ctx, splitSteps, func(k Field) (factors []poly.Factor[*Fraction]) {
		r, whole := k.ring, zeroPoly
		for _, c := range slices.Backward(k.clear(exact.Column(k, p.Coeffs()...).Transpose()).Row(0)) {
			whole = r.Add(r.Mul(whole, Var(unknown)), c)
		}
		held := append(denominators(a), whole)
		for _, x := range a.RawEntries() {
			held = append(held, x.num)
		}
		for _, f := range r.split(whole, radicalsOf(held...), run.Last(options).Quadratics) {
			var multiplicity int
			whole, multiplicity = r.remove(whole, f)
			degree, lead := f.leadIn(unknown)
			coefficients := slices.Repeat([]*Fraction{k.Zero()}, degree+1)
			for e, c := range f.byPowers(unknown) {
				coefficients[e] = k.Div(k.FromPoly(c), k.FromPoly(lead))
			}
			factors = append(factors, poly.Factor[*Fraction]{Poly: poly.New(p.Ring(), coefficients...), Multiplicity: multiplicity})
		}
		return factors
	})
}

// split returns the distinct factors of p that hold the unknown, the lowest degree first.
func (r Ring) split(p *Poly, radicals []string, quadratics bool) (parts []*Poly) {
	degree := func(f *Poly) int {
		d, _ := f.leadIn(unknown)
		return d
	}
	for _, f := range r.factor(r.primitiveIn(p, unknown)) {
		over := []*Poly{f}
		if degree(f) > 1 && len(radicals) > len(radicalsOf(f)) {
			over = r.factorByNorm(f, unknown, radicals)
		}
		for _, g := range over {
			if quadratics && degree(g) == 2 {
				parts = append(parts, r.splitQuadratic(g)...)
			} else {
				parts = append(parts, g)
			}
		}
	}
	slices.SortStableFunc(parts, func(f, g *Poly) int {
		return cmp.Or(cmp.Compare(degree(f), degree(g)), cmp.Compare(f.String(), g.String()))
	})
	return parts
}

// splitQuadratic returns 2a·x + b ± √(b² − 4ac) if the discriminant is a rational times a square, and else f.
func (r Ring) splitQuadratic(f *Poly) []*Poly {
	coefs := f.byPowers(unknown)
	a, b, c := coefs[2], cmp.Or(coefs[1], zeroPoly), coefs[0]
	rest, root := r.Sub(r.Mul(b, b), r.Mul(r.FromInt(4), r.Mul(a, c))), onePoly
	for _, g := range r.factor(rest) {
		var multiplicity int
		rest, multiplicity = r.remove(rest, g)
		if multiplicity%2 == 1 {
			return []*Poly{f}
		}
		root = r.Mul(root, r.pow(g, multiplicity/2))
	}
	constant, isRational := Fractions.FromPoly(rest).Rat()
	if !isRational {
		return []*Poly{f}
	}
	scale, err := Sqrt(constant)
	if err != nil {
		return []*Poly{f}
	}
	middle, root := r.Add(r.Mul(r.Add(a, a), Var(unknown)), b), r.Mul(root, scale)
	return []*Poly{r.primitiveIn(r.Sub(middle, root), unknown), r.primitiveIn(r.Add(middle, root), unknown)}
}
