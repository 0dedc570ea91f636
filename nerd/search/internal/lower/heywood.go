package lower

import (
	"context"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// Heywood excludes the least rank for proper D where that rank forces an improper one.
func Heywood(ctx context.Context, p *problem.Problem) error {
	best := p.Over(problem.Rational, problem.AnyD)
	if best.Upper != p.Best(problem.ProperD).Lower || 2*best.Upper >= p.N {
		return nil
	}
	dec, err := best.Decomposition()
	if err != nil {
		return err
	}
	steps, err := p.Forced(ctx, dec.D(), best.Upper, nil)
	if len(steps) == 0 {
		return err
	}
	// The steps show that A − D has the full rank of R, so the pivots of R are a basis of its columns.
	e, err := exact.RREF(dec.R(), exact.WithContext(ctx))
	if err != nil {
		return err
	}
	d := dec.D()
	needed, err := p.Impropriety(ctx, d, e.Pivots)
	if i := slices.IndexFunc(steps, func(s certificate.Step) bool { return d[s.Index].Sign() <= 0 }); i >= 0 {
		needed = []int{steps[i].Index}
	}
	if err != nil || needed == nil {
		return err
	}
	proof := new(certificate.Heywood)
	for _, step := range slices.Backward(steps) {
		if slices.Contains(needed, step.Index) {
			covered := skeleton.Without(step.Rows, skeleton.Without(step.Rows, step.Cols))
			needed = append(skeleton.Without(needed, []int{step.Index}), covered...)
			proof.Steps = slices.Insert(proof.Steps, 0, step)
		}
	}
	if len(needed) == 0 {
		p.Prove(proof)
	}
	return nil
}
