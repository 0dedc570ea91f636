package engine

import (
	"context"
	"errors"
	"math/bits"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/modp"
)

// MinPoly returns the minimal polynomial of a square a as a row, the constant first.
// It returns nil if that is the characteristic polynomial, as one prime usually shows.
//
// Its degree is at least that modulo any prime. Take rows V whose sequences V, V·a, …
// span everything modulo a prime, and so over Q. A polynomial m of that degree with
// V·m(a) ≡ 0 modulo M is the answer, if the entries of V·m(a) are below M.
func MinPoly(ctx context.Context, a *intmat.Matrix) (*intmat.Matrix, error) {
	s := &minPolySearch{a: a, reducer: modp.NewReducer(a)}
	krylov := modp.NewKrylov(a.Rows)
	for primes := new(modp.Primes); s.degree < a.Rows; {
		p, err := primes.Next()
		if err != nil {
			return nil, err
		}
		s.reducer.Fill(krylov.A, p.Modulus, true)
		f, err := krylov.VectorPoly(ctx, p.Modulus)
		if err != nil || len(f) > a.Rows {
			return nil, err
		}
		if len(f) <= s.degree+1 {
			continue
		}
		s.degree = len(f) - 1
		if s.generators, err = krylov.Generators(ctx, p.Modulus, s.degree); err != nil {
			return nil, err
		}
		if m, err := s.collect(ctx); !errors.Is(err, errHigherDegree) {
			return m, err
		}
	}
	return nil, nil
}

var errHigherDegree = errors.New("the minimal polynomial has a higher degree")

// A minPolySearch supposes that the degree is the highest seen so far.
type minPolySearch struct {
	a          *intmat.Matrix
	reducer    *modp.Reducer
	degree     int
	generators kernel.Block
}

func (s *minPolySearch) newSampler() modp.Sampler {
	krylov, evaluator := modp.NewKrylov(s.a.Rows), modp.NewEvaluator(s.generators, s.degree)
	return func(ctx context.Context, m kernel.Modulus, shared bool, plane []float32) error {
		s.reducer.Fill(krylov.A, m, shared)
		f, err := krylov.VectorPoly(ctx, m)
		switch {
		case err != nil:
			return err
		case len(f) > len(plane):
			return errHigherDegree
		case len(f) < len(plane) || !evaluator.Vanishes(m, f, krylov.A):
			return modp.ErrUnlucky
		}
		modp.Narrow(plane, f)
		return nil
	}
}

func (s *minPolySearch) collect(ctx context.Context) (*intmat.Matrix, error) {
	n := s.a.Rows
	c := &modp.Collector{
		Expansion: modp.Expansion{Rows: 1, Cols: s.degree + 1},
		Stage:     "minimal polynomial modulo primes", Work: min(n*n*n, modp.SplitWork-1), NewSampler: s.newSampler,
	}
	powerBits, err := growthOfPowers(ctx, s.a, s.degree)
	if err != nil {
		return nil, err
	}
	slack := generatorBits(n, s.degree)
	for needed := powerBits(s.degree) + slack + 1; ; {
		if err := c.Extend(ctx, needed); err != nil {
			return nil, err
		}
		m, err := c.Reader(c.Bits()).All(ctx, nil)
		if err != nil {
			return nil, err
		}
		longest := 0
		for k := range m.Cols {
			longest = max(longest, m.EntryBits(k)+powerBits(k))
		}
		if longest+slack <= c.Bits() {
			return m, nil
		}
		// While m is still wrong, longest asks for far too much. The true coefficients
		// exceed the powers of the eigenvalues only by binomial factors.
		needed = max(c.Bits()+1, min(longest+slack, c.Bits()+s.degree))
	}
}

// generatorBits is how much longer an entry of V·m(a) can be than those of the terms
// mₖ·aᵏ: it sums n·(degree + 1) of their products with residues.
func generatorBits(n, degree int) int {
	return bits.Len(uint(n*(degree+1))) + bits.Len(kernel.MaxPrime)
}

// growthOfPowers returns a bound in bits on the sums of magnitudes in the rows of aᵏ. Such
// sums multiply at worst, and a higher power shows more of the cancellation that takes place.
func growthOfPowers(ctx context.Context, a *intmat.Matrix, degree int) (func(k int) int, error) {
	const longestStep = 8 // further squarings cost more than the primes that they save
	rowSums := func(m *intmat.Matrix) modp.Log { return largest(normsOf(m).rows, 1) + rootOf(m.Cols) }
	power, step := a, 1
	for ; step < longestStep && 8*step <= degree; step *= 2 {
		var err error
		if power, err = Product(ctx, power, power); err != nil {
			return nil, err
		}
	}
	one, many := rowSums(a), rowSums(power)
	return func(k int) int { return (modp.Log(k/step)*many + modp.Log(k%step)*one).Ceil() }, nil
}
