package search

import (
	"math/big"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/nerd/search/internal/upper"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

// R's ability.cov: six tests given to 112 people, from Smith and Stanley (1983).
const abilities = `[24.641 5.991 33.520 6.023 20.755 29.701; 5.991 6.700 18.137 1.782 4.936 7.204;
	33.520 18.137 149.831 19.424 31.430 50.753; 6.023 1.782 19.424 12.711 4.757 9.075;
	20.755 4.936 31.430 4.757 52.604 66.762; 29.701 7.204 50.753 9.075 66.762 135.292]`

func TestKnownRanksOverEachField(t *testing.T) {
	for name, c := range map[string]struct {
		a     matrix
		ranks [3]int // over Q, R and C; 0 where none is known
	}{
		"irrational":       {parse(irrational), [3]int{3, 2, 2}},
		"imaginary":        {parse(imaginary), [3]int{3, 3, 2}},
		"their sum":        {blockDiagonal(parse(irrational), gallery.Complete(3), parse(imaginary)), [3]int{7, 6, 5}},
		"abilities":        {parse(abilities), [3]int{4, 3, 3}},
		"Paley":            {family("paley", 0, 13), [3]int{0, 7, 7}},
		"Sylvester":        {family("hadamard", 0, 8), [3]int{0, 4, 4}},
		"skew Hadamard":    {family("paley-hadamard", 0, 12), [3]int{0, 0, 6}},
		"random":           {gallery.Random(9, 9), [3]int{0, 6, 6}},
		"random symmetric": {gallery.Random(10, 10, gallery.Options{Symmetric: true}), [3]int{0, 0, 6}},
		"planted":          {planted(12, 8, gallery.Options{}), [3]int{8, 8, 8}},
	} {
		for _, over := range problem.Fields {
			if want := c.ranks[over]; want > 0 {
				if r := certified(t, c.a, Options{Over: over}); r.Lower != want || r.Upper != want || r.Certificate.Over != over {
					t.Errorf("%s, %v: got %d to %d, want %d", name, over, r.Lower, r.Upper, want)
				}
			}
		}
	}
}

func TestLargerFieldsAreReportedWhereTheyDoBetter(t *testing.T) {
	r := certified(t, blockDiagonal(parse(irrational), parse(imaginary)), Options{})
	if r.Upper != 6 || r.Real == nil || r.Real.Upper != 5 || r.Complex == nil || r.Complex.Upper != 4 {
		t.Errorf("got %d over Q, %+v over R and %+v over C", r.Upper, r.Real, r.Complex)
	}
	if r := certified(t, gallery.Petersen(), Options{}); r.Real != nil || r.Complex != nil || r.Beyond != nil {
		t.Errorf("the Petersen graph is said to gain from %+v or %+v", r.Real, r.Complex)
	}
}

// The change is far below what a descent can see, and destroys the rank.
func TestAPerturbedPlantIsNotGivenItsRank(t *testing.T) {
	tiny := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Exp(big.NewInt(10), big.NewInt(60), nil))
	for _, symmetric := range []bool{false, true} {
		opts := gallery.Options{Symmetric: symmetric}
		a, noise := planted(8, 4, opts), gallery.Random(8, 8, opts)
		changed := exact.Build(rational.Q, 8, 8, func(i, j int) *big.Rat {
			return rational.Q.Add(a.At(i, j), rational.Q.Mul(tiny, noise.At(i, j)))
		})
		if r := withMethods(t, changed, Options{Over: certificate.Complex}, upper.Descend); r.Upper <= 4 {
			t.Errorf("symmetric = %t: got rank %d", symmetric, r.Upper)
		}
	}
}

func TestHalving(t *testing.T) {
	for _, c := range []struct {
		n, rank int
		opts    gallery.Options
	}{
		{5, 3, gallery.Options{}}, {8, 6, gallery.Options{}}, {17, 14, gallery.Options{}}, {17, 14, gallery.Options{Bits: 10}},
		{7, 4, gallery.Options{Symmetric: true}}, {15, 11, gallery.Options{Symmetric: true}},
	} {
		if r := withMethods(t, gallery.Random(c.n, c.n, c.opts), Options{}, upper.Halve); r.Upper != c.rank {
			t.Errorf("%+v: got rank %d", c, r.Upper)
		}
	}
}

func TestFloatsMultiplyOut(t *testing.T) {
	const bits = 400
	for _, a := range []matrix{gallery.Random(9, 9), family("paley", 0, 13), gallery.Petersen()} {
		r := certified(t, a, Options{Over: certificate.Real, Digits: 70})
		dec := must(r.Floats(t.Context(), bits))
		product := must(exact.Mul(dec.C(), dec.R()))
		for k := range a.Rows() * a.Rows() {
			i, j := k/a.Rows(), k%a.Rows()
			rest := new(big.Float).SetPrec(bits).SetRat(a.At(i, j))
			rest.Sub(rest, product.At(i, j))
			if i == j {
				rest.Sub(rest, dec.D()[i])
			}
			if rest.Sign() != 0 && rest.MantExp(nil) > 40-bits {
				t.Fatalf("%v: entry (%d, %d) is off by %.3g", a, i, j, rest)
			}
		}
	}
	r := certified(t, parse(imaginary), Options{Over: certificate.Complex})
	if _, err := r.Floats(t.Context(), bits); err == nil || must(r.ComplexFloats(t.Context(), bits)).Rank() != 2 {
		t.Errorf("real floats of a complex D gave the error %v", err)
	}
}

func TestBadOptions(t *testing.T) {
	for _, opts := range []Options{{Over: -1}, {Over: 3}, {Digits: -1}, {Digits: MaxDigits + 1}} {
		if _, err := PseudoRank(t.Context(), gallery.Path(3), opts); err == nil {
			t.Errorf("%+v was accepted", opts)
		}
	}
}
