package gallery_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

func build(t *testing.T, name string, opts gallery.Options, args ...int) *exact.Matrix[*big.Rat] {
	t.Helper()
	family, err := gallery.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	a, err := family.Make(args, opts)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestKnownDeterminants(t *testing.T) {
	for _, c := range []struct {
		name string
		n    int
		want string
	}{
		{"hilbert", 5, "1/266716800000"}, {"lehmer", 3, "5/12"}, {"minij", 6, "1"}, {"tridiagonal", 7, "8"},
		{"jordan", 4, "1"}, {"cyclic-shift", 4, "-1"}, {"arrowhead", 3, "1"}, {"vandermonde", 5, "288"},
		{"pascal", 40, "1"}, {"identity", 3, "1"}, {"ones", 3, "0"}, {"path", 6, "-1"}, {"cycle", 6, "-4"},
		{"complete", 5, "4"}, {"star", 4, "0"}, {"petersen", 10, "48"},
	} {
		if got, err := exact.Det(build(t, c.name, gallery.Options{}, c.n)); err != nil || got.RatString() != c.want {
			t.Errorf("det %s %d = %v, %v; want %s", c.name, c.n, got, err, c.want)
		}
	}
}

func TestPlantedIsTheSumOfItsParts(t *testing.T) {
	for _, opts := range []gallery.Options{
		{}, {Fractions: true, Zeros: 2}, {Bits: 1}, {Bits: 17, Fractions: true}, {Bits: 62}, {Bits: 200, Fractions: true}, {Symmetric: true},
	} {
		p, err := gallery.Planted(7, 3, opts)
		if err != nil {
			t.Fatal(err)
		}
		zeros := 0
		want := exact.Build(rational.Q, 7, 7, func(i, j int) *big.Rat {
			sum := new(big.Rat)
			if i == j && sum.Set(p.D[i]).Sign() == 0 {
				zeros++
			}
			for k := range 3 {
				sum.Add(sum, new(big.Rat).Mul(p.C.At(i, k), p.R.At(k, j)))
			}
			return sum
		})
		if p.A.String() != want.String() || zeros != opts.Zeros || p.A.Equal(p.A.Transpose()) != opts.Symmetric {
			t.Errorf("%+v: A = %v with %d zeros in D, want %v", opts, p.A, zeros, want)
		}
	}
}

func TestRandomEntriesFillTheirBits(t *testing.T) {
	for _, bits := range []int{1, 8, 62, 63, 64, 65, 256} {
		longest, negative := 0, false
		for _, x := range gallery.Random(8, 9, gallery.Options{Bits: bits}).RawEntries() {
			longest, negative = max(longest, x.Num().BitLen()), negative || x.Sign() < 0
		}
		if longest != bits || !negative {
			t.Errorf("%d bits: the longest entry has %d, and one is negative: %v", bits, longest, negative)
		}
	}
}

func TestLowRank(t *testing.T) {
	if rank, err := exact.Rank(build(t, "low-rank", gallery.Options{}, 9, 4, 7)); rank != 4 || err != nil {
		t.Errorf("rank %d, %v; want 4", rank, err)
	}
}

func TestEveryFamilyKeepsItsDescription(t *testing.T) {
	for _, f := range gallery.Families() {
		required, _, _ := strings.Cut(f.Args, "[")
		count := len(strings.Fields(required))
		sizes, restricted := map[string][]int{"paley": {5}, "hadamard": {1, 12}, "paley-hadamard": {4}, "generalized-petersen": {5}}[f.Name]
		if !restricted {
			sizes = []int{0, 1, 6}
		}
		for _, n := range sizes {
			args := []int{n, n / 2}[:count]
			a := build(t, f.Name, gallery.Options{}, args...)
			if shape, err := f.Shape(args); err != nil || shape != a.Shape() {
				t.Errorf("%s %v is %v, but Shape says %v, %v", f.Name, args, a.Shape(), shape, err)
			}
			if !a.Equal(build(t, f.Name, gallery.Options{}, args...)) {
				t.Errorf("%s %v does not repeat", f.Name, args)
			}
			if n == 6 && a.Equal(build(t, f.Name, gallery.Options{Seed: 1}, args...)) == f.Seeded {
				t.Errorf("%s: Seeded is wrongly %v", f.Name, f.Seeded)
			}
		}
		for _, args := range [][]int{{-1}, {-1, 0}, {3, 4, 5, 6, 7}} {
			if _, err := f.Make(args, gallery.Options{}); err == nil {
				t.Errorf("%s accepts %v", f.Name, args)
			}
		}
	}
}
