package exactcmp_test

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/exact/exactcmp"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

func Example() {
	a := gallery.Hilbert(3)
	fast, _ := exact.RREF(a)
	plain, _ := exact.RREFGauss(a)
	fmt.Println(cmp.Equal(fast, plain, exactcmp.Matrices[*big.Rat]()))

	x, y := exact.Column(exact.Float64, 0.3), exact.Column(exact.Float64, 0.30000000000000004)
	fmt.Println(cmp.Equal(x, y, exactcmp.Matrices[float64]()), cmp.Equal(x, y, exactcmp.MatricesWithin[float64](1e-15)))
	// Output:
	// true
	// false true
}

func TestMatrices(t *testing.T) {
	option, a := exactcmp.Matrices[*big.Rat](), gallery.Hilbert(3)
	changed := a.Clone()
	changed.Set(1, 2, big.NewRat(22, 7))
	if diff := cmp.Diff(a, changed, option); !strings.Contains(diff, "22/7") || !strings.Contains(diff, "1/4") {
		t.Errorf("the difference does not show the entries:\n%s", diff)
	}
	changed.Set(1, 2, big.NewRat(1, 4))
	if diff := cmp.Diff(a, changed, option); diff != "" {
		t.Errorf("a packed matrix differs from its unpacked copy:\n%s", diff)
	}
	for name, other := range map[string]*exact.Matrix[*big.Rat]{
		"nil":   nil,
		"shape": exact.Zeros(rational.Q, 0, 3),
		"ring":  exact.Zeros(rational.Q, 0, 2).Counted(new(exact.Counter)),
	} {
		if cmp.Equal(exact.Zeros(rational.Q, 0, 2), other, option) {
			t.Errorf("%s makes no difference", name)
		}
	}
}

func TestMatricesWithin(t *testing.T) {
	for _, c := range []struct {
		x, y float64
		near bool
	}{{0, 1e-7, true}, {0, 1e-5, false}, {1e9, 1e9 + 100, true}, {1e9, 1e9 + 1e4, false}, {math.NaN(), math.NaN(), false}} {
		x, y := exact.Column(exact.Float64, c.x), exact.Column(exact.Float64, c.y)
		if cmp.Equal(x, y, exactcmp.MatricesWithin[float64](1e-6)) != c.near {
			t.Errorf("%v and %v: want %v", c.x, c.y, c.near)
		}
	}
}

func TestNumbers(t *testing.T) {
	type numbers struct {
		Int   *big.Int
		Rat   *big.Rat
		Float *big.Float
	}
	x := numbers{big.NewInt(2), big.NewRat(4, 2), big.NewFloat(2)}
	y := numbers{big.NewInt(2), new(big.Rat).SetInt64(2), new(big.Float).SetPrec(200).SetInt64(2)}
	if diff := cmp.Diff(x, y, exactcmp.Numbers()); diff != "" {
		t.Error(diff)
	}
	for _, other := range []numbers{{big.NewInt(3), x.Rat, x.Float}, {x.Int, nil, x.Float}, {x.Int, x.Rat, big.NewFloat(2.5)}} {
		if cmp.Equal(x, other, exactcmp.Numbers()) {
			t.Errorf("%v equals %v", x, other)
		}
	}
}
