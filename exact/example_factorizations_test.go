package exact_test

import (
	"fmt"
	"log"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
)

func ExamplePseudoinverse() {
	a, err := exact.FromInts(rational.Q, [][]int64{{1, 2}, {2, 4}, {3, 6}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(exact.Pseudoinverse(a))
	// Output: [[1/70, 1/35, 3/70], [1/35, 2/35, 3/35]] <nil>
}

func ExampleEigenvalues() {
	precise, err := exact.NewBigFloat(128)
	if err != nil {
		log.Fatal(err)
	}
	a, err := exact.FromInts(precise, [][]int64{{0, 1, 0}, {0, 0, 1}, {1, 0, 0}})
	if err != nil {
		log.Fatal(err)
	}
	values, err := exact.Eigenvalues(a)
	if err != nil {
		log.Fatal(err)
	}
	for _, z := range values {
		fmt.Printf("%+.1f %+.30fi\n", z.Re, z.Im)
	}
	// Output:
	// +1.0 +0.000000000000000000000000000000i
	// -0.5 +0.866025403784438646763723170753i
	// -0.5 -0.866025403784438646763723170753i
}

// A short vector reveals that x = 1.6180339887 nearly satisfies 1 + x − x² = 0.
func ExampleReduceLLL() {
	a, err := exact.FromInts(rational.Q, [][]int64{{1, 0, 0, 10000000000}, {0, 1, 0, 16180339887}, {0, 0, 1, 26180339886}})
	if err != nil {
		log.Fatal(err)
	}
	r, err := exact.ReduceLLL(a)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Basis.Slice(0, 1, 0, 3))
	// Output: [[-1, -1, 1]]
}
