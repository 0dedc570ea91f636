package numeric

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

type matrix = exact.Matrix[*big.Rat]

// disguise shuffles the indices of a and scales its rows, which keeps the pseudo-rank.
func disguise(a *matrix, seed uint64) *matrix {
	rng := rand.New(rand.NewPCG(seed, 1))
	order := rng.Perm(a.Rows())
	scales := make([]*big.Rat, a.Rows())
	for i := range scales {
		scales[i] = big.NewRat((1+rng.Int64N(1e6))*(2*rng.Int64N(2)-1), 1+rng.Int64N(1000))
	}
	return exact.Build(rational.Q, a.Rows(), a.Rows(), func(i, j int) *big.Rat {
		return new(big.Rat).Mul(scales[i], a.At(order[i], order[j]))
	})
}

func planted(tb testing.TB, n, m int, opts gallery.Options) *matrix {
	tb.Helper()
	p, err := gallery.Planted(n, m, opts)
	if err != nil {
		tb.Fatal(err)
	}
	return p.A
}

func ints(t *testing.T, rows ...[]int64) *matrix {
	t.Helper()
	a, err := exact.FromInts(rational.Q, rows)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// A witness holds each reported diagonal to the contract, by plain elimination.
type witness struct {
	t *testing.T
	a *matrix
	Options
	d []*big.Rat
}

func (w *witness) found(d []*big.Rat, rank int) {
	rest, _ := exact.Sub(w.a, exact.Diagonal(rational.Q, d))
	e, _ := exact.RREFGauss(rest)
	if len(e.Pivots) != rank || rank >= w.Upper {
		w.t.Errorf("D = %v was reported with rank %d after %d, and has rank %d", d, rank, w.Upper, len(e.Pivots))
	}
	if !w.AllowZeroD && slices.ContainsFunc(d, func(x *big.Rat) bool { return x.Sign() == 0 }) {
		w.t.Errorf("D = %v has a zero", d)
	}
	w.Upper, w.d = rank, d
}

func descend(t *testing.T, a *matrix, opts Options) (*witness, Evidence) {
	t.Helper()
	w := &witness{t: t, a: a, Options: opts}
	evidence, err := Descend(t.Context(), a, opts, w.found)
	if err != nil {
		t.Fatal(err)
	}
	return w, evidence
}

func TestDescendFindsPlantedDiagonals(t *testing.T) {
	for _, c := range []struct {
		n, m int
		opts gallery.Options
	}{
		{12, 8, gallery.Options{}},
		{12, 7, gallery.Options{Symmetric: true}},
		{12, 7, gallery.Options{Fractions: true}},
		{12, 7, gallery.Options{Bits: 100}}, // beyond float64: only refinement finds these
		{20, 14, gallery.Options{}},
	} {
		for range 2 {
			c.opts.Seed++
			a := planted(t, c.n, c.m, c.opts)
			for _, a := range []*matrix{a, disguise(a, c.opts.Seed)} {
				if w, _ := descend(t, a, Options{Lower: c.n / 2, Upper: c.n - 1}); w.Upper > c.m {
					t.Errorf("%+v: reached rank %d", c, w.Upper)
				}
			}
		}
	}
}

func TestDescendPinsFamilies(t *testing.T) {
	for name, c := range map[string]struct {
		a    *matrix
		rank int
	}{
		"cycle":    {gallery.Cycle(7), 5},
		"path":     {gallery.Path(6), 5},
		"star":     {gallery.Star(6), 5},
		"Petersen": {disguise(gallery.Petersen(), 1), 5},
	} {
		if w, _ := descend(t, c.a, Options{Lower: c.rank, Upper: c.a.Rows()}); w.Upper != c.rank {
			t.Errorf("%s: reached rank %d, want %d", name, w.Upper, c.rank)
		}
	}
}

func TestZerosInDOnlyWhereAllowed(t *testing.T) {
	a := planted(t, 12, 7, gallery.Options{Zeros: 1})
	for allow, want := range map[bool]int{true: 7, false: 8} {
		if w, _ := descend(t, a, Options{Lower: 6, Upper: 11, AllowZeroD: allow}); w.Upper != want {
			t.Errorf("AllowZeroD = %v: reached rank %d, want %d", allow, w.Upper, want)
		}
	}
}

func TestIrrationalSolutionIsOnlyEvidence(t *testing.T) {
	// By a resultant in PARI/GP, rank 2 needs 3x² + 43x − 112 = 0 of the first diagonal entry x.
	a := ints(t, []int64{0, 1, 2, 3}, []int64{1, 0, 1, 5}, []int64{4, 1, 0, 1}, []int64{1, 7, 2, 0})
	w, evidence := descend(t, a, Options{Lower: 2, Upper: 3, AllowZeroD: true})
	if w.d != nil || evidence != (Evidence{Seen: true, Rank: 2}) {
		t.Errorf("got D = %v and %+v, want evidence of rank 2 alone", w.d, evidence)
	}
}

func TestNoEvidenceForARankReachedOnlyAtInfinity(t *testing.T) {
	for _, a := range []*matrix{gallery.Path(7), gallery.Jordan(6, 2), gallery.CyclicShift(6)} {
		if w, evidence := descend(t, a, Options{Upper: a.Rows() - 1, AllowZeroD: true}); w.d != nil || evidence.Seen {
			t.Errorf("%v: got D = %v and %+v below the true rank", a, w.d, evidence)
		}
	}
}

func TestDescendRepeatsForASeed(t *testing.T) {
	run := func(seed uint64) string {
		w, _ := descend(t, gallery.Cycle(7), Options{Lower: 5, Upper: 7, Seed: seed})
		return fmt.Sprint(w.d)
	}
	if first, second := run(3), run(3); first != second {
		t.Errorf("one seed gave %s and %s", first, second)
	}
}

func TestDescendStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	ctx = exact.ContextWithProgress(ctx, func(exact.Progress) { cancel() })
	_, err := Descend(ctx, gallery.Random(30, 30, gallery.Options{}), Options{Upper: 29}, func([]*big.Rat, int) {})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want cancellation", err)
	}
}

