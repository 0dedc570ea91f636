package algebraic_test

import (
	"fmt"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

// The pentagon has a double eigenvalue, which is a root of x² + x − 1.
func Example() {
	roots, _ := algebraic.Roots(poly.FromInts(rational.Q, -1, 1, 1))
	alpha := roots[1]
	value, _, _ := alpha.Approx(100)
	fmt.Printf("%v = %.20f\n", alpha, value)

	field := algebraic.NewField(alpha)
	a, _ := exact.Convert(gallery.Cycle(5), field)
	for i := range 5 {
		a.Set(i, i, field.Neg(field.Generator()))
	}
	rank, _ := exact.Rank(a)
	fmt.Println("rank", rank)
	// Output:
	// (sqrt(5)-1)/2 = 0.61803398874989484820
	// rank 3
}
