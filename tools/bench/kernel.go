package main

import (
	"fmt"
	"math/rand/v2"

	"github.com/nerds/nerds/internal/kernel"
)

// kernelSpeeds sets a modular product of order 1000 on one core against the
// core's peak: a loop of independent multiply-adds on registers.
func kernelSpeeds() error {
	const n, prime, rounds, runs = 1000, 11_862_989, 1 << 24, 40
	a, c := kernel.NewBlock(n, n), kernel.NewBlock(n, n)
	for i := range n {
		for j := range n {
			a.Row(i)[j] = float64(rand.Int64N(prime) - prime/2)
		}
	}
	printHeader("Kernel", "G multiply-adds a second", "Peak", "Share")
	for _, kind := range kernel.Available() {
		restore := kernel.Use(kind)
		seconds, err := leastOf(runs, func() error { kernel.NewModulus(prime).Product().Apply(c, a, a); return nil })
		restore()
		if err != nil {
			return err
		}
		speed, peak, share := n*n*n/seconds/1e9, absent, absent
		if loop, each := peakLoop(kind); loop != nil {
			if seconds, err = leastOf(runs, func() error { loop(rounds); return nil }); err != nil {
				return err
			}
			top := float64(rounds*each) / seconds / 1e9
			peak, share = rounded(top), fmt.Sprintf("%.0f%%", 100*speed/top)
		}
		printRow(kind.String(), rounded(speed), peak, share)
	}
	return nil
}
