package poly_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/rational"
)

func ExampleGCD() {
	p := poly.FromInts(rational.Q, -1, 0, 0, 0, 0, 0, 1)
	q := poly.FromInts(rational.Q, -1, 0, 0, 0, 1)
	g, err := poly.GCD(p, q)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("gcd(%v, %v) = %v\n", p, q, g)
	// Output: gcd(x^6 - 1, x^4 - 1) = x^2 - 1
}

func ExampleRationalRoots() {
	linear := poly.FromInts(rational.Q, -3, 2)
	roots, err := poly.RationalRoots(linear.Mul(linear).Mul(poly.FromInts(rational.Q, -2, 0, 1)))
	if err != nil {
		log.Fatal(err)
	}
	for _, root := range roots {
		fmt.Println(root.Value, "with multiplicity", root.Multiplicity)
	}
	// Output: 3/2 with multiplicity 2
}

// A matrix is a root of its characteristic polynomial.
func ExamplePoly_EvalMatrix() {
	a, err := exact.FromInts(rational.Q, [][]int64{{1, 2}, {3, 4}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(poly.FromInts(rational.Q, -2, -5, 1).EvalMatrix(a))
	// Output: [[0, 0], [0, 0]] <nil>
}

// Polynomials can be the entries of a matrix.
func ExampleRing() {
	r := poly.NewRing(rational.Q, "t")
	a, err := exact.FromRows(r, [][]*poly.Poly[*big.Rat]{{r.Var(), r.One()}, {r.FromInt(-1), r.Var()}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(exact.Mul(a, a))
	// Output: [[t^2 - 1, 2*t], [-2*t, t^2 - 1]] <nil>
}
