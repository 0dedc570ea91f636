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
	"github.com/nerds/nerds/rational/gallery"
)

// factorsOf also checks that the factors multiply out to p.
func factorsOf[T any](tb testing.TB, p *Poly[T]) []Factor[T] {
	tb.Helper()
	factors, err := Factors(p)
	product := New(p.ring, p.lead())
	for _, f := range factors {
		for range f.Multiplicity {
			product = product.Mul(f.Poly)
		}
	}
	if err != nil || !product.Equal(p) {
		tb.Fatalf("%v is not the product of %v: %v", p, factors, err)
	}
	return factors
}

func binomial[T any](r exact.Ring[T], n int, less ...int64) *Poly[T] {
	return wrap(r, append(zeros(r, n), r.One())).Sub(FromInts(r, less...))
}

// swinnertonDyer has the roots ±√p₁ ± √p₂ ± …. It is irreducible, yet modulo
// every prime its factors have degree 1 or 2.
func swinnertonDyer(primes ...int64) *Poly[*big.Rat] {
	x := overQ(0, 1)
	f := x
	for _, p := range primes {
		even, odd := overQ(), overQ() // f(x + √p) = even + √p·odd
		for k := f.Degree(); k >= 0; k-- {
			even, odd = even.Mul(x).Add(odd.Mul(overQ(p))).Add(New(rational.Q, f.Coeff(k))), odd.Mul(x).Add(even)
		}
		f = even.Mul(even).Sub(odd.Mul(odd).Mul(overQ(p)))
	}
	return f
}

func TestFactorsModuloAPrimeAreAllTheIrreducibles(t *testing.T) {
	// x^(pᵈ) − x is the product of those whose degree divides d, which Gauss counted.
	for _, c := range []struct{ p, power, want int }{{2, 64, 14}, {3, 81, 24}, {5, 125, 45}, {101, 101, 101}} {
		f := binomial(primeField(t, uint64(c.p)), c.power, 0, 1)
		if got := len(factorsOf(t, f)); got != c.want {
			t.Errorf("%v has %d factors modulo %d, want %d", f, got, c.p, c.want)
		}
	}
	got := factorsOf(t, binomial(primeField(t, 3), 18, 1).Mul(FromInts(primeField(t, 3), 0, 2, 2)))
	if want := "[{x 1} {x + 1 10} {x + 2 9}]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
	factorsOf(t, binomial(primeField(t, 1<<64-59), 12, 1))
}

func TestCyclotomicFactorsAreAsManyAsTheDivisors(t *testing.T) {
	for n, divisors := range map[int]int{1: 1, 2: 2, 12: 6, 60: 12, 105: 8, 120: 16} {
		if got := len(factorsOf(t, binomial(rational.Q, n, 1))); got != divisors {
			t.Errorf("x^%d − 1 has %d factors, want %d", n, got, divisors)
		}
	}
}

func TestFactorsWhereEveryPrimeMisleads(t *testing.T) {
	f, g := swinnertonDyer(2, 3, 5, 7, 11), swinnertonDyer(2, 3, 13)
	if got := factorsOf(t, f.Mul(g).Mul(g)); fmt.Sprint(got) != fmt.Sprint([]Factor[*big.Rat]{{g, 2}, {f, 1}}) {
		t.Errorf("got %v", got)
	}
}

// eisenstein returns a polynomial that is irreducible by Eisenstein's criterion at 2.
func eisenstein(rng *rand.Rand, degree int, size int64) *Poly[*big.Rat] {
	coeffs := make([]int64, degree+1)
	for k := range coeffs {
		coeffs[k] = 2 * (rng.Int64N(2*size) - size)
	}
	coeffs[0], coeffs[degree] = 2*coeffs[0]+2, coeffs[degree]+1
	return overQ(coeffs...)
}

func TestFactorsFindsWhatWasPlanted(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for trial := range 40 {
		p, want := overQ(1), map[string]int{}
		for range 1 + rng.IntN(4) {
			g := eisenstein(rng, 1+rng.IntN(7), 2<<(trial%4*19))
			for range 1 + rng.IntN(2) {
				p = p.Mul(g)
				want[monic(rational.Q, g).String()]++
			}
		}
		factors, squareFree := factorsOf(t, p), overQ(1)
		for _, f := range factors {
			if squareFree = squareFree.Mul(f.Poly); want[f.Poly.String()] != f.Multiplicity {
				t.Fatalf("got %v, want %v", factors, want)
			}
		}
		if got, err := splitIntegers(t.Context(), clearDenominators(squareFree.coeffs), 3); err != nil || len(got) != len(want) {
			t.Fatalf("by small primes got %v, %v; want %v", got, err, want)
		}
	}
}

func TestLogDerivativesKeepTheirBound(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for trial := range 200 {
		g := clearDenominators(eisenstein(rng, 1+rng.IntN(9), 2<<rng.IntN(50)).coeffs)
		h := clearDenominators(binomial(rational.Q, 1+trial%40, 1).coeffs)
		bounds := logDerivativeBits(g.times(h))
		for j, c := range g.times(h.derivative()) {
			if c.BitLen() > bounds[j] {
				t.Fatalf("coefficient %d for %v and %v is %v, past %d bits", j, g, h, c, bounds[j])
			}
		}
	}
}

func TestFactorsRefuses(t *testing.T) {
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	_, zero := Factors(overQ())
	_, floats := Factors(FromInts(exact.Float64, 1, 1))
	_, late := Factors(overQ(1, 0, 1), exact.WithContext(stopped))
	if !errors.Is(zero, ErrZero) || !errors.Is(floats, errors.ErrUnsupported) || !errors.Is(late, context.Canceled) {
		t.Error(zero, floats, late)
	}
}

func BenchmarkFactors(b *testing.B) {
	charPoly := func(a *rational.Matrix) *Poly[*big.Rat] {
		coeffs, _ := exact.CharPoly(a)
		return New(rational.Q, coeffs...)
	}
	for name, p := range map[string]*Poly[*big.Rat]{
		"random-200":          charPoly(gallery.Random(200, 200)),
		"two-random-100":      charPoly(gallery.Random(100, 100)).Mul(charPoly(gallery.Random(100, 100, gallery.Options{Seed: 1}))),
		"path-239":            charPoly(gallery.Path(239)),
		"cycle-360":           charPoly(gallery.CyclicShift(360)),
		"swinnerton-dyer-64":  swinnertonDyer(2, 3, 5, 7, 11, 13),
		"swinnerton-dyer-128": swinnertonDyer(2, 3, 5, 7, 11, 13, 17),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Factors(p); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
