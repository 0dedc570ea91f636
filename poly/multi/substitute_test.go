package multi

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestSubstituteCommutesWithEval(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for range 200 {
		point := map[string]*big.Rat{}
		for _, name := range testNames {
			point[name] = big.NewRat(1+rng.Int64N(1<<20), 3)
		}
		p, value, name := Polynomials.Mul(randomPoly(rng), randomPoly(rng)), randomPoly(rng), testNames[rng.IntN(len(testNames))]
		got, err := Polynomials.Substitute(p, name, value).Eval(point)
		if err != nil {
			t.Fatal(err)
		}
		if point[name], err = value.Eval(point); err != nil {
			t.Fatal(err)
		}
		if want, _ := p.Eval(point); got.Cmp(want) != 0 {
			t.Fatalf("%v with %s = %v is %v, want %v", p, name, value, got, want)
		}
	}
}
