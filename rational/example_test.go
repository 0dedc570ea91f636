package rational_test

import (
	"fmt"
	"log"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

func Example() {
	hilbert := gallery.Hilbert(3)
	det, err := exact.Det(hilbert)
	if err != nil {
		log.Fatal(err)
	}
	inverse, err := exact.Inverse(hilbert)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(det)
	fmt.Println(inverse)
	// Output:
	// 1/2160
	// [[9, -36, 30], [-36, 192, -180], [30, -180, 180]]
}

// A singular system has a solution and a nullspace, or a witness that it has none.
func Example_singular() {
	a, err := exact.FromInts(rational.Q, [][]int64{{2, 4}, {1, 2}})
	if err != nil {
		log.Fatal(err)
	}
	solution, err := exact.Solve(a, exact.Column(rational.Q, rational.Q.FromInt(6), rational.Q.FromInt(3)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solution.X, solution.Nullspace)

	_, err = exact.Solve(a, exact.Column(rational.Q, rational.Q.One(), rational.Q.One()))
	fmt.Println(err)
	// Output:
	// [[3], [0]] [[-2], [1]]
	// the system has no solution: right-hand side 1 is outside the column space
}
