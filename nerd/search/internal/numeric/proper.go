package numeric

import (
	"context"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// A properDescent keeps to the window of the lowest eigenvalues of A − D, so that what it
// finds is semidefinite, and spends the freedom of a family on keeping D positive.
type properDescent struct {
	*descent
	// D is zero at the unknowns zero, and a proper one moves unknown i from there by at most
	// room[i], which stands for 1/(A⁻¹)ᵢᵢ. Where the form is of −A, room is positive, else negative.
	zero, room []float64
}

// DescendProper looks for a better proper D. It also records the real D that it meets in looking for a rational one.
func DescendProper(ctx context.Context, p *problem.Problem, field problem.Field) error {
	general, err := newDescent(ctx, p, field, problem.ProperD)
	if general == nil {
		return err
	}
	s := newProperDescent(general)
	for round := 0; s != nil && err == nil && !s.spent() && s.best().Open(); round++ {
		err = s.round(ctx, round)
	}
	return err
}

// newProperDescent returns nil if float64 cannot hold the diagonal.
func newProperDescent(general *descent) *properDescent {
	s := &properDescent{descent: general, zero: general.start(zeroD).x}
	if slices.ContainsFunc(s.zero, func(x float64) bool { return math.IsInf(x, 0) }) {
		return nil
	}
	s.visit(point{x: s.zero})
	var inverse mat.Dense
	_ = inverse.Inverse(mat.NewDense(s.n, s.n, s.m)) // it only guides the starts, however ill-conditioned
	for i, x := range s.zero {
		share := 1 / (x * inverse.At(i, i))
		if !(share > 0 && share < 1) {
			share = 1
		}
		s.room = append(s.room, -share*x)
	}
	return s
}

// window returns the number of eigenvalues of the form below those that are to vanish.
func (s *properDescent) window(nullity int) int {
	if s.room[0] > 0 {
		return s.n - nullity
	}
	return 0
}

// round tries each nullity. The first two rounds look for structure, from A without its
// diagonal and from the ceilings, which is where factor analysts start. The rest start at random.
func (s *properDescent) round(ctx context.Context, round int) error {
	least, highest := s.wanted()
	switch generic := s.nullityFor(s.n); {
	case round < 2 && !s.brief():
	case s.shortOfGeneric() && round%4 != 0:
		highest = min(highest, generic)
	default:
		highest = min(highest, max(least, s.nullityFor(2*s.n)+s.rng.IntN(2)))
	}
	for nullity := highest; nullity >= least && s.n-nullity < s.best().Upper && !s.spent(); nullity = s.fewer(nullity) {
		if err := progress.Report(ctx, "descending numerically", min(s.steps, s.budget()), s.budget()); err != nil {
			return err
		}
		p := s.start(hollow)
		for i := range p.x {
			p.x[i] = s.zero[i] + s.room[i]*(1-min(float64(max(round-1, 0)), 0.9)*s.rng.Float64())
		}
		if round == 0 && s.equations(nullity) > s.n {
			clear(p.x)
			s.centre(p, nullity, s.window(nullity))
		}
		if err := s.pursue(ctx, p, nullity); err != nil {
			return err
		}
	}
	return nil
}

// pursue descends from p. While D has an entry that is not positive, it pins the lowest at a small positive value.
func (s *properDescent) pursue(ctx context.Context, p point, nullity int) error {
	for pinned := 0; ; pinned++ {
		solved, err := s.solve(ctx, p, nullity, s.window(nullity))
		if err != nil || !solved {
			return err
		}
		i := s.lowest(p)
		if i < 0 {
			return s.settle(ctx, p, nullity)
		}
		if pinned+s.equations(nullity) >= s.n || s.spent() {
			// An improper D bounds the rank of the others, and may be forced.
			return s.confirmImproper(ctx, p, nullity)
		}
		share := math.Ldexp(1, -1-s.rng.IntN(6))
		s.pinNear(p, i, s.zero[i]+share*s.room[i], share/2)
	}
}

func (s *properDescent) confirmImproper(ctx context.Context, p point, nullity int) error {
	if s.equations(nullity) <= s.n || s.n-nullity >= s.problem.Best(problem.AnyD).Upper {
		return nil
	}
	_, err := s.proposeFractions(ctx, p, fixedPoint(p.x), floatBits, descentBits, s.n-nullity)
	return err
}

// lowest returns the entry of D that is furthest from positive at p, or −1 if they all are.
func (s *properDescent) lowest(p point) int {
	shares := make([]float64, s.n)
	for i := range shares {
		shares[i] = (p.x[i] - s.zero[i]) / s.room[i]
	}
	if least := slices.Min(shares); least < math.Ldexp(1, -descentBits) {
		return slices.Index(shares, least)
	}
	return -1
}

// settle pins the coordinates of the family through the proper solution p, as near
// to where they are as it takes to stay proper, and confirms the result.
func (s *properDescent) settle(ctx context.Context, p point, nullity int) error {
	const tries = 5
	loose := s.looseUnknowns(p)
	for failures := 0; len(loose) > 0; {
		if failures == tries {
			return nil
		}
		trial := p.clone()
		for _, i := range loose[:max(1, len(loose)-singlePins)] {
			s.pinNear(trial, i, p.x[i], math.Ldexp(1, -3-4*failures))
		}
		solved, err := s.solve(ctx, trial, nullity, s.window(nullity))
		switch {
		case err != nil:
			return err
		case !solved || s.lowest(trial) >= 0:
			failures++
		default:
			p, loose = trial, s.looseUnknowns(trial)
		}
	}
	return s.confirm(ctx, p, nullity)
}

// pinNear pins unknown i near x, within a share of its room, where D has the simplest entry.
func (s *properDescent) pinNear(p point, i int, x, share float64) {
	entry := func(x float64) *big.Rat {
		d := new(big.Rat).Sub(s.diagonal[i], s.toRat(i, x))
		return d.Quo(d, s.scale[i])
	}
	// It keeps half of the distance from zero.
	d := simplest(entry(x+share*s.room[i]), entry(x+math.Copysign(min(share*math.Abs(s.room[i]), math.Abs(x-s.zero[i])/2), -s.room[i])))
	p.pins[i] = d.Sub(s.diagonal[i], d.Mul(d, s.scale[i]))
	p.x[i] = s.toFloat(i, p.pins[i])
}

// simplest returns the fraction of least denominator from low to high, by their continued fractions.
func simplest(high, low *big.Rat) *big.Rat {
	whole := new(big.Rat).SetInt(new(big.Int).Div(high.Num(), high.Denom()))
	if whole.Cmp(low) >= 0 {
		return whole
	}
	inverseRest := func(x *big.Rat) *big.Rat { return new(big.Rat).Inv(new(big.Rat).Sub(x, whole)) }
	rest := simplest(inverseRest(low), inverseRest(high))
	return whole.Add(whole, rest.Inv(rest))
}
