package free_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nerds/nerds/poly/free"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// testAlgebra has the scalars s, t and u, square matrices, and a rectangular U and V.
var testAlgebra = must(free.NewAlgebra(
	free.Letter{Name: "s"}, free.Letter{Name: "t"}, free.Letter{Name: "u"},
	free.Letter{Name: "A", Rows: "n", Cols: "n"}, free.Letter{Name: "B", Rows: "n", Cols: "n"},
	free.Letter{Name: "C", Rows: "n", Cols: "n", Weight: 2},
	free.Letter{Name: "U", Rows: "n", Cols: "k"}, free.Letter{Name: "V", Rows: "k", Cols: "n"},
))

// terms reads a sum such as "AB -BA -1".
func terms(text string) []free.Term {
	var list []free.Term
	for _, field := range strings.Fields(text) {
		word, negative := strings.CutPrefix(field, "-")
		term := free.Term{Letters: strings.Split(strings.TrimPrefix(word, "1"), "")}
		if negative {
			term.Coefficient = big.NewRat(-1, 1)
		}
		list = append(list, term)
	}
	return list
}

func polys(texts ...string) []*free.Poly {
	var list []*free.Poly
	for _, text := range texts {
		list = append(list, must(testAlgebra.Poly(terms(text)...)))
	}
	return list
}

func randomPoly(rng *rand.Rand, letters string) *free.Poly {
	var list []free.Term
	for range 2 + rng.IntN(2) {
		term := free.Term{Coefficient: big.NewRat(rng.Int64N(7)-3, 1+rng.Int64N(2))}
		for range rng.IntN(4) {
			term.Letters = append(term.Letters, string(letters[rng.IntN(len(letters))]))
		}
		list = append(list, term)
	}
	return must(testAlgebra.Poly(list...))
}

func equal(p, q *free.Poly) bool { return must(p.Sub(q)).IsZero() }

func TestRingLaws(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		p, q, r := randomPoly(rng, "stABC"), randomPoly(rng, "stABC"), randomPoly(rng, "stABC")
		pq := must(p.Mul(q))
		if !equal(must(pq.Mul(r)), must(p.Mul(must(q.Mul(r))))) || !equal(must(p.Mul(must(q.Add(r)))), must(pq.Add(must(p.Mul(r))))) {
			t.Fatalf("a law fails for %v, %v and %v", p, q, r)
		}
	}
	if p := polys("AtBs -stAB", "AB -BA"); !p[0].IsZero() || p[1].IsZero() {
		t.Errorf("only scalars should commute: %v", p)
	}
}

func TestCoefficientsOutgrowAWord(t *testing.T) {
	p := must(testAlgebra.Poly(free.Term{Coefficient: big.NewRat(-1<<31, 1)}))
	if got := must(must(p.Mul(p)).Mul(p)).String(); got != "-9903520314283042199192993792" { // −2^93
		t.Errorf("got %s", got)
	}
}

func TestShapes(t *testing.T) {
	for _, text := range []string{"UA", "A U", "U t", "UV VU"} {
		if _, err := testAlgebra.Poly(terms(text)...); !errors.Is(err, free.ErrShape) {
			t.Errorf("%s: got %v", text, err)
		}
	}
	p := polys("AU tU", "A")
	if rows, cols := p[0].Shape(); rows != "n" || cols != "k" {
		t.Errorf("the shape is %s×%s", rows, cols)
	}
	if _, err := p[0].Mul(p[1]); !errors.Is(err, free.ErrShape) {
		t.Errorf("n×k times n×n: got %v", err)
	}
}

func TestBadArguments(t *testing.T) {
	for _, letters := range [][]free.Letter{
		{{Name: "a"}, {Name: "a"}}, {{Name: "a", Rows: "n"}}, {{Name: "a", Weight: -1}}, make([]free.Letter, free.MaxLetters+1),
	} {
		if _, err := free.NewAlgebra(letters...); err == nil {
			t.Errorf("accepted %v", letters)
		}
	}
	if _, err := testAlgebra.Poly(terms("Z")...); err == nil {
		t.Error("accepted an unknown letter")
	}
	foreign := must(must(free.NewAlgebra()).Poly())
	if _, err := free.Complete(t.Context(), polys("A"), []*free.Poly{foreign}, free.Limits{}); err == nil {
		t.Error("accepted two algebras")
	}
}

