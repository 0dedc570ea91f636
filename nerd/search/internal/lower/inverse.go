package lower

import (
	"context"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// Inverse looks for a triangular minor in the inverse, which is sparse
// for many a dense matrix.
func Inverse(ctx context.Context, p *problem.Problem) error {
	b := p.Best(problem.InvertibleD)
	if !b.Open() || !p.Checkable(p.N, 2*p.N*p.N, problem.QuickCheck) {
		return nil
	}
	all, mod := skeleton.All(p.N), p.Modular()
	guess, ok := residue.Inverse(mod.Field, mod.Select(all, all))
	if !ok || (pattern{p.N, func(i, j int) bool { return guess[i][j] == 0 }}).longestTriangle(ctx, p.Rand, problem.InvertibleD, b.Upper).Rank() <= b.Lower {
		return ctx.Err()
	}
	inverse, err := exact.Inverse(p.Matrix(), exact.WithContext(ctx))
	if err != nil {
		return err
	}
	entries := packed.Of(inverse).Num
	exactly := pattern{p.N, func(i, j int) bool { return entries.Sign(i*p.N+j) == 0 }}
	p.Prove(&certificate.Inverse{Proof: exactly.longestTriangle(ctx, p.Rand, problem.InvertibleD, b.Upper)})
	return ctx.Err()
}
