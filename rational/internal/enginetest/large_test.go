package enginetest

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/modp"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

// modulo takes a to a prime field that the engine never uses, where generic
// elimination is quick enough to be the oracle for large matrices.
func modulo(t *testing.T, a *matrix) *exact.Matrix[uint64] {
	t.Helper()
	return must[*exact.Matrix[uint64]](t)(exact.Convert(a, must[exact.PrimeField](t)(exact.NewPrimeField(1<<61-1))))
}

func must[V any](t *testing.T) func(V, error) V {
	return func(v V, err error) V {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

// These sizes reach the blocked, shared and packed paths that small ones never do.
func TestLargeMatricesModuloAnotherPrime(t *testing.T) {
	cases := []struct{ n, bits, sides int }{{67, 8, 67}, {41, 300, 2}, {130, 40, 5}, {290, 7, 1}}
	if testing.Short() {
		cases = cases[2:3]
	}
	get, getResidues := must[*matrix](t), must[*exact.Matrix[uint64]](t)
	for _, c := range cases {
		s := newSampler(uint64(c.n))
		s.bits, s.fractions = c.bits, false
		a, y := s.dense(c.n, c.n), s.dense(c.n, c.sides)
		residues := modulo(t, a)

		det := exact.Column(rational.Q, must[*big.Rat](t)(exact.Det(a)))
		if modulo(t, det).At(0, 0) != must[uint64](t)(exact.DetGauss(residues)) {
			t.Errorf("%v: wrong determinant", c)
		}
		x := must[*exact.Solution[*big.Rat]](t)(exact.Solve(a, y)).X
		if !getResidues(exact.MulNaive(residues, modulo(t, x))).Equal(modulo(t, y)) {
			t.Errorf("%v: wrong solution", c)
		}
		if !get(exact.Mul(a, x)).Equal(y) {
			t.Errorf("%v: a times the solution is not y", c)
		}
		for _, rank := range []int{c.n / 3, c.n - 1} {
			low := get(exact.Mul(a.Slice(0, c.n, 0, rank), a.Slice(0, rank, 0, c.n)))
			if got := must[int](t)(exact.Rank(low)); got != rank {
				t.Errorf("%v: rank %d, want %d", c, got, rank)
			}
			if _, err := exact.Inverse(low); !errors.Is(err, exact.ErrSingular) {
				t.Errorf("%v: inverting a matrix of rank %d gave %v", c, rank, err)
			}
		}
	}
}

func TestLargeCharacteristicPolynomialAtAPoint(t *testing.T) {
	const n = 60
	s := newSampler(3)
	s.bits, s.fractions = 8, false
	half := s.dense(n/2, n/2)
	twice := exact.Build(rational.Q, n, n, func(i, j int) *big.Rat {
		if i%2 != j%2 {
			return new(big.Rat)
		}
		return half.At(i/2, j/2)
	})
	// Many copies of short factors: a quarter turn, a Jordan block, then a multiple of I.
	repeated := exact.Identity(rational.Q, n).Scale(big.NewRat(3, 1))
	for i := 0; i < 2*n/3; i += 2 {
		repeated.Set(i, i+1, big.NewRat(1, 1))
		repeated.Set(i+1, i, big.NewRat(int64(i/(n/2)-1), 1))
	}
	for _, a := range []*matrix{s.dense(n, n), twice, repeated, gallery.Ones(n), exact.Identity(rational.Q, n)} {
		x, value := big.NewRat(1_000_003, 1), new(big.Rat)
		p := must[[]*big.Rat](t)(exact.CharPoly(a))
		restore := modp.UseTinyPrimes()
		again := must[[]*big.Rat](t)(exact.CharPoly(a))
		restore()
		if fmt.Sprint(again) != fmt.Sprint(p) {
			t.Errorf("tiny primes give %v, and large ones %v", again, p)
		}
		for i := n; i >= 0; i-- {
			value.Add(value.Mul(value, x), p[i])
		}
		shifted := must[*matrix](t)(exact.Sub(exact.Identity(rational.Q, n).Scale(x), a))
		if want := must[*big.Rat](t)(exact.Det(shifted)); value.Cmp(want) != 0 {
			t.Errorf("p(x) = %v, but det(xI − A) = %v", value, want)
		}
	}
}

func TestCancellation(t *testing.T) {
	s := newSampler(5)
	s.bits, s.fractions = 30, false
	a := s.dense(40, 40)
	for name, job := range map[string]func(exact.Option) error{
		"det":      func(o exact.Option) error { _, err := exact.Det(a, o); return err },
		"inverse":  func(o exact.Option) error { _, err := exact.Inverse(a, o); return err },
		"solve":    func(o exact.Option) error { _, err := exact.Solve(a, a.Slice(0, 40, 0, 1), o); return err },
		"product":  func(o exact.Option) error { _, err := exact.Mul(a, a, o); return err },
		"charpoly": func(o exact.Option) error { _, err := exact.CharPoly(a, o); return err },
	} {
		ctx, cancel := context.WithCancel(t.Context())
		err := job(exact.WithContext(exact.ContextWithProgress(ctx, func(exact.Progress) { cancel() })))
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s, cancelled at its first report, returned %v", name, err)
		}
	}
}
