package algebraic

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/multi"
)

type fractionPoly = poly.Poly[*multi.Fraction]

// fractionEigenvalues factors over a field that holds the entries, as Jordan blocks need.
func fractionEigenvalues(ctx context.Context, a *exact.Matrix[*multi.Fraction], charPoly *fractionPoly) ([]Eigenvalue[*multi.Fraction], error) {
	factors, err := multi.Split(ctx, charPoly, a, multi.SplitOptions{Quadratics: true})
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(charPoly.Coeffs(), func(c *multi.Fraction) bool { return !c.IsConstant() }) {
		return unnumbered(factors), nil
	}
	var values []Eigenvalue[*multi.Fraction]
	for _, f := range factors {
		roots, err := rootsWithRadicals(ctx, f.Poly)
		if err != nil {
			return nil, err
		}
		if len(roots) == 2 && !isPrincipal(f.Poly, roots[0], roots[1]) {
			slices.Reverse(roots)
		}
		for place, x := range roots {
			values = append(values, Eigenvalue[*multi.Fraction]{x, f, place})
		}
	}
	return sorted(ctx, values)
}

// formula writes a root of a monic f of degree 1 or 2. Place 0 has the plus sign.
func formula(f *fractionPoly, place int) string {
	k, sign := multi.Fractions, []string{"+", "-"}[place]
	switch {
	case f.Degree() == 1:
		return k.Neg(f.Coeff(0)).Text()
	case k.IsZero(f.Coeff(1)):
		return strings.TrimPrefix(sign, "+") + "sqrt(" + k.Neg(f.Coeff(0)).Text() + ")"
	}
	return "(" + k.Neg(f.Coeff(1)).Text() + sign + "sqrt(" + discriminant(f).Text() + "))/2"
}

func discriminant(f *fractionPoly) *multi.Fraction {
	k := multi.Fractions
	return k.Sub(k.Mul(f.Coeff(1), f.Coeff(1)), k.Mul(k.FromInt(4), f.Coeff(0)))
}

// isPrincipal reports whether x − y, for the roots of a quadratic f, is the principal square
// root of the discriminant. It looks at the larger part of the difference, whose sign the
// centres of the disks show: x and y are conjugates, so those are far apart for their size.
func isPrincipal(f *fractionPoly, x, y *Number) bool {
	re, im, _ := discriminant(f).Approx(guardBits) // the signs are exact
	gap := x.home.z.sub(y.home.z)
	if re.Sign() >= 0 {
		return gap.re.Sign() > 0
	}
	return (gap.im.Sign() > 0) == (im.Sign() >= 0)
}

// rootsWithRadicals returns the roots of a square-free f, whose coefficients are constants.
// It drops roots of the norm at which f is proved not to vanish, until deg f are left.
func rootsWithRadicals(ctx context.Context, f *fractionPoly) ([]*Number, error) {
	norm, err := multi.Norm(ctx, f)
	if err != nil {
		return nil, err
	}
	roots, err := Roots(norm, exact.WithContext(ctx))
	for bits := uint(startPlaces); err == nil && len(roots) > f.Degree(); bits *= 2 {
		coeffs := make([][2]*big.Float, f.Degree()+1)
		for i, c := range f.Coeffs() {
			re, im, _ := c.Approx(bits) // a constant has a value
			coeffs[i] = [2]*big.Float{new(big.Float).SetPrec(bits).SetRat(re), new(big.Float).SetPrec(bits).SetRat(im)}
		}
		roots = slices.DeleteFunc(roots, func(x *Number) bool {
			var re, im *big.Float
			if err == nil {
				re, im, err = x.Approx(bits, exact.WithContext(ctx))
			}
			return err == nil && isFarFromRoot(coeffs, re, im)
		})
	}
	return roots, err
}

// isFarFromRoot reports whether a polynomial keeps half the digits of its terms at re + im·i.
// Errors in the last bits of the data and of Horner's rule come to at most 16n units in
// the last place of Σ|cₖ|·|z|ᵏ, far less than that.
func isFarFromRoot(coeffs [][2]*big.Float, re, im *big.Float) bool {
	f, _ := exact.NewBigFloat(re.Prec())
	size := func(a, b *big.Float) *big.Float { return f.Zero().Sqrt(f.Add(f.Mul(a, a), f.Mul(b, b))) }
	a, b, terms, radius := f.Zero(), f.Zero(), f.Zero(), size(re, im)
	for _, c := range slices.Backward(coeffs) {
		a, b = f.Add(f.Sub(f.Mul(a, re), f.Mul(b, im)), c[0]), f.Add(f.Add(f.Mul(a, im), f.Mul(b, re)), c[1])
		terms = f.Add(f.Mul(terms, radius), size(c[0], c[1]))
	}
	return size(a, b).Cmp(terms.SetMantExp(terms, -int(re.Prec())/2)) > 0
}
