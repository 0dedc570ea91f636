package enginetest

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/engine"
	"github.com/nerds/nerds/rational/gallery"
)

// BenchmarkRoutes calibrates plan.go: the cheapest route should be about as quick
// as the best of the others. Choose among its many cases with -bench.
func BenchmarkRoutes(b *testing.B) {
	ops := []struct {
		name string
		run  func(a, y *matrix) error
	}{
		{"det", func(a, _ *matrix) error { _, err := exact.Det(a); return err }},
		{"solve", func(a, y *matrix) error { _, err := exact.Solve(a, y); return err }},
		{"inv", func(a, _ *matrix) error { _, err := exact.Inverse(a); return err }},
		{"charpoly", func(a, _ *matrix) error { _, err := exact.CharPoly(a); return err }},
		{"mul", func(a, _ *matrix) error { _, err := exact.Mul(a, a); return err }},
	}
	for _, op := range ops {
		for _, n := range []int{5, 10, 14, 20, 30, 50, 100, 200, 300, 500, 1000} {
			for _, bits := range []int{8, 32, 64, 256} {
				for route, name := range engine.Routes {
					b.Run(fmt.Sprintf("%s/n=%d/bits=%d/%s", op.name, n, bits, name), func(b *testing.B) {
						a, y := gallery.Random(n, n, gallery.Options{Bits: bits}), gallery.Random(n, 1, gallery.Options{Bits: bits, Seed: 1})
						defer engine.Force(route)()
						for b.Loop() {
							if err := op.run(a, y); err != nil {
								b.Fatal(err)
							}
						}
					})
				}
			}
		}
	}
}

// BenchmarkShortAgainstGeneric is why the engine has its own Bareiss and Berkowitz.
func BenchmarkShortAgainstGeneric(b *testing.B) {
	a := gallery.Random(10, 10, gallery.Options{Bits: 8})
	z := exact.Build(exact.Z, 10, 10, func(i, j int) *big.Int { return a.At(i, j).Num() })
	for name, run := range map[string]func() error{
		"det/engine":       func() error { _, err := exact.Det(a); return err },
		"det/generic":      func() error { _, err := exact.DetBareiss(z); return err },
		"charpoly/engine":  func() error { _, err := exact.CharPoly(a); return err },
		"charpoly/generic": func() error { _, err := exact.CharPolyBerkowitz(z); return err },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := run(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
