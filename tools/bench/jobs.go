package main

import (
	"fmt"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

// A job is one proofcheck command on generated inputs.
type job struct {
	name, op string
	inputs   func() ([]*rational.Matrix, error)
	prime    uint64 // the modulus, or 0 over Q
	// peerInput replaces the input for the peers, who are then asked for its rank.
	peerInput func() (*rational.Matrix, error)
}

// random is op on an n×n matrix, with k right-hand sides where it solves.
func random(op string, n, k int, opts gallery.Options) job {
	name := fmt.Sprintf("%s, n = %d", op, n)
	if op == "solve" && k > 1 {
		name += fmt.Sprintf(", %d right-hand sides", k)
	}
	if opts.Bits != byteEntries.Bits {
		name += fmt.Sprintf(", %d-bit entries", opts.Bits)
	}
	if opts.Fractions {
		name += ", fractions"
	}
	return job{name: name, op: op, inputs: func() ([]*rational.Matrix, error) {
		inputs := []*rational.Matrix{gallery.Random(n, n, opts)}
		second := opts
		second.Seed++
		switch op {
		case "solve":
			inputs = append(inputs, gallery.Random(n, k, second))
		case "mul":
			inputs = append(inputs, gallery.Random(n, n, second))
		}
		return inputs, nil
	}}
}

var byteEntries = gallery.Options{Bits: 8}

func given(name, op string, build func() *rational.Matrix) job {
	return job{name: name, op: op, inputs: func() ([]*rational.Matrix, error) { return []*rational.Matrix{build()}, nil }}
}

func lowRank(op string, n, rank int) job {
	return given(fmt.Sprintf("%s, n = %d, rank %d", op, n, rank), op, func() *rational.Matrix {
		return gallery.LowRank(n, n, rank)
	})
}

// planted is the search, against the rank of A − D with D given.
func planted(n, m int) job {
	return job{
		name: fmt.Sprintf("search, n = %d, m = %d", n, m), op: "search",
		inputs: func() ([]*rational.Matrix, error) {
			plant, err := gallery.Planted(n, m)
			if err != nil {
				return nil, err
			}
			return []*rational.Matrix{plant.A}, nil
		},
		peerInput: func() (*rational.Matrix, error) {
			plant, err := gallery.Planted(n, m)
			if err != nil {
				return nil, err
			}
			return exact.Sub(plant.A, exact.Diagonal[*big.Rat](rational.Q, plant.D))
		},
	}
}

func headlineJobs() []job {
	return []job{
		random("det", 1000, 0, byteEntries),
		random("det", 500, 0, byteEntries),
		random("det", 100, 0, gallery.Options{Bits: 256}),
		random("solve", 1000, 1, byteEntries),
		random("inv", 200, 0, byteEntries),
		random("charpoly", 300, 0, byteEntries),
		lowRank("rank", 1000, 500),
		random("mul", 1000, 0, byteEntries),
		planted(2000, 20),
	}
}

// targetJobs are the whole commands whose speed-up over FLINT is held to a target.
func targetJobs() []job {
	ones := given("charpoly, all ones, n = 600", "charpoly", func() *rational.Matrix { return gallery.Ones(600) })
	return append(largeFieldJobs(), knapsack(80, 800),
		random("det", 8, 0, gallery.Options{Bits: 200_000}), random("mul", 30, 0, gallery.Options{Bits: 30_000}), ones,
		random("mul", 1000, 0, byteEntries), random("det", 100, 0, gallery.Options{Bits: 256}),
		random("solve", 1000, 1, byteEntries), random("inv", 200, 0, byteEntries), random("det", 1000, 0, byteEntries))
}

func cliffJobs() []job {
	var jobs []job
	for _, opts := range []gallery.Options{byteEntries, {Bits: 20}, {Bits: 32}, {Bits: 64}, {Bits: 8, Fractions: true}} {
		jobs = append(jobs,
			random("det", 257, 0, opts), random("solve", 257, 1, opts), random("inv", 101, 0, opts),
			random("charpoly", 101, 0, opts), random("mul", 511, 0, opts))
	}
	return append(jobs,
		random("solve", 257, 10, byteEntries), random("solve", 257, 100, byteEntries),
		random("solve", 50, 1, gallery.Options{Bits: 1000}), random("mul", 101, 0, gallery.Options{Bits: 1000}),
		lowRank("det", 257, 256), lowRank("rank", 257, 256),
		given("det, Hilbert, n = 101", "det", func() *rational.Matrix { return gallery.Hilbert(101) }),
		given("inv, Hilbert, n = 101", "inv", func() *rational.Matrix { return gallery.Hilbert(101) }))
}

func smallJobs(orders ...int) []job {
	var jobs []job
	for _, op := range []string{"det", "solve", "inv", "charpoly", "rank", "mul"} {
		for _, n := range orders {
			jobs = append(jobs, random(op, n, 1, byteEntries))
		}
	}
	return jobs
}
