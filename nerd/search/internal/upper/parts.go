package upper

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// Parts tries the best diagonals of the parts of a block triangular matrix together.
func Parts(ctx context.Context, p *problem.Problem) error {
	if len(p.Parts) == 0 {
		return nil
	}
	for _, m := range problem.Modes {
		d := make([]*big.Rat, p.N)
		for _, part := range p.Parts {
			dec, err := part.Over(problem.Rational, m).Decomposition()
			if err != nil {
				return err
			}
			for local, x := range dec.D() {
				d[part.Indices[local]] = x
			}
		}
		if err := p.Propose(ctx, d); err != nil {
			return err
		}
	}
	return nil
}
