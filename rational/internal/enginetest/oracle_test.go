// Package enginetest holds the engine, reached through package rational, against
// the classic algorithms: on every route, with every kernel, and with tiny primes.
package enginetest

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/engine"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/modp"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/rational"
)

// everyWay calls check on each route, with each kernel, and with tiny primes.
func everyWay(a *matrix, check func(way string)) {
	for r, name := range engine.Routes {
		restoreRoute := engine.Force(r)
		for _, kind := range kernel.Available() {
			restore := kernel.Use(kind)
			check(fmt.Sprintf("%s, %v", name, kind))
			restore()
		}
		// Lifting is quadratic in the number of digits, and base 3 makes many.
		if entries := packed.Of(a); name != "one prime" || entries.Num.Bits() < 100 && (entries.Den == nil || entries.Den.Bits() < 20) {
			restore := modp.UseTinyPrimes()
			check(name + ", tiny primes")
			restore()
		}
		restoreRoute()
	}
}

// agree compares the engine, every way, with an oracle. Comparing as text also
// checks that fractions are in lowest terms.
func agree[R any](t *testing.T, input *matrix, oracle, fast func() (R, error), text func(R) string) {
	t.Helper()
	outcome := func(f func() (R, error)) string {
		result, err := f()
		if err != nil {
			if !errors.Is(err, exact.ErrSingular) && !errors.Is(err, exact.ErrInconsistent) {
				t.Fatalf("%.2000s: %v", input, err)
			}
			return err.Error()
		}
		return text(result)
	}
	want := outcome(oracle)
	everyWay(input, func(way string) {
		if got := outcome(fast); got != want {
			t.Fatalf("%s: %.2000s\n got %.600s\nwant %.600s", way, input, got, want)
		}
	})
}

type matrix = rational.Matrix

func checkSquare(t *testing.T, a *matrix) {
	t.Helper()
	agree(t, a,
		func() (*big.Rat, error) { return exact.DetGauss(a) },
		func() (*big.Rat, error) { return exact.Det(a) }, (*big.Rat).String)
	agree(t, a,
		func() (*matrix, error) { return exact.InverseGauss(a) },
		func() (*matrix, error) { return exact.Inverse(a) }, (*matrix).String)
	agree(t, a,
		func() ([]*big.Rat, error) { return exact.CharPolyBerkowitz(a) },
		func() ([]*big.Rat, error) { return exact.CharPoly(a) }, func(p []*big.Rat) string { return fmt.Sprint(p) })
}

func checkEchelon(t *testing.T, a *matrix) {
	t.Helper()
	want, err := exact.RREFGauss(a)
	agree(t, a,
		func() (*exact.Echelon[*big.Rat], error) { return want, err },
		func() (*exact.Echelon[*big.Rat], error) { return exact.RREF(a) },
		func(e *exact.Echelon[*big.Rat]) string { return fmt.Sprint(e.Pivots, e.Matrix) })
	agree(t, a,
		func() (int, error) { return len(want.Pivots), nil },
		func() (int, error) { return exact.Rank(a) }, func(rank int) string { return fmt.Sprint(rank) })
}

func checkSolve(t *testing.T, a, y *matrix) {
	t.Helper()
	agree(t, a,
		func() (*exact.Solution[*big.Rat], error) { return exact.SolveGauss(a, y) },
		func() (*exact.Solution[*big.Rat], error) { return exact.Solve(a, y) },
		func(s *exact.Solution[*big.Rat]) string { return fmt.Sprint(s.X, s.Nullspace) })
}

func checkProduct(t *testing.T, a, b *matrix) {
	t.Helper()
	agree(t, a,
		func() (*matrix, error) { return exact.MulNaive(a, b) },
		func() (*matrix, error) { return exact.Mul(a, b) }, (*matrix).String)
}

func TestSquareMatricesAgainstTheOracle(t *testing.T) {
	forSamples(func(s *sampler) {
		n := s.size()
		checkSquare(t, s.matrix(n, n))
	})
}

func TestEchelonFormsAgainstTheOracle(t *testing.T) {
	forSamples(func(s *sampler) { checkEchelon(t, s.matrix(s.size(), s.size())) })
}

