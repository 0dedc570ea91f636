package main

import (
	"fmt"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

// formJobs are the normal forms, on random matrices and on those that defeat shortcuts.
func formJobs() []job {
	var jobs []job
	for _, op := range []string{"hnf", "minpoly", "snf"} {
		n := 200
		if op == "snf" {
			n = 100
		}
		add := func(kind string, build func() *rational.Matrix) {
			jobs = append(jobs, given(fmt.Sprintf("%s, n = %d, %s", op, n, kind), op, build))
		}
		jobs = append(jobs, random(op, n, 0, byteEntries), lowRank(op, n, n/2), lowRank(op, n, n-2))
		add("two equal blocks", func() *rational.Matrix { return equalBlocks(n, 2) })
		add("20 equal blocks", func() *rational.Matrix { return equalBlocks(n, 20) })
		add("even entries", func() *rational.Matrix { return gallery.Random(n, n).Scale(big.NewRat(2, 1)) })
		add("Laplacian", func() *rational.Matrix { return laplacian(gallery.RandomGraph(n)) })
		add("ones", func() *rational.Matrix { return gallery.Ones(n) })
		if op != "minpoly" {
			add("half the rows", func() *rational.Matrix { return gallery.Random(n/2, n, byteEntries) })
			add("half the columns", func() *rational.Matrix { return gallery.Random(n, n/2, byteEntries) })
		}
	}
	return jobs
}

// equalBlocks is similar over Z to a block diagonal matrix, and dense.
func equalBlocks(n, copies int) *rational.Matrix {
	order := n / copies
	block := gallery.Random(order, order)
	a := exact.Build(rational.Q, n, n, func(i, j int) *big.Rat {
		if i/order != j/order {
			return new(big.Rat)
		}
		return block.At(i%order, j%order)
	})
	// The shapes fit, and the determinant of this change of basis is 1.
	basis := gallery.MinIJ(n)
	inverse, _ := exact.Inverse(basis)
	a, _ = exact.Mul(basis, a)
	a, _ = exact.Mul(a, inverse)
	return a
}

func laplacian(graph *rational.Matrix) *rational.Matrix {
	degrees, _ := exact.Mul(graph, gallery.Ones(graph.Rows())) // the shapes fit
	a, _ := exact.Sub(exact.Diagonal[*big.Rat](rational.Q, degrees.Col(0)), graph)
	return a
}

// normalForms compares whole commands. On some of them FLINT takes longer than the patience.
func (r *race) normalForms(jobs []job) error {
	r.has(flint)
	printHeader("Job", "Whole command", "FLINT's", "Speed-up")
	for _, j := range jobs {
		ours, theirs, err := r.run(j, "0", flint)
		if err != nil {
			return err
		}
		f := theirs[0]
		f.operation = max(f.operation, f.whole)
		printRow(j.name, duration(ours.whole), r.peerTime(f, ours), ratio(f.whole, ours.whole))
	}
	return nil
}
