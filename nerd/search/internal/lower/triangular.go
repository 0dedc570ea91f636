package lower

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// A pattern says where a matrix of order n is zero.
type pattern struct {
	n      int
	isZero func(i, j int) bool
}

// Triangular looks for a minor that can be ordered triangularly, and so does not depend on D.
func Triangular(ctx context.Context, p *problem.Problem) error {
	for _, m := range problem.Modes {
		if b := p.Best(m); b.Open() {
			p.Prove(pattern{p.N, p.IsZero}.longestTriangle(ctx, p.Rand, m, b.Upper))
		}
	}
	return ctx.Err()
}

// longestTriangle returns the best of several greedy runs on the pattern and its
// transpose. It is content with the order enough.
func (z pattern) longestTriangle(ctx context.Context, rng *rand.Rand, m problem.Mode, enough int) *certificate.Triangular {
	const effort, mostRuns = 5e6, 32
	transposed := pattern{z.n, func(i, j int) bool { return z.isZero(j, i) }}
	best := new(certificate.Triangular)
	for run := 0; run < min(max(effort/(z.n*z.n), 2), mostRuns, 2*z.n) && best.Rank() < enough && ctx.Err() == nil; run++ {
		var t certificate.Triangular
		if run%2 == 0 {
			t.Rows, t.Cols = z.triangle(rng.Perm(z.n), m, run%4 < 2)
		} else {
			t.Cols, t.Rows = transposed.triangle(rng.Perm(z.n), m, run%4 < 2)
			slices.Reverse(t.Rows)
			slices.Reverse(t.Cols)
		}
		if t.Rank() > best.Rank() {
			best = &t
		}
	}
	return best
}

// sure reports whether entry (i, j) of A − D is nonzero for every D of the mode.
func (z pattern) sure(i, j int, m problem.Mode) bool {
	if i == j {
		return m == problem.InvertibleD && z.isZero(i, j)
	}
	return !z.isZero(i, j)
}

// A tally counts a row's entries in the columns that are left.
type tally struct {
	entries, pivots int
	// loss is the number of sure pivots in the columns of those entries.
	loss int
}

// triangle is zero forcing. It takes a row with a sure pivot and the fewest
// entries in the columns left, and gives up the other columns of those entries.
// Ties go to the least loss, if it is to be thrifty, and then by order.
func (z pattern) triangle(order []int, m problem.Mode, thrifty bool) (rows, cols []int) {
	tallies, gone, loss := make([]tally, z.n), make([]bool, z.n), make([]int, z.n)
	count := func(i, j, change int) {
		if t := &tallies[i]; i == j || !z.isZero(i, j) {
			t.entries, t.loss = t.entries+change, t.loss+change*loss[j]
			if z.sure(i, j, m) {
				t.pivots += change
			}
		}
	}
	z.each(func(i, j int) {
		if thrifty && z.sure(i, j, m) {
			loss[j]++
		}
	})
	z.each(func(i, j int) { count(i, j, 1) })
	for row := cheapest(tallies, order); row >= 0; row = cheapest(tallies, order) {
		pivot := -1
		for j := range z.n {
			if gone[j] || j != row && z.isZero(row, j) {
				continue
			}
			if z.sure(row, j, m) && (pivot < 0 || pivot == row) { // off the diagonal if it can be, which covers every D
				pivot = j
			}
			gone[j] = true
			for i := range z.n {
				count(i, j, -1)
			}
		}
		rows, cols = append(rows, row), append(cols, pivot)
	}
	return rows, cols
}

func (z pattern) each(visit func(i, j int)) {
	for i := range z.n {
		for j := range z.n {
			visit(i, j)
		}
	}
}

// cheapest returns the row to take next, or −1 if none has a pivot.
func cheapest(tallies []tally, order []int) int {
	row, best := -1, tally{}
	for _, i := range order {
		if t := tallies[i]; t.pivots > 0 && (row < 0 || t.entries < best.entries || t.entries == best.entries && t.loss < best.loss) {
			row, best = i, t
		}
	}
	return row
}
