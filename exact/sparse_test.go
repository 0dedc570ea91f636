package exact_test

import (
	"context"
	"errors"
	"iter"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/rational"
)

// agreeWithGauss holds the sparse jobs on a against Gauss's algorithm on all its entries.
func agreeWithGauss[T any](ctx context.Context, t *testing.T, a, y *exact.Matrix[T]) {
	t.Helper()
	under := exact.WithContext(ctx)
	if a.Rows() == a.Cols() {
		want, _ := exact.DetGauss(a)
		if got, err := exact.Det(a, under); err != nil || !a.Ring().Equal(got, want) {
			t.Fatalf("det %v is %v, not %v: %v", a, got, want, err)
		}
	}
	echelon, _ := exact.RREFGauss(a)
	if got, err := exact.Rank(a, under); err != nil || got != len(echelon.Pivots) {
		t.Fatalf("rank %v is %d, not %d: %v", a, got, len(echelon.Pivots), err)
	}
	want, wantErr := exact.SolveGauss(a, y)
	got, err := exact.Solve(a, y, under)
	if wantErr == nil {
		if err != nil || !got.X.Equal(want.X) || !got.Nullspace.Equal(want.Nullspace) {
			t.Fatalf("%v·X = %v gives %v, not %v: %v", a, y, got, want, err)
		}
		return
	}
	wantProof, _ := errors.AsType[*exact.InconsistentError[T]](wantErr)
	proof, ok := errors.AsType[*exact.InconsistentError[T]](err)
	if !ok || proof.Column != wantProof.Column {
		t.Fatalf("%v·X = %v gives %v, not %v", a, y, err, wantErr)
	}
	wa, _ := exact.MulNaive(proof.Witness, a)
	wy, _ := exact.MulNaive(proof.Witness, y)
	if !wa.IsZero() || !a.Ring().Equal(wy.At(0, proof.Column), a.Ring().One()) {
		t.Fatalf("%v is no witness for %v·X = %v", proof.Witness, a, y)
	}
}

func TestSparseEliminationAgreesWithGauss(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	mod5, _ := exact.NewPrimeField(5)
	var whole, partial int
	ctx := progress.WithNotes(t.Context(), func(note string) {
		if strings.HasSuffix(note, " 0×0") {
			whole++
		} else {
			partial++
		}
	})
	for trial := range 300 {
		rows := rng.IntN(40)
		cols := rows
		if trial%3 == 0 {
			cols = rng.IntN(40)
		}
		_, a := scattered(rng, rows, cols, 1+6*rng.Float64())
		y, _ := scattered(rng, rows, 2, 1)
		if trial%2 == 0 {
			x, _ := scattered(rng, cols, 2, 2)
			y, _ = exact.MulNaive(a, x)
		}
		agreeWithGauss(ctx, t, a, y)
		a5, _ := exact.Convert(a, mod5)
		y5, _ := exact.Convert(y, mod5)
		agreeWithGauss(ctx, t, a5, y5)
	}
	if whole < 20 || partial < 20 {
		t.Errorf("%d eliminations ran to the end, and %d left a dense block", whole, partial)
	}
}

// A band is a Toeplitz store with the given entries in each row, the middle one on the diagonal.
func band[T any](ring exact.NumberField[T], n int, entries ...int64) *exact.Matrix[T] {
	a, _ := exact.Convert(exact.FromStore[float64](exact.Float64, n, n, bandStore{n, entries}), ring)
	return a
}

type bandStore struct {
	n       int
	entries []int64
}

func (b bandStore) At(i, j int) float64 {
	if k := j - i + len(b.entries)/2; k >= 0 && k < len(b.entries) {
		return float64(b.entries[k])
	}
	return 0
}

func (b bandStore) Nonzeros(i int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for j := max(0, i-len(b.entries)/2); j < min(b.n, i+len(b.entries)/2+1); j++ {
			if x := b.At(i, j); x != 0 && !yield(j, x) {
				return
			}
		}
	}
}

func ones[T any](ring exact.Ring[T], n int) *exact.Matrix[T] {
	return exact.Build(ring, n, 1, func(_, _ int) T { return ring.One() })
}

func TestSecondDifferencesOfLargeOrder(t *testing.T) {
	const n, middle = 20_000, 7000
	a := band(rational.Q, n, -1, 2, -1)
	if det, err := exact.Det(a); err != nil || det.Cmp(big.NewRat(n+1, 1)) != 0 {
		t.Errorf("det is %v, %v", det, err)
	}
	s, err := exact.Solve(a, ones(rational.Q, n))
	if err != nil || s.X.At(middle-1, 0).Cmp(big.NewRat(middle*(n+1-middle), 2)) != 0 {
		t.Errorf("the parabola is missed: %v", err)
	}
	f, err := exact.Solve(band(exact.Float64, n, -1, 2, -1), ones(exact.Float64, n))
	if err != nil || math.Abs(f.X.At(middle-1, 0)/(middle*(n+1-middle)/2)-1) > 1e-6 {
		t.Errorf("the parabola is missed in floats: %v", err)
	}
}

func TestSparseFloatsAvoidSmallPivots(t *testing.T) {
	const n = 2000
	a := band(exact.Float64, n, 1e15, 1, -1e15)
	y, _ := exact.Mul(a, ones(exact.Float64, n))
	s, err := exact.Solve(a, y)
	if err != nil {
		t.Fatal(err)
	}
	for i, x := range s.X.Col(0) {
		if math.Abs(x-1) > 1e-9 {
			t.Fatalf("entry %d is %v", i, x)
		}
	}
}

func TestSparseWorkPastTheLimitIsRefused(t *testing.T) {
	limited := exact.WithContext(run.WithCells(t.Context(), 100_000))
	_, random := scattered(rand.New(rand.NewPCG(5, 6)), 600, 600, 12)
	growing := band(rational.Q, 1500, 1, 1<<40, 1)
	for want, job := range map[string]func() error{
		"the fill":        func() error { _, err := exact.Det(random, limited); return err },
		"the solution":    func() error { _, err := exact.Solve(growing, ones(rational.Q, 1500), limited); return err },
		"all the entries": func() error { _, err := exact.Inverse(growing, limited); return err },
	} {
		if refusal, ok := errors.AsType[*run.RoomError](job()); !ok || !strings.Contains(refusal.What, want) {
			t.Errorf("%s: got %v", want, refusal)
		}
	}
}
