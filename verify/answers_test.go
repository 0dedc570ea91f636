package verify_test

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
	"github.com/nerds/nerds/verify"
)

type ratMatrix = exact.Matrix[*big.Rat]

func succeed[V any](v V, err error) V {
	if err != nil {
		panic(err)
	}
	return v
}

func nudged(a *ratMatrix, i, j int) *ratMatrix {
	b := a.Clone()
	b.Set(i, j, rational.Q.Add(a.At(i, j), big.NewRat(1, 1<<62)))
	return b
}

func wantMismatch(t *testing.T, err error, row, col int) (got, want *big.Rat) {
	t.Helper()
	wrong, ok := errors.AsType[*verify.MismatchError](err)
	if !ok || !errors.Is(err, verify.ErrFailed) || wrong.Row != row || wrong.Col != col {
		t.Fatalf("got %v, want a mismatch at (%d, %d)", err, row, col)
	}
	return wrong.Got, wrong.Want
}

func TestSolutionAgreesWithTheNaiveProduct(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	sizes := []int{1, 8, 23, 24, 40, 63, 64, 65, 128, 250, 511, 513, 1500}
	for range 400 {
		draw := func(rows, cols int) *ratMatrix {
			return gallery.Random(rows, cols, gallery.Options{Seed: rng.Uint64(), Bits: sizes[rng.IntN(len(sizes))], Fractions: rng.IntN(2) == 0})
		}
		m, n, k := rng.IntN(6), rng.IntN(6), rng.IntN(6)
		a, x := draw(m, n), draw(n, k)
		y := succeed(exact.MulNaive(a, x))
		if err := verify.Solution(a, x, y); err != nil {
			t.Fatalf("%v·%v: %v", a, x, err)
		}
		if m > 0 && k > 0 {
			i, j := rng.IntN(m), rng.IntN(k)
			bad := nudged(nudged(y, i, j), m-1, k-1)
			got, want := wantMismatch(t, verify.Solution(a, x, bad), i, j)
			if got.Cmp(y.At(i, j)) != 0 || want.Cmp(bad.At(i, j)) != 0 {
				t.Fatalf("got %v and %v, want %v and %v", got, want, y.At(i, j), bad.At(i, j))
			}
		}
	}
}

// The largest products that a slot admits, of either sign, must not disturb their neighbours.
func TestProductsAtTheEdgeOfASlot(t *testing.T) {
	ones := func(bits int) *big.Rat {
		n := new(big.Int).Lsh(big.NewInt(1), uint(bits))
		return new(big.Rat).SetInt(n.Sub(n, big.NewInt(1)))
	}
	for _, left := range []int{23, 24, 25, 63, 64, 65, 128, 129, 256, 512, 513} {
		for right := range 131 {
			a := exact.Column(rational.Q, ones(left), rational.Q.Neg(ones(left)))
			top, bottom := ones(right), rational.Q.Neg(ones(right))
			x := exact.Column(rational.Q, top, top, bottom, bottom, top, new(big.Rat), bottom).Transpose()
			if err := verify.Solution(a, x, succeed(exact.MulNaive(a, x))); err != nil {
				t.Fatalf("%d by %d bits: %v", left, right, err)
			}
		}
	}
}

// Each false product is true but for its sign, or modulo 2⁶⁴.
func TestWordArithmeticDoesNotWrap(t *testing.T) {
	for _, c := range [][3]string{
		{"3", "5", "-15"},
		{"3/2", "5", "15/4"},
		{"4294967296", "4294967296", "0"},
		{"1", "1", "18446744073709551617"},
		{"1", "1", "1/18446744073709551617"},
		{"1/4294967296", "1", "4294967297/4294967296"},
		{"1/274177", "1/67280421310721", "1"}, // the factors of 2⁶⁴ + 1
		{"1/3", "1", "-6148914691236517205"},
		{"2/3", "1", "6148914691236517206"},
	} {
		var m [3]*ratMatrix
		for k, text := range c {
			x, _ := new(big.Rat).SetString(text)
			m[k] = exact.Column(rational.Q, x)
		}
		if err, holds := verify.Solution(m[0], m[1], m[2]), succeed(exact.MulNaive(m[0], m[1])).Equal(m[2]); (err == nil) != holds {
			t.Errorf("%v: got %v", c, err)
		}
	}
}

