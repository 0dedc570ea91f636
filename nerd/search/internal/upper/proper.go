package upper

import (
	"context"

	"github.com/nerds/nerds/nerd/search/internal/numeric"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// DescendProper is the numerical descent for a proper D. Over Q it ends with a brief one over R.
func DescendProper(ctx context.Context, p *problem.Problem) error {
	for _, f := range problem.Fields[p.Field:problem.Complex] {
		if err := numeric.DescendProper(ctx, p, f); err != nil {
			return err
		}
	}
	return nil
}
