package numeric

import (
	"context"
	"math/rand/v2"

	"github.com/nerds/nerds/nerd/search/internal/problem"
)

const (
	// MaxOrder is the largest order tried. Beyond it one step takes many seconds.
	MaxOrder = 512
	// A descent may take effort/n³ steps, but within these limits.
	effort                = 3e8
	leastSteps, mostSteps = 60, 5000
	// It takes at most stepsPerUnknown·n of them unless it has seen a lower rank than it could confirm.
	stepsPerUnknown = 120
	// One that is short of a rank which nearly every matrix has in its field may take persistence times as many.
	persistence = 6
	// One over a larger field than was asked for has briefEffort in place of effort, and briefSteps at most.
	briefEffort, briefSteps = 1e7, 300
)

// A descent is one run of [Descend].
type descent struct {
	*newton
	problem *problem.Problem
	field   problem.Field
	mode    problem.Mode
	rng     *rand.Rand
	// reached is the least rank that a descent came to, and seen the least that survived refinement.
	reached, seen int
	// improvedAt is the step of the last confirmed improvement, or 0.
	improvedAt int
	// boxes counts the enclosures that were tried.
	boxes int
}

// Descend looks for a better D of the given field and mode, by driving singular
// values or eigenvalues of A − D to zero from several starts. It also records
// the real D that it meets in looking for a rational one.
func Descend(ctx context.Context, p *problem.Problem, field problem.Field, mode problem.Mode) error {
	s, err := newDescent(ctx, p, field, mode)
	for round := 0; s != nil && err == nil && !s.spent() && s.best().Open(); round++ {
		err = s.round(ctx, s.plan(round))
	}
	return err
}

// newDescent returns nil if there is nothing to find, or the matrix is too large.
func newDescent(ctx context.Context, p *problem.Problem, field problem.Field, mode problem.Mode) (*descent, error) {
	b := p.Over(field, mode)
	if !b.Open() || b.Lower >= p.N || p.N > MaxOrder || field > p.Field && p.Cube()*leastSteps > briefEffort {
		return nil, nil
	}
	form, err := newPrimitive(ctx, p.Matrix())
	if err != nil {
		return nil, err
	}
	form.symmetrize()
	scaled, err := newBalanced(ctx, form)
	if err != nil {
		return nil, err
	}
	rng := rand.New(rand.NewPCG(p.Rand.Uint64(), uint64(p.N)))
	return &descent{
		newton:  newNewton(scaled, field == problem.Complex, rng),
		problem: p, field: field, mode: mode, rng: rng, reached: b.Upper, seen: b.Upper,
	}, nil
}

func (s *descent) best() problem.Bounds { return s.problem.Over(s.field, s.mode) }

// wanted returns the range of the nullities that would be an improvement.
func (s *descent) wanted() (least, most int) { return s.n - s.best().Upper + 1, s.n - s.best().Lower }

// nullityFor returns the highest nullity with no more than so many equations.
func (s *descent) nullityFor(equations int) (nullity int) {
	for s.equations(nullity+1) <= equations {
		nullity++
	}
	return nullity
}

// shortOfGeneric reports whether a D that need not be rational has yet to reach the nullity of n equations.
func (s *descent) shortOfGeneric() bool {
	least, _ := s.wanted()
	return s.field != problem.Rational && s.equations(least) <= s.n
}

func (s *descent) brief() bool { return s.field > s.problem.Field }

// budget returns the number of steps that the descent deserves, by what it has met.
func (s *descent) budget() int {
	cube := s.size * s.size * s.size
	most := min(max(effort/cube, leastSteps), mostSteps)
	switch {
	case s.brief() && s.shortOfGeneric():
		return min(briefEffort/cube, briefSteps)
	case s.brief():
		return 0
	case s.shortOfGeneric():
		return min(persistence*most, mostSteps)
	case s.reached < s.best().Upper:
		return most
	}
	most = min(most, stepsPerUnknown*s.n)
	// A solution of more equations than unknowns is no accident, and seldom hides a better one.
	if s.improvedAt > 0 && s.equations(s.n-s.best().Upper) > s.n && s.n >= warmOrder {
		return min(most, s.improvedAt+most/3)
	}
	return most
}

func (s *descent) spent() bool { return s.steps >= s.budget() }
