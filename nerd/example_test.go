package nerd_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/matio"
)

func parse(text string) *exact.Matrix[*big.Rat] {
	m, err := matio.Parse(text)
	if err != nil {
		log.Fatal(err)
	}
	return m
}

func ExampleDecomposition() {
	a, err := nerd.New(parse("[1 2 3]").Row(0), parse("[1; 0; 2]"), parse("[1 1 1]"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Det())
	fmt.Println(a.Solve(parse("[4; 2; 9]")))
	fmt.Println(a.Inverse())
	// Output:
	// 16/1 <nil>
	// [[1], [1], [1]] <nil>
	// diag(1, 1/2, 1/3) + [[-3/8], [0], [-1/4]]·[[1, 1/2, 1/3]] <nil>
}

func ExampleHorseRace() {
	race := nerd.HorseRace(rational.Q, parse("[2 3 12]").Row(0))
	bets, err := race.Solve(parse("[10; 10; 10]"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(bets.Transpose())
	// Output: [[60, 40, 10]]
}

func ExampleInvert() {
	a := parse("[0 1; 2 3]")
	_, err := nerd.Invert(a, exact.Strict())
	fmt.Println(err)
	fmt.Println(nerd.Invert(a, exact.OnRepair(func(r exact.Repair) { fmt.Println(r) })))
	// Output:
	// gamma is zero at step 1
	// gamma is zero at step 1: exchanged rows 1 and 2
	// [[-3/2, 1/2], [1, 0]] <nil>
}

func ExampleSolve() {
	watch := exact.Observe(func(s exact.Step[*big.Rat]) { fmt.Printf("%s: %v\n", s.Title, s.Matrix) })
	if _, err := nerd.Solve(parse("[2 1; 1 3]"), parse("[3; 4]"), watch); err != nil {
		log.Fatal(err)
	}
	// Output:
	// the system [A y] at level 1: [[2, 1, 3], [1, 3, 4]]
	// the diagonal of D beside C at level 1: [[1, 1], [2, 1]]
	// the system [A y] at level 2: [[5/2, 5]]
	// the diagonal of D beside C at level 2: [[5/2]]
	// the solution at level 2: [[2]]
	// the solution at level 1: [[1], [1]]
}
