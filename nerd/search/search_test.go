package search

import (
	"fmt"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

func TestKnownPseudoRanks(t *testing.T) {
	type options = gallery.Options
	for _, c := range []struct {
		name string
		a    matrix
		rank int
	}{
		{"empty", exact.Zeros(rational.Q, 0, 0), 0},
		{"one entry", parse("[[7]]"), 0},
		{"zero", exact.Zeros(rational.Q, 3, 3), 3},
		{"diagonal", parse("[2 0 0; 0 3 0; 0 0 -1]"), 0},
		{"quarter turn", parse("[0 -1; 1 0]"), 1},
		{"ones off the diagonal", gallery.Complete(9), 1},
		{"horse race", gallery.RandomHorseRace(70, options{}), 1},
		{"arrowhead", gallery.Arrowhead(40), 2},
		{"tridiagonal", gallery.Tridiagonal(30, -1, 2, -1), 29},
		{"Jordan", gallery.Jordan(25, 3), 24},
		{"long Jordan", gallery.Jordan(200, 3), 199},
		{"nilpotent Jordan", gallery.Jordan(6, 0), 6},
		{"cyclic shift", gallery.CyclicShift(24), 23},
		{"cycle", gallery.Cycle(12), 10},
		{"inverse of tridiagonal", must(exact.Inverse(gallery.Tridiagonal(12, -1, 2, -1))), 11},
		{"inverse of long tridiagonal", must(exact.Inverse(gallery.Tridiagonal(30, 2, 7000003, -3))), 29},
		{"Petersen", gallery.Petersen(), 5},
		{"a graph whose minors combine to 1", graph6("FEhuo"), 5},
		{"a graph whose minors combine to an entry of D", graph6("FQzVo"), 5},
		{"a graph that needs the golden ratio", graph6("FCpVw"), 5},
		{"a graph that needs the golden ratio or a zero", graph6("FCxvw"), 5},
		{"complete bipartite", bipartite(5), 9},
		{"planted 5 2", planted(5, 2, options{}), 2},
		{"planted 41 20", planted(41, 20, options{}), 20},
		{"planted 16 8", planted(16, 8, options{}), 8},
		{"planted 200 10", planted(200, 10, options{}), 10},
		{"planted 12 8", planted(12, 8, options{}), 8},
		{"planted 20 14", planted(20, 14, options{}), 14},
		{"planted 41 22", planted(41, 22, options{}), 22},
		{"fractions", planted(30, 4, options{Fractions: true}), 4},
		{"long entries", planted(15, 3, options{Bits: 100}), 3},
		{"symmetric", planted(12, 7, options{Symmetric: true}), 7},
		{"zeros in D", planted(20, 3, options{Zeros: 4}), 7},
		{"zeros in D, past the half", planted(12, 5, options{Zeros: 3}), 8},
		{"sum", blockDiagonal(planted(7, 3, options{}), planted(8, 5, options{Seed: 1}), gallery.Path(4), gallery.Identity(2)), 11},
	} {
		for seed := range uint64(2) {
			if testing.Short() && seed > 0 {
				break
			}
			t.Run(fmt.Sprint(c.name, "/", seed), func(t *testing.T) {
				a := c.a
				if seed > 0 {
					a = disguised(a, seed)
				}
				if r := certified(t, a, Options{Seed: seed}); r.Lower != c.rank || r.Upper != c.rank {
					t.Errorf("got %d to %d, want %d", r.Lower, r.Upper, c.rank)
				}
			})
		}
	}
}
