package nerd_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

// An inverter finds a⁻¹ by one of Hanson's algorithms.
type inverter[T any] func(a *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error)

func viaDecomposition[T any](decompose func(*exact.Matrix[T], ...exact.Option) (*nerd.Decomposition[T], error)) inverter[T] {
	return func(a *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
		found, err := decompose(a, opts...)
		if err != nil {
			return nil, err
		}
		return found.Solve(exact.Identity(a.Ring(), a.Rows()))
	}
}

func inverters[T any]() map[string]inverter[T] {
	identity := func(a *exact.Matrix[T]) *exact.Matrix[T] { return exact.Identity(a.Ring(), a.Rows()) }
	return map[string]inverter[T]{
		"Invert": nerd.Invert[T],
		"Solve": func(a *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
			return nerd.Solve(a, identity(a), opts...)
		},
		"SolveSparseColumns": func(a *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
			return nerd.SolveSparseColumns(a, identity(a), opts...)
		},
		"UpdateInverse": func(a *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
			return nerd.UpdateInverse(identity(a), identity(a), must(exact.Sub(a, identity(a))), opts...)
		},
		"Bidiagonal":        viaDecomposition(nerd.Bidiagonal[T]),
		"FromSparseColumns": viaDecomposition(nerd.FromSparseColumns[T]),
	}
}

// checkAlgorithms compares each algorithm with elimination, and checks that the
// strict form stops just where the other makes its first repair.
func checkAlgorithms[T any](t *testing.T, a *exact.Matrix[T], algorithms map[string]inverter[T]) {
	t.Helper()
	want, singular := exact.InverseGauss(a)
	if got, det := must(nerd.Det(a)), must(exact.DetGauss(a)); !a.Ring().Equal(got, det) {
		t.Fatalf("Det(%v) = %v, want %v", a, got, det)
	}
	for name, invert := range algorithms {
		var repairs []exact.Repair
		got, err := invert(a, exact.OnRepair(func(r exact.Repair) { repairs = append(repairs, r) }))
		if singular != nil {
			if !errors.Is(err, exact.ErrSingular) {
				t.Fatalf("%s(%v): got %v, want singular", name, a, err)
			}
			continue
		}
		if err != nil || !got.Equal(want) {
			t.Fatalf("%s(%v) = %v, %v; want %v", name, a, got, err, want)
		}
		got, err = invert(a, exact.Strict())
		if len(repairs) > 0 {
			wantPivot(t, err, repairs[0].Zero.Kind, repairs[0].Zero.Step, repairs[0].Zero.Row)
		} else if err != nil || !got.Equal(want) {
			t.Fatalf("strict %s(%v) = %v, %v; want %v", name, a, got, err, want)
		}
	}
}

func TestAlgorithmsOverQ(t *testing.T) {
	for n := range 7 {
		cases := []*matrix{
			gallery.Hilbert(n), gallery.CyclicShift(n), gallery.Identity(n), gallery.Jordan(n, 0), gallery.Ones(n),
			gallery.Path(n), gallery.Arrowhead(n), gallery.Complete(n), gallery.Tridiagonal(n, 1, 2, 1),
			gallery.Random(n, n, gallery.Options{Fractions: true}), gallery.LowRank(n, n, n/2, gallery.Options{}),
		}
		for seed := range uint64(12) {
			cases = append(cases, gallery.Random(n, n, gallery.Options{Seed: seed, Bits: 1}))
		}
		for _, a := range cases {
			before := a.String()
			checkAlgorithms(t, a, inverters[*big.Rat]())
			if a.String() != before {
				t.Fatalf("%s was changed to %v", before, a)
			}
		}
	}
}

func TestInvertInPlace(t *testing.T) {
	a := gallery.Path(4)
	want := must(exact.InverseGauss(a))
	if err := nerd.InvertInPlace(a); err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "a", a, want)
}

