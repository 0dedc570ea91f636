package search

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/skeleton"
	"github.com/nerds/nerds/rational"
)

// A pattern says where a matrix of order n is zero.
type pattern struct {
	n      int
	isZero func(i, j int) bool
}

func (p *problem) triangular(ctx context.Context) error {
	for _, m := range modes {
		if b := p.best[m]; b.open() {
			p.prove(pattern{p.n, p.isZero}.longestTriangle(ctx, p.rng, m, b.upper))
		}
	}
	return ctx.Err()
}

// throughInverse looks for a triangular minor in the inverse, which is sparse
// for many a dense matrix.
func (p *problem) throughInverse(ctx context.Context) error {
	b := p.best[invertibleD]
	if !b.open() || !p.checkable(p.n, 2*p.n*p.n, quickCheck) {
		return nil
	}
	all, mod := skeleton.All(p.n), p.modular()
	guess, ok := mod.Inverse(mod.Select(all, all))
	if !ok || (pattern{p.n, func(i, j int) bool { return guess[i][j] == 0 }}).longestTriangle(ctx, p.rng, invertibleD, b.upper).Rank() <= b.lower {
		return ctx.Err()
	}
	inverse, err := exact.Inverse(p.a.Matrix(rational.Q), exact.WithContext(ctx))
	if err != nil {
		return err
	}
	entries := packed.Of(inverse).Num
	exactly := pattern{p.n, func(i, j int) bool { return entries.Sign(i*p.n+j) == 0 }}
	p.prove(&certificate.Inverse{Proof: exactly.longestTriangle(ctx, p.rng, invertibleD, b.upper)})
	return ctx.Err()
}

// longestTriangle returns the best of several greedy runs on the pattern and its
// transpose. It is content with the order enough.
func (z pattern) longestTriangle(ctx context.Context, rng *rand.Rand, m mode, enough int) *certificate.Triangular {
	const effort, mostRuns = 2e7, 32
	transposed := pattern{z.n, func(i, j int) bool { return z.isZero(j, i) }}
	best := new(certificate.Triangular)
	for run := 0; run < min(max(effort/(z.n*z.n), 2), mostRuns, 2*z.n) && best.Rank() < enough && ctx.Err() == nil; run++ {
		var t certificate.Triangular
		if run%2 == 0 {
			t.Rows, t.Cols = z.triangle(rng.Perm(z.n), m)
		} else {
			t.Cols, t.Rows = transposed.triangle(rng.Perm(z.n), m)
			slices.Reverse(t.Rows)
			slices.Reverse(t.Cols)
		}
		if t.Rank() > best.Rank() {
			best = &t
		}
	}
	return best
}

// triangle is zero forcing. It takes a row with a sure pivot and the fewest
// entries in the columns left, and gives up the other columns of those entries.
// Ties go to the row that is first in order.
func (z pattern) triangle(order []int, m mode) (rows, cols []int) {
	possible := func(i, j int) bool { return i == j || !z.isZero(i, j) }
	sure := func(i, j int) bool { return z.isZero(i, j) == (i == j) && (i != j || m == invertibleD) }
	entries, pivots, gone := make([]int, z.n), make([]int, z.n), make([]bool, z.n)
	count := func(i, j, change int) {
		if possible(i, j) {
			entries[i] += change
			if sure(i, j) {
				pivots[i] += change
			}
		}
	}
	for k := range z.n * z.n {
		count(k/z.n, k%z.n, 1)
	}
	for {
		row := -1
		for _, i := range order {
			if pivots[i] > 0 && (row < 0 || entries[i] < entries[row]) {
				row = i
			}
		}
		if row < 0 {
			return rows, cols
		}
		pivot := -1
		for j := range z.n {
			if gone[j] || !possible(row, j) {
				continue
			}
			if sure(row, j) && (pivot < 0 || pivot == row) { // off the diagonal if it can be, which covers every D
				pivot = j
			}
			gone[j] = true
			for i := range z.n {
				count(i, j, -1)
			}
		}
		rows, cols = append(rows, row), append(cols, pivot)
	}
}
