package search

import (
	"bytes"
	"context"
	"errors"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
)

func TestZerosInDGiveBothAnswers(t *testing.T) {
	plant := must(gallery.Planted(30, 4, gallery.Options{Zeros: 3}))
	for _, c := range []struct {
		a                     matrix
		withZeros, invertible int
		zeros                 []int
	}{
		{plant.A, 4, 7, problem.ZerosOf(plant.D)},
		{bipartite(5), 2, 9, []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}},
		{parse("[5 0; 0 0]"), 0, 1, []int{1}},
	} {
		for _, allow := range []bool{false, true} {
			r := certified(t, c.a, Options{AllowZeroD: allow})
			if r.Other == nil {
				t.Fatalf("%v: there is one answer only", c.a)
			}
			invertible, withZeros := &r.Answer, r.Other
			if allow {
				invertible, withZeros = withZeros, invertible
			}
			if !invertible.Minimal() || !withZeros.Minimal() || invertible.Upper != c.invertible || withZeros.Upper != c.withZeros || !slices.Equal(r.ZeroD, c.zeros) {
				t.Errorf("%v: got %+v and %+v with zeros at %v", c.a, invertible, withZeros, r.ZeroD)
			}
		}
	}
	if r := certified(t, gallery.Path(5), Options{AllowZeroD: true}); r.Other != nil || r.ZeroD != nil {
		t.Errorf("zeros are flagged at %v where they gain nothing", r.ZeroD)
	}
}

func TestLowerRanksOutsideQ(t *testing.T) {
	for _, c := range []struct {
		a     matrix
		upper int
		want  Beyond
	}{
		{parse(irrational), 3, Beyond{Rank: 2, Exact: true}},
		{parse(imaginary), 3, Beyond{Rank: 2, Exact: true, Complex: true}},
		{blockDiagonal(parse(irrational), gallery.Complete(3)), 4, Beyond{Rank: 3, Exact: true}},
	} {
		r := certified(t, c.a, Options{})
		if !r.Minimal() || r.Upper != c.upper || r.Beyond == nil || *r.Beyond != c.want || !r.Certificate.LowerProof.Scope().Rational {
			t.Errorf("%v: got %d to %d and %+v", c.a, r.Lower, r.Upper, r.Beyond)
		}
	}
}

func TestFactorsAreAsShortAsThosePlanted(t *testing.T) {
	for _, opts := range []gallery.Options{{}, {Seed: 1, Symmetric: true}, {Bits: 70}} {
		limit := new(big.Int).Lsh(big.NewInt(9), uint(opts.Bits))
		c := certified(t, planted(60, 5, opts), Options{}).Certificate
		for _, x := range slices.Concat(slices.Concat(c.C, c.R)...) {
			if !x.IsInt() || x.Num().CmpAbs(limit) > 0 {
				t.Fatalf("%+v: a factor has the entry %v", opts, x)
			}
		}
	}
}

func TestSingularityOfALowRankSum(t *testing.T) {
	// The odds of a fair race make N = 1 − Σ 1/odds zero.
	for odds, want := range map[int64]bool{12: true, 13: false} {
		a := gallery.HorseRace(slices.Repeat([]*big.Rat{big.NewRat(odds, 1)}, 12)...)
		if r := certified(t, a, Options{}); r.Singular != want || r.Upper != 1 {
			t.Errorf("odds of %d: singular is %t, at rank %d", odds, r.Singular, r.Upper)
		}
	}
}

// One entry off the pattern, in a row that the first look passes over, must not go unseen.
func TestOneStrayEntryCounts(t *testing.T) {
	for _, opts := range []gallery.Options{{}, {Fractions: true}, {Bits: 70}} {
		a := planted(60, 3, opts)
		a.Set(50, 57, rational.Q.Add(a.At(50, 57), big.NewRat(1, 1)))
		if r := certified(t, a, Options{}); r.Lower != 4 || r.Upper != 4 {
			t.Errorf("%+v: got %d to %d, want 4", opts, r.Lower, r.Upper)
		}
	}
}

func TestSparseFactors(t *testing.T) {
	for seed := range uint64(20) {
		if r := certified(t, sparsePlanted(30, 6, 4, seed), Options{}); r.Upper > 6 || !r.Minimal() {
			t.Errorf("seed %d: got %d to %d", seed, r.Lower, r.Upper)
		}
	}
}

