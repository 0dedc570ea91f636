package multi

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
)

func randomMatrix(random *rand.Rand, rows, cols int, atoms []string) *fractionMatrix {
	return exact.Build(Fractions, rows, cols, func(_, _ int) *Fraction {
		if random.IntN(4) == 0 {
			return Fractions.Zero()
		}
		return randomFraction(random, atoms)
	})
}

var kindsOfEntry = []string{"1 -2 3/2 i", "1 -7 10^30 sqrt(2) sqrt(-3)", "1 2 -1 t", "1 2 t i", "1 -1 2 a b", "1 2 3 1/t 1/(t+1)"}

func TestJobsAgreeWithGauss(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 9))
	for _, kind := range kindsOfEntry {
		for range 12 {
			rows, inner, cols := random.IntN(5), random.IntN(4), random.IntN(5)
			left, right := randomMatrix(random, rows, inner, strings.Fields(kind)), randomMatrix(random, inner, cols, strings.Fields(kind))
			a := must(exact.Mul(left, right))
			if !a.Equal(must(exact.MulNaive(left, right))) {
				t.Fatalf("%v·%v is not %v", left, right, a)
			}
			got, want := must(exact.RREF(a)), must(exact.RREFGauss(a))
			if !got.Matrix.Equal(want.Matrix) || !slices.Equal(got.Pivots, want.Pivots) || must(exact.Rank(a)) != len(want.Pivots) {
				t.Fatalf("%v reduces to %v, want %v", a, got, want)
			}
			a = randomMatrix(random, rows, rows, strings.Fields(kind))
			if got, want := must(exact.CharPoly(a)), must(exact.CharPolyBerkowitz(a)); !slices.EqualFunc(got, want, Fractions.Equal) {
				t.Fatalf("%v has the polynomial %v, want %v", a, got, want)
			}
			inverse, err := exact.Inverse(a)
			byGauss, wantErr := exact.InverseGauss(a)
			if fmt.Sprint(err) != fmt.Sprint(wantErr) || err == nil && !inverse.Equal(byGauss) {
				t.Fatalf("%v has the inverse %v, %v; want %v, %v", a, inverse, err, byGauss, wantErr)
			}
		}
	}
}

// eachRoute solves a system that is invertible in the three ways of cramer.
func eachRoute(t *testing.T, system *fractionMatrix) (all []*solution) {
	return must(attempt(t.Context(), 0, func(k Field) []*solution {
		c, n := k.clear(system), system.Rows()
		a, y := c.Slice(0, n, 0, n), c.Slice(0, n, n, c.Cols())
		return []*solution{k.ring.interpolate(newGrid(a, y)), k.ring.expand(planExpansion(a, y, maxMinors)), k.ring.eliminate(a, y)}
	}))
}

func TestRoutesAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 9))
	// The first ones reach the bound on the coefficients, whatever the primes, and only by the part named.
	systems := []*fractionMatrix{literal("1 10^40*t"), literal("10^20*sqrt(2147483647) 0; 0 sqrt(2147483647)")}
	for bits := 58; bits < 66; bits++ {
		systems = append(systems, literal(fmt.Sprintf("2^%d-1", bits)), literal(fmt.Sprintf("1 1; 2^%d 1-2^%[1]d", bits)))
	}
	for _, kind := range kindsOfEntry {
		for n := 1; n <= 4; n++ {
			if a := randomMatrix(random, n, n+2, strings.Fields(kind)); must(exact.Rank(a.Slice(0, n, 0, n))) == n {
				systems = append(systems, a)
			}
		}
	}
	for _, system := range systems {
		all := eachRoute(t, system)
		for _, s := range all[1:] {
			if !s.det.equal(all[0].det) || !s.numerators.Equal(all[0].numerators) {
				t.Fatalf("%v: %v over %v, but on the grid %v over %v", system, s.numerators, s.det, all[0].numerators, all[0].det)
			}
		}
	}
}

func TestUnluckyPrime(t *testing.T) {
	p := splitPrime(nil, 0).ring.Modulus()
	for _, text := range []string{"%d 1", "1 0; 0 %d", "1 1 0; 1 1+%d 1"} {
		a := literal(fmt.Sprintf(text, p))
		if got, want := must(exact.RREF(a)), must(exact.RREFGauss(a)); !got.Matrix.Equal(want.Matrix) {
			t.Errorf("%v reduces to %v", a, got.Matrix)
		}
	}
	if s := eachRoute(t, literal(fmt.Sprintf("%d 1", p)))[0]; s.det.coefs[0].Uint64() != p || !s.numerators.At(0, 0).equal(onePoly) {
		t.Errorf("the grid gives %v over %v", s.numerators, s.det)
	}
}

func TestRankAmongManyRadicals(t *testing.T) {
	var roots []string
	for _, p := range []int{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53} {
		roots = append(roots, fmt.Sprintf("sqrt(%d)", p))
	}
	full := exact.Build(Fractions, 4, 4, func(i, j int) *Fraction { return parsed(roots[4*i+j]) })
	low := must(exact.Mul(full.Slice(0, 4, 0, 2), full.Slice(0, 4, 2, 4).Transpose()))
	if got := []int{must(exact.Rank(full)), must(exact.Rank(low))}; !slices.Equal(got, []int{4, 2}) {
		t.Errorf("got the ranks %v", got)
	}
}

func TestJobsStop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := exact.Det(Matrix(Fractions, "a", 12, 12), exact.WithContext(ctx)); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled got %v", err)
	}
	err := Bounded(t.Context(), 1000, func(_ Ring, k Field) error {
		_, err := exact.Det(Matrix(k, "a", 12, 12))
		return err
	})
	if !errors.Is(err, ErrTooLarge) {
		t.Errorf("past the limit got %v", err)
	}
}

func BenchmarkJobs(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	linear := func(n int, names ...string) *fractionMatrix {
		return exact.Build(Fractions, n, n, func(_, _ int) *Fraction {
			text := fmt.Sprint(random.IntN(19) - 9)
			for _, name := range names {
				text += fmt.Sprintf("%+d*%s", random.IntN(19)-9, name)
			}
			return parsed(text)
		})
	}
	for name, a := range map[string]*fractionMatrix{"8, 64 symbols": Matrix(Fractions, "a", 8, 8), "10, 4 symbols": linear(10, "a", "b", "c", "d")} {
		b.Run("det "+name, func(b *testing.B) {
			for b.Loop() {
				must(exact.Det(a))
			}
		})
	}
	for name, a := range map[string]*fractionMatrix{"12, one symbol": linear(12, "t"), "50, complex": linear(50, "i")} {
		b.Run("inverse "+name, func(b *testing.B) {
			for b.Loop() {
				must(exact.Inverse(a))
			}
		})
	}
}
