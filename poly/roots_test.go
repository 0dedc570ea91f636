package poly

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nerds/nerds/rational"
)

func TestGCDAgreesWithEuclid(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for range 200 {
		common := random(rng, rational.Q, rng.IntN(5)).Scale(big.NewRat(3, 7))
		p, q := common.Mul(random(rng, rational.Q, rng.IntN(6))), common.Mul(random(rng, rational.Q, rng.IntN(6)))
		want, _ := euclid(t.Context(), rational.Q, p, q)
		if got, err := GCD(p, q); err != nil || !got.Equal(want) {
			t.Fatalf("GCD(%v, %v) = %v, %v; want %v", p, q, got, err, want)
		}
		if p.IsZero() || q.IsZero() {
			continue
		}
		// Small primes are often unlucky.
		h, err := modularGCD(t.Context(), clearDenominators(p.coeffs), clearDenominators(q.coeffs), 3)
		got := monic(rational.Q, New(rational.Q, mapped(h, func(c *big.Int) *big.Rat { return new(big.Rat).SetInt(c) })...))
		if err != nil || !got.Equal(want) {
			t.Fatalf("by small primes, GCD(%v, %v) = %v, %v; want %v", p, q, got, err, want)
		}
	}
}

func TestRationalRootsFindsWhatWasPlanted(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	// The first has a root modulo every prime.
	rootless := []*Poly[*big.Rat]{overQ(-2, 0, 1).Mul(overQ(-3, 0, 1)).Mul(overQ(-6, 0, 1)), overQ(1, 0, 1), overQ(-5)}
	for trial := range 150 {
		p := rootless[trial%len(rootless)]
		var want []Root
		for range rng.IntN(6) {
			root := Root{Value: big.NewRat(rng.Int64N(21)-10, rng.Int64N(6)+1), Multiplicity: rng.IntN(3) + 1}
			if trial%10 == 0 {
				root.Value.Mul(root.Value, big.NewRat(rng.Int64(), rng.Int64()|1))
			}
			if slices.ContainsFunc(want, func(r Root) bool { return r.Value.Cmp(root.Value) == 0 }) {
				continue
			}
			want = append(want, root)
			for range root.Multiplicity {
				p = p.Mul(New(rational.Q, root.Value, big.NewRat(-1, 1)))
			}
		}
		slices.SortFunc(want, func(a, b Root) int { return a.Value.Cmp(b.Value) })
		got, err := RationalRoots(p)
		bySmallPrimes, smallErr := rationalRoots(t.Context(), clearDenominators(p.coeffs), 3, 3)
		if err != nil || smallErr != nil || fmt.Sprint(got) != fmt.Sprint(want) || fmt.Sprint(bySmallPrimes) != fmt.Sprint(want) {
			t.Fatalf("%v has roots %v, got %v (%v) and %v (%v)", p, want, got, err, bySmallPrimes, smallErr)
		}
	}
	if _, err := RationalRoots(overQ()); !errors.Is(err, ErrZero) {
		t.Errorf("the roots of 0: %v", err)
	}
}
