package gallery

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
)

// Path returns the adjacency matrix of the path on n vertices.
func Path(n int) *exact.Matrix[*big.Rat] { return Tridiagonal(n, 1, 0, 1) }

// Cycle returns the adjacency matrix of the cycle on n vertices; for n < 3, of the path.
func Cycle(n int) *exact.Matrix[*big.Rat] {
	return graph(n, func(i, j int) bool { return j-i == 1 || j-i == n-1 })
}

// Complete returns the adjacency matrix of the complete graph on n vertices.
func Complete(n int) *exact.Matrix[*big.Rat] {
	return graph(n, func(int, int) bool { return true })
}

// Star returns the adjacency matrix of the star on n vertices, its centre first.
func Star(n int) *exact.Matrix[*big.Rat] {
	return graph(n, func(i, _ int) bool { return i == 0 })
}

// Petersen returns the adjacency matrix of the Petersen graph, whose vertices
// are the pairs from five things, adjacent where they are disjoint.
func Petersen() *exact.Matrix[*big.Rat] {
	var pairs []uint
	for high := range 5 {
		for low := range high {
			pairs = append(pairs, 1<<high|1<<low)
		}
	}
	return graph(len(pairs), func(i, j int) bool { return pairs[i]&pairs[j] == 0 })
}

func buildGeneralizedPetersen(args []int, _ Options) (*exact.Matrix[*big.Rat], error) {
	n, step := args[0], args[1]
	if step < 1 || step > (n-1)/2 {
		return nil, fmt.Errorf("a generalized Petersen graph needs 0 < K < N/2, not N = %d and K = %d", n, step)
	}
	return graph(2*n, func(i, j int) bool {
		apart := j - i
		switch {
		case j < n:
			return apart == 1 || apart == n-1
		case i >= n:
			return apart == step || apart == n-step
		}
		return apart == n
	}), nil
}

// cubicGraph is the family of one graph in LCF notation: a cycle whose vertices
// have chords of the given lengths in turn.
func cubicGraph(name, title string, n int, chords ...int) Family {
	build := func([]int, Options) (*exact.Matrix[*big.Rat], error) {
		return graph(n, func(i, j int) bool { return j-i == 1 || j-i == n-1 || j == (i+chords[i%len(chords)]+n)%n }), nil
	}
	return Family{Name: name, Summary: "adjacency matrix of the " + title + " graph", build: build, order: fixedOrder(n)}
}

func hypercube(dimension int) *exact.Matrix[*big.Rat] {
	return graph(1<<dimension, func(i, j int) bool { return bits.OnesCount(uint(i^j)) == 1 })
}

// RandomGraph returns the adjacency matrix of a graph on n vertices that has
// each edge with probability 1/2.
func RandomGraph(n int, options ...Options) *exact.Matrix[*big.Rat] {
	opts := run.Last(options)
	rng := newSource(opts).rng
	edges := make([]bool, n*n)
	for k := range edges {
		edges[k] = rng.Uint64()&1 == 1
	}
	return graph(n, func(i, j int) bool { return edges[i*n+j] })
}

// graph returns an adjacency matrix, asking about each edge with i < j.
func graph(n int, adjacent func(i, j int) bool) *exact.Matrix[*big.Rat] {
	return indicator(n, func(i, j int) bool { return i != j && adjacent(min(i, j), max(i, j)) })
}
