package lower

import (
	"context"
	"errors"
	"slices"

	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/minors"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/poly/multi"
)

// Refute shows by Gröbner bases that no D beats the best one, where the order allows.
func Refute(ctx context.Context, p *problem.Problem) error {
	for _, m := range p.Wanted() {
		order := p.Best(m).Upper
		for order > p.Best(m).Lower && !minors.Solvable(p.N, order) {
			order--
		}
		if order == p.Best(m).Lower {
			continue
		}
		if err := refute(ctx, p, m, order); err != nil {
			return err
		}
	}
	return nil
}

// refute tries to prove that some minor of the order is not zero.
func refute(ctx context.Context, p *problem.Problem, m problem.Mode, order int) (err error) {
	defer func() {
		if errors.Is(err, minors.ErrTooHard) {
			err = nil
		}
	}()
	ring := multi.Polynomials
	all := minors.All(p.A, order)
	v, err := minors.Solve(ctx, p.N, all, m == problem.InvertibleD)
	if err != nil {
		return err
	}
	if v.Empty() {
		return derive(ctx, p, all, ring.One())
	}
	for i, d := range minors.D[:p.N] {
		r := v.Relation(i)
		if r == nil || r.Degree() < 2 || hasRationalRoot(r.Coeff(1), r.Coeff(0)) {
			continue
		}
		q := certificate.Quadratic{Index: i, B: r.Coeff(1), C: r.Coeff(0)}
		return derive(ctx, p, all, ring.Add(ring.Mul(ring.Add(d, multi.Const(q.B)), d), multi.Const(q.C)), q)
	}
	return nil
}

// derive writes a least monomial times target, which is the product of the quadratics, as a combination of the minors.
// There is one, since target lies in their ideal together with Rabinowitsch's equation.
func derive(ctx context.Context, p *problem.Problem, all []minors.Multiple, target *multi.Poly, quadratics ...certificate.Quadratic) error {
	proof := &certificate.Combination{Quadratics: quadratics}
	var shown *multi.Reduction
	attempt := func(zeros []int) error {
		r, err := minors.Reduce(ctx, p.N, minors.Values(all), multi.Polynomials.Mul(minors.Product(zeros), target))
		if err == nil && r.Remainders[0].Len() == 0 {
			shown, proof.Zeros = r, zeros
		}
		return err
	}
	for power := 0; shown == nil; power++ {
		if err := attempt(slices.Repeat(skeleton.All(p.N), power)); err != nil {
			return err
		}
	}
	for k := len(proof.Zeros) - 1; k >= 0; k-- {
		if err := attempt(slices.Concat(proof.Zeros[:k], proof.Zeros[k+1:])); err != nil {
			return err
		}
	}
	for k, cofactor := range shown.Cofactors(0) {
		for _, t := range cofactor.Terms() {
			term := all[k].Name
			term.Coefficient, term.Factors = t.Coefficient, minors.Factors(t)
			proof.Terms = append(proof.Terms, term)
		}
	}
	p.Prove(proof)
	return nil
}
