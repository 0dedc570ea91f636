package numeric

import (
	"context"
	"math"
	"math/big"

	"github.com/nerds/nerds/internal/progress"
)

// Below warmOrder a fresh start does better than the point where a descent stalled.
const warmOrder = 10

// round tries target nullities from the highest down.
//
// A descent towards too high a nullity stalls near the best diagonal there is,
// which makes it a good start for the next. But it stalls at the same point from
// every start, so the random rounds begin each target afresh.
func (s *descent) round(ctx context.Context, round int) error {
	nullity := s.n - s.Lower
	if round >= randomRound {
		// Solutions that satisfy far more equations than there are unknowns attract every start.
		nullity = min(nullity, max(s.n-s.Upper+1, int(math.Sqrt(float64(2*s.n)))+s.rng.IntN(2)))
	}
	p := s.start(round)
	for ; nullity > max(s.n-s.Upper, 0) && !s.spent(); nullity = s.fewer(nullity) {
		if round%2 == 1 && s.n >= warmOrder && s.n-nullity >= s.seen {
			break // this round is for ranks that no start has reached
		}
		solved, err := s.pursue(ctx, p, nullity)
		if err != nil {
			return err
		}
		if solved || s.n < warmOrder || round >= randomRound {
			p = s.start(randomRound)
		}
	}
	return nil
}

// pursue descends from p to the given nullity, and reports whether it got there.
// Each improvement is the start for another: it may be a better solution with a
// few wrong entries, each of which costs one in rank.
func (s *descent) pursue(ctx context.Context, p point, nullity int) (bool, error) {
	for first := true; ; first = false {
		if err := progress.Report(ctx, "descending numerically", min(s.steps, s.budget()), s.budget()); err != nil {
			return false, err
		}
		if solved, err := s.solve(ctx, p, nullity); err != nil || !solved {
			return !first, err
		}
		before := s.Upper
		err := s.confirm(ctx, p, nullity)
		if err == nil && s.Upper > s.n-nullity && s.forbiddenZeros(p) != nil {
			err = s.leaveZeros(ctx, p, nullity)
		}
		if err != nil || s.Upper == before || s.settled() {
			return true, err
		}
		nullity = s.n - s.Upper + 1
	}
}

// fewer returns the nullity to try after the given one. While the equations far
// outnumber the unknowns, a descent finds a nullity above its target as well.
func (s *descent) fewer(nullity int) int {
	if 2*nullity*nullity > 3*s.n {
		return min(nullity-1, max(nullity-1-nullity/8, s.n-s.Upper+1))
	}
	return nullity - 1
}

const (
	zeroDRound  = iota // starts from D = 0
	hollowRound        // starts from A − D with a zero diagonal
	randomRound        // this and later rounds draw diagonals from the size of an entry to that of a row
)

// start returns the first point of a round.
func (s *descent) start(round int) point {
	s.svd.reset()
	s.steps++
	p := point{x: make([]float64, s.n), pins: make([]*big.Rat, s.n)}
	spread := 2 * math.Pow(float64(4*s.n), -s.rng.Float64()/2)
	for i := range p.x {
		switch round {
		case zeroDRound:
			p.x[i] = s.toFloat(i, s.diagonal[i])
		case hollowRound:
		default:
			p.x[i] = spread * s.rng.NormFloat64()
		}
	}
	return p
}