func TestDescendOnAwkwardMatrices(t *testing.T) {
	huge := gallery.Random(5, 5, gallery.Options{})
	huge.Set(0, 0, new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 5000)))
	huge.Set(1, 2, new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 1500)))
	for _, a := range []*matrix{gallery.Identity(0), gallery.Identity(1), gallery.Identity(4), exact.Zeros(rational.Q, 3, 3), huge} {
		for _, allow := range []bool{false, true} {
			descend(t, a, Options{Upper: a.Rows() + 1, AllowZeroD: allow})
		}
	}
	_, err := Descend(t.Context(), exact.Zeros(rational.Q, 2, 3), Options{}, nil)
	if _, ok := errors.AsType[*exact.ShapeError](err); !ok {
		t.Errorf("a 2×3 matrix gave %v", err)
	}
}

// BenchmarkDescend takes a new seed each time, and reports the share of planted ranks found.
func BenchmarkDescend(b *testing.B) {
	for _, size := range [][2]int{{12, 8}, {20, 14}, {40, 24}, {40, 32}, {100, 54}, {100, 85}} {
		n, m := size[0], size[1]
		b.Run(fmt.Sprintf("n=%d/m=%d", n, m), func(b *testing.B) {
			seed, hits := uint64(0), 0
			for b.Loop() {
				seed++
				a := disguise(planted(b, n, m, gallery.Options{Seed: seed}), seed)
				_, err := Descend(b.Context(), a, Options{Lower: n / 2, Upper: n - 1}, func(_ []*big.Rat, rank int) {
					if rank == m {
						hits++
					}
				})
				if err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(hits)/float64(seed), "found/op")
		})
	}
}
