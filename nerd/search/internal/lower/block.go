// Package lower holds the methods that prove that no D gives less than some
// rank, one in each file. Each confirms its proof before it records it.
package lower

import (
	"context"

	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// Glance finds an invertible block off the diagonal, which is in every A − D.
// In a generic matrix it reads O(n·m) entries, and finds the largest.
func Glance(ctx context.Context, p *problem.Problem) error {
	return block(ctx, p, skeleton.Patience, skeleton.All(p.N))
}

// Survey is Glance for sparse matrices, where any row may hold a pivot and a
// block can be maximal without being the largest. It takes a new prime.
func Survey(ctx context.Context, p *problem.Problem) error {
	const effort, mostTries = 3e8, 4
	p.ChangePrime()
	for range min(max(int(effort/p.Cube()), 1), mostTries) {
		if err := block(ctx, p, 0, p.Rand.Perm(p.N)); err != nil || len(p.Wanted()) == 0 {
			return err
		}
	}
	return nil
}

func block(ctx context.Context, p *problem.Problem, patience int, order []int) error {
	c := p.NewCompletion(problem.AnyD)
	c.Patience = patience
	if err := c.FindBlock(ctx, order, order, -1, p.N); err != nil {
		return err
	}
	rows, cols := c.Block()
	p.Prove(&certificate.Block{Rows: rows, Cols: cols})
	if len(rows) == p.Best(problem.AnyD).Lower {
		p.Leads.Block = c
	}
	return nil
}
