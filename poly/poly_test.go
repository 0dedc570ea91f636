package poly

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
)

func overQ(coeffs ...int64) *Poly[*big.Rat] { return FromInts(rational.Q, coeffs...) }

func primeField(tb testing.TB, p uint64) exact.Ring[uint64] {
	tb.Helper()
	field, err := exact.NewPrimeField(p)
	if err != nil {
		tb.Fatal(err)
	}
	return field
}

// random returns a polynomial with up to length coefficients from −9 to 9.
func random[T any](rng *rand.Rand, r exact.Ring[T], length int) *Poly[T] {
	coeffs := make([]int64, length)
	for k := range coeffs {
		coeffs[k] = rng.Int64N(19) - 9
	}
	return FromInts(r, coeffs...)
}

func TestArithmeticCommutesWithEvaluation(t *testing.T) {
	t.Run("Q", func(t *testing.T) { testArithmetic(t, exact.Ring[*big.Rat](rational.Q)) })
	t.Run("GF(7)", func(t *testing.T) { testArithmetic(t, primeField(t, 7)) })
	t.Run("GF(101)[y]", func(t *testing.T) { testArithmetic(t, NewRing(primeField(t, 101), "y")) })
}

func testArithmetic[T any](t *testing.T, r exact.Ring[T]) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		p, q, x := random(rng, r, rng.IntN(60)), random(rng, r, rng.IntN(60)), r.FromInt(rng.Int64N(9)-4)
		product := p.MulSchoolbook(q)
		for name, holds := range map[string]bool{
			"sum":        r.Equal(p.Add(q).Eval(x), r.Add(p.Eval(x), q.Eval(x))),
			"difference": r.Equal(p.Sub(q).Eval(x), r.Sub(p.Eval(x), q.Eval(x))),
			"product":    r.Equal(product.Eval(x), r.Mul(p.Eval(x), q.Eval(x))),
			"Karatsuba":  p.MulKaratsuba(q).Equal(product),
			"Leibniz":    product.Derivative().Equal(p.Derivative().Mul(q).Add(p.Mul(q.Derivative()))),
		} {
			if !holds {
				t.Fatalf("%s fails for %v and %v", name, p, q)
			}
		}
	}
}

type productCounter struct {
	rational.Field
	products *int
}

func (c productCounter) Mul(x, y *big.Rat) *big.Rat {
	*c.products++
	return c.Field.Mul(x, y)
}

func TestProductCounts(t *testing.T) {
	var products int
	p := FromInts(productCounter{products: &products}, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16)
	if p.MulKaratsuba(p); products != 81 {
		t.Errorf("Karatsuba took %d products, want 3⁴", products)
	}
	products = 0
	if p.MulSchoolbook(p); products != 256 {
		t.Errorf("the schoolbook took %d products, want 16²", products)
	}
}

func TestFloatProductKeepsSmallCoefficients(t *testing.T) {
	coeffs := make([]float64, 2*karatsubaCutoff)
	coeffs[0], coeffs[len(coeffs)-1] = 1, 1e30
	p := New(exact.Float64, coeffs...)
	if got := p.Mul(p).Coeff(p.Degree()); got != 2e30 {
		t.Errorf("the middle coefficient is %g, want 2e30", got)
	}
}

