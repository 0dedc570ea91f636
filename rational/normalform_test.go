package rational_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/modp"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

func times(factors ...*rational.Matrix) *rational.Matrix {
	product := factors[0]
	for _, m := range factors[1:] {
		product, _ = exact.Mul(product, m)
	}
	return product
}

func isUnimodular(u *rational.Matrix) bool {
	det, err := exact.Det(u)
	return err == nil && det.IsInt() && det.Num().BitLen() == 1
}

// unimodular returns a product of random row operations.
func unimodular(rng *rand.Rand, n int) *rational.Matrix {
	u := exact.Identity(rational.Q, n)
	for range 4 * max(n-1, 0) {
		rows, c := rng.Perm(n), big.NewRat(rng.Int64N(5)-2, 1)
		for j := range n {
			x, y := u.At(rows[0], j), u.At(rows[1], j)
			u.Set(rows[0], j, y)
			u.Set(rows[1], j, x.Add(x, new(big.Rat).Mul(c, y)))
		}
	}
	return u
}

func pivotValue(rng *rand.Rand) int64 {
	return []int64{1, 1, 1, 2, 2, 3, 4, 6, 1 << 40, rng.Int64() | 1}[rng.IntN(10)]
}

// forShapes also runs with tiny primes, which are often unlucky.
func forShapes(test func(rng *rand.Rand, rows, cols int)) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 80 {
		test(rng, rng.IntN(8), rng.IntN(8))
	}
	test(rng, 40, 40)
	defer modp.UseTinyPrimes()()
	for range 20 {
		test(rng, rng.IntN(12), rng.IntN(12))
	}
}

func TestHermiteRecoversThePlantedForm(t *testing.T) {
	forShapes(func(rng *rand.Rand, rows, cols int) {
		want, rank := exact.Zeros(rational.Q, rows, cols), 0
		for j := range cols {
			pivot, isPivot := pivotValue(rng), rank < rows && rng.IntN(5) > 0
			for i := range rank {
				if want.Set(i, j, big.NewRat(rng.Int64N(pivot), 1)); !isPivot {
					want.Set(i, j, big.NewRat(rng.Int64N(19)-9, 1))
				}
			}
			if isPivot {
				want.Set(rank, j, big.NewRat(pivot, 1))
				rank++
			}
		}
		a := times(unimodular(rng, rows), want)
		if h, err := rational.Hermite(a); err != nil || !h.Equal(want) {
			t.Fatalf("Hermite(%v) = %v, %v; want %v", a, h, err, want)
		}
		if h, u, err := rational.HermiteTransform(a); err != nil || !h.Equal(want) || !times(u, a).Equal(want) || !isUnimodular(u) {
			t.Fatalf("HermiteTransform(%v) = %v, %v, %v; want %v", a, h, u, err, want)
		}
	})
}

func TestSmithRecoversThePlantedForm(t *testing.T) {
	forShapes(func(rng *rand.Rand, rows, cols int) {
		want, divisor := exact.Zeros(rational.Q, rows, cols), big.NewRat(1, 1)
		for i := range min(rows, cols) - rng.IntN(3) {
			want.Set(i, i, divisor.Mul(divisor, big.NewRat(pivotValue(rng)>>(rows/20*35)+int64(rows/20), 1)))
		}
		a := times(unimodular(rng, rows), want, unimodular(rng, cols))
		if s, err := rational.Smith(a); err != nil || !s.Equal(want) {
			t.Fatalf("Smith(%v) = %v, %v; want %v", a, s, err, want)
		}
		s, u, v, err := rational.SmithTransform(a)
		if err != nil || !s.Equal(want) || !times(u, a, v).Equal(want) || !isUnimodular(u) || !isUnimodular(v) {
			t.Fatalf("SmithTransform(%v) = %v, %v, %v, %v; want %v", a, s, u, v, err, want)
		}
	})
}

func TestSmithOrdersADiagonal(t *testing.T) {
	a, _ := exact.FromInts(rational.Q, [][]int64{{0, 0, 0, 0}, {0, -10, 0, 0}, {0, 0, 6, 0}, {0, 0, 0, 15}})
	s, u, v, err := rational.SmithTransform(a)
	if plain, _ := rational.Smith(a); err != nil || s.String() != "[[1, 0, 0, 0], [0, 30, 0, 0], [0, 0, 30, 0], [0, 0, 0, 0]]" ||
		!plain.Equal(s) || !isUnimodular(u) || !isUnimodular(v) {
		t.Error(s, plain, u, v, err)
	}
}

func TestTransformsStayAsShortAsMinors(t *testing.T) {
	const minorBits = 200 // Hadamard's bound for 40 rows of one digit
	for _, a := range []*rational.Matrix{gallery.Random(40, 40), gallery.Random(40, 25), gallery.Random(25, 40), gallery.LowRank(40, 40, 20)} {
		_, u, v, err := rational.SmithTransform(a)
		if err != nil {
			t.Fatal(err)
		}
		for _, x := range append(u.RawEntries(), v.RawEntries()...) {
			if x.Num().BitLen() > 2*minorBits {
				t.Fatalf("a transform of a %v matrix has an entry of %d bits", a.Shape(), x.Num().BitLen())
			}
		}
	}
}

func TestNormalFormsRefuse(t *testing.T) {
	if _, err := rational.Smith(gallery.Hilbert(2)); err == nil || !strings.Contains(err.Error(), "row 1, column 2") {
		t.Error(err)
	}
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := rational.Hermite(gallery.Random(5, 5), exact.WithContext(stopped)); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
