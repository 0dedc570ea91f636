package free_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/nerds/nerds/poly/free"
)

// A left inverse L and a right inverse R of the same matrix are equal.
func ExampleComplete() {
	algebra, err := free.NewAlgebra(
		free.Letter{Name: "A", Rows: "m", Cols: "n"},
		free.Letter{Name: "L", Rows: "n", Cols: "m"},
		free.Letter{Name: "R", Rows: "n", Cols: "m"},
	)
	if err != nil {
		panic(err)
	}
	difference := func(plus, minus []string) *free.Poly {
		p, err := algebra.Poly(free.Term{Letters: plus}, free.Term{Coefficient: big.NewRat(-1, 1), Letters: minus})
		if err != nil {
			panic(err)
		}
		return p
	}
	relations := []*free.Poly{difference([]string{"L", "A"}, nil), difference([]string{"A", "R"}, nil)}
	goal := difference([]string{"R"}, []string{"L"})

	found, err := free.Complete(context.Background(), relations, []*free.Poly{goal}, free.Limits{})
	if err != nil {
		panic(err)
	}
	fmt.Println(found.Reached(), found.Lemmas[0].Poly)
	for _, m := range found.Lemmas[0].Multiples {
		fmt.Printf("%s %v (%v) %v\n", m.Coefficient.RatString(), m.Left, relations[m.Of], m.Right)
	}
	// Output:
	// true R - L
	// -1 [] (L*A - 1) [R]
	// 1 [L] (A*R - 1) []
}

func ExampleAlgebra_Poly() {
	algebra, err := free.NewAlgebra(free.Letter{Name: "t"}, free.Letter{Name: "U", Rows: "n", Cols: "k"})
	if err != nil {
		panic(err)
	}
	fmt.Println(algebra.Poly(free.Term{Letters: []string{"U", "t"}}, free.Term{Letters: []string{"t", "U"}}))
	_, err = algebra.Poly(free.Term{Letters: []string{"U", "U"}})
	fmt.Println(err)
	// Output:
	// 2*t*U <nil>
	// the shapes do not fit: a product of n×k and n×k
}
