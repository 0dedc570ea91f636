// Package upper holds the methods that look for a D of low rank, one in each
// file. Whatever they guess, the problem confirms exactly before it records it.
package upper

import (
	"context"
	"math/bits"
	"slices"

	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// Complete tries the one D that can give the rank of the block just found off
// the diagonal. It reads O(n·m) entries before it confirms.
func Complete(ctx context.Context, p *problem.Problem) error {
	c := p.Leads.Block
	p.Leads.Block = nil
	if c == nil || len(c.Rows) < p.Best(problem.AnyD).Lower || len(c.Rows) >= p.Best(problem.InvertibleD).Upper {
		return nil
	}
	return force(ctx, c, len(c.Rows))
}

// force completes the diagonal, from the last block on, in the one way that can give the rank m.
func force(ctx context.Context, c *problem.Completion, m int) error {
	// Each round doubles the known entries, so few rounds do even where n = 2m+1.
	for range 2*bits.Len(uint(c.N)) + 2 {
		outside := c.Outside()
		if len(c.Rows) > m || len(c.Rows) == m && len(outside) == 0 {
			return nil
		}
		if len(c.Rows) == m {
			c.Settle(outside)
		}
		if !slices.Contains(c.Known, false) {
			rank, err := c.Rank(ctx, m+1)
			if err != nil || rank > m {
				return err
			}
			return c.Record(ctx)
		}
		if err := c.FindBlock(ctx, c.Order(), c.Order(), -1, m+1); err != nil {
			return err
		}
	}
	return nil
}
