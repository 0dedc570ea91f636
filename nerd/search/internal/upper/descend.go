package upper

import (
	"context"

	"github.com/nerds/nerds/nerd/search/internal/numeric"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// Descend is the numerical descent over Q or R.
func Descend(ctx context.Context, p *problem.Problem) error {
	return descend(ctx, p, min(p.Field, problem.Real))
}

// DescendFurther is the descent over the fields that Descend leaves. It is brief over those that were not asked for.
func DescendFurther(ctx context.Context, p *problem.Problem) error {
	for _, f := range problem.Fields[min(p.Field, problem.Real)+1:] {
		if err := descend(ctx, p, f); err != nil {
			return err
		}
	}
	return nil
}

// descend asks for diagonals with zeros allowed, which shows whether they are
// needed, and then for invertible ones, if those may yet do better.
func descend(ctx context.Context, p *problem.Problem, f problem.Field) error {
	err := numeric.Descend(ctx, p, f, problem.AnyD)
	if err == nil && p.Over(f, problem.AnyD).Upper < p.Over(f, problem.InvertibleD).Upper {
		err = numeric.Descend(ctx, p, f, problem.InvertibleD)
	}
	return err
}
