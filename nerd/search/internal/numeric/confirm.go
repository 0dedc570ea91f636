package numeric

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/nerds/nerds/nerd/search/internal/problem"
)

const (
	// descentBits is the accuracy to expect of a descent into a simple root.
	descentBits = 32
	// Refinement begins with firstBits places. It ends at longestBits, unless the entries themselves are long.
	firstBits, longestBits = 96, 2048
	// offerSteps is the cost of an exact rank, in steps.
	offerSteps = 4
	// Algebraic numbers are sought with bitsPerDegree places for each degree, and
	// bitsPerEntryBit more for each bit of the entries.
	bitsPerDegree, bitsPerEntryBit = 48, 8
	// An enclosure costs hundreds of steps, so a descent tries mostBoxes. The cost grows
	// with the entries: past longestAside bits it tries none in a field that was not asked for.
	mostBoxes, longestAside = 12, 256
)

// HighestDegree returns that of the number fields which are tried at order n.
// Their witness is an elimination over Q of n times the degree.
func HighestDegree(n int) int { return min(12, 2*MaxOrder/n) }

// confirm tries to turn the numerical solution p, the last point visited, into
// a rational one, or else an algebraic one, or else a box.
func (s *descent) confirm(ctx context.Context, p point, nullity int) error {
	admitted := s.forbiddenZeros(p) == nil
	if admitted {
		s.reached = min(s.reached, s.n-nullity)
	}
	found, before := s.nullity(), s.best().Upper
	err := s.confirmExactly(ctx, p, nullity)
	if err == nil && admitted && s.equations(found) <= s.n {
		err = s.proposeBox(ctx, p, s.n-found)
	}
	if s.best().Upper < before {
		s.improvedAt = s.steps
	}
	return err
}

// proposeBox offers the solution p as the centre of an enclosure.
func (s *descent) proposeBox(ctx context.Context, p point, rank int) error {
	if !s.betters(rank) || s.boxes == mostBoxes || max(s.field, problem.Real) > s.problem.Field && s.problem.RowBits() > longestAside {
		return nil
	}
	s.boxes++
	re, im := s.toApproximateD(p.x)
	return s.problem.ProposeNear(ctx, re, im, rank)
}

// betters reports whether a D of the given rank that is not rational would be the best so far.
func (s *descent) betters(rank int) bool {
	b := s.problem.Over(max(s.field, problem.Real), s.mode)
	return b.Lower <= rank && rank < b.Upper
}

func (s *descent) confirmExactly(ctx context.Context, p point, nullity int) error {
	p, isolated, err := s.isolate(ctx, p, nullity)
	if err != nil || !isolated {
		return err
	}
	rank := s.n - s.nullity()
	done, err := s.proposeFractions(ctx, p, fixedPoint(p.x), floatBits, descentBits, rank)
	if done || err != nil {
		return err
	}
	r := newRefinement(s.newton, p)
	if r == nil {
		return nil
	}
	// Where linear equations determine the solution, it is a quotient of two minors.
	entryBits := s.bits() + bits.Len(uint(s.n))
	limit := min(firstBits+2*s.n*entryBits, longestBits+8*entryBits)
	for wanted := firstBits; r.correct < limit; wanted = min(2*wanted, limit) {
		reached, err := r.reach(ctx, wanted)
		if err != nil || !reached {
			return err
		}
		done, err := s.proposeFractions(ctx, p, r.x, r.places, wanted, rank)
		if done || err != nil {
			return err
		}
	}
	if rank < s.best().Lower || s.forbiddenZeros(p) != nil {
		return nil
	}
	s.seen = min(s.seen, rank)
	return s.proposeAlgebraic(ctx, r, rank)
}

// proposeFractions offers the short fractions near the fixed-point unknowns x, if there
// are any. It reports whether more digits would be of no use.
func (s *descent) proposeFractions(ctx context.Context, p point, x []*big.Int, places, correct, rank int) (bool, error) {
	fractions := p.clone().pins
	for i := range fractions {
		if fractions[i] == nil {
			fractions[i] = s.reconstruct(i, x[i], places, correct)
		}
		if fractions[i] == nil || i >= s.n && fractions[i].Sign() != 0 {
			return false, nil
		}
	}
	s.steps += offerSteps
	err := s.problem.Propose(ctx, s.toD(fractions))
	return s.best().Upper <= rank || s.forbiddenZeros(p) != nil, err
}

// proposeAlgebraic offers the algebraic numbers that the refinement converges to, if they are
// of low degree. Where a box will do, it tries only quadratic ones.
func (s *descent) proposeAlgebraic(ctx context.Context, r *refinement, rank int) error {
	for degree := 2; s.betters(rank) && !s.spent(); degree = min(2*degree, HighestDegree(s.n)) {
		reached, err := r.reach(ctx, max(r.correct, (degree+1)*(bitsPerDegree+bitsPerEntryBit*min(s.bits(), 64))))
		if err != nil || !reached {
			return err
		}
		s.steps += offerSteps * degree
		alpha, x, err := recognizer{r.places, r.correct - guardBits/2}.field(ctx, r.numbers(), degree)
		if alpha != nil {
			return s.problem.ProposeAlgebraic(ctx, alpha, s.toAlgebraicD(x, r.shift))
		}
		if err != nil || degree == HighestDegree(s.n) || s.equations(s.n-rank) <= s.n && s.regular(s.n-rank) {
			return err
		}
	}
	return nil
}

// forbiddenZeros lists the unpinned entries of D that must not be zero and are, as far as float64 can tell.
func (s *descent) forbiddenZeros(p point) []int {
	var zeros []int
	for i := range s.n {
		distance := math.Abs(p.x[i] - s.toFloat(i, s.diagonal[i]))
		if s.size > s.n {
			distance += math.Abs(p.x[s.n+i])
		}
		if s.mode != problem.AnyD && p.pins[i] == nil && distance < math.Ldexp(1, -descentBits) {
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
		s.pin(p, zeros[s.rng.IntN(len(zeros))], 0)
		solved, err := s.solve(ctx, p, nullity, noWindow)
		if err != nil || !solved || s.spent() {
			return err
		}
	}
	return s.confirm(ctx, p, nullity)
}
