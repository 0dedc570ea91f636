package search

import (
	"fmt"
	"testing"

	"github.com/nerds/nerds/rational/gallery"
)

// BenchmarkPlanted takes a new seed for each run, and reports the shares that were found and proved minimal.
func BenchmarkPlanted(b *testing.B) {
	for _, c := range []struct {
		n, m      int
		fractions bool
	}{
		{200, 10, false}, {2000, 20, false}, {2000, 20, true},
		{12, 8, false}, {20, 14, false}, {40, 24, false}, {100, 54, false}, {40, 32, false}, {100, 85, false},
	} {
		b.Run(fmt.Sprintf("n=%d/m=%d/fractions=%t", c.n, c.m, c.fractions), func(b *testing.B) {
			var runs, found, proved float64
			for ; b.Loop(); runs++ {
				b.StopTimer()
				a := planted(c.n, c.m, gallery.Options{Seed: uint64(runs), Fractions: c.fractions})
				b.StartTimer()
				r := must(PseudoRank(b.Context(), a))
				if r.Upper <= c.m {
					found++
				}
				if r.Minimal() {
					proved++
				}
			}
			b.ReportMetric(found/runs, "found")
			b.ReportMetric(proved/runs, "proved")
		})
	}
}
