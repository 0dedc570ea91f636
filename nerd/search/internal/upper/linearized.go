package upper

import (
	"context"

	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/nerd/search/internal/minors"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// Linearized reads the shared entries of D from the one linear relation that the
// minors leave, which lists the monomials at their common zero, and completes it.
func Linearized(ctx context.Context, p *problem.Problem) error {
	order := p.Leads.Order
	p.Leads.Order = 0
	if order == 0 {
		return nil
	}
	c := p.NewCompletion(problem.AnyD)
	family := minors.NewFamily(c.Mod, p.Rand, p.N, order, nil, nil)
	span := residue.NewEchelon(c.Mod.Field, len(family.Monomials))
	span.Reset(family.Monomials)
	for _, coefficients := range family.Minors(ctx) {
		span.Add(coefficients, nil)
	}
	if len(span.Free()) != 1 {
		return ctx.Err()
	}
	free := span.Free()[0]
	monomial := func(set int) uint64 { // of −d, over the indices outside the set, times a constant
		if set == free {
			return c.Mod.Int(-1)
		}
		return span.Predict(func(pivot int) uint64 {
			if pivot == set {
				return 1
			}
			return 0
		}, free)
	}
	full := 1<<len(family.Proof.Shared) - 1
	one := monomial(full)
	if one == 0 {
		return nil
	}
	for k, i := range family.Proof.Shared {
		c.FixResidue(i, c.Mod.Mul(monomial(full&^(1<<k)), c.Mod.Inv(c.Mod.Sub(0, one))))
	}
	if err := c.FindBlock(ctx, c.Order(), c.Order(), -1, order); err != nil {
		return err
	}
	return force(ctx, c, order-1)
}
