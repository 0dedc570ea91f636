package problem

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/witness"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/rational"
)

// Solution returns the upper bound that d gives, whose entries lie in Q(α), and records nothing.
func (p *Problem) Solution(ctx context.Context, alpha *algebraic.Number, d []algebraic.Element) (Bounds, error) {
	if alpha.MinPoly().Degree() > 1 {
		w, err := witness.Algebraic(ctx, p.Matrix(), alpha, d)
		if err != nil {
			return Bounds{}, err
		}
		return Bounds{Upper: w.Rank(), Witness: func() (certificate.Witness, error) { return w, nil }}, nil
	}
	m, all := skeleton.Difference{Q: rational.Q, A: p.A, D: make([]*big.Rat, p.N)}, skeleton.All(p.N)
	for i, x := range d {
		m.D[i] = x.Coeff(0)
	}
	whole := m.Select(all, all).Matrix(rational.Q)
	var pivots [2][]int
	for k, side := range []*rational.Matrix{whole.Transpose(), whole} {
		e, err := exact.RREF(side, exact.WithContext(ctx))
		if err != nil {
			return Bounds{}, err
		}
		pivots[k] = e.Pivots
	}
	f, err := m.Factor(ctx, pivots[0], pivots[1])
	return rationalBounds(len(pivots[0]), func() (*Decomposition, error) { return newDecomposition(m.D, f) }), err
}
