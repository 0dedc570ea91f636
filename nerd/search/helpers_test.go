package search

import (
	"bytes"
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
	"github.com/nerds/nerds/verify"
)

type matrix = *exact.Matrix[*big.Rat]

// These reach rank 2 only with an irrational real D, and only with a complex one.
const irrational, imaginary = "[0 1 2 3; 1 0 1 5; 4 1 0 1; 1 7 2 0]", "[0 1 2 1; 1 0 1 2; 3 2 0 -1; 2 1 3 0]"

func must[V any](v V, err error) V {
	if err != nil {
		panic(err)
	}
	return v
}

func parse(text string) matrix { return must(matio.Parse(text)) }

func planted(n, m int, opts gallery.Options) matrix { return must(gallery.Planted(n, m, opts)).A }

// certified runs the search and has the checker confirm each certificate, as read back from JSON.
func certified(t *testing.T, a matrix, opts Options) *Result {
	t.Helper()
	r, err := PseudoRank(t.Context(), a, opts)
	if err != nil {
		t.Fatal(err)
	}
	check(t, a, r)
	return r
}

// withMethods is certified for a search with the given methods alone.
func withMethods(t *testing.T, a matrix, opts Options, methods ...problem.Method) *Result {
	t.Helper()
	p, r := newProblem(a, opts, residue.MaxBits), new(Result)
	for _, method := range methods {
		if err := (stage{method: method}).apply(t.Context(), p); err != nil {
			t.Fatal(err)
		}
	}
	if err := r.fill(t.Context(), p, DefaultDigits); err != nil {
		t.Fatal(err)
	}
	check(t, a, r)
	return r
}

func check(t *testing.T, a matrix, r *Result) {
	t.Helper()
	for _, answer := range []*Answer{&r.Answer, r.Other, r.Real, r.Complex} {
		if answer == nil {
			continue
		}
		c := must(certificate.Read(bytes.NewReader(must(answer.Certificate.MarshalJSON()))))
		if err := verify.Certificate(context.Background(), a, c); err != nil {
			t.Fatalf("%v\nfor %.2000s", err, a)
		}
		if c.Lower != answer.Lower || c.Upper != answer.Upper || c.Witness == nil && c.Upper != answer.Decomposition.Rank() {
			t.Fatalf("the bounds are %d and %d, but the certificate has %d and %d", answer.Lower, answer.Upper, c.Lower, c.Upper)
		}
	}
}

// disguised shuffles the indices of a and scales its rows, which keeps the pseudo-rank.
func disguised(a matrix, seed uint64) matrix {
	rng := rand.New(rand.NewPCG(seed, 1))
	order := rng.Perm(a.Rows())
	scales := make([]*big.Rat, a.Rows())
	for i := range scales {
		scales[i] = big.NewRat((1+rng.Int64N(50))*(2*rng.Int64N(2)-1), 1+rng.Int64N(9))
	}
	return exact.Build(rational.Q, a.Rows(), a.Rows(), func(i, j int) *big.Rat {
		return rational.Q.Mul(scales[i], a.At(order[i], order[j]))
	})
}

func blockDiagonal(blocks ...matrix) matrix {
	sum := exact.Zeros(rational.Q, 0, 0)
	for _, b := range blocks {
		n, m := sum.Rows(), b.Rows()
		sum = must(exact.Stack(must(exact.Beside(sum, exact.Zeros(rational.Q, n, m))), must(exact.Beside(exact.Zeros(rational.Q, m, n), b))))
	}
	return sum
}

func build(n int, entry func(i, j int) int64) matrix {
	return exact.Build(rational.Q, n, n, func(i, j int) *big.Rat { return big.NewRat(entry(i, j), 1) })
}

// graph6 returns the adjacency matrix of a small graph in nauty's notation.
func graph6(text string) matrix {
	return build(int(text[0]-'?'), func(i, j int) int64 {
		if i == j {
			return 0
		}
		k := max(i, j)*(max(i, j)-1)/2 + min(i, j)
		return int64((text[1+k/6] - '?') >> (5 - k%6) & 1)
	})
}

func bipartite(k int) matrix {
	return build(2*k, func(i, j int) int64 { return int64((i/k + j/k) % 2) })
}

// sparsePlanted has factors in which an entry is nonzero one time in sparsity.
func sparsePlanted(n, m, sparsity int, seed uint64) matrix {
	rng := rand.New(rand.NewPCG(seed, 2))
	entry := func(int, int) *big.Rat {
		if rng.IntN(sparsity) > 0 {
			return new(big.Rat)
		}
		return big.NewRat((1+rng.Int64N(9))*(2*rng.Int64N(2)-1), 1)
	}
	a := must(exact.Mul(exact.Build(rational.Q, n, m, entry), exact.Build(rational.Q, m, n, entry)))
	for i := range n {
		a.Set(i, i, rational.Q.Add(a.At(i, i), big.NewRat(1+rng.Int64N(9), 1)))
	}
	return a
}

func family(name string, seed uint64, args ...int) matrix {
	return must(must(gallery.Lookup(name)).Make(args, gallery.Options{Seed: seed}))
}

// withRepeatedFactor returns a dense matrix that is similar to so many copies of the
// companion matrix of the monic polynomial with the given lower coefficients.
func withRepeatedFactor(copies int, coefficients ...int64) matrix {
	degree := len(coefficients)
	companion := build(degree, func(i, j int) int64 {
		switch {
		case j == degree-1:
			return -coefficients[i]
		case i == j+1:
			return 1
		}
		return 0
	})
	s := gallery.Random(copies*degree, copies*degree)
	return must(exact.Mul(must(exact.Mul(s, blockDiagonal(slices.Repeat([]matrix{companion}, copies)...))), must(exact.Inverse(s))))
}