func TestSystemsAgainstTheOracle(t *testing.T) {
	forSamples(func(s *sampler) {
		rows, cols := s.size(), s.size()
		if s.IntN(3) > 0 {
			cols = rows
		}
		a := s.matrix(rows, cols)
		s.chooseEntries()
		y := s.matrix(rows, s.IntN(4))
		if s.IntN(3) == 0 { // a solution far shorter than its bound
			y, _ = exact.MulNaive(a, s.matrix(cols, 2))
		}
		checkSolve(t, a, y)
	})
}

func TestProductsAgainstTheOracle(t *testing.T) {
	forSamples(func(s *sampler) {
		a := s.matrix(s.size(), s.size())
		if s.IntN(2) == 0 {
			s.chooseEntries()
		}
		checkProduct(t, a, s.matrix(a.Cols(), s.size()))
	})
}

// Entries of one sign and full length push every sum to its bound.
func TestExtremeEntries(t *testing.T) {
	for _, length := range []uint{20, 21, 22, 23, 24, 25, 26, 30, 31, 32, 44, 51, 52, 53, 62, 63, 64, 65, 128} {
		top := new(big.Int).Lsh(big.NewInt(1), length)
		a := exact.Build(rational.Q, 4, 4, func(i, j int) *big.Rat {
			below := int64(1)
			if i == j {
				below = int64(2 + i)
			}
			return new(big.Rat).SetInt(new(big.Int).Sub(big.NewInt(below), top))
		})
		checkSquare(t, a)
		checkProduct(t, a, a)
	}
}

// Hadamard's bound is attained. Primes come 23 bits at a time, so a bound that is a
// little short still passes here: the engine's own tests hold each bound to the bit.
func TestHadamardMatrices(t *testing.T) {
	for _, n := range []int{1, 2, 4, 8, 16} {
		for _, scale := range []int64{1, 181, 1<<15 - 1, 1<<40 + 1} {
			checkSquare(t, exact.Build(rational.Q, n, n, func(i, j int) *big.Rat {
				sign := int64(1)
				for common := i & j; common != 0; common &= common - 1 {
					sign = -sign
				}
				return big.NewRat(sign*scale, 1)
			}))
		}
	}
}

// The first full-size primes divide these entries, so they hide rank and pivots.
func TestUnluckyLargePrimes(t *testing.T) {
	var primes modp.Primes
	product := big.NewRat(1, 1)
	for range 3 {
		p, err := primes.Next()
		if err != nil {
			t.Fatal(err)
		}
		product.Mul(product, big.NewRat(p.Prime(), 1))
	}
	s := newSampler(1)
	s.bits, s.fractions = 4, false
	a := s.dense(6, 6)
	for i := range 6 {
		a.Set(i, 1, new(big.Rat).Mul(a.At(i, 1), product))
	}
	checkSquare(t, a)
	checkEchelon(t, a.Slice(0, 4, 0, 6))
	a.Set(0, 0, new(big.Rat).Inv(product))
	checkSquare(t, a)
}

// Each entry of this inverse has a denominator of its own, which no sample shows.
func TestDenominatorsThatSamplesMiss(t *testing.T) {
	var primes []*big.Rat
	for x := int64(1000); len(primes) < 24; x++ {
		if big.NewInt(x).ProbablyPrime(0) {
			primes = append(primes, big.NewRat(x, 1))
		}
	}
	a := exact.Diagonal(rational.Q, primes)
	checkSolve(t, a, exact.Identity(rational.Q, 24))
	checkSolve(t, a, exact.Column(rational.Q, slices.Repeat([]*big.Rat{big.NewRat(1, 1)}, 24)...))
}

// Minors on both sides of 128 bits, with pivots that are odd and that are very even.
func TestTheEdgeOfWordArithmetic(t *testing.T) {
	for n := 2; n <= 9; n++ {
		for _, twos := range []int64{1, 4, 1 << 9} {
			s := newSampler(uint64(n))
			s.bits, s.fractions = 126/n-1-bits.Len64(uint64(twos-1)), false
			a := s.dense(n, n).Scale(big.NewRat(twos, 1))
			checkSquare(t, a)
			checkEchelon(t, a.Slice(0, n-1, 0, n))
		}
	}
}
