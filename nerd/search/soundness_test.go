package search

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/bruteforce"
	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

// No lower bound exceeds a rank that some D on a grid attains, and no upper
// bound is worse than the grid. Short primes are unlucky all the time, which
// may cost the second and never the first.
func TestAgainstBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	matrices := 2000
	if testing.Short() {
		matrices = 150
	}
	for k := range matrices {
		n := []int{1, 2, 3, 3, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4, 5}[k%17]
		entries := bruteforce.RandomMatrix(rng, n)
		a, opts := must(exact.FromInts(rational.Q, entries)), Options{AllowZeroD: k%2 == 0, Seed: uint64(k)}
		least, other := bruteforce.LeastRanks(entries)
		if !opts.AllowZeroD {
			least, other = other, least
		}
		primeBits := []int{residue.MaxBits, residue.MaxBits, residue.MaxBits, residue.MaxBits, 3}[k%5]
		r := must(pseudoRank(t.Context(), a, opts, primeBits))
		check(t, a, r)
		if r.Lower > least || r.Other != nil && r.Other.Lower > other {
			t.Fatalf("%v, %+v: a lower bound is above the ranks %d and %d that the grid attains", a, opts, least, other)
		}
		if primeBits == residue.MaxBits && (r.Upper > least || n <= 4 && !r.Minimal()) {
			t.Errorf("%v, %+v: the bounds are %d and %d, and the grid attains %d", a, opts, r.Lower, r.Upper, least)
		}
		if singular := must(exact.DetGauss(a)).Sign() == 0; r.Singular != singular || !singular && r.Upper == n {
			t.Errorf("%v: singular is %t, reported as %t, with the upper bound %d", a, singular, r.Singular, r.Upper)
		}
	}
}

func TestUnluckyPrimesSpoilNoCertificate(t *testing.T) {
	for seed := range uint64(3) {
		for _, c := range []struct {
			a    matrix
			rank int
		}{
			{planted(11, 3, gallery.Options{Seed: seed, Fractions: true}), 3},
			{planted(9, 2, gallery.Options{Seed: seed, Zeros: 2}), 4},
			{planted(8, 5, gallery.Options{Seed: seed}), 5},
			{disguised(must(exact.Inverse(gallery.Tridiagonal(6, 1, 3, 2))), seed), 5},
		} {
			r := must(pseudoRank(t.Context(), c.a, Options{Seed: seed}, 3+int(seed)))
			if check(t, c.a, r); r.Lower > c.rank || r.Upper < c.rank {
				t.Errorf("%v: the bounds %d and %d leave out %d", c.a, r.Lower, r.Upper, c.rank)
			}
		}
	}
}

// stoppedAfter runs the search until it has reported its progress so many times.
func stoppedAfter(t *testing.T, reports int, a matrix, opts Options) *Result {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	return must(PseudoRank(exact.ContextWithProgress(ctx, func(exact.Progress) {
		reports--
		if reports < 0 {
			cancel()
		}
	}), a, opts))
}

// Beside a plant that is not found yet, the ranks that an irrational block reaches are rational ones too.
func TestBeyondHoldsWheneverTheSearchStops(t *testing.T) {
	rng, seen := rand.New(rand.NewPCG(5, 6)), 0
	for trial := range 30 {
		block, overReals := irrational, 2
		if trial%2 == 1 {
			block, overReals = imaginary, 3
		}
		a := blockDiagonal(parse(block), planted(14, 10, gallery.Options{Seed: uint64(trial)}))
		r := stoppedAfter(t, rng.IntN(160), a, Options{})
		check(t, a, r)
		if b := r.Beyond; b != nil {
			seen++
			if b.Rank >= r.Upper || b.Exact && b.Rank >= 10+3 || b.Complex && b.Rank >= 10+overReals {
				t.Errorf("trial %d: %+v beside the bounds %d and %d", trial, b, r.Lower, r.Upper)
			}
		}
	}
	if seen == 0 {
		t.Error("no search went far enough to speak of other fields")
	}
}
