package lower

import (
	"context"
	"slices"

	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// ForcedZeros turns the zeros of a D that gives rank m into a bound for invertible D.
// The Schur complement of a block of order m off the diagonal is D itself.
func ForcedZeros(ctx context.Context, p *problem.Problem) error {
	relaxed := p.Over(problem.Rational, problem.AnyD)
	if !p.NeedsZeros() || !p.Best(problem.InvertibleD).Open() || 2*relaxed.Upper >= p.N {
		return nil
	}
	dec, err := relaxed.Decomposition()
	if err != nil {
		return err
	}
	zeros := problem.ZerosOf(dec.D())
	order := slices.Concat(skeleton.Without(p.Rand.Perm(p.N), zeros), zeros)
	c := p.NewCompletion(problem.AnyD)
	if err := c.FindBlock(ctx, order, order, -1, relaxed.Upper); err != nil || len(c.Rows) < relaxed.Upper {
		return err
	}
	rows, cols := c.Block()
	p.Prove(&certificate.ForcedZeros{Rows: rows, Cols: cols, Zeros: skeleton.Without(zeros, slices.Concat(rows, cols))})
	return nil
}
