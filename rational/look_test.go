package rational

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/factored"
	"github.com/nerds/nerds/internal/packed"
)

// BenchmarkLook gives the cost of the look on a matrix without structure, beside that of the jobs that make it.
func BenchmarkLook(b *testing.B) {
	for _, n := range []int{lookOrder, 200, 1000} {
		entries, rng := packed.New(n, n), rand.New(rand.NewPCG(1, 1))
		for k := range n * n {
			entries.SetFrac64(k, rng.Int64N(19)-9, 1)
		}
		a := entries.Matrix(Q)
		for _, job := range []struct {
			name string
			run  func() error
		}{
			{"look", func() error { _, err := Q.look(b.Context(), entries, lookShare, factored.Pays); return err }},
			{"det", func() error { _, err := exact.Det(a); return err }},
			{"short look", func() error { _, err := Q.look(b.Context(), entries, rankShare, factored.Pays); return err }},
			{"rank", func() error { _, err := exact.Rank(a); return err }},
		} {
			b.Run(fmt.Sprintf("%d/%s", n, job.name), func(b *testing.B) {
				for b.Loop() {
					if err := job.run(); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
