package search

import (
	"context"

	"github.com/nerds/nerds/nerd/search/internal/small"
	"github.com/nerds/nerds/rational"
)

// decideSmall solves the equations outright where the order allows.
func (p *problem) decideSmall(ctx context.Context) error {
	if p.n > small.MaxOrder {
		return nil
	}
	for _, m := range []mode{p.goal, p.goal.other()} {
		if !p.best[m].open() {
			continue
		}
		decision, err := small.Decide(ctx, p.a.Matrix(rational.Q), p.best[m].lower, m == anyD)
		if err != nil {
			return err
		}
		if decision.Proof != nil {
			p.prove(decision.Proof)
		}
		if m == p.goal && decision.Beyond != small.None {
			p.beyond = &Beyond{Rank: decision.Rank - 1, Complex: decision.Beyond == small.Complex, Exact: true}
		}
		if err := p.propose(ctx, decision.D); err != nil {
			return err
		}
	}
	return nil
}
