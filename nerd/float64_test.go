package nerd_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/rational/gallery"
)

func floats(rows ...[]float64) *exact.Matrix[float64] {
	return must(exact.FromRows(exact.Float64, rows))
}

// floatSystem returns a well-conditioned system with k right-hand sides.
func floatSystem(n, m, k int) (*nerd.Decomposition[float64], *exact.Matrix[float64]) {
	rng := rand.New(rand.NewPCG(uint64(n), uint64(m)))
	draw := func(rows, cols int, shift, scale float64) *exact.Matrix[float64] {
		return exact.Build(exact.Float64, rows, cols, func(int, int) float64 { return shift + scale*(rng.Float64()-0.5) })
	}
	return must(nerd.NewRaw(draw(1, n, 2, 1).Row(0), draw(n, m, 0, 1), draw(m, n, 0, 1/math.Sqrt(float64(n*m))))), draw(n, k, 0, 1)
}

// wantClose compares entries, relative to the largest.
func wantClose(t *testing.T, what string, got, want *exact.Matrix[float64], tolerance float64) {
	t.Helper()
	largest := func(m *exact.Matrix[float64]) (size float64) {
		for _, x := range m.RawEntries() {
			size = max(size, math.Abs(x))
		}
		return size
	}
	if gap := largest(must(exact.Sub(got, want))); !(gap <= tolerance*largest(want)) {
		t.Errorf("%s is off by %g in %g", what, gap, largest(want))
	}
}

func TestFloat64SolveLeavesNoResidual(t *testing.T) {
	for _, n := range []int{0, 1, 3, 255, 256, 257, 4096, 4097, 9001} {
		for _, shape := range [][2]int{{0, 1}, {1, 1}, {3, 0}, {4, 5}, {10, 1}, {13, 2}, {2, 130}} {
			if shape[1] > 100 && n > 300 {
				continue
			}
			a, y := floatSystem(n, shape[0], shape[1])
			wantClose(t, fmt.Sprint("A·x for ", n, shape), must(a.Apply(must(a.Solve(y)))), y, 1e-12)
		}
	}
}

func TestFloat64SolveFailures(t *testing.T) {
	solve := func(d []float64, c, y float64, opts ...exact.Option) error {
		a := must(nerd.New(d, floats([]float64{c}, []float64{c}), floats([]float64{1, 1})))
		return errorOf(a.Solve(floats([]float64{y}, []float64{y}), opts...))
	}
	wantPivot(t, solve([]float64{1, 0}, 1, 1), exact.ZeroD, 0, 1)
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct{ got, want error }{
		{solve([]float64{2, 2}, -1, 1), exact.ErrSingular},
		{solve([]float64{1e-300, 1}, 0, 1e300), exact.ErrOverflow},
		{solve([]float64{math.Inf(1), 1}, 1, 1), exact.ErrOverflow},
		{solve([]float64{1, 1}, math.NaN(), 1), exact.ErrOverflow},
		{solve([]float64{1, 1}, 1, 1, exact.WithContext(stopped)), context.Canceled},
		{errorOf(nerd.Invert(floats([]float64{1e-320}))), exact.ErrOverflow},
		{errorOf(nerd.Solve(floats([]float64{1e-320}), floats([]float64{1}))), exact.ErrOverflow},
		{errorOf(nerd.Det(exact.Diagonal(exact.Float64, []float64{1e200, 1e200}))), exact.ErrOverflow},
		{errorOf(nerd.Det(exact.Diagonal(exact.Float64, []float64{1e-200, 1e-200}))), exact.ErrUnderflow},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("got %v, want %v", c.got, c.want)
		}
	}
}

func TestFloatDetKeepsPartialProductsInRange(t *testing.T) {
	if got := must(nerd.Det(exact.Diagonal(exact.Float64, []float64{0x1p900, 0x1p900, 0x1p-900, -0x1p-900}))); got != -1 {
		t.Errorf("got %g, want −1", got)
	}
}

func TestRepairedFormsAreAccurateInFloat64(t *testing.T) {
	cases := map[string]*exact.Matrix[float64]{
		"tiny gamma":    floats([]float64{1e-20, 1}, []float64{1, 2}),
		"tiny D":        floats([]float64{1, 1 + 1e-15}, []float64{1, 3}),
		"large entries": floats([]float64{2e20, 1e20}, []float64{1e20, 3e20}),
		"random":        must(exact.Convert(gallery.Random(10, 10, gallery.Options{}), exact.Float64)),
	}
	for name, a := range cases {
		want := must(exact.Inverse(a))
		wantClose(t, "Invert of "+name, must(nerd.Invert(a)), want, 1e-13)
		wantClose(t, "Solve of "+name, must(nerd.Solve(a, exact.Identity(exact.Float64, a.Rows()))), want, 1e-9)
	}
}

func BenchmarkSolveFloat64(b *testing.B) {
	for _, n := range []int{100_000, 1_000_000, 10_000_000} {
		b.Run(fmt.Sprintf("n=%d/m=10", n), func(b *testing.B) {
			a, y := floatSystem(n, 10, 1)
			b.ReportAllocs()
			for b.Loop() {
				must(a.Solve(y))
			}
		})
	}
}
