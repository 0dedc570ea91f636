package search

import (
	"cmp"
	"context"
	"math/big"

	"github.com/nerds/nerds/nerd/search/internal/numeric"
	"github.com/nerds/nerds/rational"
)

// A proposer passes diagonals of the ranks that opts ask for to found.
type proposer func(opts numeric.Options, found func(d []*big.Rat, rank int)) error

// consult asks for diagonals with zeros allowed, which shows whether they are
// needed, and then for invertible ones, if those may yet do better.
func (p *problem) consult(ctx context.Context, ask proposer) error {
	for _, m := range modes {
		b := p.best[m]
		if !b.open() || len(p.wanted()) == 0 || m == invertibleD && !p.needsZeros() {
			continue
		}
		var failure error
		err := ask(numeric.Options{Lower: b.lower, Upper: b.upper, AllowZeroD: m == anyD, Seed: p.rng.Uint64()},
			func(d []*big.Rat, _ int) { failure = cmp.Or(failure, p.propose(ctx, d)) })
		if err := cmp.Or(err, failure, p.forcedZeros(ctx)); err != nil {
			return err
		}
	}
	return nil
}

func (p *problem) eigenvalues(ctx context.Context) error {
	return p.consult(ctx, func(opts numeric.Options, found func([]*big.Rat, int)) error {
		return numeric.Eigenvalues(ctx, p.a.Matrix(rational.Q), opts, found)
	})
}

func (p *problem) descend(ctx context.Context) error {
	return p.consult(ctx, func(opts numeric.Options, found func([]*big.Rat, int)) error {
		evidence, err := numeric.Descend(ctx, p.a.Matrix(rational.Q), opts, found)
		if evidence.Seen && evidence.Rank >= p.best[p.goal].lower && p.beyond == nil {
			p.beyond = &Beyond{Rank: evidence.Rank}
		}
		return err
	})
}
