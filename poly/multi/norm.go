package multi

import (
	"context"
	"errors"
	"math/big"

	"github.com/nerds/nerds/poly"
)

// Norm returns the product of p with its conjugates, in which square roots and i change
// sign. That has rational coefficients, and p's roots among its own. It is an error if p has symbols.
func Norm(ctx context.Context, p *poly.Poly[*Fraction]) (*poly.Poly[*big.Rat], error) {
	for _, c := range p.Coeffs() {
		if !c.IsConstant() {
			return nil, errors.New("a polynomial with symbols has no rational norm")
		}
	}
	return attempt(ctx, 0, func(k Field) *poly.Poly[*big.Rat] {
		norm := poly.New(k, p.Coeffs()...).Eval(k.FromPoly(Var(unknown))).num
		for norm.hasRadicals() {
			norm = k.ring.Mul(norm, norm.flipped(norm.firstRadical()))
		}
		return univariate(norm)
	})
}