func TestInverse(t *testing.T) {
	for n := range 9 {
		a := gallery.Hilbert(n)
		z := succeed(exact.InverseGauss(a))
		if err := errors.Join(verify.Inverse(a, z), verify.Inverse(z, a)); err != nil {
			t.Fatal(err)
		}
		if n > 0 {
			wantMismatch(t, verify.Inverse(a, nudged(z, n-1, n/2)), 0, n/2)
		}
	}
}

func TestDecompositionRefusesEveryChangedEntry(t *testing.T) {
	const n, m = 5, 2
	for _, opts := range []gallery.Options{{}, {Fractions: true}, {Bits: 90, Fractions: true, Zeros: 2}} {
		p := succeed(gallery.Planted(n, m, opts))
		if err := verify.Decomposition(p.A, p.D, p.C, p.R); err != nil {
			t.Fatal(err)
		}
		for i := range n {
			for j := range n {
				wantMismatch(t, verify.Decomposition(nudged(p.A, i, j), p.D, p.C, p.R), i, j)
			}
			for k := range m {
				wantMismatch(t, verify.Decomposition(p.A, p.D, nudged(p.C, i, k), p.R), i, 0)
				wantMismatch(t, verify.Decomposition(p.A, p.D, p.C, nudged(p.R, k, i)), 0, i)
			}
			d := nudged(exact.Column(rational.Q, p.D...), i, 0).Col(0)
			wantMismatch(t, verify.Decomposition(p.A, d, p.C, p.R), i, i)
		}
	}
}

func TestBadShapesAndCancellationDecideNothing(t *testing.T) {
	wide, square := gallery.Random(2, 3, gallery.Options{}), gallery.Identity(2)
	for _, err := range []error{
		verify.Inverse(wide, wide.Transpose()),
		verify.Inverse(square, gallery.Identity(3)),
		verify.Solution(wide, square, square),
		verify.Solution(square, square, wide),
		verify.Inverse(wide, wide),
		verify.Solution(square, square, wide.Transpose()),
		verify.Decomposition(wide.Transpose(), square.Row(0), square, square),
		verify.Decomposition(wide, square.Row(0), square, square),
		verify.Decomposition(square, square.Row(0), wide.Transpose(), square),
		verify.Decomposition(square, square.Row(0), square, wide),
		verify.Decomposition(square, square.Row(0), wide, square),
	} {
		if _, ok := errors.AsType[*exact.ShapeError](err); !ok {
			t.Errorf("got %v, want a shape error", err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := verify.Inverse(square, square, exact.WithContext(ctx)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancellation", err)
	}
}

// BenchmarkDecomposition checks planted parts, and the longer ones in which
// either factor is in echelon form, as a search finds them.
func BenchmarkDecomposition(b *testing.B) {
	const n, m = 2000, 20
	for _, fractions := range []bool{false, true} {
		p := succeed(gallery.Planted(n, m, gallery.Options{Fractions: fractions}))
		rebased := func(basis *ratMatrix) [2]*ratMatrix {
			return [2]*ratMatrix{succeed(exact.Mul(p.C, basis)), succeed(exact.Mul(succeed(exact.Inverse(basis)), p.R))}
		}
		for name, parts := range map[string][2]*ratMatrix{
			"planted":   {p.C, p.R},
			"echelon-R": rebased(p.R.Slice(0, m, 0, m)),
			"echelon-C": rebased(succeed(exact.Inverse(p.C.Slice(0, m, 0, m)))),
		} {
			b.Run(fmt.Sprintf("%s/fractions=%t", name, fractions), func(b *testing.B) {
				for b.Loop() {
					if err := verify.Decomposition(p.A, p.D, parts[0], parts[1]); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
