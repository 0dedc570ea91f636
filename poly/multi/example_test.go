package multi_test

import (
	"context"
	"fmt"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly/multi"
)

func ExampleMatrix() {
	inverse, err := exact.Inverse(multi.Matrix(multi.Fractions, "a", 2, 2))
	if err != nil {
		panic(err)
	}
	fmt.Println(inverse.At(0, 1))
	// Output: -a_1_2/(a_1_1*a_2_2 - a_1_2*a_2_1)
}

func ExampleField_Div() {
	k := multi.Fractions
	x, y := k.FromPoly(multi.Var("x")), k.FromPoly(multi.Var("y"))
	sum := k.Add(x, y)
	fmt.Println(k.Div(k.Sub(k.Mul(x, x), k.Mul(y, y)), k.Mul(sum, sum)))
	// Output: (x - y)/(x + y)
}

func ExamplePoly_Terms() {
	r, x := multi.Polynomials, multi.Var("x")
	for _, t := range r.Mul(x, r.Sub(x, r.FromInt(3))).Terms() {
		fmt.Println(t.Coefficient.RatString(), t.Powers)
	}
	// Output:
	// 1 [{x 2}]
	// -3 [{x 1}]
}

func ExampleBounded() {
	err := multi.Bounded(context.Background(), 1000, func(_ multi.Ring, k multi.Field) error {
		_, err := exact.Det(multi.Matrix(k, "a", 9, 9))
		return err
	})
	fmt.Println(err)
	// Output: a polynomial grew too large
}
