package engine

import (
	"math/big"
	"slices"
	"testing"

	"github.com/nerds/nerds/internal/intmat"
)

// Each system n/D is built to look like a fraction over 7 modulo M, and 7 does not divide D.
func TestSampledDenominatorRefusesFalseGuesses(t *testing.T) {
	for name, c := range map[string]struct {
		den *big.Int
		// sevenfold is 7·n, modulo the second result.
		sevenfold func(m, den *big.Int) (_, _ *big.Int)
	}{
		"a long guess":          {big.NewInt(1<<61 - 1), func(m, den *big.Int) (_, _ *big.Int) { return new(big.Int).Neg(m), den }},
		"a long true numerator": {big.NewInt(5), func(m, _ *big.Int) (_, _ *big.Int) { return big.NewInt(15), m }},
	} {
		sampled := func(n *big.Int) (d, modulus *big.Int) {
			a, b := intmat.New(1, 1), intmat.New(1, 1)
			a.Set(0, c.den)
			b.Set(0, n)
			s := newSystem(a, normsOf(a), b)
			lifter, err := s.newLifter(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			if err := lifter.Extend(t.Context(), 200); err != nil {
				t.Fatal(err)
			}
			return s.sampledDenominator(t.Context(), &lifter.Expansion), lifter.Reader(lifter.Bits()).Modulus()
		}
		d, m := sampled(big.NewInt(1))
		if d == nil || d.Cmp(c.den) != 0 {
			t.Errorf("1/%v has the denominator %v", c.den, d)
		}
		n, modulo := c.sevenfold(m, c.den)
		n.Mul(n, new(big.Int).ModInverse(big.NewInt(7), modulo)).Mod(n, modulo)
		if d, _ := sampled(n); d != nil {
			t.Errorf("%s: accepted %v as the denominator of %v/%v", name, d, n, c.den)
		}
	}
}

// Both products have their full length and add up, and the divisor is as small as its length allows.
func TestUpdateByProductAtItsBound(t *testing.T) {
	const full = 1<<20 - 1
	for _, divisor := range []int64{1, -1, 8, 5, -40} {
		s := &longSteps{ctx: t.Context(), pivot: big.NewInt(full), divisor: big.NewInt(divisor)}
		entry := (1<<30 - 1) / divisor * divisor
		row := []big.Int{*big.NewInt(entry), *big.NewInt(-entry)}
		s.updateByProduct(row, slices.Clone(row), big.NewInt(-full))
		if want := 2 * full * entry / divisor; row[0].Int64() != want || row[1].Int64() != -want {
			t.Errorf("over %d: got %v and %v, want ±%d", divisor, &row[0], &row[1], want)
		}
	}
}

func TestDiagonalBlocks(t *testing.T) {
	a := &intmat.Matrix{Rows: 4, Cols: 4, Small: []int64{
		0, 1, 0, 2,
		0, 0, 0, 0,
		3, 0, 4, 0,
		5, 0, 0, 0,
	}}
	blocks := diagonalBlocks(a)
	for _, block := range blocks {
		slices.Sort(block)
	}
	if !slices.EqualFunc(blocks, [][]int{{2}, {0, 3}, {1}}, slices.Equal) {
		t.Errorf("got the blocks %v", blocks)
	}
	if a.Small[1*4+2] = 1; diagonalBlocks(a) != nil {
		t.Error("split a matrix whose graph is strongly connected")
	}
}
