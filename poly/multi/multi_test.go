package multi

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/exact"
)

var testNames = []string{"w", "x", "y", "z"}

func randomPoly(rng *rand.Rand) *Poly {
	r := Polynomials
	for {
		p := r.Zero()
		for range 1 + rng.IntN(3) {
			term := Const(big.NewRat(rng.Int64N(9)-4, 1+rng.Int64N(3)))
			for range rng.IntN(4) {
				term = r.Mul(term, Var(testNames[rng.IntN(len(testNames))]))
			}
			p = r.Add(p, term)
		}
		if p.Len() > 0 {
			return p
		}
	}
}

func TestFractionsAgreeWithTheirValues(t *testing.T) {
	rng, k := rand.New(rand.NewPCG(1, 2)), Fractions
	operations := []struct {
		symbolic func(x, y *Fraction) *Fraction
		numeric  func(z, x, y *big.Rat) *big.Rat
	}{{k.Add, (*big.Rat).Add}, {k.Sub, (*big.Rat).Sub}, {k.Mul, (*big.Rat).Mul}, {k.Div, (*big.Rat).Quo}}
	for range 300 {
		point := map[string]*big.Rat{}
		for _, name := range testNames {
			point[name] = big.NewRat(1+rng.Int64N(1<<40), 1)
		}
		value := func(x *Fraction) *big.Rat {
			v, err := x.Eval(point)
			if err != nil {
				t.Fatal(err)
			}
			return v
		}
		pool := []*Fraction{k.FromPoly(randomPoly(rng)), k.FromPoly(randomPoly(rng)), k.FromPoly(randomPoly(rng))}
		for range 7 {
			x, y, op := pool[rng.IntN(len(pool))], pool[rng.IntN(len(pool))], operations[rng.IntN(4)]
			z := op.symbolic(x, y)
			if want := op.numeric(new(big.Rat), value(x), value(y)); value(z).Cmp(want) != 0 {
				t.Fatalf("%v and %v give %v", x, y, z)
			}
			if g := Polynomials.GCD(z.Num(), z.Denom()); g.Degree() != 0 {
				t.Fatalf("%v has the common factor %v", z, g)
			}
			if k.Equal(x, z) != (value(x).Cmp(value(z)) == 0) || !k.Equal(k.Sub(k.Add(z, y), y), z) {
				t.Fatalf("Equal is wrong among %v, %v and %v", x, y, z)
			}
			if !k.IsZero(z) && z.Num().Len() < 30 {
				pool = append(pool, z)
			}
		}
	}
}

// a and a·b + 1 are coprime, so the GCD of their multiples is known.
func TestGCDFindsThePlantedFactor(t *testing.T) {
	rng, r := rand.New(rand.NewPCG(3, 4)), Polynomials
	for range 500 {
		g, a := r.Mul(randomPoly(rng), randomPoly(rng)), randomPoly(rng)
		b := r.Add(r.Mul(a, randomPoly(rng)), r.One())
		if _, want := g.primitive(); !r.Equal(r.GCD(r.Mul(g, a), r.Mul(g, b)), want) {
			t.Fatalf("planted %v beside %v and %v, got %v", want, a, b, r.GCD(r.Mul(g, a), r.Mul(g, b)))
		}
	}
}

func TestQuo(t *testing.T) {
	rng, r := rand.New(rand.NewPCG(5, 6)), Polynomials
	for range 300 {
		a, b := randomPoly(rng), randomPoly(rng)
		if q, err := r.Quo(r.Mul(a, b), b); err != nil || !r.Equal(q, a) {
			t.Fatalf("(%v)·(%v) over the second is %v, %v", a, b, q, err)
		}
		if _, err := r.Quo(r.Add(r.Mul(a, b), r.One()), b); b.Degree() > 0 && !errors.Is(err, ErrNotDivisible) {
			t.Fatalf("%v divides a multiple of itself plus one", b)
		}
	}
	if _, err := r.Quo(r.One(), r.Zero()); !errors.Is(err, ErrNotDivisible) {
		t.Errorf("dividing by zero: %v", err)
	}
}

func TestExponentsOutgrowTheirFields(t *testing.T) {
	r := Polynomials
	p := r.Mul(Var("x"), Var("y"))
	for range 40 {
		p = r.Mul(p, p)
	}
	if got, want := r.Sub(p, Var("z")).String(), "x^1099511627776*y^1099511627776 - z"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEvalErrors(t *testing.T) {
	k := Fractions
	x := k.Div(k.One(), k.FromPoly(Var("x")))
	if _, err := x.Eval(map[string]*big.Rat{"x": new(big.Rat)}); !errors.Is(err, ErrPole) {
		t.Errorf("at a pole: %v", err)
	}
	if _, err := x.Eval(nil); err == nil {
		t.Error("a variable without a value passed")
	}
}

func TestSymbolicInverse(t *testing.T) {
	for n, factorial := range []int{1, 1, 2, 6, 24} {
		a := Matrix(Fractions, "a", n, n)
		det, err := exact.DetGauss(a)
		if err != nil || det.Num().Len() != factorial || det.Denom().Degree() != 0 {
			t.Errorf("n = %d: determinant %v, %v", n, det, err)
		}
		inverse, err := exact.InverseGauss(a)
		if err != nil {
			t.Fatal(err)
		}
		if product, _ := exact.Mul(a, inverse); !product.Equal(exact.Identity(Fractions, n)) {
			t.Errorf("n = %d: A·A⁻¹ = %v", n, product)
		}
	}
}

func TestBoundedNoticesCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := Bounded(ctx, 1<<30, func(r Ring, _ Field) error {
		cancel()
		r.Mul(Var("x"), Var("y"))
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkInverseGauss5(b *testing.B) {
	a := Matrix(Fractions, "a", 5, 5)
	for b.Loop() {
		if _, err := exact.InverseGauss(a); err != nil {
			b.Fatal(err)
		}
	}
}
