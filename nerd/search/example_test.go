package search_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/rational/matio"
	"github.com/nerds/nerds/verify"
)

func ExamplePseudoRank() {
	a, err := matio.Parse("[1 -1 -1; -1 2 -1; -1 -1 4]")
	if err != nil {
		log.Fatal(err)
	}
	found, err := search.PseudoRank(context.Background(), a)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(found.Upper, found.Minimal())
	fmt.Println(found.Decomposition)
	fmt.Println(verify.Certificate(context.Background(), a, found.Certificate))
	// Output:
	// 1 true
	// diag(2, 3, 5) + [[-1], [-1], [-1]]·[[1, 1, 1]]
	// <nil>
}

// The lowest rank here needs two zeros in D, and an invertible D pays one rank for each.
func ExamplePseudoRank_zerosInD() {
	a, err := matio.Parse("[1 1 1 1; 1 1 1 1; 1 1 3 1; 1 1 1 4]")
	if err != nil {
		log.Fatal(err)
	}
	found, err := search.PseudoRank(context.Background(), a, search.Options{AllowZeroD: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(found.Upper, found.ZeroD, found.Other.Upper)
	// Output: 1 [0 1] 3
}

// No rational D gives this matrix a rank below 3.
func ExamplePseudoRank_overTheReals() {
	a, err := matio.Parse("[0 1 2 3; 1 0 1 5; 4 1 0 1; 1 7 2 0]")
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	found, err := search.PseudoRank(ctx, a, search.Options{Over: certificate.Real})
	if err != nil {
		log.Fatal(err)
	}
	formulas, err := found.Formulas(ctx)
	if err != nil {
		log.Fatal(err)
	}
	floats, err := found.Floats(ctx, 200)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d %t\n%s = %.40f\n", found.Upper, found.Minimal(), formulas[0], floats.D()[0])
	// Output:
	// 2 true
	// (43+sqrt(3193))/6 = 16.5844394630577775475439566651216174329823
}
