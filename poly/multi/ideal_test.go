package multi_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/poly/multi"
)

func TestReduceDecidesMembership(t *testing.T) {
	q, x, y := multi.Polynomials, multi.Var("x"), multi.Var("y")
	// The line x = y meets the unit circle where 2x² = 1.
	relations := []*multi.Poly{q.Sub(q.Add(q.Mul(x, x), q.Mul(y, y)), q.One()), q.Sub(x, y)}
	r, err := multi.Reduce(t.Context(), relations, []*multi.Poly{q.Mul(x, y), q.Sub(y, x)}, 1e4)
	if err != nil || !r.Finished || r.Remainders[0].String() != "1/2" || !q.IsZero(r.Remainders[1]) {
		t.Errorf("got %+v and error %v", r, err)
	}
}

func TestCofactorsMultiplyOut(t *testing.T) {
	q, rng := multi.Polynomials, rand.New(rand.NewPCG(1, 2))
	variables := append(multi.Vector(q, "x", 3), q.One())
	random := func() *multi.Poly {
		sum := q.Zero()
		for range 4 {
			monomial := q.Mul(variables[rng.IntN(4)], variables[rng.IntN(4)])
			sum = q.Add(sum, q.Mul(multi.Const(big.NewRat(rng.Int64N(9)-4, 1+rng.Int64N(3))), monomial))
		}
		return sum
	}
	for range 30 {
		relations, goal := []*multi.Poly{random(), random(), random()}, q.Mul(random(), random())
		r, err := multi.Reduce(t.Context(), relations, []*multi.Poly{goal}, 1e6)
		if err != nil {
			t.Fatal(err)
		}
		sum := r.Remainders[0]
		for k, cofactor := range r.Cofactors(0) {
			sum = q.Add(sum, q.Mul(cofactor, relations[k]))
		}
		if !q.Equal(sum, goal) {
			t.Errorf("modulo %v, the parts of %v add up to %v", relations, goal, sum)
		}
	}
}
