package numeric

import (
	"context"
	"math"
	"math/big"

	"github.com/nerds/nerds/internal/progress"
)

// Below warmOrder a fresh start does better than the point where a descent stalled.
const warmOrder = 10

// An origin is a kind of starting point.
type origin int

const (
	zeroD  origin = iota // D = 0
	hollow               // A − D has a zero diagonal
	random               // the diagonal is drawn from the size of an entry to that of a row
)

// A plan is a round of descents, one for each nullity from the highest down to the lowest.
type plan struct {
	origin          origin
	highest, lowest int
	// share, unless it is noWindow, is the share of the nonzero eigenvalues that are to be negative.
	share float64
}

// firstShares are the inertias that are tried before any other: the definite ones and the balanced one.
var firstShares = [...]float64{0, 1, 0.5}

// plan returns that of a round. The first few look for structure, and the rest start at random.
func (s *descent) plan(round int) plan {
	least, most := s.wanted()
	generic, windows := s.nullityFor(s.n), s.symmetric && s.size == s.n && s.n <= windowOrder
	p := plan{origin: random, highest: most, lowest: max(least, 1), share: noWindow}
	if windows {
		round -= len(firstShares)
	}
	switch {
	case s.brief():
	case round < 0:
		return plan{hollow, most, max(least, generic+1), firstShares[round+len(firstShares)]}
	case round == 0:
		p.origin = zeroD
		return p
	case round == 1:
		p.origin = hollow
	}
	if round%2 != 0 && s.n >= warmOrder {
		p.lowest = max(p.lowest, s.n-s.seen+1) // this round is for ranks that no start has reached
	}
	switch {
	case p.origin != random:
		return p
	case s.shortOfGeneric():
		p.highest = min(most, generic)
	default:
		// Solutions that satisfy far more equations than there are unknowns attract every start.
		p.highest = min(most, max(least, s.nullityFor(2*s.n)+s.rng.IntN(2)))
	}
	if windows && s.rng.IntN(4) > 0 {
		// The signs of m eigenvalues are like coins, and now and then all alike.
		spread := []float64{0.5, 0.5, 4}[s.rng.IntN(3)] / math.Sqrt(float64(s.n))
		p.share = min(max(0.5+spread*s.rng.NormFloat64(), 0), 1)
	}
	return p
}

// round tries the nullities of a plan.
//
// A descent towards too high a nullity stalls near the best diagonal there is,
// which makes it a good start for the next. But it stalls at the same point from
// every start, so the random rounds begin each target afresh.
func (s *descent) round(ctx context.Context, r plan) error {
	p := s.start(r.origin)
	for nullity := r.highest; nullity >= r.lowest && s.n-nullity < s.best().Upper && !s.spent(); nullity = s.fewer(nullity) {
		window := noWindow
		if r.share != noWindow {
			window = int(math.Round(r.share * float64(s.n-nullity)))
			s.centre(p, nullity, window)
		}
		solved, err := s.pursue(ctx, p, nullity, window)
		switch {
		case err != nil:
			return err
		case window != noWindow:
			p = s.start(r.origin)
		case solved || s.n < warmOrder || r.origin == random:
			p = s.start(random)
		}
	}
	return nil
}

// pursue descends from p to the given nullity, and reports whether it got there.
// Each improvement is the start for another: it may be a better solution with a
// few wrong entries, each of which costs one in rank.
func (s *descent) pursue(ctx context.Context, p point, nullity, window int) (bool, error) {
	for first := true; ; first = false {
		if err := progress.Report(ctx, "descending numerically", min(s.steps, s.budget()), s.budget()); err != nil {
			return false, err
		}
		solved, err := s.solve(ctx, p, nullity, window)
		if err != nil || !solved {
			return !first, err
		}
		before := s.best().Upper
		err = s.confirm(ctx, p, nullity)
		if err == nil && s.best().Upper > s.n-nullity && s.forbiddenZeros(p) != nil {
			err = s.leaveZeros(ctx, p, nullity)
		}
		if err != nil || s.best().Upper == before || !s.best().Open() || s.spent() {
			return true, err
		}
		nullity, window = s.n-s.best().Upper+1, noWindow
	}
}

// fewer returns the nullity to try after the given one. While the equations far
// outnumber the unknowns, a descent finds a nullity above its target as well.
func (s *descent) fewer(nullity int) int {
	if least, _ := s.wanted(); 2*s.equations(nullity-1) > 3*s.n {
		return min(nullity-1, max(nullity-1-nullity/8, least))
	}
	return nullity - 1
}

// start returns a first point.
func (s *descent) start(from origin) point {
	s.svd.reset()
	s.steps++
	p := point{x: make([]float64, s.size), pins: make([]*big.Rat, s.size)}
	spread := 2 * math.Pow(float64(4*s.n), -s.rng.Float64()/2)
	for i := range p.x {
		switch {
		case from == random || i >= s.n: // a descent from a real point stays real
			p.x[i] = spread * s.rng.NormFloat64()
		case from == zeroD:
			p.x[i] = s.toFloat(i, s.diagonal[i])
		}
	}
	return p
}
