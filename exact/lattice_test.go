package exact_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

func TestGramSchmidtIsExact(t *testing.T) {
	for _, a := range factorSamples() {
		o := ok(exact.GramSchmidt(a))
		if !chainProduct(o.Mu, o.Vectors).Equal(a) || !chainProduct(o.Vectors, o.Vectors.Transpose()).Equal(exact.Diagonal(rational.Q, o.SquaredNorms)) {
			t.Fatalf("%v is not %v times %v", a, o.Mu, o.Vectors)
		}
		for i := range a.Rows() {
			if o.Mu.At(i, i).RatString() != "1" || !o.Mu.Slice(i, i+1, i+1, a.Rows()).IsZero() {
				t.Fatalf("μ is %v", o.Mu)
			}
		}
	}
}

func wantSameLattice(t *testing.T, a *exact.Matrix[*big.Rat], r *exact.Reduction) {
	t.Helper()
	rank, det := ok(exact.Rank(a)), ok(exact.Det(r.Transform))
	padded := ok(exact.Stack(r.Basis, exact.Zeros(rational.Q, a.Rows()-rank, a.Cols())))
	fractional := slices.ContainsFunc(r.Transform.RawEntries(), func(x *big.Rat) bool { return !x.IsInt() })
	if fractional || det.Abs(det).RatString() != "1" || !chainProduct(r.Transform, a).Equal(padded) {
		t.Fatalf("%v was reduced to %v by %v", a, r.Basis, r.Transform)
	}
}

func isLLLReduced(basis *exact.Matrix[*big.Rat]) bool {
	q, o := rational.Q, ok(exact.GramSchmidt(basis))
	for i := 1; i < basis.Rows(); i++ {
		mu := o.Mu.Row(i)[:i]
		long := slices.ContainsFunc(mu, func(x *big.Rat) bool { return new(big.Rat).Abs(x).Cmp(big.NewRat(1, 2)) > 0 })
		least := q.Mul(q.Sub(big.NewRat(99, 100), q.Mul(mu[i-1], mu[i-1])), o.SquaredNorms[i-1])
		if long || o.SquaredNorms[i].Cmp(least) < 0 {
			return false
		}
	}
	return true
}

func TestLLL(t *testing.T) {
	if isLLLReduced(literal("1 0; 1 1")) || isLLLReduced(literal("2 0; 0 1")) {
		t.Fatal("the check accepts a basis that is not reduced")
	}
	samples := factorSamples()
	for seed := range uint64(20) {
		opts := gallery.Options{Seed: seed, Bits: 20, Fractions: seed%2 == 0}
		samples = append(samples, gallery.Random(7, 4+int(seed%5), opts), gallery.LowRank(7, 6, 3, opts))
	}
	for _, a := range samples {
		r := ok(exact.ReduceLLL(a))
		wantSameLattice(t, a, r)
		if !isLLLReduced(r.Basis) || !isLLLReduced(r.Transform.Slice(r.Basis.Rows(), a.Rows(), 0, a.Rows())) {
			t.Fatalf("%v was reduced to %v by %v", a, r.Basis, r.Transform)
		}
	}
}

// The vectors behind the Gram matrix show that the transform reduces them.
func TestLLLOnGramMatrices(t *testing.T) {
	samples := factorSamples()
	for seed := range uint64(10) {
		opts := gallery.Options{Seed: seed, Bits: 1 + 15*int(seed), Fractions: seed%2 == 0}
		samples = append(samples, gallery.Random(6, 4+int(seed%4), opts), gallery.LowRank(6, 5, 2, opts))
	}
	for _, a := range samples {
		r := ok(exact.ReduceGram(chainProduct(a, a.Transpose())))
		basis := chainProduct(r.Transform.Slice(0, r.Basis.Rows(), 0, a.Rows()), a)
		wantSameLattice(t, a, &exact.Reduction{Basis: basis, Transform: r.Transform})
		if !isLLLReduced(basis) || !chainProduct(basis, basis.Transpose()).Equal(r.Basis) {
			t.Fatalf("the Gram matrix of %v was reduced to %v by %v", a, r.Basis, r.Transform)
		}
	}
	// The last two are too nearly semidefinite for anything but exact arithmetic to tell.
	for _, text := range []string{"-1", "0 1; 1 0", "1 2; 2 1", "1 0 0; 0 0 1; 0 1 5", "1e60 1e30; 1e30 0.999999999999999999999999999999", "1e30 1; 1 0"} {
		wantError(t, failure(exact.ReduceGram(literal(text))), "must be positive semidefinite")
	}
	wantError(t, failure(exact.ReduceGram(literal("1 2"))), "square")
}

func TestGaussReductionFindsTheShortestVectors(t *testing.T) {
	for seed := range uint64(40) {
		a := gallery.Random(2, int(seed%4), gallery.Options{Seed: seed, Fractions: seed%3 == 0})
		r := ok(exact.ReduceGauss(a))
		wantSameLattice(t, a, r)
		if r.Basis.Rows() < 2 {
			continue
		}
		least := chainProduct(r.Basis, r.Basis.Transpose())
		for k := range int64(49) {
			x, y := k/7-3, k%7-3
			v := chainProduct(ok(exact.FromInts(rational.Q, [][]int64{{x, y}})), r.Basis)
			length := chainProduct(v, v.Transpose()).At(0, 0)
			if x != 0 && length.Cmp(least.At(0, 0)) < 0 || y != 0 && length.Cmp(least.At(1, 1)) < 0 {
				t.Fatalf("%v is shorter than the basis %v", v, r.Basis)
			}
		}
	}
	wantError(t, failure(exact.ReduceGauss(literal("1; 2; 3"))), "needs two rows, got 3×1")
}

func BenchmarkLLLKnapsack(b *testing.B) {
	for _, n := range []int{30, 80} {
		a := ok(exact.Beside(gallery.Identity(n), gallery.Random(n, 1, gallery.Options{Bits: 10 * n})))
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			for b.Loop() {
				ok(exact.ReduceLLL(a))
			}
		})
	}
}