func TestInvertNamesTheDependentColumn(t *testing.T) {
	_, err := nerd.Invert(ints([]int64{0, 0, 1}, []int64{1, 2, 0}, []int64{2, 4, 5}))
	if singular, ok := errors.AsType[*exact.SingularError](err); !ok || singular.Column != 1 {
		t.Errorf("got %v, want column 2", err)
	}
}

func TestGammasAreRatiosOfLeadingMinors(t *testing.T) {
	a, minor, seen := gallery.Random(6, 6, gallery.Options{Bits: 20}), rational.Q.One(), 0
	must(nerd.Invert(a, exact.Observe(func(s exact.Step[*big.Rat]) {
		for _, p := range s.Pivots {
			seen++
			minor.Mul(minor, s.Matrix.At(p.Row, p.Col))
			if want := must(exact.DetGauss(a.Slice(0, seen, 0, seen))); minor.Cmp(want) != 0 {
				t.Errorf("the first %d gammas multiply to %v, want %v", seen, minor, want)
			}
		}
	})))
	if seen != 6 {
		t.Errorf("saw %d gammas, want 6", seen)
	}
}

func TestFromNullVector(t *testing.T) {
	a, v := gallery.Random(5, 5, gallery.Options{Bits: 20}), vector(3, -1, 4, 1, -5)
	found := must(nerd.FromNullVector(a, v, exact.Strict()))
	wantEqual(t, "D + CR", must(found.Matrix()), a)
	wantEqual(t, "R·v", must(exact.Mul(found.R(), exact.Column(rational.Q, v...))), exact.Zeros(rational.Q, 4, 1))

	same := must(nerd.FromNullVector(a, vector(1, -1, 1, -1, 1)))
	if got := must(nerd.Bidiagonal(a)); got.String() != same.String() {
		t.Errorf("Bidiagonal = %v, want %v", got, same)
	}
	for _, bad := range [][]*big.Rat{vector(1, 1, 0, 1, 1), vector(1, 1)} {
		if _, err := nerd.FromNullVector(a, bad); err == nil {
			t.Errorf("accepted the null vector %v", bad)
		}
	}
}

func TestFromEigenvalue(t *testing.T) {
	a := gallery.Petersen()
	for lambda, multiplicity := range map[int64]int{3: 1, 1: 5, -2: 4} {
		found := must(nerd.FromEigenvalue(a, big.NewRat(lambda, 1)))
		wantEqual(t, "D + CR", must(found.Matrix()), a)
		if found.Rank() != 10-multiplicity {
			t.Errorf("λ = %d gives rank %d, want %d", lambda, found.Rank(), 10-multiplicity)
		}
	}
	if _, err := nerd.FromEigenvalue(a, big.NewRat(2, 1)); err == nil {
		t.Error("2 passed for an eigenvalue")
	}
}

func TestSparseColumnsInAnyPlace(t *testing.T) {
	a := ints([]int64{2, 1, 0, 4}, []int64{0, 3, 0, 1}, []int64{0, 5, 7, 2}, []int64{0, 1, 0, 6})
	if found := must(nerd.FromSparseColumns(a)); found.Rank() != 2 {
		t.Errorf("rank %d, want 2", found.Rank())
	}
	checkAlgorithms(t, a, inverters[*big.Rat]())
}

func TestUpdateInverseFromADenseStart(t *testing.T) {
	start, p := gallery.Hilbert(5), must(gallery.Planted(5, 3, gallery.Options{}))
	got := must(nerd.UpdateInverse(must(exact.InverseGauss(start)), p.C, p.R, exact.Strict()))
	wantEqual(t, "the inverse", got, must(exact.InverseGauss(must(exact.Add(start, must(exact.Mul(p.C, p.R)))))))
}

func TestHorseRace(t *testing.T) {
	odds := vector(2, 3, 12) // S = 11/12
	race := nerd.HorseRace(rational.Q, odds)
	wantEqual(t, "the matrix", must(race.Matrix()), gallery.HorseRace(odds...))
	profit := exact.Column(rational.Q, slices.Repeat(vector(1), 3)...)
	wantEqual(t, "the bets", must(race.Solve(profit)), ints([]int64{6}, []int64{4}, []int64{1}))
}
