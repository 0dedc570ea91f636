package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"strconv"
	"time"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/matio"
)

// workerArgument makes this program time one operation in a process of its own, as
// the peers do, and with their arguments.
const workerArgument = "worker"

func work(args []string) error {
	seconds, err := strconv.ParseFloat(args[1], 64)
	if err != nil {
		return err
	}
	var inputs []*rational.Matrix
	for i := 4; i < len(args); i += 3 {
		a, err := matio.ReadFile(args[i])
		if err != nil {
			return err
		}
		inputs = append(inputs, a)
	}
	a, b := inputs[0], inputs[len(inputs)-1]
	best, err := measure(seconds, map[string]func() error{
		"det":      func() error { _, err := exact.Det(a); return err },
		"solve":    func() error { _, err := exact.Solve(a, b); return err },
		"inv":      func() error { _, err := exact.Inverse(a); return err },
		"charpoly": func() error { _, err := exact.CharPoly(a); return err },
		"rank":     func() error { _, err := exact.Rank(a); return err },
		"mul":      func() error { _, err := exact.Mul(a, b); return err },
		"minpoly":  func() error { _, err := poly.MinPoly(a); return err },
		"hnf":      func() error { _, err := rational.Hermite(a); return err },
		"snf":      func() error { _, err := rational.Smith(a); return err },
		"search":   func() error { _, err := search.PseudoRank(context.Background(), a); return err },
	}[args[0]])
	fmt.Fprintln(os.Stderr, best)
	return err
}

// measure repeats op for at least the given seconds and returns its least time.
// Batches grow until one lasts a tenth of the seconds.
func measure(seconds float64, op func() error) (float64, error) {
	best, begin := math.Inf(1), time.Now()
	for batch := 1; time.Since(begin).Seconds() < seconds || math.IsInf(best, 1); {
		start := time.Now()
		for range batch {
			if err := op(); err != nil {
				return 0, err
			}
		}
		if took := time.Since(start).Seconds(); took < seconds/10 {
			batch *= 2
		} else {
			best = min(best, took/float64(batch))
		}
	}
	return best, nil
}

// leastOf returns the least time of several single runs of op.
func leastOf(runs int, op func() error) (float64, error) {
	best := math.Inf(1)
	for range runs {
		took, err := measure(0, op)
		if err != nil {
			return 0, err
		}
		best = min(best, took)
	}
	return best, nil
}
