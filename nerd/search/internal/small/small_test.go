package small

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/verify"
)

type matrix = exact.Matrix[*big.Rat]

func ints(rows ...[]int64) *matrix {
	a, _ := exact.FromInts(rational.Q, rows) // the rows are equally long
	return a
}

// certify returns the certificate that a decision amounts to, with C and R from elimination.
func certify(a *matrix, decision *Decision, allowZeroD bool) *certificate.Certificate {
	rest, _ := exact.Sub(a, exact.Diagonal(rational.Q, decision.D))
	e, _ := exact.RREFGauss(rest)
	c := &certificate.Certificate{
		N: a.Rows(), AllowZeroD: allowZeroD, Lower: decision.Rank, Upper: len(e.Pivots), Minimal: true,
		D: decision.D, LowerProof: new(certificate.Block),
	}
	if decision.Proof != nil {
		c.LowerProof = decision.Proof
	}
	for i := range c.N {
		c.C = append(c.C, rest.Select([]int{i}, e.Pivots).Row(0))
	}
	for k := range e.Pivots {
		c.R = append(c.R, e.Matrix.Row(k))
	}
	return c
}

// decide returns a decision that the checker has accepted as minimal.
func decide(t *testing.T, a *matrix, allowZeroD bool) *Decision {
	t.Helper()
	decision, err := Decide(t.Context(), a, 0, allowZeroD)
	if err == nil {
		err = verify.Certificate(t.Context(), a, certify(a, decision, allowZeroD))
	}
	if err != nil {
		t.Fatalf("%v, allowZeroD = %v: %v", a, allowZeroD, err)
	}
	return decision
}

func TestKnownPseudoRanks(t *testing.T) {
	for name, c := range map[string]struct {
		a              *matrix
		rank, withZero int
		beyond         Numbers
	}{
		"empty":        {gallery.Identity(0), 0, 0, None},
		"zero":         {ints([]int64{0}), 1, 0, None},
		"diagonal":     {gallery.Identity(4), 0, 0, None},
		"quarter turn": {ints([]int64{0, -1}, []int64{1, 0}), 1, 1, None},
		"complete":     {gallery.Complete(4), 1, 1, None},
		"path":         {gallery.Path(4), 3, 3, None},
		"star":         {gallery.Star(4), 3, 2, None},
		"nilpotent":    {gallery.Jordan(4, 0), 4, 3, None},
		// Resultants in PARI/GP give 3d² − 43d − 112 and d² + 3 for the first entry of D.
		"irrational": {ints([]int64{0, 1, 2, 3}, []int64{1, 0, 1, 5}, []int64{4, 1, 0, 1}, []int64{1, 7, 2, 0}), 3, 3, Irrational},
		"complex":    {ints([]int64{0, 1, 1, 1}, []int64{-1, 0, 1, -1}, []int64{-1, -1, 0, 1}, []int64{-1, 1, -1, 0}), 3, 3, Complex},
	} {
		got, withZero := decide(t, c.a, false), decide(t, c.a, true)
		if got.Rank != c.rank || withZero.Rank != c.withZero || got.Beyond != c.beyond {
			t.Errorf("%s: got ranks %d and %d, beyond %d; want %d and %d, beyond %d",
				name, got.Rank, withZero.Rank, got.Beyond, c.rank, c.withZero, c.beyond)
		}
		if got.Proof != nil && got.Proof.Scope().Rational != (c.beyond != None) {
			t.Errorf("%s: the proof covers %v", name, got.Proof.Scope())
		}
	}
}

func TestPlantedRankTwoIsFound(t *testing.T) {
	for seed := range uint64(10) {
		p, err := gallery.Planted(4, 2, gallery.Options{Seed: seed, Bits: 80, Fractions: true, Symmetric: seed%2 == 0})
		if err != nil {
			t.Fatal(err)
		}
		if got := decide(t, p.A, false); got.Rank != 2 {
			t.Errorf("seed %d: got rank %d", seed, got.Rank)
		}
	}
}

// TestAgainstBruteForce demands a checked, minimal answer that no D on a grid beats.
func TestAgainstBruteForce(t *testing.T) {
	trials := 1000
	if testing.Short() {
		trials = 50
	}
	rng := rand.New(rand.NewPCG(1, 2))
	attained := 0
	for trial := range trials {
		n, density, allowZeroD := 2+min(rng.IntN(5), 2), 0.3+rng.Float64(), trial%2 == 0
		var entries [MaxOrder][MaxOrder]int64
		a := exact.Build(rational.Q, n, n, func(i, j int) *big.Rat {
			if rng.Float64() < density {
				entries[i][j] = []int64{1, 1, -1, -1, 2}[rng.IntN(5)]
			}
			return big.NewRat(entries[i][j], 1)
		})
		rank, least := decide(t, a, allowZeroD).Rank, leastOnGrid(entries, n, allowZeroD)
		if rank > least {
			t.Errorf("%v, allowZeroD = %v: proved %d, but the grid attains %d", a, allowZeroD, rank, least)
		}
		if rank == least {
			attained++
		}
	}
	if attained < trials/2 {
		t.Errorf("the grid attains only %d of %d answers, too few to test them", attained, trials)
	}
}

// leastOnGrid returns the least rank of A − D over small integers and halves, in machine integers.
func leastOnGrid(a [MaxOrder][MaxOrder]int64, n int, allowZeroD bool) int {
	doubled := []int64{-6, -4, -2, -1, 1, 2, 4, 6}
	if allowZeroD {
		doubled = append(doubled, 0)
	}
	for i := range n {
		for j := range n {
			a[i][j] *= 2
		}
	}
	var least func(m [MaxOrder][MaxOrder]int64, i int) int
	least = func(m [MaxOrder][MaxOrder]int64, i int) int {
		if i == n {
			return wordRank(m)
		}
		best := n
		for _, d := range doubled {
			m[i][i] = a[i][i] - d
			best = min(best, least(m, i+1))
		}
		return best
	}
	return least(a, 0)
}

// wordRank eliminates without dividing, which entries up to 10 survive three times.
func wordRank(m [MaxOrder][MaxOrder]int64) (rank int) {
	for i := range m {
		j := slices.IndexFunc(m[i][:], func(x int64) bool { return x != 0 })
		if j < 0 {
			continue
		}
		rank++
		for k := i + 1; k < MaxOrder; k++ {
			factor := m[k][j]
			for l := range m[k] {
				m[k][l] = m[k][l]*m[i][j] - factor*m[i][l]
			}
		}
	}
	return rank
}

func TestAGivenBoundIsNotProvedAgain(t *testing.T) {
	got, err := Decide(t.Context(), gallery.Path(4), 3, false)
	if err != nil || got.Rank != 3 || got.Proof != nil {
		t.Errorf("got %+v and error %v", got, err)
	}
}

func TestRefusals(t *testing.T) {
	for _, a := range []*matrix{gallery.Identity(5), exact.Zeros(rational.Q, 2, 3)} {
		if _, err := Decide(t.Context(), a, 0, false); !errors.As(err, new(*exact.ShapeError)) {
			t.Errorf("a %v matrix gave %v", a.Shape(), err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Decide(ctx, gallery.Path(4), 0, false); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want cancellation", err)
	}
}
