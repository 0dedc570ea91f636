package gallery_test

import (
	"math/big"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

// gramIs reports whether a·aᵀ has the given entries.
func gramIs(a *rational.Matrix, entry func(i, j int) int) bool {
	gram, _ := exact.Mul(a, a.Transpose())
	return gram.Equal(exact.Build(rational.Q, a.Rows(), a.Rows(), func(i, j int) *big.Rat { return big.NewRat(int64(entry(i, j)), 1) }))
}

func TestHadamardRowsAreOrthogonal(t *testing.T) {
	for name, orders := range map[string][]int{"hadamard": {1, 2, 8, 12, 24, 28, 36, 40, 52}, "paley-hadamard": {4, 8, 12, 28, 36, 52}} {
		for _, n := range orders {
			if !gramIs(build(t, name, gallery.Options{}, n), func(i, j int) int { return map[bool]int{true: n}[i == j] }) {
				t.Errorf("%s %d", name, n)
			}
		}
	}
	skew := build(t, "paley-hadamard", gallery.Options{}, 12)
	for i := range 12 {
		for j := range i {
			if skew.At(i, j).Cmp(skew.At(j, i)) == 0 {
				t.Fatalf("not skew: %v", skew)
			}
		}
	}
}

func TestPaleyGraphsAreStronglyRegular(t *testing.T) {
	for _, q := range []int{5, 9, 13, 25, 29, 81} {
		a := build(t, "paley", gallery.Options{}, q)
		if !gramIs(a, func(i, j int) int {
			if i == j {
				return (q - 1) / 2
			}
			return (q-1)/4 - a.At(i, j).Sign()
		}) {
			t.Errorf("paley %d", q)
		}
	}
}

// The determinants are the products of the published spectra.
func TestDeterminantsOfNamedGraphs(t *testing.T) {
	for _, c := range []struct {
		name string
		args []int
		want string
	}{
		{"heawood", nil, "-576"}, {"mobius-kantor", nil, "729"}, {"generalized-petersen", []int{8, 3}, "729"},
		{"desargues", nil, "2304"}, {"generalized-petersen", []int{10, 3}, "2304"}, {"pappus", nil, "0"},
		{"hypercube", []int{3}, "9"}, {"cauchy", []int{2}, "1/72"},
	} {
		if got, err := exact.Det(build(t, c.name, gallery.Options{}, c.args...)); err != nil || got.RatString() != c.want {
			t.Errorf("det %s %v = %v, %v; want %s", c.name, c.args, got, err, c.want)
		}
	}
	if rank, _ := exact.Rank(build(t, "pappus", gallery.Options{})); rank != 14 {
		t.Errorf("the Pappus graph has rank %d", rank)
	}
}

func TestImpossibleOrdersAreRefused(t *testing.T) {
	for name, args := range map[string][]int{
		"paley": {15}, "hadamard": {6}, "paley-hadamard": {16}, "hypercube": {64}, "generalized-petersen": {6, 3}, "pappus": {18},
	} {
		family, _ := gallery.Lookup(name)
		if _, err := family.Make(args); err == nil {
			t.Errorf("%s accepts %v", name, args)
		}
	}
}

func TestSymmetricPlants(t *testing.T) {
	for name, definite := range map[string]bool{"planted-proper": true, "planted-indefinite": false} {
		a, positive := build(t, name, gallery.Options{Fractions: true}, 8, 4), true
		for k := 1; k <= 8; k++ {
			minor, _ := exact.Det(a.Slice(0, k, 0, k))
			positive = positive && minor.Sign() > 0
		}
		if !a.Equal(a.Transpose()) || positive != definite {
			t.Errorf("%s: %v", name, a)
		}
	}
}
