package search

import (
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/bruteforce"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/lower"
	"github.com/nerds/nerds/nerd/search/internal/upper"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

// solved runs the two methods of Gröbner bases alone, and has the checker accept the answer as minimal.
func solved(t *testing.T, a matrix, allowZeroD bool) *Result {
	t.Helper()
	r := withMethods(t, a, Options{AllowZeroD: allowZeroD}, upper.Solve, lower.Refute)
	if !r.Minimal() {
		t.Fatalf("%v, allowZeroD = %t: got %d to %d", a, allowZeroD, r.Lower, r.Upper)
	}
	return r
}

func TestSmallKnownPseudoRanks(t *testing.T) {
	for name, c := range map[string]struct {
		a              matrix
		rank, withZero int
		over           certificate.Field
	}{
		"zero":         {parse("[[0]]"), 1, 0, certificate.Complex},
		"quarter turn": {parse("[0 -1; 1 0]"), 1, 1, certificate.Complex},
		"complete":     {gallery.Complete(4), 1, 1, certificate.Complex},
		"path":         {gallery.Path(4), 3, 3, certificate.Complex},
		"star":         {gallery.Star(4), 3, 2, certificate.Complex},
		"nilpotent":    {gallery.Jordan(4, 0), 4, 3, certificate.Complex},
		"long entries": {planted(4, 2, gallery.Options{Bits: 80, Fractions: true}), 2, 2, certificate.Complex},
		// Resultants in PARI/GP give 3d² − 43d − 112 and d² + 3 for the first entry of D.
		"irrational": {parse(irrational), 3, 3, certificate.Rational},
		"complex":    {parse("[0 1 1 1; -1 0 1 -1; -1 -1 0 1; -1 1 -1 0]"), 3, 3, certificate.Real},
	} {
		got, withZero := solved(t, c.a, false), solved(t, c.a, true)
		if scope := got.Certificate.LowerProof.Scope(); got.Upper != c.rank || withZero.Upper != c.withZero || scope.Over() != c.over {
			t.Errorf("%s: got the ranks %d and %d, for %v", name, got.Upper, withZero.Upper, scope)
		}
	}
}

func TestSmallAgainstBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 300 {
		entries, allowZeroD := bruteforce.RandomMatrix(rng, 2+min(rng.IntN(5), 2)), trial%2 == 0
		least, invertible := bruteforce.LeastRanks(entries)
		if !allowZeroD {
			least = invertible
		}
		if r := solved(t, must(exact.FromInts(rational.Q, entries)), allowZeroD); r.Upper > least {
			t.Errorf("%v, allowZeroD = %t: proved %d, but the grid attains %d", entries, allowZeroD, r.Upper, least)
		}
	}
}
