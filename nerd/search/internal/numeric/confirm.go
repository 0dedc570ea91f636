package numeric

import (
	"context"
	"math"
	"math/big"
	"math/bits"
)

const (
	// descentBits is the accuracy to expect of a descent into a simple root.
	descentBits = 32
	// Refinement begins with firstBits places. It ends at longestBits, unless the entries themselves are long.
	firstBits, longestBits = 96, 2048
	// offerSteps is the cost of an exact rank, in steps.
	offerSteps = 4
)

// confirm tries to turn the numerical solution p, the last point visited, into a rational one.
func (s *descent) confirm(ctx context.Context, p point, nullity int) error {
	if s.forbiddenZeros(p) == nil {
		s.reached = min(s.reached, s.n-nullity)
	}
	p, isolated, err := s.isolate(ctx, p, nullity)
	if err != nil || !isolated {
		return err
	}
	rank := s.n - s.nullity()
	if done, err := s.propose(ctx, p, fixedPoint(p.x), floatBits, descentBits, rank); done || err != nil {
		return err
	}
	r := newRefinement(s.newton, p)
	if r == nil {
		return nil
	}
	// Where linear equations determine the solution, it is a quotient of two minors.
	entryBits := s.bits() + bits.Len(uint(s.n))
	limit := min(firstBits+2*s.n*entryBits, longestBits+8*entryBits)
	for wanted := firstBits; ; wanted = min(2*wanted, limit) {
		if reached, err := r.reach(ctx, wanted); err != nil || !reached {
			return err
		}
		if done, err := s.propose(ctx, p, r.x, r.places, wanted, rank); done || err != nil {
			return err
		}
		if wanted == limit {
			break
		}
	}
	if rank >= s.Lower && s.forbiddenZeros(p) == nil {
		s.seen = min(s.seen, rank)
	}
	return nil
}

// propose offers the short fractions near the fixed-point unknowns x, if there
// are any. It reports whether more digits would be of no use.
func (s *descent) propose(ctx context.Context, p point, x []*big.Int, places, correct, rank int) (bool, error) {
	fractions := p.clone().pins
	for i := range fractions {
		if fractions[i] == nil {
			fractions[i] = s.reconstruct(i, x[i], places, correct)
		}
		if fractions[i] == nil {
			return false, nil
		}
	}
	s.steps += offerSteps
	before := s.Upper
	err := s.offer(ctx, s.toD(fractions))
	if s.Upper < before {
		s.improvedAt = s.steps
	}
	return s.Upper <= rank || s.forbiddenZeros(p) != nil, err
}

// forbiddenZeros lists the unpinned entries of D that must not be zero and are, as far as float64 can tell.
func (s *descent) forbiddenZeros(p point) []int {
	var zeros []int
	for i, x := range p.x {
		if !s.AllowZeroD && p.pins[i] == nil && math.Abs(x-s.toFloat(i, s.diagonal[i])) < math.Ldexp(1, -descentBits) {
			zeros = append(zeros, i)
		}
	}
	return zeros
}

// leaveZeros looks near the solution p for one without forbidden zeros, by pinning
// them elsewhere one at a time. Zeros in D often make for the widest basins.
func (s *descent) leaveZeros(ctx context.Context, p point, nullity int) error {
	p = p.clone()
	for zeros := s.forbiddenZeros(p); len(zeros) > 0; zeros = s.forbiddenZeros(p) {
		i := zeros[s.rng.IntN(len(zeros))]
		p.pins[i] = s.pinValue(i, p.x[i], 0)
		p.x[i] = s.toFloat(i, p.pins[i])
		if solved, err := s.solve(ctx, p, nullity); err != nil || !solved || s.spent() {
			return err
		}
	}
	return s.confirm(ctx, p, nullity)
}
