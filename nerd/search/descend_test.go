package search

import (
	"math/big"
	"testing"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/lower"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/nerd/search/internal/upper"
	"github.com/nerds/nerds/rational/gallery"
)

// descended runs the descent after the cheap lower bounds.
func descended(t *testing.T, a matrix) *Result {
	t.Helper()
	return withMethods(t, a, Options{}, lower.Glance, lower.Triangular, lower.LinearizeFew, upper.Descend)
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
			a := planted(c.n, c.m, c.opts)
			for _, a := range []matrix{a, disguised(a, c.opts.Seed)} {
				if r := descended(t, a); r.Upper > c.m {
					t.Errorf("%+v: reached rank %d", c, r.Upper)
				}
			}
		}
	}
}

func TestDescendOnAWindowOfEigenvalues(t *testing.T) {
	definite := planted(40, 30, gallery.Options{Symmetric: true})
	for name, a := range map[string]matrix{
		"definite": definite, "in disguise": disguised(definite, 1), "indefinite": family("planted-indefinite", 0, 40, 30),
	} {
		if r := descended(t, a); r.Upper > 30 {
			t.Errorf("%s: reached rank %d", name, r.Upper)
		}
	}
}

func TestDescendPinsFamilies(t *testing.T) {
	for name, c := range map[string]struct {
		a    matrix
		rank int
	}{
		"cycle":    {gallery.Cycle(7), 5},
		"Petersen": {disguised(gallery.Petersen(), 1), 5},
	} {
		if r := descended(t, c.a); r.Upper != c.rank {
			t.Errorf("%s: reached rank %d, want %d", name, r.Upper, c.rank)
		}
	}
}

func TestDescendKeepsZerosApart(t *testing.T) {
	r := descended(t, planted(12, 7, gallery.Options{Zeros: 1}))
	if r.Upper != 8 || r.Other == nil || r.Other.Upper != 7 {
		t.Errorf("reached rank %d, and with zeros %+v", r.Upper, r.Other)
	}
}

// These have more equations than unknowns, and so no enclosure. Their disguise hides the eigenvalues.
func TestDescendRecognizesAlgebraicNumbers(t *testing.T) {
	for name, c := range map[string]struct {
		a    matrix
		over certificate.Field
		rank int
	}{
		"quadratic": {family("paley", 0, 13), certificate.Real, 7},
		"imaginary": {withRepeatedFactor(4, 1, 1), certificate.Complex, 4},
	} {
		r := withMethods(t, disguised(c.a, 1), Options{Over: c.over}, lower.Glance, lower.LinearizeFew, upper.Descend, upper.DescendFurther)
		if _, ok := r.Certificate.Witness.(*certificate.Algebraic); r.Upper != c.rank || !ok {
			t.Errorf("%s: reached rank %d, where %v", name, r.Upper, r.Certificate.Witness)
		}
	}
}

func TestNoRankIsClaimedThatIsReachedOnlyAtInfinity(t *testing.T) {
	for _, a := range []matrix{gallery.Path(7), gallery.Jordan(6, 2), gallery.CyclicShift(6)} {
		if r := withMethods(t, a, Options{Over: certificate.Real}, upper.Descend); r.Upper != a.Rows()-1 {
			t.Errorf("%v: got rank %d", a, r.Upper)
		}
	}
}

func TestDescendOnAwkwardMatrices(t *testing.T) {
	huge := gallery.Random(5, 5, gallery.Options{})
	huge.Set(0, 0, new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 5000)))
	huge.Set(1, 2, new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 1500)))
	descended(t, huge)
	for _, a := range []matrix{gallery.Identity(1), gallery.Jordan(3, 0), gallery.Ones(3)} {
		for _, over := range problem.Fields {
			withMethods(t, a, Options{Over: over, AllowZeroD: over == certificate.Real}, lower.Glance, upper.Descend, upper.DescendFurther)
		}
	}
}

func TestEigenvalues(t *testing.T) {
	for name, c := range map[string]struct {
		a    matrix
		opts Options
		rank int
	}{
		"a triple eigenvalue":  {blockDiagonal(withRepeatedFactor(3, 2, -3), parse("[[7]]")), Options{}, 3},
		"Petersen in disguise": {disguised(gallery.Petersen(), 2), Options{}, 5},
		"zero, allowed":        {gallery.Star(5), Options{AllowZeroD: true}, 2},
		"zero, forbidden":      {gallery.Star(5), Options{}, 4},
		"Paley over Q":         {family("paley", 0, 13), Options{}, 12},
		"Paley over R":         {family("paley", 0, 13), Options{Over: certificate.Real}, 7},
		"a cube root":          {withRepeatedFactor(3, -2, 0, 0), Options{Over: certificate.Real}, 6},
		"skew Hadamard over R": {family("paley-hadamard", 0, 12), Options{Over: certificate.Real}, 11},
		"skew Hadamard over C": {family("paley-hadamard", 0, 12), Options{Over: certificate.Complex}, 6},
	} {
		if r := withMethods(t, c.a, c.opts, upper.Eigenvalues); r.Upper != c.rank {
			t.Errorf("%s: reached rank %d, want %d", name, r.Upper, c.rank)
		}
	}
}
