package skeletontest

import (
	"errors"
	"math/big"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

// The options lead through products in words and in long integers, with and without denominators.
func TestFactorConfirmsEveryEntry(t *testing.T) {
	const n = 7
	rows, cols := []int{0, 1}, []int{2, 3}
	for _, opts := range []gallery.Options{{}, {Fractions: true}, {Bits: 28}, {Bits: 90, Fractions: true}, {Bits: 900}} {
		plant, err := gallery.Planted(n, 2, opts)
		if err != nil {
			t.Fatal(err)
		}
		m := skeleton.Difference{Q: rational.Q, A: packed.Of(plant.A), D: plant.D}
		f, err := m.Factor(t.Context(), rows, cols)
		if err != nil {
			t.Fatal(err)
		}
		got, _ := exact.MulNaive(f.C.Matrix(rational.Q), f.R.Matrix(rational.Q))
		if want, _ := exact.MulNaive(plant.C, plant.R); !got.Equal(want) {
			t.Errorf("%+v: the factors give %v, not %v", opts, got, want)
		}
		if values, err := m.Schur(t.Context(), rows, cols, []int{5}); err != nil || values[0].Cmp(got.At(5, 5)) != 0 {
			t.Errorf("%+v: the forced entry is %v, not %v: %v", opts, values, got.At(5, 5), err)
		}
		for k := range n * n {
			x := plant.A.At(k/n, k%n)
			for _, wrong := range []*big.Rat{new(big.Rat).Neg(x), new(big.Rat).Add(x, big.NewRat(1, 1))} {
				a := plant.A.Clone()
				a.Set(k/n, k%n, wrong)
				if err := (skeleton.Difference{Q: rational.Q, A: packed.Of(a), D: plant.D}).Confirm(t.Context(), f); !errors.Is(err, skeleton.ErrRank) && wrong.Cmp(x) != 0 {
					t.Errorf("%+v: with entry %d changed, got %v", opts, k, err)
				}
			}
		}
	}
}
