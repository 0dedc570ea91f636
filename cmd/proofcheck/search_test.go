package main

import (
	"context"
	"math/rand/v2"
	"regexp"
	"strconv"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
)

// The sentences of a search hold wherever it is stopped. The matrices are sums of a plant and a block
// whose ranks over Q, R and C are known. Some have a zero row too, which costs an invertible D one rank.
func TestSearchSaysOnlyWhatIsTrue(t *testing.T) {
	const order, planted = 12, 8
	blocks := []struct {
		text  string
		ranks map[string]int
	}{
		{"[0 1 2 3; 1 0 1 5; 4 1 0 1; 1 7 2 0]", map[string]int{"rational": 3, "real": 2, "complex": 2}},
		{"[0 1 2 1; 1 0 1 2; 3 2 0 -1; 2 1 3 0]", map[string]int{"rational": 3, "real": 3, "complex": 2}},
	}
	rng, said := rand.New(rand.NewPCG(1, 2)), map[string]bool{}
	for trial := range 45 {
		block := blocks[trial%2]
		flags := searchFlags{Options: search.Options{Over: certificate.Field(trial % 3), Seed: uint64(trial)}}
		plant, err := gallery.Planted(order, planted, gallery.Options{Seed: uint64(trial)})
		if err != nil {
			t.Fatal(err)
		}
		small, err := matio.Parse(block.text)
		if err != nil {
			t.Fatal(err)
		}
		a := directSum(small, plant.A, exact.Zeros(rational.Q, trial%5/4, trial%5/4))
		zero := a.Rows() > order+4
		found := searchFor(t, rng.IntN(40*(1+trial%4)), a, flags.Options)
		rank := func(field string, invertible bool) int {
			if zero && invertible {
				return block.ranks[field] + planted + 1
			}
			return block.ranks[field] + planted
		}
		for _, sentence := range (searchReport{found, &matio.Table{Matrix: a}, flags}).sentences() {
			kind, holds := judgeSentence(sentence, flags.Over.String(), rank, zero)
			said[kind] = true
			if !holds {
				t.Errorf("trial %d: %q is false, or unknown to this test", trial, sentence)
			}
		}
	}
	if len(said) < 8 {
		t.Errorf("the searches said only %v", said)
	}
}

// judgeSentence reports whether a sentence holds, given the true ranks and whether the matrix has a zero row.
func judgeSentence(sentence, asked string, rank func(field string, invertible bool) int, zero bool) (kind string, holds bool) {
	const bounds = `(?:(\d+), proved minimal|from (\d+) to (\d+), both bounds proved)`
	number := func(text string) int {
		x, _ := strconv.Atoi(text) // the patterns admit digits alone
		return x
	}
	within := func(m []string, truth int) bool {
		m = m[len(m)-3:]
		return number(m[0]+m[1]) <= truth && truth <= number(m[0]+m[2])
	}
	for pattern, judge := range map[string]func(m []string) bool{
		`pseudo-rank ` + bounds + `(?: \(` + asked + ` D\))?`:               func(m []string) bool { return within(m, rank(asked, true)) },
		`With a (\w+) D \(--over \w+\) the pseudo-rank is ` + bounds + `\.`: func(m []string) bool { return within(m, rank(m[1], true)) },
		`Not below (\d+), for every (invertible )?(\w+) D: .*`:              func(m []string) bool { return number(m[1]) <= rank(m[3], m[2] != "") },
		`Not above (\d+): .*`: func(m []string) bool { return number(m[1]) >= rank(asked, true) },
		`Zero D pivots: .* With --allow-zero-d the pseudo-rank is ` + bounds + `\.`: func(m []string) bool { return within(m, rank(asked, false)) },
		`The matrix is singular\.`:     func([]string) bool { return zero },
		`The search was interrupted\.`: func([]string) bool { return true },
	} {
		if m := regexp.MustCompile("^" + pattern + "$").FindStringSubmatch(sentence); m != nil {
			return pattern, judge(m)
		}
	}
	return "", false
}

// searchFor runs the search until it has reported its progress so many times.
func searchFor(t *testing.T, reports int, a ratMatrix, opts search.Options) *search.Result {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	found, err := search.PseudoRank(exact.ContextWithProgress(ctx, func(exact.Progress) {
		reports--
		if reports < 0 {
			cancel()
		}
	}), a, opts)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func directSum(blocks ...ratMatrix) ratMatrix {
	n := 0
	for _, b := range blocks {
		n += b.Rows()
	}
	sum, offset := exact.Zeros(rational.Q, n, n), 0
	for _, b := range blocks {
		for k := range b.Rows() * b.Rows() {
			sum.Set(offset+k/b.Rows(), offset+k%b.Rows(), b.At(k/b.Rows(), k%b.Rows()))
		}
		offset += b.Rows()
	}
	return sum
}