// A tree's nullity is the number of paths that cover it: here two for each of the 27 triples
// of leaves with their parent, two for each of the 3 triples that are then leaves, and the root.
func TestLargeTree(t *testing.T) {
	const depth4 = 1 + 3 + 9 + 27 + 81
	tree := build(depth4, func(i, j int) int64 {
		if i == j || (max(i, j)-1)/3 == min(i, j) {
			return 1
		}
		return 0
	})
	if r := certified(t, tree, Options{}); !r.Minimal() || r.Upper != depth4-(2*27+2*3+1) {
		t.Errorf("got %d to %d", r.Lower, r.Upper)
	}
}

// With 3×3 blocks for entries, a tridiagonal matrix has no triangular minor to speak of, and still a nullity of 3 at most.
func TestBlockTridiagonal(t *testing.T) {
	const n = 24
	entries := gallery.Random(n, n, gallery.Options{Bits: 8})
	a := build(n, func(i, j int) int64 {
		if max(i/3-j/3, j/3-i/3) > 1 {
			return 0
		}
		return entries.At(i, j).Num().Int64()
	})
	if r := certified(t, disguised(a, 1), Options{}); r.Lower < n-3 {
		t.Errorf("got %d to %d", r.Lower, r.Upper)
	}
}

func TestAnInterruptionAtAnyPointLeavesACertificate(t *testing.T) {
	for _, a := range []matrix{planted(8, 5, gallery.Options{}), blockDiagonal(gallery.Petersen(), gallery.Jordan(3, 0), gallery.Star(4))} {
		lower, upper := 0, a.Rows()
		for stopAt, finished := 0, false; !finished; stopAt += 1 + stopAt/8 {
			ctx, cancel := context.WithCancel(t.Context())
			reports := 0
			r := must(PseudoRank(exact.ContextWithProgress(ctx, func(p exact.Progress) {
				if !strings.HasPrefix(p.Stage, "pseudo-rank from ") {
					t.Errorf("the report %q shows no bounds", p.Stage)
				}
				if reports++; reports > stopAt {
					cancel()
				}
			}), a))
			cancel()
			check(t, a, r)
			if finished = r.Stopped == nil; !finished && !errors.Is(r.Stopped, context.Canceled) || finished && !r.Minimal() {
				t.Fatalf("stopped by %v at %d to %d", r.Stopped, r.Lower, r.Upper)
			}
			if r.Lower < lower || r.Upper > upper {
				t.Errorf("a longer search gave %d to %d after %d to %d", r.Lower, r.Upper, lower, upper)
			}
			lower, upper = r.Lower, r.Upper
		}
	}
}

func TestASeedFixesTheResult(t *testing.T) {
	a := gallery.RandomGraph(8, gallery.Options{})
	text := func(seed uint64) []byte { return must(certified(t, a, Options{Seed: seed}).Certificate.MarshalJSON()) }
	if first, second := text(5), text(5); !bytes.Equal(first, second) {
		t.Errorf("got %s\nand %s", first, second)
	}
}

func TestNotSquare(t *testing.T) {
	_, err := PseudoRank(t.Context(), exact.Zeros(rational.Q, 2, 3))
	if _, ok := errors.AsType[*exact.ShapeError](err); !ok {
		t.Errorf("got %v", err)
	}
}

const published = "../../../shared/matrices/"

func TestPublishedMatrices(t *testing.T) {
	if _, err := os.Stat(published); err != nil {
		t.Skip("the published matrices are not beside the repository")
	}
	for name, rank := range map[string]int{
		"arrow.mtx": 2, "jgl009.mtx": 7, "array_skew-symmetric.mtx": 2, "nist_ex1_crlf_freeformat.mtx": 2,
		"matrix-market-array.matrix": 9, "Harman.Burt.csv": 5,
	} {
		if r := certified(t, must(matio.ReadFile(published+name)), Options{}); r.Lower != rank || r.Upper != rank {
			t.Errorf("%s: got %d to %d, want %d", name, r.Lower, r.Upper, rank)
		}
	}
}
