package numeric

import (
	"context"
	"math"
	"math/big"

	"gonum.org/v1/gonum/floats"

	"github.com/nerds/nerds/nerd/search/internal/problem"
)

const (
	// An unknown whose pivot in the normal matrix is below loosePivot is not determined by the equations.
	loosePivot = 1e-9
	// pinTries is the number of failed pins after which a family is given up.
	pinTries = 4
	// The last singlePins degrees of freedom are removed one at a time.
	singlePins = 4
	// multipleRootBits is the accuracy to expect of a descent into a multiple root.
	multipleRootBits = 12
)

// isolate pins unknowns of the solution p, the last point visited, to small
// rationals until the equations determine the rest.
func (s *descent) isolate(ctx context.Context, p point, nullity int) (point, bool, error) {
	loose := s.looseUnknowns(p)
	for failures := 0; len(loose) > 0; {
		if failures == pinTries || s.spent() {
			return p, false, nil
		}
		s.rng.Shuffle(len(loose), func(i, j int) { loose[i], loose[j] = loose[j], loose[i] })
		trial := p.clone()
		for _, i := range loose[:max(1, (len(loose)-singlePins)>>failures)] {
			s.pin(trial, i, failures)
		}
		solved, err := s.solve(ctx, trial, nullity, noWindow)
		if err != nil {
			return p, false, err
		}
		if !solved {
			failures++
			continue
		}
		p = trial
		loose = s.looseUnknowns(p)
	}
	return p, true, nil
}

// looseUnknowns returns unknowns that serve as coordinates on the family of
// solutions through p: those left over by a pivoted Cholesky factorization of the
// normal matrix. The pivots are partly random, because whether the other unknowns
// are rational functions of the coordinates depends on the choice.
func (s *descent) looseUnknowns(p point) []int {
	n := s.size
	s.formNormal(s.vanished(), unweighted)
	var loose []int
	for i, pin := range p.pins[:s.n] {
		if pin == nil {
			loose = append(loose, i)
		}
	}
	for {
		best, bestScore := -1, 0.0
		for at, i := range loose {
			pivot := s.normal[i*n+i]
			if score := pivot * math.Exp(2*s.rng.NormFloat64()); pivot > loosePivot && score > bestScore {
				best, bestScore = at, score
			}
		}
		if best < 0 {
			return loose
		}
		first := loose[best]
		loose = append(loose[:best], loose[best+1:]...)
		// The normal matrix does not couple the two parts of one complex entry.
		for k := first; k < n; k += s.n {
			for _, i := range loose {
				for ; i < n; i += s.n {
					floats.AddScaled(s.normal[i*n:(i+1)*n], -s.normal[i*n+k]/s.normal[k*n+k], s.normal[k*n:(k+1)*n])
				}
			}
		}
	}
}

// regular reports whether the equations for a nullity are independent at the last point visited.
func (s *descent) regular(nullity int) bool {
	return s.n-len(s.looseUnknowns(point{pins: make([]*big.Rat, s.size)})) == s.equations(nullity)
}

// pin fixes entry i of the diagonal. Over C it makes it real at first, which keeps the number field small.
func (s *descent) pin(p point, i, failures int) {
	for part := i; part < s.size; part += s.n {
		p.pins[part] = new(big.Rat)
		if part == i || failures >= pinTries/2 {
			p.pins[part] = s.pinValue(part, p.x[part], failures)
		}
		p.x[part] = s.toFloat(part, p.pins[part])
	}
}

// pinValue returns a small rational near the balanced value x of unknown i that
// does not make D zero where that is forbidden. Failures make it look closer.
func (s *descent) pinValue(i int, x float64, failures int) *big.Rat {
	admitted := func(pin *big.Rat) bool { return i >= s.n || s.mode == problem.AnyD || pin.Cmp(s.diagonal[i]) != 0 }
	// An unknown also looks loose at a multiple root, where only one value will do.
	if pin := s.reconstruct(i, scaledInt(x, floatBits), floatBits, multipleRootBits); pin != nil && admitted(pin) {
		return pin
	}
	denominator := big.NewInt(1)
	for s.rng.IntN(4) <= min(failures, 2) {
		denominator.Add(denominator, big.NewInt(1))
	}
	denominator.Lsh(denominator, uint(max(s.shift(i), 0)))
	target := s.toRat(i, x+s.rng.NormFloat64()*math.Ldexp(0.25, -2*failures))
	target.Mul(target, new(big.Rat).SetInt(denominator)).Add(target, big.NewRat(1, 2))
	numerator := new(big.Int).Div(target.Num(), target.Denom())
	pin := new(big.Rat).SetFrac(numerator, denominator)
	if !admitted(pin) {
		pin.SetFrac(numerator.Add(numerator, big.NewInt(2*s.rng.Int64N(2)-1)), denominator)
	}
	return pin
}
