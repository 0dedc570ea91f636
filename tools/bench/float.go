package main

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"strconv"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
)

// floatSolve times a float64 solve through a new decomposition, so that forming N
// is on the clock as it is for numpy.
func (r *race) floatSolve() error {
	const m, runs = 10, 20
	hasNumpy := r.has(numpy)
	printHeader("Job", "nerds", "numpy", "Speed-up")
	for _, n := range []int{100_000, 1_000_000, 10_000_000} {
		normal := func(int, int) float64 { return rand.NormFloat64() }
		c, rows, y := exact.Build(exact.Float64, n, m, normal), exact.Build(exact.Float64, m, n, normal), exact.Build(exact.Float64, n, 1, normal)
		d := make([]float64, n)
		for i := range d {
			d[i] = 1 + rand.Float64()
		}
		a, err := nerd.NewRaw(d, c, rows)
		if err != nil {
			return err
		}
		ours, err := leastOf(runs, func() error { _, err := a.Solve(y); return err })
		if err != nil {
			return err
		}
		var theirs result
		if hasNumpy {
			script := filepath.Join(r.dir, "peers", "nerd_solve.py")
			if theirs, err = r.once(exec.Command(python, script, strconv.Itoa(n), strconv.Itoa(m), strconv.Itoa(runs)), nil); err != nil {
				return err
			}
		}
		printRow(fmt.Sprintf("float64 NeRD solve, n = %d, m = %d", n, m), duration(ours), duration(theirs.operation), ratio(theirs.operation, ours))
	}
	return nil
}
