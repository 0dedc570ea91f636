package fit_test

import (
	"runtime"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/nerds/nerds/nerd/fit"
)

const benchmarkOrder, benchmarkRank, benchmarkNoise = 2000, 20, 1e-6

// BenchmarkPlanted also reports the residual as a share of the noise, and all the
// memory that the process has ever taken from the system.
func BenchmarkPlanted(b *testing.B) {
	for _, c := range []struct {
		name string
		opts fit.Options
	}{
		{"one-rank", fit.Options{SkipCurve: true}},
		{"every-rank", fit.Options{}},
		{"one-rank-psd", fit.Options{SkipCurve: true, Structure: fit.PSD}},
		{"every-rank-psd", fit.Options{Structure: fit.PSD}},
	} {
		b.Run(c.name, func(b *testing.B) {
			p := newPlant(benchmarkOrder, benchmarkRank, c.opts.Structure, benchmarkNoise, 1)
			var residual float64
			for b.Loop() {
				result, err := fit.Rank(b.Context(), p.a, benchmarkRank, c.opts)
				if err != nil || result.Residual > p.noise {
					b.Fatalf("got %+v and error %v for noise %g", result, err, p.noise)
				}
				residual = result.Residual
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(residual/p.noise, "residual/noise")
			b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
		})
	}
}

// BenchmarkGonumSVD is the yardstick: one decomposition of the same matrix.
func BenchmarkGonumSVD(b *testing.B) {
	entries := newPlant(benchmarkOrder, benchmarkRank, fit.General, benchmarkNoise, 1).a.RawEntries()
	a := mat.NewDense(benchmarkOrder, benchmarkOrder, entries)
	for _, c := range []struct {
		name string
		kind mat.SVDKind
	}{{"values", mat.SVDNone}, {"full", mat.SVDFull}} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if !new(mat.SVD).Factorize(a, c.kind) {
					b.Fatal("no convergence")
				}
			}
		})
	}
}