func randomInt(rng *rand.Rand, words int) *big.Int {
	digits := make([]big.Word, words)
	for k := range digits {
		// Zeros and all ones make long runs of carries.
		digits[k] = []big.Word{0, ^big.Word(0), big.Word(rng.Uint())}[rng.IntN(3)]
	}
	x := new(big.Int).SetBits(digits)
	if rng.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func TestIntegerProducts(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for trial := range 300 {
		x, y := randomInt(rng, rng.IntN(trial+1)), randomInt(rng, rng.IntN(trial+1))
		want := new(big.Int).Mul(x, y)
		if MulIntKaratsuba(x, y).Cmp(want) != 0 || MulIntSchoolbook(x, y).Cmp(want) != 0 {
			t.Fatalf("wrong product of %v and %v", x, y)
		}
	}
}

func TestDivMod(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 100 {
		p, q := random(rng, rational.Q, rng.IntN(12)), random(rng, rational.Q, rng.IntN(8))
		quo, rem, err := DivMod(p, q)
		if q.IsZero() {
			if !errors.Is(err, ErrZero) {
				t.Fatalf("division by zero: %v", err)
			}
		} else if err != nil || rem.Degree() >= q.Degree() || !quo.Mul(q).Add(rem).Equal(p) {
			t.Fatalf("(%v)/(%v) = %v, remainder %v, error %v", p, q, quo, rem, err)
		}
	}
}

func TestDivModOverARing(t *testing.T) {
	r := NewRing(rational.Q, "y")
	y := r.Var()
	squares := New(r, y.Mul(y), r.Zero(), r.FromInt(-1))
	quo, rem, err := DivMod(squares, New(r, y, r.FromInt(-1)))
	if err != nil || !rem.IsZero() || quo.String() != "x + y" {
		t.Errorf("(y² − x²)/(y − x) = %v, remainder %v, error %v", quo, rem, err)
	}
	if _, _, err := DivMod(squares, New(r, y, y)); !errors.Is(err, exact.ErrNotField) {
		t.Errorf("a leading coefficient that is no unit: %v", err)
	}
}

func TestEvalMatrix(t *testing.T) {
	jordan, _ := exact.FromInts(rational.Q, [][]int64{{2, 1}, {0, 2}})
	for _, p := range []*Poly[*big.Rat]{overQ(), overQ(5), overQ(1, -3, 0, 7)} {
		two := big.NewRat(2, 1)
		want, _ := exact.FromRows(rational.Q, [][]*big.Rat{{p.Eval(two), p.Derivative().Eval(two)}, {new(big.Rat), p.Eval(two)}})
		if got, err := p.EvalMatrix(jordan); err != nil || !got.Equal(want) {
			t.Errorf("%v gives %v, %v; want %v", p, got, err, want)
		}
	}
	if _, err := overQ(1).EvalMatrix(exact.Zeros(rational.Q, 1, 2)); err == nil {
		t.Error("a 1×2 matrix was accepted")
	}
}

func TestRingMismatch(t *testing.T) {
	p, q := FromInts(primeField(t, 5), 1, 1), FromInts(primeField(t, 7), 1, 1)
	_, _, divErr := DivMod(p, q)
	_, gcdErr := GCD(p, q)
	_, evalErr := p.EvalMatrix(exact.Identity(q.Ring(), 1))
	for _, err := range []error{divErr, gcdErr, evalErr} {
		if !errors.Is(err, exact.ErrRingMismatch) {
			t.Errorf("got %v", err)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p, stop := overQ(-1, 0, 1), exact.WithContext(ctx)
	_, gcdErr := GCD(p, p, stop)
	_, rootsErr := RationalRoots(p, stop)
	_, evalErr := p.EvalMatrix(exact.Identity(rational.Q, 1), stop)
	for _, err := range []error{gcdErr, rootsErr, evalErr} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

func TestCoefficientsAreCopied(t *testing.T) {
	c := big.NewRat(1, 2)
	p := New(rational.Q, c, c)
	c.SetInt64(7)
	p.Coeff(0).SetInt64(8)
	p.Coeffs()[1].SetInt64(9)
	p.Eval(new(big.Rat)).SetInt64(10)
	if got := p.String(); got != "1/2*x + 1/2" {
		t.Errorf("p became %s", got)
	}
}

func BenchmarkMul(b *testing.B) {
	rng, field := rand.New(rand.NewPCG(1, 1)), primeField(b, 1<<61-1)
	p, q := random(rng, field, 1000), random(rng, field, 1000)
	for _, cutoff := range []int{6, 12, 24, 48, 1000} {
		b.Run(fmt.Sprint("cutoff=", cutoff), func(b *testing.B) {
			for b.Loop() {
				karatsuba(field, p.coeffs, q.coeffs, cutoff)
			}
		})
	}
}

func BenchmarkMulInt(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, words := range []int{intKaratsubaCutoff + 8, 2 * intKaratsubaCutoff, 1000} {
		x, y := randomInt(rng, words), randomInt(rng, words)
		for name, mul := range map[string]func(x, y *big.Int) *big.Int{"schoolbook": MulIntSchoolbook, "karatsuba": MulIntKaratsuba} {
			b.Run(fmt.Sprint(name, "/", words), func(b *testing.B) {
				for b.Loop() {
					mul(x, y)
				}
			})
		}
	}
}
