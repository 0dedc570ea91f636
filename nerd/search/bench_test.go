package search

import (
	"context"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
)

// benchmarkSearch takes a new seed for each run, gives it the command's time, and reports
// the means of the bounds and the shares that reached the rank and were proved minimal.
func benchmarkSearch(b *testing.B, over certificate.Field, rank int, build func(seed uint64) matrix) {
	var runs, lower, upper, found, proved float64
	for ; b.Loop(); runs++ {
		b.StopTimer()
		a := build(uint64(runs))
		b.StartTimer()
		ctx, cancel := context.WithTimeout(b.Context(), 30*time.Second)
		r := must(PseudoRank(ctx, a, Options{Over: over}))
		cancel()
		lower, upper = lower+float64(r.Lower), upper+float64(r.Upper)
		if r.Upper <= rank {
			found++
		}
		if r.Minimal() {
			proved++
		}
	}
	b.ReportMetric(lower/runs, "lower")
	b.ReportMetric(upper/runs, "upper")
	b.ReportMetric(proved/runs, "proved")
	if rank > 0 {
		b.ReportMetric(found/runs, "found")
	}
}

// member returns the matrices of a description such as "random 9 symmetric", in the words of gen.
func member(description string) func(seed uint64) matrix {
	words := strings.Fields(description)
	var args []int
	for _, word := range words {
		if x, err := strconv.Atoi(word); err == nil {
			args = append(args, x)
		}
	}
	return func(seed uint64) matrix {
		opts := gallery.Options{Seed: seed, Symmetric: slices.Contains(words, "symmetric"), Fractions: slices.Contains(words, "fractions")}
		return must(must(gallery.Lookup(words[0])).Make(args, opts))
	}
}

func BenchmarkPlanted(b *testing.B) {
	for _, plant := range []string{
		"planted 200 10", "planted 2000 20", "planted 2000 20 fractions",
		"planted 12 8", "planted 20 14", "planted 40 24", "planted 100 54", "planted 40 32", "planted 100 85",
		"planted 12 7 symmetric", "planted 40 30 symmetric", "planted 60 45 symmetric",
		"planted-indefinite 12 7", "planted-indefinite 40 30", "planted-indefinite 60 45",
	} {
		b.Run(plant, func(b *testing.B) {
			benchmarkSearch(b, certificate.Rational, must(strconv.Atoi(strings.Fields(plant)[2])), member(plant))
		})
	}
}

// BenchmarkReach gives the bounds over each field.
func BenchmarkReach(b *testing.B) {
	overEachField := func(name string, build func(seed uint64) matrix) {
		for _, over := range problem.Fields {
			b.Run(name+"/"+over.String(), func(b *testing.B) { benchmarkSearch(b, over, 0, build) })
		}
	}
	for _, name := range []string{
		"paley 13", "paley 29", "hadamard 8", "hadamard 32", "paley-hadamard 12",
		"random 8", "random 9", "random 13", "random 16", "random 17", "random 25", "random 50", "random 100",
		"random 10 symmetric", "random 12 symmetric", "random 24 symmetric", "random 50 symmetric", "random 100 symmetric",
		"pascal 16", "vandermonde 16", "hypercube 4", "mobius-kantor", "pappus", "desargues",
	} {
		overEachField(name, member(name))
	}
	overEachField("ability.cov", func(uint64) matrix { return parse(abilities) })
	for _, name := range []string{"FCxvw", "FCzro", "FUZ~o", "FUzro"} {
		overEachField(name, func(uint64) matrix { return graph6(name) })
	}
	if _, err := os.Stat(published); err != nil {
		b.Skip("the published matrices are not beside the repository")
	}
	for _, name := range []string{"arrow.mtx", "jgl009.mtx", "Trefethen_20.mtx", "karate.mtx", "west0067.mtx", "lund_a.mtx", "trefethen_500.sms"} {
		overEachField(name, func(uint64) matrix { return must(matio.ReadFile(published + name)) })
	}
}
