package search

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/nerds/nerds/internal/progress"
)

// A searcher is one run of [PseudoRank].
type searcher struct {
	root      *problem
	goal      mode
	rng       *rand.Rand
	primeBits int
	singular  bool
	stopped   error
}

// A stage is one method, which may move either bound of a problem.
type stage struct {
	name string
	run  func(*problem, context.Context) error
	// A costly stage is not run for the sake of the other mode alone.
	costly bool
}

var firstStage = stage{name: "blocks off the diagonal", run: (*problem).glance}

// laterStages are in order of cost. Each ends after an amount of work that depends on the matrix and the seed alone.
var laterStages = []stage{
	{name: "triangular minors", run: (*problem).triangular},
	{name: "blocks off the diagonal", run: (*problem).survey},
	{name: "completing the diagonal", run: (*problem).stroll},
	{name: "the inverse", run: (*problem).throughInverse},
	{name: "forcing", run: (*problem).forceBriefly},
	{name: "linearized minors", run: (*problem).linearizeFew},
	{name: "solving the equations", run: (*problem).decideSmall},
	{name: "sparse null vectors", run: (*problem).packNullVectors, costly: true},
	{name: "eigenvalues", run: (*problem).eigenvalues, costly: true},
	{name: "numerical descent", run: (*problem).descend, costly: true},
	{name: "linearized minors", run: (*problem).linearizeMany, costly: true},
	{name: "linearized minors", run: (*problem).linearizeZeros},
	{name: "combinations of minors", run: (*problem).combine, costly: true},
	{name: "completing the diagonal", run: (*problem).roam, costly: true},
	{name: "forcing", run: (*problem).forceAtLength, costly: true},
}

func (s *searcher) run(ctx context.Context) (err error) {
	if err := s.apply(ctx, firstStage, s.root); err != nil {
		return err
	}
	if s.singular, err = s.root.isSingular(s.showing(ctx, "testing for singularity")); err != nil {
		return err
	}
	for _, stage := range laterStages {
		if err := s.apply(ctx, stage, s.root); err != nil {
			return err
		}
	}
	return nil
}

// apply runs a stage on the parts of p and then on p, wherever there is something left to find.
func (s *searcher) apply(ctx context.Context, st stage, p *problem) error {
	idle := func() bool { return len(p.wanted()) == 0 || st.costly && !p.best[s.goal].open() }
	if idle() {
		return nil
	}
	for _, part := range p.parts {
		if err := s.apply(ctx, st, part.problem); err != nil {
			return err
		}
	}
	if p.gather(); p.separate || idle() {
		return nil
	}
	ctx = s.showing(ctx, st.name)
	if err := progress.Report(ctx, "", 0, 0); err != nil {
		return err
	}
	return st.run(p, ctx)
}

// showing returns a context whose reports show the activity and the bounds as they stand.
func (s *searcher) showing(ctx context.Context, activity string) context.Context {
	return progress.With(ctx, func(string, int, int) {
		b := s.root.best[s.goal]
		// The caller of this report sees the context's error for itself.
		_ = progress.Report(ctx, fmt.Sprintf("pseudo-rank from %d to %d: %s", b.lower, b.upper, activity), 0, 0)
	})
}
