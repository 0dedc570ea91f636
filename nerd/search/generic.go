package search

import (
	"context"
	"math/bits"
	"slices"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/skeleton"
)

// glance settles a generic matrix of low pseudo-rank, reading O(n·m) entries before it confirms.
func (p *problem) glance(ctx context.Context) error {
	const patience = 8
	return p.generic(ctx, patience, skeleton.All(p.n))
}

// survey is glance for sparse matrices, where any row may hold a pivot and a
// block can be maximal without being the largest. It takes a new prime.
func (p *problem) survey(ctx context.Context) error {
	const effort, mostTries = 3e8, 4
	p.image = nil
	for range min(max(int(effort/p.cube()), 1), mostTries) {
		if err := p.generic(ctx, 0, p.rng.Perm(p.n)); err != nil || len(p.wanted()) == 0 {
			return err
		}
	}
	return nil
}

// generic finds a block off the diagonal, which is a lower bound, and the one D that can meet it.
func (p *problem) generic(ctx context.Context, patience int, order []int) error {
	c := p.newCompletion(anyD)
	c.patience = patience
	if err := c.findBlock(ctx, order, order, -1, p.n); err != nil {
		return err
	}
	rows, cols := c.block()
	p.prove(&certificate.Block{Rows: rows, Cols: cols})
	m := len(rows)
	if m < p.best[anyD].lower || m >= p.best[invertibleD].upper {
		return nil
	}
	return c.force(ctx, m)
}

// force completes the diagonal, from the last block on, in the one way that can give the rank m.
func (c *completion) force(ctx context.Context, m int) error {
	// Each round doubles the known entries, so few rounds do even where n = 2m+1.
	for range 2*bits.Len(uint(c.n)) + 2 {
		outside := c.outside()
		if len(c.rows) > m || len(c.rows) == m && len(outside) == 0 {
			return nil
		}
		if len(c.rows) == m {
			c.settle(outside)
		}
		if !slices.Contains(c.known, false) {
			return c.finishAt(ctx, m)
		}
		if err := c.findBlock(ctx, c.order(), c.order(), -1, m+1); err != nil {
			return err
		}
	}
	return nil
}

func (c *completion) finishAt(ctx context.Context, m int) error {
	if rank, err := c.rank(ctx, m+1); err != nil || rank > m {
		return err
	}
	if err := c.record(ctx); err != nil {
		return err
	}
	return c.forcedZeros(ctx)
}

// forcedZeros turns the zeros of a D that gives rank m into a bound for invertible D.
// The Schur complement of a block of order m off the diagonal is D itself.
func (p *problem) forcedZeros(ctx context.Context) error {
	relaxed := p.best[anyD]
	if !p.needsZeros() || !p.best[invertibleD].open() || 2*relaxed.upper >= p.n {
		return nil
	}
	dec, err := relaxed.decomposition()
	if err != nil {
		return err
	}
	zeros := zerosOf(dec.D())
	order := slices.Concat(without(p.rng.Perm(p.n), zeros), zeros)
	c := p.newCompletion(anyD)
	if err := c.findBlock(ctx, order, order, -1, relaxed.upper); err != nil || len(c.rows) < relaxed.upper {
		return err
	}
	rows, cols := c.block()
	p.prove(&certificate.ForcedZeros{Rows: rows, Cols: cols, Zeros: without(zeros, slices.Concat(rows, cols))})
	return nil
}

// without returns the indices that are not among the removed ones, in their order.
func without(indices, removed []int) []int {
	removed = slices.Sorted(slices.Values(removed))
	return slices.DeleteFunc(slices.Clone(indices), func(i int) bool {
		_, found := slices.BinarySearch(removed, i)
		return found
	})
}
