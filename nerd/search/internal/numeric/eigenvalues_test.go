package numeric

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

func TestEigenvalues(t *testing.T) {
	// S·diag(3/2, 3/2, 3/2, 1, 2, 4, 5)·S⁻¹ has no structure but its spectrum.
	s := gallery.Random(7, 7, gallery.Options{})
	inverse, err := exact.Inverse(s)
	if err != nil {
		t.Fatal(err)
	}
	var spectrum []*big.Rat
	for _, twice := range []int64{3, 3, 3, 2, 4, 8, 10} {
		spectrum = append(spectrum, big.NewRat(twice, 2))
	}
	similar, _ := exact.Mul(s, exact.Diagonal(rational.Q, spectrum))
	similar, _ = exact.Mul(similar, inverse)

	for name, c := range map[string]struct {
		a     *matrix
		allow bool
		rank  int
	}{
		"a triple eigenvalue":     {similar, false, 4},
		"Petersen":                {gallery.Petersen(), false, 5},
		"Petersen in disguise":    {disguise(gallery.Petersen(), 2), false, 5},
		"a defective eigenvalue":  {gallery.Jordan(5, 3), false, 4},
		"zero, allowed":           {gallery.Star(5), true, 2},
		"zero, forbidden":         {gallery.Star(5), false, 4}, // ±2 are the other eigenvalues
		"no rational eigenvalues": {gallery.Path(4), true, 4},
		"empty":                   {gallery.Identity(0), false, 0},
	} {
		w := &witness{t: t, a: c.a, Options: Options{Upper: c.a.Rows(), AllowZeroD: c.allow}}
		if err := Eigenvalues(t.Context(), c.a, w.Options, w.found); err != nil || w.Upper != c.rank {
			t.Errorf("%s: reached rank %d with error %v, want %d", name, w.Upper, err, c.rank)
		}
	}
}

func TestEigenvaluesStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Eigenvalues(ctx, gallery.Petersen(), Options{Upper: 9}, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want cancellation", err)
	}
}
