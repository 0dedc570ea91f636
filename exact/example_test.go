package exact_test

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
)

func Example() {
	a, _ := exact.FromInts(rational.Q, [][]int64{{1, 2}, {3, 4}})
	det, _ := exact.Det(a)
	inverse, _ := exact.Inverse(a)
	fmt.Println(det.RatString(), inverse)
	// Output: -2 [[-2, 1], [3/2, -1/2]]
}

func ExampleConvert() {
	a := exact.Column(rational.Q, big.NewRat(1, 3), big.NewRat(-2, 1))
	mod7, _ := exact.NewPrimeField(7)
	fmt.Println(exact.Convert(a, exact.Float64))
	fmt.Println(exact.Convert(a, mod7))
	// Output:
	// [[0.3333333333333333], [-2]] <nil>
	// [[5], [5]] <nil>
}

func ExampleSolve() {
	a, _ := exact.FromInts(rational.Q, [][]int64{{1, 2}, {2, 4}})
	y, _ := exact.FromInts(rational.Q, [][]int64{{3}, {6}})
	solution, _ := exact.Solve(a, y)
	fmt.Println(solution.X, "plus multiples of", solution.Nullspace)

	y.Set(1, 0, big.NewRat(7, 1))
	_, err := exact.Solve(a, y)
	if proof, ok := errors.AsType[*exact.InconsistentError[*big.Rat]](err); ok {
		fmt.Println("no solution, by the combination", proof.Witness)
	}
	// Output:
	// [[3], [0]] plus multiples of [[-2], [1]]
	// no solution, by the combination [[-2, 1]]
}

func ExampleLU() {
	a, _ := exact.FromInts(rational.Q, [][]int64{{0, 1}, {2, 3}})
	_, err := exact.LU(a, exact.Strict())
	fmt.Println(err)

	lu, _ := exact.LU(a, exact.OnRepair(func(r exact.Repair) { fmt.Println(r.Action) }))
	fmt.Println(lu.P(), lu.L(), lu.U())
	// Output:
	// the pivot in row 1, column 1 is zero at step 1
	// exchanged rows 1 and 2
	// [[0, 1], [1, 0]] [[1, 0], [0, 1]] [[2, 3], [0, 1]]
}

func ExampleObserve() {
	a, _ := exact.FromInts(rational.Q, [][]int64{{2, 1, 3}, {1, 2, 1}, {4, 1, 1}})
	_, _ = exact.DetDodgson(a, exact.Observe(func(step exact.Step[*big.Rat]) {
		fmt.Println(step.Title+":", step.Matrix)
	}))
	// Output:
	// adjacent minors of order 1: [[2, 1, 3], [1, 2, 1], [4, 1, 1]]
	// adjacent minors of order 2: [[3, -5], [-7, 1]]
	// adjacent minors of order 3: [[-16]]
}

func ExampleCounter() {
	var counter exact.Counter
	a := exact.Identity(exact.Float64, 8).Counted(&counter)
	_, _ = exact.MulStrassen(a, a)
	fmt.Println(counter.Counts().Mul)
	// Output: 343
}
