package lower

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/nerd/search/internal/minors"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// A minor of order r covers t = 2r − n entries of the diagonal, and the work grows as 8ᵗ.
const (
	fewUnknowns  = 8  // milliseconds
	manyUnknowns = 10 // a second to check
	mostUnknowns = 12 // worth it only to close the gap
)

// LinearizeFew combines minors to 1, where they cover few entries of D.
func LinearizeFew(ctx context.Context, p *problem.Problem) error {
	return linearize(ctx, p, 1, fewUnknowns)
}

// LinearizeMany goes on from LinearizeFew.
func LinearizeMany(ctx context.Context, p *problem.Problem) error {
	for _, m := range p.Wanted() {
		if t := 2*p.Best(m).Upper - p.N; t > manyUnknowns && t <= mostUnknowns {
			if err := linearize(ctx, p, t, t); err != nil {
				return err
			}
		}
	}
	return linearize(ctx, p, fewUnknowns+1, manyUnknowns)
}

// linearize raises the lower bound order by order, with from fewest to most
// unknowns. Where the minors have just one common zero, it leaves that as a lead.
func linearize(ctx context.Context, p *problem.Problem, fewest, most int) error {
	for order := max(p.Best(problem.AnyD).Lower+1, (p.N+fewest+1)/2); order <= p.Best(problem.AnyD).Upper && 2*order-p.N <= most; order++ {
		if len(p.Wanted()) == 0 {
			break
		}
		l := &linearization{Problem: p, order: order}
		missing, err := l.attempt(ctx)
		if err == nil && missing == 1 && l.unknowns() <= manyUnknowns {
			p.Leads.Order = order
		}
		if err != nil || missing > 0 {
			return err
		}
	}
	return nil
}

// LinearizeZeros shows that each zero of the best D costs a rank, where there is no room for forced zeros.
func LinearizeZeros(ctx context.Context, p *problem.Problem) error {
	rank := p.Over(problem.Rational, problem.AnyD).Upper
	if !p.NeedsZeros() || !p.Best(problem.InvertibleD).Open() || !p.Checkable(rank+1, p.N*p.N, problem.SlowCheck) {
		return nil
	}
	dec, err := p.Over(problem.Rational, problem.AnyD).Decomposition()
	if err != nil {
		return err
	}
	zeros := problem.ZerosOf(dec.D())
	for k := len(zeros); k > 0 && rank+k > p.Best(problem.InvertibleD).Lower; k-- {
		if t := 2*(rank+k) - p.N; t >= k && t <= mostUnknowns && rank+k < p.N {
			l := &linearization{Problem: p, order: rank + k, zeros: zeros[:k], centre: dec.D()}
			if _, err := l.attempt(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

// A linearization treats minors of one order as linear forms in the monomials of the entries that they cover.
type linearization struct {
	*problem.Problem
	order  int
	zeros  []int
	centre []*big.Rat
}

func (l *linearization) unknowns() int { return 2*l.order - l.N }

// attempt proves the bound if it can, and otherwise returns the dimensions that the minors fall short by.
func (l *linearization) attempt(ctx context.Context) (missing int, err error) {
	tries := 1
	if l.unknowns() <= fewUnknowns/2 {
		tries = 4 // structure can spoil one choice of the shared indices and not another
	}
	for range tries {
		mod := residue.RandomImage(l.Rand, min(l.PrimeBits, minors.PrimeBits), l.A)
		family := minors.NewFamily(mod, l.Rand, l.N, l.order, l.zeros, l.centre)
		if err := family.ChooseSplits(ctx); err != nil {
			return 0, err
		}
		missing = len(family.Monomials) - len(family.Proof.Splits)
		if missing == 0 {
			l.Prove(family.Proof)
			break
		}
	}
	return missing, nil
}
