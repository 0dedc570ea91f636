package upper

import (
	"cmp"
	"context"
	"math/big"

	"github.com/nerds/nerds/nerd/search/internal/numeric"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// A proposer passes diagonals of the ranks that opts ask for to found.
type proposer func(opts numeric.Options, found func(d []*big.Rat, rank int)) error

// consult asks for diagonals with zeros allowed, which shows whether they are
// needed, and then for invertible ones, if those may yet do better.
func consult(ctx context.Context, p *problem.Problem, ask proposer) error {
	for _, m := range problem.Modes {
		b := p.Best(m)
		if !b.Open() || len(p.Wanted()) == 0 || m == problem.InvertibleD && !p.NeedsZeros() {
			continue
		}
		var failure error
		err := ask(numeric.Options{Lower: b.Lower, Upper: b.Upper, AllowZeroD: m == problem.AnyD, Seed: p.Rand.Uint64()},
			func(d []*big.Rat, _ int) { failure = cmp.Or(failure, p.Propose(ctx, d)) })
		if err := cmp.Or(err, failure); err != nil {
			return err
		}
	}
	return nil
}

// Eigenvalues tries multiples of I.
func Eigenvalues(ctx context.Context, p *problem.Problem) error {
	return consult(ctx, p, func(opts numeric.Options, found func([]*big.Rat, int)) error {
		return numeric.Eigenvalues(ctx, p.Matrix(), opts, found)
	})
}

// Descend drives singular values to zero.
func Descend(ctx context.Context, p *problem.Problem) error {
	return consult(ctx, p, func(opts numeric.Options, found func([]*big.Rat, int)) error {
		_, err := numeric.Descend(ctx, p.Matrix(), opts, found)
		return err
	})
}