// checkCofactors multiplies out every lemma and goal.
func checkCofactors(t *testing.T, relations, goals []*free.Poly, c *free.Completion) {
	t.Helper()
	known := slices.Clone(relations)
	sum := func(total *free.Poly, multiples []free.Multiple) *free.Poly {
		for _, m := range multiples {
			left := must(testAlgebra.Poly(free.Term{Coefficient: m.Coefficient, Letters: m.Left}))
			total = must(total.Add(must(must(left.Mul(known[m.Of])).Mul(must(testAlgebra.Poly(free.Term{Letters: m.Right}))))))
		}
		return total
	}
	for _, lemma := range c.Lemmas {
		if !equal(sum(polys("")[0], lemma.Multiples), lemma.Poly) {
			t.Fatalf("the cofactors of the lemma %v are wrong", lemma.Poly)
		}
		known = append(known, lemma.Poly)
	}
	for i, goal := range c.Goals {
		if !equal(sum(goal.Remainder, goal.Multiples), goals[i]) {
			t.Fatalf("the cofactors of %v are wrong", goals[i])
		}
	}
}

func TestPlantedMembersAreFoundWithCofactors(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	reached := 0
	const rounds = 150
	for i := range rounds {
		letters := []string{"ABC", "stu", "tAB"}[i%3]
		relations, member := []*free.Poly{randomPoly(rng, letters), randomPoly(rng, letters)}, polys("")[0]
		for _, r := range relations {
			member = must(member.Add(must(must(randomPoly(rng, letters).Mul(r)).Mul(randomPoly(rng, letters)))))
		}
		goals := []*free.Poly{member, randomPoly(rng, letters)}
		c := must(free.Complete(t.Context(), relations, goals, free.Limits{Work: 10_000}))
		checkCofactors(t, relations, goals, c)
		if c.Goals[0].Remainder.IsZero() {
			reached++
		} else if c.Finished {
			t.Errorf("a finished basis of %v misses %v", relations, member)
		}
	}
	if reached < rounds*9/10 {
		t.Errorf("only %d of %d members were found", reached, rounds)
	}
}

// The words that a Gröbner basis leaves alone count the elements of a group.
func TestOrdersOfGroups(t *testing.T) {
	for order, relations := range map[int][]*free.Poly{
		6:  polys("AA -1", "BB -1", "ABABAB -1"),
		24: polys("AA -1", "BBB -1", "ABABABAB -1"),
		60: polys("AA -1", "BBB -1", "ABABABABAB -1"),
	} {
		c := must(free.Complete(t.Context(), relations, nil, free.Limits{}))
		words := []string{""}
		for i := 0; i < len(words) && len(words) <= order; i++ {
			for _, word := range []string{words[i] + "A", words[i] + "B"} {
				if !slices.ContainsFunc(c.Basis, func(p *free.Poly) bool { return strings.Contains(word, strings.Join(p.Terms()[0].Letters, "")) }) {
					words = append(words, word)
				}
			}
		}
		if !c.Finished || len(words) != order {
			t.Errorf("%v: %d elements, want %d; finished: %v", relations, len(words), order, c.Finished)
		}
	}
}

// The braid relation has no finite basis in this order.
func TestLimitsStopAnEndlessCompletion(t *testing.T) {
	relations, goals := polys("ABA -BAB"), polys("AB -BA")
	for _, limits := range []free.Limits{{Work: 5000}, {Degree: 12}} {
		if c := must(free.Complete(t.Context(), relations, goals, limits)); c.Finished || c.Reached() {
			t.Errorf("%+v: finished %v, reached %v", limits, c.Finished, c.Reached())
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := free.Complete(ctx, relations, goals, free.Limits{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
