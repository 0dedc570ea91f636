package identity_test

import (
	"math/big"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/verify/identity"
)

type matrix = *exact.Matrix[*big.Rat]

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func mul(factors ...matrix) matrix {
	product := factors[0]
	for _, m := range factors[1:] {
		product = must(exact.MulNaive(product, m))
	}
	return product
}

func counterexample(t *testing.T, source string) *identity.Counterexample {
	t.Helper()
	result := prove(t, parse(t, source)[0])
	if result.Verdict != identity.Refuted {
		t.Fatalf("%s:\n%s", result.Verdict, source)
	}
	return result.Counterexample
}

func TestCounterexampleMeetsTheAssumptions(t *testing.T) {
	c := counterexample(t, "matrix A: m x n; matrix G: n x m; assume A*G*A == A; assume G*A*G == G; claim (A*G)' == A*G")
	a, g := c.Values[0].Matrix, c.Values[1].Matrix
	if !mul(a, g, a).Equal(a) || !mul(g, a, g).Equal(g) || !c.Right.Equal(mul(a, g)) || !c.Left.Equal(mul(a, g).Transpose()) {
		t.Errorf("A = %v, G = %v, sides %v and %v", a, g, c.Left, c.Right)
	}
	if _, isQ := a.Ring().(rational.Field); !isQ || c.Sizes.String() != "m = 2, n = 1" {
		t.Errorf("over %T, with %v", a.Ring(), c.Sizes)
	}
}

// The expected values are literals, worked out without the prover.
func TestMeaningOfExpressions(t *testing.T) {
	for expression, want := range map[string]string{
		"-2^2":               "[[-4]]",
		"8/2/2":              "[[2]]",
		"1 - 2 - 3":          "[[-4]]",
		"1/2*3":              "[[3/2]]",
		"2^-1*010 + .5e1":    "[[10]]",
		"2*-3":               "[[-6]]",
		"kron(M, [1, 5])":    "[[1, 5, 2, 10], [3, 15, 4, 20]]",
		"vec(M)'":            "[[1, 3, 2, 4]]",
		"M .* M*M":           "[[13, 18], [57, 82]]",
		"adj(M)*rank(M)":     "[[8, -4], [-6, 2]]",
		"diag([2; 3])":       "[[2, 0], [0, 3]]",
		"M*M'":               "[[5, 11], [11, 25]]",
		"M^2'":               "[[7, 15], [10, 22]]",
		"M^-1":               "[[-2, 1], [3/2, -1/2]]",
		"M/det(M) + tr(M)*I": "[[9/2, -1], [-3/2, 3]]",
		"[1, 1]*[1; 2]*M":    "[[3, 6], [9, 12]]",
		"pinv([3, 4])":       "[[3/25], [4/25]]",
		"[M, 0; 0, 5]":       "[[1, 2, 0], [3, 4, 0], [0, 0, 5]]",
		"[M, I]":             "[[1, 2, 1, 0], [3, 4, 0, 1]]",
		"[0, I; I, 0]*M":     "[[3, 4], [1, 2]]",
	} {
		if got := counterexample(t, "let M = [1, 2; 3, 4]; claim "+expression+" == 0").Left.String(); got != want {
			t.Errorf("%s is %s, want %s", expression, got, want)
		}
	}
}
