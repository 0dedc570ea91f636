package poly

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/modp"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

func power[T any](f *Poly[T], k int) *Poly[T] {
	if k == 0 {
		return FromInts(f.ring, 1)
	}
	return f.Mul(power(f, k-1))
}

// withDivisors returns a dense matrix that is similar to the sum of the companion matrices.
func withDivisors[T any](r exact.Ring[T], divisors []*Poly[T]) *exact.Matrix[T] {
	n := 0
	for _, f := range divisors {
		n += f.Degree()
	}
	a, start := exact.Zeros(r, n, n), 0
	for _, f := range divisors {
		for i := range f.Degree() {
			a.Set(start+i, start+f.Degree()-1, r.Neg(f.coeffs[i]))
			if i > 0 {
				a.Set(start+i, start+i-1, r.One())
			}
		}
		start += f.Degree()
	}
	basis := exact.Build(r, n, n, func(i, j int) T { return r.FromInt(int64(min(i, j) + 1)) })
	inverse, _ := exact.Inverse(basis)
	a, _ = exact.Mul(basis, a)
	a, _ = exact.Mul(a, inverse)
	return a
}

func TestPlantedJordanStructure(t *testing.T) {
	overRationals := []*Poly[*big.Rat]{overQ(0, 1), New(rational.Q, big.NewRat(-7, 3), big.NewRat(1, 1)), overQ(1, 0, 1), overQ(-2, 0, 0, 1)}
	t.Run("Q", func(t *testing.T) { testJordan(t, overRationals, 8) })
	t.Run("tiny primes", func(t *testing.T) {
		defer modp.UseTinyPrimes()()
		testJordan(t, overRationals[:3], 4)
	})
	two := primeField(t, 2)
	t.Run("mod 2", func(t *testing.T) {
		testJordan(t, []*Poly[uint64]{FromInts(two, 0, 1), FromInts(two, 1, 1, 1), FromInts(two, 1, 1, 0, 1)}, 12)
	})
}

func testJordan[T any](t *testing.T, irreducibles []*Poly[T], trials int) {
	rng, r := rand.New(rand.NewPCG(1, 2)), irreducibles[0].ring
	for trial := range trials {
		var divisors []*Poly[T]
		minimal, want := FromInts(r, 1), make([][]int, len(irreducibles))
		for i, f := range irreducibles {
			for order := 3; order > 0; order-- {
				for range rng.IntN(5-f.Degree()) / 2 * (1 + rng.IntN(2)) {
					want[i], divisors = append(want[i], order), append(divisors, power(f, order))
				}
			}
			if want[i] != nil {
				minimal = minimal.Mul(power(f, want[i][0]))
			}
		}
		if last := len(want) - 1; want[last] == nil && trial%2 == 0 {
			minimal = minimal.Mul(power(irreducibles[last], 2))
			want[last], divisors = []int{2, 1}, append(divisors, power(irreducibles[last], 2), irreducibles[last])
		}
		a := withDivisors(r, divisors)
		if got, err := MinPoly(a); err != nil || !got.Equal(minimal) {
			t.Fatalf("divisors %v: MinPoly = %v, %v", divisors, got, err)
		}
		for i, f := range irreducibles {
			if want[i] != nil {
				checkChains(t, a, f, want[i])
			}
		}
	}
}

func checkChains[T any](t *testing.T, a *exact.Matrix[T], f *Poly[T], want []int) {
	t.Helper()
	factor, ring := Factor[T]{Poly: f}, NewRing(a.Ring(), "λ")
	for _, order := range want {
		factor.Multiplicity += order
	}
	blocks, err := JordanBlocks(a, factor)
	chains, chainErr := JordanChains(a, factor)
	if err != nil || chainErr != nil || !slices.Equal(blocks, want) || !slices.Equal(mapped(chains, (*exact.Matrix[*Poly[T]]).Cols), want) {
		t.Fatalf("%v has blocks %v, got %v and %v: %v, %v", f, want, blocks, chains, err, chainErr)
	}
	lifted, _ := exact.Map(a, ring, func(x T) (*Poly[T], error) { return New(a.Ring(), x), nil })
	for _, chain := range chains {
		image, _ := exact.Mul(lifted, chain)
		for k, x := range image.RawEntries() {
			i, j := k/chain.Cols(), k%chain.Cols()
			if x = x.Sub(chain.At(i, j).Mul(ring.Var())); j > 0 {
				x = x.Sub(chain.At(i, j-1))
			}
			if _, rem := divide(x, f); !rem.IsZero() {
				t.Fatalf("%v is no chain of %v", chain, a)
			}
		}
	}
}

// Modulo the first primes the matrix is diagonal, so they give too low a degree.
func TestMinPolyIsNotMisledByItsPrimes(t *testing.T) {
	var primes modp.Primes
	a, corner := exact.Identity(rational.Q, 3), big.NewRat(1, 1)
	for range 5 {
		p, _ := primes.Next()
		corner.Mul(corner, big.NewRat(p.Prime(), 1))
	}
	a.Set(0, 2, corner)
	if got, err := MinPoly(a); err != nil || !got.Equal(overQ(1, -2, 1)) {
		t.Error(got, err)
	}
}

func TestMinPolyOfLargeDerogatoryMatrices(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	f := random(rng, rational.Q, 30).Add(power(overQ(0, 1), 30))
	if got, err := MinPoly(withDivisors(f.ring, []*Poly[*big.Rat]{f, f, overQ(0, 1), overQ(0, 1)})); err != nil || !got.Equal(f.Mul(overQ(0, 1))) {
		t.Error(got, err)
	}
}

func TestChainsThatAreWrongAreCaught(t *testing.T) {
	a, f := gallery.Identity(2), Factor[*big.Rat]{overQ(-1, 1), 2}
	p, _ := newPrimary(t.Context(), a, f)
	u, v := a.Slice(0, 2, 0, 1), a.Slice(0, 2, 1, 2)
	for name, chains := range map[string][][]*rational.Matrix{"no chain": {{u, v}}, "dependent": {{u}, {v}, {u}}, "too few": {{u}}} {
		if p.check(chains) == nil {
			t.Errorf("%s: accepted", name)
		}
	}
	for _, wrong := range []Factor[*big.Rat]{{overQ(-1, 1), 3}, {overQ(5, 1), 2}, {overQ(1), 2}} {
		if _, err := JordanChains(a, wrong); !errors.Is(err, errNotAFactor) {
			t.Errorf("%v: %v", wrong, err)
		}
	}
}
