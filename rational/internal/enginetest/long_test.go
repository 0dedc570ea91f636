package enginetest

import (
	"math/big"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
)

func TestPermutedBlockTriangles(t *testing.T) {
	for seed := range uint64(8) {
		s, n := newSampler(seed), 20
		s.bits, s.fractions = 3, seed%2 == 1
		level := make([]int, n)
		for i := range level {
			level[i] = s.IntN(2 + 3*int(seed))
		}
		checkSquare(t, s.where(n, n, func(i, j int) bool { return level[i] <= level[j] }))
	}
}

// Scaling a row and a column puts their factors in the denominators of one column and one row of the
// inverse. The other entries cancel them, which the first row and column must show between them.
func TestInversesThatCancelByRowAndColumn(t *testing.T) {
	s := newSampler(2)
	s.bits, s.fractions = 40, false
	for i := range 4 {
		for j := range 4 {
			a := s.dense(4, 4)
			for k := range 4 {
				a.Set(k, j, new(big.Rat).Mul(a.At(k, j), big.NewRat(1009, 1)))
				a.Set(i, k, new(big.Rat).Mul(a.At(i, k), big.NewRat(1013, 1)))
			}
			checkSquare(t, a)
		}
	}
}

// These entries pass every cutoff of package long on the way to the results, which math/big checks.
func TestVeryLongEntries(t *testing.T) {
	s := newSampler(1)
	s.bits, s.fractions = 45_000, false
	a := s.dense(3, 3)
	z := exact.Build(exact.Z, 3, 3, func(i, j int) *big.Int { return a.At(i, j).Num() })
	want, err := exact.DetBareiss(z)
	if err != nil {
		t.Fatal(err)
	}
	if det, err := exact.Det(a); err != nil || det.RatString() != want.String() {
		t.Errorf("the determinant is wrong, or failed: %v", err)
	}
	if rank, err := exact.Rank(a); rank != 3 {
		t.Errorf("got rank %d, %v", rank, err)
	}
	if rank, err := exact.Rank(exact.Build(rational.Q, 3, 3, func(i, j int) *big.Rat { return a.At(i%2, j) })); rank != 2 {
		t.Errorf("with a row repeated, got rank %d, %v", rank, err)
	}

	// By Cramer's rule, the first unknown is the determinant with y as the first column, over that of a.
	y := a.Slice(0, 3, 0, 1).Clone()
	y.Set(0, 0, big.NewRat(6, 1))
	solution, err := exact.Solve(a, y)
	if err != nil {
		t.Fatal(err)
	}
	z.Set(0, 0, big.NewInt(6))
	num, err := exact.DetBareiss(z)
	if err != nil {
		t.Fatal(err)
	}
	x := new(big.Rat).SetFrac(num, want)
	if solution.X.At(0, 0).String() != x.String() {
		t.Error("the first unknown is not that of Cramer's rule, in lowest terms")
	}
}

func TestFormatOfAVeryLongFraction(t *testing.T) {
	const zeros = 620_000
	x := new(big.Rat).SetFrac(big.NewInt(-3), new(big.Int).Exp(big.NewInt(10), big.NewInt(zeros), nil))
	if got := rational.Q.Format(x); got != "-3/1"+strings.Repeat("0", zeros) {
		t.Errorf("got %.20s…, of length %d", got, len(got))
	}
}
