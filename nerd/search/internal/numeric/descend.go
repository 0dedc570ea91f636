package numeric

import (
	"context"
	"math/big"
	"math/rand/v2"

	"github.com/nerds/nerds/exact"
)

const (
	// maxOrder is the largest order tried. Beyond it one step takes many seconds.
	maxOrder = 512
	// A descent may take effort/n³ steps, but within these limits.
	effort                = 3e8
	leastSteps, mostSteps = 60, 5000
	// It takes at most stepsPerUnknown·n of them unless it has seen a lower rank than it could confirm.
	stepsPerUnknown = 120
)

// Evidence is what floating point suggests and nothing has proved. It is never a bound.
type Evidence struct {
	// Seen reports whether a real D seemed to give a lower rank than any confirmed one.
	Seen bool
	// Rank is the least such rank.
	Rank int
}

// A descent is one run of [Descend].
type descent struct {
	*record
	*newton
	rng *rand.Rand
	// reached is the least rank that a descent came to, and seen the least that survived refinement.
	reached, seen int
	// improvedAt is the step of the last confirmed improvement, or 0.
	improvedAt int
}

// Descend looks for a rational D with rank(A − D) below opts.Upper, by driving
// the smallest singular values of A − D to zero from several starts. It calls
// found with each improvement, confirmed exactly. It ends at opts.Lower, after an
// effort that depends on the order of a alone, or with ctx's error, and the
// evidence holds in each case.
func Descend(ctx context.Context, a *exact.Matrix[*big.Rat], opts Options, found func(d []*big.Rat, rank int)) (Evidence, error) {
	best, err := newRecord(a, opts, found)
	n := a.Rows()
	if err != nil || best.settled() || best.Lower >= n || n > maxOrder {
		return Evidence{}, err
	}
	p, err := newPrimitive(ctx, a)
	if err != nil {
		return Evidence{}, err
	}
	b, err := newBalanced(ctx, p)
	if err != nil {
		return Evidence{}, err
	}
	rng := rand.New(rand.NewPCG(opts.Seed, uint64(n)))
	s := &descent{record: best, newton: newNewton(b, rng), rng: rng, reached: best.Upper, seen: best.Upper}
	for round := 0; err == nil && !s.spent() && !s.settled(); round++ {
		err = s.round(ctx, round)
	}
	if s.seen < s.Upper {
		return Evidence{Seen: true, Rank: s.seen}, err
	}
	return Evidence{}, err
}

// budget returns the number of steps that the descent deserves, by what it has met.
func (s *descent) budget() int {
	most := min(max(effort/(s.n*s.n*s.n), leastSteps), mostSteps)
	if s.reached < s.Upper {
		return most
	}
	most = min(most, stepsPerUnknown*s.n)
	// Nullity k is k² equations. A solution of more equations than unknowns is no
	// accident, and seldom hides a better one.
	if k := s.n - s.Upper; s.improvedAt > 0 && k*k > s.n && s.n >= warmOrder {
		return min(most, s.improvedAt+most/3)
	}
	return most
}

func (s *descent) spent() bool { return s.steps >= s.budget() }
