package search

import (
	"context"
	"fmt"
	"slices"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/nerd/search/internal/lower"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/nerd/search/internal/upper"
)

// A stage is a method with the name that progress reports give it.
type stage struct {
	name   string
	method problem.Method
	// A costly stage is not run for the sake of the other mode alone.
	costly bool
	// A stage for proper D serves those alone. One for improper D would hardly ever meet a proper one.
	proper, improper bool
}

// firstStages settle a generic matrix of low pseudo-rank.
var firstStages = []stage{
	{name: "blocks off the diagonal", method: lower.Glance},
	{name: "completing the diagonal", method: upper.Complete},
	{name: "forced zeros", method: lower.ForcedZeros},
}

// laterStages are in order of cost.
var laterStages = []stage{
	{name: "forced entries", method: lower.Heywood, proper: true},
	{name: "triangular minors", method: lower.Triangular},
	{name: "blocks off the diagonal", method: lower.Survey},
	{name: "completing the diagonal", method: upper.Complete},
	{name: "joining the blocks", method: upper.Parts},
	{name: "completing the diagonal", method: upper.Stroll},
	{name: "forced zeros", method: lower.ForcedZeros},
	{name: "the inverse", method: lower.Inverse},
	{name: "forcing", method: lower.ForceBriefly},
	{name: "linearized minors", method: lower.LinearizeFew},
	{name: "linearized minors", method: upper.Linearized},
	{name: "solving the equations", method: upper.Solve},
	{name: "solving the equations", method: lower.Refute},
	{name: "Plücker coordinates", method: lower.PluckerFew},
	{name: "forced entries", method: lower.Heywood, proper: true},
	{name: "signs of the inverse", method: lower.Perron, proper: true},
	{name: "Guttman's bound", method: lower.Guttman, proper: true},
	{name: "sparse null vectors", method: upper.NullVectors, costly: true, improper: true},
	{name: "eigenvalues", method: upper.Eigenvalues, costly: true},
	{name: "numerical descent", method: upper.Descend, costly: true, improper: true},
	{name: "numerical descent", method: upper.DescendFurther, costly: true, improper: true},
	{name: "numerical descent", method: upper.DescendProper, proper: true},
	{name: "boxes", method: lower.Boxes, proper: true},
	{name: "Plücker coordinates", method: lower.PluckerMany, costly: true},
	{name: "linearized minors", method: lower.LinearizeMany, costly: true},
	{name: "linearized minors", method: upper.Linearized, costly: true},
	{name: "linearized minors", method: lower.LinearizeZeros},
	{name: "halving", method: upper.Halve, costly: true, improper: true},
	{name: "combinations of minors", method: lower.Combine, costly: true},
	{name: "joining the blocks", method: upper.Parts, costly: true},
	{name: "completing the diagonal", method: upper.Roam, costly: true, improper: true},
	{name: "forced zeros", method: lower.ForcedZeros},
	{name: "forcing", method: lower.ForceAtLength, costly: true},
}

// runStages moves the bounds of p, and tells r whether A is singular as soon as that is cheap.
func runStages(ctx context.Context, p *problem.Problem, r *Result) (err error) {
	// Reports show the activity and the bounds as they stand.
	showing := func(activity string) context.Context {
		return progress.With(ctx, func(string, int, int) {
			b := p.Best(p.Asked())
			// The caller of this report sees the context's error for itself.
			_ = progress.Report(ctx, fmt.Sprintf("pseudo-rank from %d to %d: %s", b.Lower, b.Upper, activity), 0, 0)
		})
	}
	for k, s := range slices.Concat(firstStages, laterStages) {
		if k == len(firstStages) {
			r.Singular, err = isSingular(showing("testing for singularity"), p)
		}
		if err == nil {
			err = s.apply(showing(s.name), p)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// apply runs the stage on the parts of p and then on p, wherever there is something left to find.
func (s stage) apply(ctx context.Context, p *problem.Problem) error {
	if s.idle(p) {
		return nil
	}
	for _, part := range p.Parts {
		if err := s.apply(ctx, part.Problem); err != nil {
			return err
		}
	}
	p.Gather()
	if p.Separate || s.idle(p) {
		return nil
	}
	if err := progress.Report(ctx, "", 0, 0); err != nil {
		return err
	}
	return s.method(ctx, p)
}

// idle reports whether the stage has nothing to find in p.
func (s stage) idle(p *problem.Problem) bool {
	switch {
	case p.Proper && (s.improper || !p.Best(problem.ProperD).Open()):
		return true
	case s.proper:
		return !p.Proper
	}
	return len(p.Wanted()) == 0 || s.costly && !p.Best(p.Goal).Open()
}
