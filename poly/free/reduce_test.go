package free_test

import (
	"math/big"
	"testing"

	"github.com/nerds/nerds/poly/free"
)

func TestLaterReductionsMultiplyOut(t *testing.T) {
	algebra, _ := free.NewAlgebra(free.Letter{Name: "A", Rows: "n", Cols: "n"}, free.Letter{Name: "B", Rows: "n", Cols: "n"})
	word := func(x *big.Rat, letters ...string) *free.Poly {
		p, _ := algebra.Poly(free.Term{Coefficient: x, Letters: letters})
		return p
	}
	first, _ := word(nil, "A", "B").Sub(word(nil, "A"))
	second, _ := word(nil, "B", "A").Sub(word(nil, "B"))
	relations := []*free.Poly{first, second}
	completion, err := free.Complete(t.Context(), relations, nil, free.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	// Each of A and B is idempotent, which takes a lemma.
	for i, letter := range []string{"A", "B", "A"} {
		cube := word(nil, letter, letter, letter)
		reduction, err := completion.Reduce(cube)
		if err != nil || reduction.Remainder.String() != letter || len(completion.Lemmas) != min(i+1, 2) {
			t.Fatalf("%v reduces to %v with %d lemmas: %v", cube, reduction.Remainder, len(completion.Lemmas), err)
		}
		sum := reduction.Remainder
		for _, m := range reduction.Multiples {
			var of *free.Poly
			if m.Of < len(relations) {
				of = relations[m.Of]
			} else {
				of = completion.Lemmas[m.Of-len(relations)].Poly
			}
			term, _ := word(m.Coefficient, m.Left...).Mul(of)
			term, _ = term.Mul(word(nil, m.Right...))
			sum, _ = sum.Add(term)
		}
		if sum.String() != cube.String() {
			t.Errorf("the cofactors of %v give %v", cube, sum)
		}
	}
}
