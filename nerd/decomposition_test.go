package nerd_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

func TestDecompositionAgreesWithElimination(t *testing.T) {
	for n := range 7 {
		for m := range n + 1 {
			opts := gallery.Options{Seed: uint64(10*n + m), Bits: 12, Fractions: m%2 == 1}
			p := must(gallery.Planted(n, m, opts))
			a, y := must(nerd.New(p.D, p.C, p.R)), gallery.Random(n, m%4, opts)
			wantEqual(t, "Matrix", must(a.Matrix()), p.A)
			wantEqual(t, "Apply", must(a.Apply(y)), must(exact.MulNaive(p.A, y)))
			wantEqual(t, "Solve", must(a.Solve(y)), must(exact.SolveGauss(p.A, y)).X)
			inverse := must(a.Inverse())
			wantEqual(t, "Inverse", must(inverse.Matrix()), must(exact.InverseGauss(p.A)))
			wantEqual(t, "Invert", must(nerd.Invert(p.A)), must(inverse.Matrix()))
			if got, want := must(a.Det()), must(exact.DetGauss(p.A)); got.Cmp(want) != 0 {
				t.Fatalf("Det = %v, want %v", got, want)
			}
			if inverse.Order() != n || inverse.Rank() != m {
				t.Fatalf("the inverse has order %d and rank %d, want %d and %d", inverse.Order(), inverse.Rank(), n, m)
			}
		}
	}
}

func TestZeroInDFailsOnlyDivision(t *testing.T) {
	a := must(nerd.New(vector(2, 0, 0), ints([]int64{1, 0}, []int64{1, 2}, []int64{3, 1}), ints([]int64{1, 1, 0}, []int64{0, 1, 5})))
	dense, y := must(a.Matrix()), gallery.Identity(3)
	wantEqual(t, "Apply", must(a.Apply(y)), dense)
	for _, err := range []error{errorOf(a.Solve(y)), errorOf(a.Det()), errorOf(a.Inverse()), errorOf(a.Reduced())} {
		wantPivot(t, err, exact.ZeroD, 0, 1)
	}
	wantEqual(t, "Solve", must(a.WithInvertibleD().Solve(y)), must(exact.InverseGauss(dense)))
}

func TestSingularN(t *testing.T) {
	a := must(nerd.New(vector(2, 2), ints([]int64{-1}, []int64{-1}), ints([]int64{1, 1})))
	consistent, inconsistent := ints([]int64{1}, []int64{-1}), ints([]int64{1}, []int64{1})
	for _, err := range []error{errorOf(a.Solve(consistent)), errorOf(a.Solve(inconsistent)), errorOf(a.Inverse())} {
		if _, ok := errors.AsType[*nerd.SingularError](err); !ok || !errors.Is(err, exact.ErrSingular) {
			t.Errorf("got %v, want a singular N", err)
		}
	}
	if det := must(a.Det()); det.Sign() != 0 {
		t.Errorf("Det = %v, want 0", det)
	}
}

func TestDecompositionSharesNothing(t *testing.T) {
	d, c, r := vector(2), ints([]int64{3}), ints([]int64{5})
	a := must(nerd.New(d, c, r))
	d[0].SetInt64(0)
	a.D()[0].SetInt64(0)
	for _, m := range []*matrix{c, r, a.C(), a.R()} {
		m.Set(0, 0, new(big.Rat))
	}
	if got, want := a.String(), "diag(2) + [[3]]·[[5]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestBadShapes(t *testing.T) {
	wide, square := exact.Zeros(rational.Q, 2, 3), gallery.Identity(2)
	a := must(nerd.New(vector(1, 1), square, square))
	for i, err := range []error{
		errorOf(nerd.New(vector(1), square, square)),
		errorOf(nerd.New(vector(1, 1), wide, square)),
		errorOf(a.Apply(wide.Transpose())),
		errorOf(a.Solve(wide.Transpose())),
		errorOf(nerd.Invert(wide)),
		errorOf(nerd.Det(wide)),
	} {
		if _, ok := errors.AsType[*exact.ShapeError](err); !ok {
			t.Errorf("case %d: got %v, want a shape error", i, err)
		}
	}
}

func BenchmarkSolveOverQ(b *testing.B) {
	p := must(gallery.Planted(2000, 20, gallery.Options{}))
	a, y := must(nerd.New(p.D, p.C, p.R)), gallery.Random(2000, 1, gallery.Options{})
	for b.Loop() {
		must(a.Solve(y))
	}
}
