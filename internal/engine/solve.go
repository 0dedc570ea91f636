package engine

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/modp"
)

// Fractions is the matrix Num/Den, not in lowest terms. Den may be negative.
type Fractions struct {
	Num *intmat.Matrix
	Den *big.Int
	// Cramer says that this is a solution whose Den is the determinant, up to sign.
	Cramer bool
}

// A SingularError names the first column that depends on those before it.
type SingularError struct{ Column int }

func (e *SingularError) Error() string {
	return fmt.Sprintf("the matrix is singular: column %d depends on those before it", e.Column+1)
}

// Solve returns a⁻¹·b for a square a, or a [SingularError].
func Solve(ctx context.Context, a, b *intmat.Matrix) (Fractions, error) {
	t, err := eliminateDirectly(ctx, a, b)
	if err != nil {
		return Fractions{}, err
	}
	if t == nil {
		s := newSystem(a, normsOf(a), b)
		if solveRoute(a, b.Cols, s.cramerBits()) == onePrime {
			return s.lift(ctx)
		}
		return s.remainder(ctx)
	}
	if len(t.Free) > 0 && t.Free[0] < a.Cols {
		return Fractions{}, &SingularError{Column: t.Free[0]}
	}
	t.Cramer = true
	return t.Fractions, nil
}

// A system is A·X = B for a square A.
type system struct {
	a, b *intmat.Matrix
	// |det A| ≤ 2^detBits, and no entry of det A·X exceeds 2^numBits.
	detBits, numBits int
	// No row of A has a sum of magnitudes above 2^rowBits, and no entry of B is above 2^bBits.
	rowBits, bBits int
}

func newSystem(a *intmat.Matrix, ofA norms, b *intmat.Matrix) *system {
	return &system{
		a: a, b: b,
		detBits: ofA.minorBits(a.Rows), numBits: numeratorBits(ofA, normsOf(b)),
		rowBits: (largest(ofA.rows, 1) + rootOf(a.Cols)).Ceil(), bBits: b.Bits(),
	}
}

// cramerBits is the length of a modulus that determines det A and det A·X.
func (s *system) cramerBits() int { return max(s.detBits, s.numBits) + signBits }

// signBits more than a number's length make a modulus from which a reader finds it.
const signBits = 2

// lift solves the system modulo ever higher powers of one prime.
func (s *system) lift(ctx context.Context) (x Fractions, err error) {
	err = s.liftUntil(ctx, func(expansion *modp.Expansion, gap int) (found bool, err error) {
		x, found, err = s.recover(ctx, expansion, gap)
		return found, err
	})
	return x, err
}

// liftUntil gives try ever longer expansions of the solution, until it has found what it wants.
func (s *system) liftUntil(ctx context.Context, try func(x *modp.Expansion, gap int) (found bool, err error)) error {
	lifter, err := s.newLifter(ctx)
	if err != nil {
		return err
	}
	enough := s.numBits + s.detBits + s.slack()
	for bits := s.firstTry(enough); ; bits = nextTry(bits, enough) {
		if err := lifter.Extend(ctx, bits); err != nil {
			return err
		}
		// Past enough bits, asking for a wider gap rules out the same false guess again.
		found, err := try(&lifter.Expansion, max(modp.MinGap, bits-enough))
		if found || err != nil {
			return err
		}
	}
}

func (s *system) newLifter(ctx context.Context) (*modp.Lifter, error) {
	n := s.a.Rows
	e, reducer := modp.NewElimination(n, n, n), modp.NewReducer(s.a)
	primes := modp.LiftingPrimes(n, s.a.Bits())
	for {
		p, err := primes.Next()
		if err != nil {
			return nil, err
		}
		reducer.Fill(e.A(), p.Modulus, true)
		for i := range n {
			clear(e.B().Row(i))
			e.B().Row(i)[i] = 1
		}
		if err := e.Run(ctx, p.Modulus, true); err != nil {
			return nil, err
		}
		if e.Rank == n {
			return modp.NewLifter(s.a, s.b, p, e), nil
		}
		if err := proveSingular(ctx, s.a, e); err != nil {
			return nil, err
		}
	}
}

// remainder solves the system modulo many primes.
func (s *system) remainder(ctx context.Context) (Fractions, error) {
	n, k := s.b.Rows, s.b.Cols
	a, b := modp.NewReducer(s.a), modp.NewReducer(s.b)
	c := &modp.Collector{
		Expansion: modp.Expansion{Rows: n, Cols: k}, Extra: 1,
		Stage: "solving modulo primes", Work: int(eliminationCost(n, n+k, n, s.rowBits)),
	}
	c.NewSampler = func() modp.Sampler {
		e := modp.NewElimination(n, n, k)
		return func(ctx context.Context, m kernel.Modulus, shared bool, plane []float32) error {
			a.Fill(e.A(), m, shared)
			b.Fill(e.B(), m, shared)
			if err := e.Run(ctx, m, shared); err != nil {
				return err
			}
			if e.Rank == n {
				e.Solution(plane)
				plane[n*k] = float32(e.Det)
				return nil
			}
			if len(c.Planes()) == 0 {
				if err := proveSingular(ctx, s.a, e); err != nil {
					return err
				}
			}
			return modp.ErrUnlucky
		}
	}
	if err := c.Extend(ctx, 1); err != nil { // one prime settles whether A is singular
		return Fractions{}, err
	}
	enough := s.cramerBits()
	for bits := s.firstTry(enough); bits < enough; bits = nextTry(bits, enough) {
		if err := c.Extend(ctx, bits); err != nil {
			return Fractions{}, err
		}
		if x, found, err := s.recover(ctx, &c.Expansion, modp.MinGap); found || err != nil {
			return x, err
		}
	}
	if err := c.Extend(ctx, enough); err != nil {
		return Fractions{}, err
	}
	reader := c.Reader(enough)
	det := reader.Entry(n*k, nil)
	num, err := reader.All(ctx, det)
	return Fractions{Num: num, Den: det, Cramer: true}, err
}

// firstTry halves enough down to the least length at which a short answer could be proved.
func (s *system) firstTry(enough int) int {
	const shortAnswer = 192
	bits := enough
	for bits >= 2*(s.slack()+shortAnswer) {
		bits = (bits + 1) / 2
	}
	return bits
}

// nextTry doubles bits, and stops once at enough.
func nextTry(bits, enough int) int {
	if bits < enough {
		return min(2*bits, enough)
	}
	return 2 * bits
}

// proveSingular is given an elimination that found a singular modulo a prime. It
// returns a [SingularError] if the first column without a pivot depends
// on those before it over Q too, and nil if the prime was unlucky.
func proveSingular(ctx context.Context, a *intmat.Matrix, e *modp.Elimination) error {
	column := slices.Min(e.Cols[e.Rank:])
	var rows []int
	for i, row := range e.Rows {
		if e.Cols[i] < column {
			rows = append(rows, row)
		}
	}
	_, spanned, err := express(ctx, a, rows, intmat.UpTo(column), []int{column})
	if spanned {
		return &SingularError{Column: column}
	}
	return err
}
