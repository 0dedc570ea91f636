package search

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
)

func TestAllSolutions(t *testing.T) {
	const reals, complexes = certificate.Real, certificate.Complex
	const forcedZeros = "[1 1 1 1; 1 1 1 1; 1 1 3 1; 1 1 1 4]"
	const twoLoadings = "[3 1 1 1 1; 1 3 1 1 1; 1 1 3 1 1; 1 1 1 4 2; 1 1 1 2 4]"
	for _, c := range []struct {
		name   string
		a      matrix
		opts   Options
		extent certificate.Extent
		// size is the number of solutions, or the dimension of a family.
		size int
		says string
	}{
		{"empty", build(0, nil), Options{}, certificate.Unique, 1, ""},
		{"diagonal", parse("[2 0; 0 3]"), Options{}, certificate.Unique, 1, ""},
		{"zero", parse("[0]"), Options{}, certificate.Family, 1, ""},
		{"low rank", family("planted", 0, 30, 4), Options{}, certificate.Unique, 1, "forces each entry"},
		{"just low enough", family("planted", 0, 9, 4), Options{}, certificate.Unique, 1, "forces each entry"},
		{"past half", family("planted-proper", 0, 20, 12), properly, certificate.Unique, 1, "one common zero in 6 entries"},
		{"zeros", parse(forcedZeros), Options{AllowZeroD: true}, certificate.Unique, 1, "no other rational D of rank 1"},
		{"no zeros", parse(forcedZeros), Options{}, certificate.Family, 3, "D is not unique"},
		{"few may be rational", family("planted", 0, 5, 3), Options{}, certificate.Family, 1, "How many of them are rational is not known"},
		{"rational curve", parse(twoFactors), properly, certificate.Family, 1, "D is not unique. The proper rational D"},
		{"two loadings", parse(twoLoadings), properly, certificate.Family, 1, "D is not unique"},
		{"star", graph6("Ds_"), Options{AllowZeroD: true}, certificate.Family, 1, ""},
		{"crossing curves", bipartite(2), Options{AllowZeroD: true}, certificate.Family, 1, ""},
		{"many blocks", blockDiagonal(slices.Repeat([]matrix{parse(irrational)}, 9)...), Options{Over: reals}, certificate.Isolated, 0, "there is another"},
		{"two", parse(wilsonWorcester), Options{}, certificate.Finite, 2, "exactly 2 invertible rational D of rank 3"},
		{"two proper", parse(wilsonWorcester), properlyReal, certificate.Finite, 2, "exactly 2 proper real D"},
		{"conjugates", parse(irrational), Options{Over: reals}, certificate.Finite, 2, ""},
		{"complex conjugates", parse(imaginary), Options{Over: complexes}, certificate.Finite, 2, ""},
		{"ability", parse(ability), Options{Over: reals}, certificate.Finite, 2, ""},
		{"ability, proper", parse(ability), properlyReal, certificate.Unique, 1, "2 complex solutions in all"},
		{"curve", parse(twoFactors), properlyReal, certificate.Family, 1, "D is not unique"},
		{"complex curve", parse(twoFactors), Options{Over: complexes}, certificate.Family, 1, "Gröbner"},
		{"enclosure", family("random", 0, 9), Options{Over: reals}, certificate.Isolated, 0, "locally unique"},
		{"enclosed family", family("random", 0, 7), Options{Over: reals}, certificate.Family, 3, ""},
		{"number field", family("paley", 0, 13), Options{Over: reals}, certificate.Isolated, 0, "locally unique"},
		{"blocks", blockDiagonal(parse(wilsonWorcester), parse(irrational), parse("[5]")), Options{Over: reals}, certificate.Finite, 4, "3 diagonal blocks"},
		{"families of blocks", blockDiagonal(parse(twoFactors), parse("[2 1; 1 2]")), properly, certificate.Family, 2, ""},
	} {
		c.opts.All = true
		s := certified(t, c.a, c.opts).Solutions
		if s.Extent != c.extent || len(s.List)+s.Dimension != c.size || !strings.Contains(s.Summary, c.says) {
			t.Errorf("%s: %s, with %d solutions and dimension %d. %s", c.name, s.Extent, len(s.List), s.Dimension, s.Summary)
		}
	}
}

func TestWilsonAndWorcestersSolutions(t *testing.T) {
	var got []string
	for _, solution := range certified(t, parse(wilsonWorcester), Options{All: true, Proper: true}).Solutions.List {
		got = append(got, strings.Join(must(solution.Formulas(t.Context())), " "))
	}
	if len(got) != 2 || !slices.Contains(got, "9/25 3/20 47/50 11/25 1/2 7/100") {
		t.Errorf("got %q", got)
	}
}

// No D that another seed finds is
// missing from a list, and a family found by the Jacobian is within the dimension of the Gröbner basis.
func TestFindingsAgree(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for try := range 60 {
		n, entries := 3+try%3, rng.Perm(36)
		a := build(n, func(i, j int) int64 {
			if try%2 == 0 {
				i, j = min(i, j), max(i, j)
			}
			return int64(entries[6*i+j]%4 - 1)
		})
		overQ := certified(t, a, Options{All: true, AllowZeroD: true})
		overC := certified(t, a, Options{All: true, AllowZeroD: true, Over: certificate.Complex})
		if overQ.Upper != overC.Upper || overC.Solutions.Extent == certificate.Unknown {
			continue
		}
		if overQ.Solutions.Dimension > overC.Solutions.Dimension {
			t.Errorf("%v: %s\n%s", a, overQ.Solutions.Summary, overC.Solutions.Summary)
		}
		other := certified(t, a, Options{AllowZeroD: true, Seed: 1})
		same := func(x *Answer) bool { return slices.EqualFunc(x.Certificate.D, other.Certificate.D, rational.Q.Equal) }
		if list := overQ.Solutions.List; list != nil && other.Upper <= overQ.Upper && !slices.ContainsFunc(list, same) {
			t.Errorf("%v: %v is missing. %s", a, other.Certificate.D, overQ.Solutions.Summary)
		}
	}
}
