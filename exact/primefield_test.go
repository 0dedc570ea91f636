package exact_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational/gallery"
)

// edgePrimes stand on both sides of each change of method.
var edgePrimes = []uint64{2, 3, 65521, 1<<22 - 3, 1<<22 + 15, 11_862_989, 11_863_021, 1<<44 - 17, 1<<44 + 7, 1<<61 - 1, 1<<64 - 59}

func wantSameOutcome[R any](t *testing.T, job string, a *exact.Matrix[uint64], fast, oracle func() (R, error)) {
	t.Helper()
	got, gotErr := fast()
	want, wantErr := oracle()
	if fmt.Sprint(gotErr) != fmt.Sprint(wantErr) || gotErr == nil && fmt.Sprint(got) != fmt.Sprint(want) {
		t.Fatalf("%s over %v of %.300s:\n got %.300v, %v\nwant %.300v, %v", job, a.Ring(), a, got, gotErr, want, wantErr)
	}
}

func TestPrimeFieldsAgainstTheClassicAlgorithms(t *testing.T) {
	type matrix = *exact.Matrix[uint64]
	for _, p := range edgePrimes {
		f, random := ok(exact.NewPrimeField(p)), rand.New(rand.NewPCG(p, 1))
		sample := func(rows, cols, oneIn int) matrix {
			return exact.Build(f, rows, cols, func(int, int) uint64 { return random.Uint64() * uint64(1>>random.IntN(oneIn)) })
		}
		for trial := range 40 {
			rows, cols := random.IntN(3+trial*3/2), random.IntN(3+trial*3/2)
			if trial%2 == 0 {
				cols = rows
			}
			a, y := sample(rows, cols, 1+trial%3*trial/4), sample(rows, trial%3, 1)
			if trial%5 == 0 {
				a = ok(exact.MulNaive(sample(rows, rows*2/3, 1), sample(rows*2/3, cols, 1+trial%4)))
			}
			b := sample(cols, trial, 1)
			wantSameOutcome(t, "product", a, func() (matrix, error) { return exact.Mul(a, b) }, func() (matrix, error) { return exact.MulNaive(a, b) })
			wantSameOutcome(t, "det", a, func() (uint64, error) { return exact.Det(a) }, func() (uint64, error) { return exact.DetGauss(a) })
			wantSameOutcome(t, "inverse", a, func() (matrix, error) { return exact.Inverse(a) }, func() (matrix, error) { return exact.InverseGauss(a) })
			wantSameOutcome(t, "solution", a,
				func() (*exact.Solution[uint64], error) { return exact.Solve(a, y) }, func() (*exact.Solution[uint64], error) { return exact.SolveGauss(a, y) })
			wantSameOutcome(t, "charpoly", a, func() ([]uint64, error) { return exact.CharPoly(a) }, func() ([]uint64, error) { return exact.CharPolyBerkowitz(a) })
			form := func() (*exact.Echelon[uint64], error) { return exact.RREFGauss(a) }
			wantSameOutcome(t, "echelon form", a, func() (*exact.Echelon[uint64], error) { return exact.RREF(a) }, form)
			wantSameOutcome(t, "rank", a, func() (int, error) { return exact.Rank(a) }, func() (int, error) { return len(ok(form()).Pivots), nil })
		}
	}
}

func TestPackedMatricesReduceAsSingleEntriesDo(t *testing.T) {
	for _, p := range edgePrimes {
		f := ok(exact.NewPrimeField(p))
		for seed := range uint64(6) {
			a := gallery.Random(3, 4, gallery.Options{Seed: seed, Bits: 3 + 30*int(seed), Fractions: seed%2 == 0})
			a = ok(exact.Mul(a, a.Transpose())) // a product is packed
			got, gotErr := exact.Convert(a, f)
			want, wantErr := exact.Map(a, f, f.FromRat)
			if a.Store() == nil || fmt.Sprint(gotErr) != fmt.Sprint(wantErr) || gotErr == nil && !got.Equal(want) {
				t.Errorf("%v over %v: got %v, %v, want %v, %v", a, f, got, gotErr, want, wantErr)
			}
		}
	}
}

func TestPrimeFieldsStopWhenCancelled(t *testing.T) {
	for _, p := range edgePrimes {
		a := exact.Identity(ok(exact.NewPrimeField(p)), 20)
		for name, job := range map[string]func(exact.Option) error{
			"product":  func(o exact.Option) error { return failure(exact.Mul(a, a, o)) },
			"det":      func(o exact.Option) error { return failure(exact.Det(a, o)) },
			"charpoly": func(o exact.Option) error { return failure(exact.CharPoly(a, o)) },
		} {
			ctx, cancel := context.WithCancel(t.Context())
			err := job(exact.WithContext(exact.ContextWithProgress(ctx, func(exact.Progress) { cancel() })))
			if !errors.Is(err, context.Canceled) {
				t.Errorf("%s modulo %d, cancelled at its first report, returned %v", name, p, err)
			}
		}
	}
}
