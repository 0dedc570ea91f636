package nerd_test

import (
	"errors"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/rational/gallery"
)

// Hanson does not count the change of sign in gamma = −rD[i].
func TestCountedOperationsEqualHansonsFormulas(t *testing.T) {
	field := must(exact.NewPrimeField(1<<61 - 1))
	for n := int64(1); n <= 16; n++ {
		var counter exact.Counter
		draw := func(cols int64) *exact.Matrix[uint64] {
			return must(exact.Convert(gallery.Random(int(n), int(cols), gallery.Options{Bits: 40}), field)).Counted(&counter)
		}
		check := func(name string, err error, additions, multiplications int64) {
			c := counter.Counts()
			if err != nil || c.Add+c.Sub != additions || c.Mul+c.Div != multiplications {
				t.Errorf("%s at n = %d: %+v, %v; want %d and %d", name, n, c, err, additions, multiplications)
			}
			counter.Reset()
		}
		check("Solve", errorOf(nerd.Solve(draw(n), draw(1))), (8*n*n*n+3*n*n+n-12)/6, (2*n*n*n+n*n-n)/2)
		check("Invert", errorOf(nerd.Invert(draw(n))), (2*n*n*n-n*n+5*n)/2, (2*n*n*n+n*n-n)/2)
	}
}

// Small fields make zero pivots common, and leave a repair little room.
func TestAlgorithmsOverPrimeFields(t *testing.T) {
	for _, p := range []uint64{2, 3, 11} {
		field := must(exact.NewPrimeField(p))
		for seed := range uint64(240) {
			n, algorithms := int(seed%8), inverters[uint64]()
			if p <= uint64(n+1) {
				delete(algorithms, "Bidiagonal")
			}
			checkAlgorithms(t, must(exact.Convert(gallery.Random(n, n, gallery.Options{Seed: seed}), field)), algorithms)
		}
	}
}

func TestRankOneForms(t *testing.T) {
	for seed := range uint64(30) {
		n := 1 + int(seed%5)
		p := must(gallery.Planted(n, 1, gallery.Options{Seed: seed, Bits: 10, Fractions: true, Zeros: int(seed % 2)}))
		b, y := must(exact.Mul(p.C, p.R)), gallery.Random(n, 2, gallery.Options{})
		wantEqual(t, "InvertRankOne", must(nerd.InvertRankOne(p.D, b)), must(exact.InverseGauss(p.A)))
		wantEqual(t, "SolveRankOne", must(nerd.SolveRankOne(p.D, b, y)), must(exact.SolveGauss(p.A, y)).X)

		d := must(exact.Convert(exact.Column(p.A.Ring(), p.D...), exact.Float64)).Col(0)
		want := must(exact.Convert(must(exact.InverseGauss(p.A)), exact.Float64))
		wantClose(t, "InvertRankOne", must(nerd.InvertRankOne(d, must(exact.Convert(b, exact.Float64)))), want, 1e-8)
	}
	wantPivot(t, errorOf(nerd.InvertRankOne(vector(1, 0), gallery.Ones(2), exact.Strict())), exact.ZeroD, 0, 1)
	if err := errorOf(nerd.InvertRankOne(vector(-2, -2), gallery.Ones(2))); !errors.Is(err, exact.ErrSingular) {
		t.Errorf("got %v, want singular", err)
	}
	if errorOf(nerd.InvertRankOne(vector(1, 1), gallery.Hilbert(2))) == nil {
		t.Error("a B of rank 2 was accepted")
	}
	if errorOf(nerd.FromRankOne([]float64{1, 1}, floats([]float64{1, 1}, []float64{1, 1 + 1e-12}))) == nil {
		t.Error("a float B of rank 2 was accepted")
	}
}
