package search

import (
	"context"
	"math/big"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/nerd/search/internal/residue"
)

// A minor of order r covers t = 2r − n entries of the diagonal, and the work grows as 8ᵗ.
const (
	fewUnknowns  = 8  // milliseconds
	manyUnknowns = 10 // a second to check
	mostUnknowns = 12 // worth it only to close the gap
	// widestSplit is the most rows in which minors differ. It gives far more
	// than 2¹² splits, and what the minors have in common is eliminated once.
	widestSplit = 10
	// certificatePrimeBits is a length of prime that the certificate format admits.
	certificatePrimeBits = 23
)

func (p *problem) linearizeFew(ctx context.Context) error { return p.linearize(ctx, 1, fewUnknowns) }

func (p *problem) linearizeMany(ctx context.Context) error {
	for _, m := range p.wanted() {
		if t := 2*p.best[m].upper - p.n; t > manyUnknowns && t <= mostUnknowns {
			if err := p.linearize(ctx, t, t); err != nil {
				return err
			}
		}
	}
	return p.linearize(ctx, fewUnknowns+1, manyUnknowns)
}

// linearize raises the lower bound order by order, with from fewest to most
// unknowns. Where the minors have just one common zero, it tries that for D.
func (p *problem) linearize(ctx context.Context, fewest, most int) error {
	for order := max(p.best[anyD].lower+1, (p.n+fewest+1)/2); order <= p.best[anyD].upper && 2*order-p.n <= most; order++ {
		if len(p.wanted()) == 0 {
			break
		}
		l := &linearization{problem: p, order: order}
		missing, err := l.attempt(ctx)
		if err == nil && missing == 1 && l.unknowns() <= manyUnknowns {
			err = l.solve(ctx)
		}
		if err != nil || missing > 0 {
			return err
		}
	}
	return nil
}

// linearizeZeros shows that each zero of the best D costs a rank, where there is no room for forced zeros.
func (p *problem) linearizeZeros(ctx context.Context) error {
	rank := p.best[anyD].upper
	if !p.needsZeros() || !p.best[invertibleD].open() || !p.checkable(rank+1, p.n*p.n, slowCheck) {
		return nil
	}
	dec, err := p.best[anyD].decomposition()
	if err != nil {
		return err
	}
	zeros := zerosOf(dec.D())
	for k := len(zeros); k > 0 && rank+k > p.best[invertibleD].lower; k-- {
		if t := 2*(rank+k) - p.n; t >= k && t <= mostUnknowns && rank+k < p.n {
			l := &linearization{problem: p, order: rank + k, zeros: zeros[:k], centre: dec.D()}
			if _, err := l.attempt(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

// A linearization treats minors of one order as linear forms in the monomials of the entries that they cover.
type linearization struct {
	*problem
	order  int
	zeros  []int
	centre []*big.Rat
}

func (l *linearization) unknowns() int { return 2*l.order - l.n }

// attempt proves the bound if it can, and otherwise returns the dimensions that the minors fall short by.
func (l *linearization) attempt(ctx context.Context) (missing int, err error) {
	tries := 1
	if l.unknowns() <= fewUnknowns/2 {
		tries = 4 // structure can spoil one choice of the shared indices and not another
	}
	for range tries {
		mod := residue.RandomImage(l.rng, min(l.primeBits, certificatePrimeBits), l.a)
		family := l.newFamily(mod)
		missing = len(family.monomials)
		if mod.Field > kernel.MaxPrime || combin.Binomial(2*family.half, family.half) < missing-1 {
			break
		}
		if err := family.chooseSplits(ctx); err != nil {
			return 0, err
		}
		if missing -= len(family.proof.Splits); missing == 0 {
			l.prove(family.proof)
			break
		}
	}
	return missing, nil
}

// solve reads the shared entries of D from the one linear relation that the
// minors leave, which lists the monomials at their common zero, and completes it.
func (l *linearization) solve(ctx context.Context) error {
	c := l.newCompletion(anyD)
	family := l.newFamily(c.mod)
	span := residue.NewEchelon(c.mod.Field, len(family.monomials))
	span.Reset(family.monomials)
	for _, coefficients := range family.minors(ctx) {
		span.Add(coefficients, nil)
	}
	if len(span.Free()) != 1 {
		return ctx.Err()
	}
	free := span.Free()[0]
	monomial := func(set int) uint64 { // of −d, over the indices outside the set, times a constant
		if set == free {
			return c.mod.Int(-1)
		}
		return span.Predict(func(pivot int) uint64 {
			if pivot == set {
				return 1
			}
			return 0
		}, free)
	}
	full := 1<<len(family.proof.Shared) - 1
	one := monomial(full)
	if one == 0 {
		return nil
	}
	for k, i := range family.proof.Shared {
		c.diagonal[i], c.known[i] = c.mod.Add(c.mod.At(i, i), c.mod.Mul(monomial(full&^(1<<k)), c.mod.Inv(one))), true
	}
	if err := c.findBlock(ctx, c.order(), c.order(), -1, l.order); err != nil {
		return err
	}
	return c.force(ctx, l.order-1)
}
