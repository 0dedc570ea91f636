package lower

import (
	"cmp"
	"context"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/rational"
)

// ForceBriefly has the work for some two eliminations, and for any matrix up to order 8 or so.
func ForceBriefly(ctx context.Context, p *problem.Problem) error {
	return forcing(ctx, p, bestClosure, min(2e6+4*p.Cube(), 2e8))
}

// ForceAtLength is zero forcing with linear algebra in place of the pattern.
func ForceAtLength(ctx context.Context, p *problem.Problem) error {
	const exhaustedBelow = 9
	if p.N < exhaustedBelow {
		return nil
	}
	const effort = 2e8
	if err := forcing(ctx, p, sweptClosure, effort); err != nil {
		return err
	}
	return forcing(ctx, p, bestClosure, effort)
}

// A seeding chooses the seeds of a closure, with so many multiplications.
type seeding func(ctx context.Context, p *problem.Problem, m problem.Mode, effort float64) (*residue.Closure, error)

// sweptClosure suits bands and meshes, where many seeds side by side are needed
// before any pays. It takes seeds in the order of the indices, and then breadth
// first from random ones, and leaves out those that prove needless.
func sweptClosure(ctx context.Context, p *problem.Problem, m problem.Mode, effort float64) (*residue.Closure, error) {
	const sweeps = 16
	work := 0
	empty := residue.NewClosure(p.Modular(), m == problem.InvertibleD, &work)
	going := func() bool { return float64(work) < effort && ctx.Err() == nil }
	sweep := func(order []int) *residue.Closure {
		c := empty
		for _, i := range order {
			if c.IsOpen(i) && going() {
				c = c.Seeded(i)
			}
		}
		return c
	}
	best := sweep(skeleton.All(p.N))
	for try := 0; try < sweeps && float64(work) < effort/2; try++ {
		if c := sweep(breadthFirst(p, p.Rand.IntN(p.N))); len(c.Order) > len(best.Order) {
			best = c
		}
	}
	for _, seed := range best.Seeds {
		if c := sweep(skeleton.Without(best.Seeds, []int{seed})); len(c.Order) > len(best.Order) {
			best = c
		}
	}
	return best, ctx.Err()
}

// breadthFirst returns the indices that the graph of A connects to root, the nearest first.
func breadthFirst(p *problem.Problem, root int) []int {
	order, seen := []int{root}, make([]bool, p.N)
	seen[root] = true
	for k := 0; k < len(order); k++ {
		for j := range p.N {
			if i := order[k]; !seen[j] && (!p.IsZero(i, j) || !p.IsZero(j, i)) {
				order, seen[j] = append(order, j), true
			}
		}
	}
	return order
}

func forcing(ctx context.Context, p *problem.Problem, seed seeding, effort float64) error {
	for _, m := range p.Wanted() {
		c, err := seed(ctx, p, m, effort)
		if err == nil && len(c.Order) > p.Best(m).Lower {
			err = confirmClosure(ctx, p, m, c)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// bestClosure adds seeds one by one, keeping the closures with the most equations.
// For small matrices it keeps them all, and so finds the best there is.
func bestClosure(ctx context.Context, p *problem.Problem, m problem.Mode, effort float64) (*residue.Closure, error) {
	const widest = 300
	type move struct {
		from            *residue.Closure
		seed, equations int
	}
	work := 0
	best := residue.NewClosure(p.Modular(), m == problem.InvertibleD, &work)
	width := min(max(int(effort/(float64(p.N)*p.Cube())), 1), widest)
	beam := []*residue.Closure{best}
	for seeds := 1; len(beam) > 0 && p.N-seeds > max(len(best.Order), p.Best(m).Lower); seeds++ {
		var moves []move
		seen := map[string]bool{}
		for _, from := range beam {
			for _, i := range p.Rand.Perm(p.N) {
				if !from.IsOpen(i) {
					continue
				}
				if err := ctx.Err(); err != nil || float64(work) > 2*effort || len(best.Order) >= p.Best(m).Upper {
					return best, err
				}
				c := from.Seeded(i)
				if len(c.Order) > len(best.Order) {
					best = c
				}
				if key := c.Key(); !seen[key] {
					seen[key], moves = true, append(moves, move{from, i, len(c.Order)})
				}
			}
		}
		slices.SortStableFunc(moves, func(x, y move) int { return cmp.Compare(y.equations, x.equations) })
		beam = nil
		for _, move := range moves[:min(len(moves), width)] {
			beam = append(beam, move.from.Seeded(move.seed))
		}
	}
	return best, nil
}

// confirmClosure proves the bound of c if its premises, which are zeros modulo the prime, are zeros over Q.
func confirmClosure(ctx context.Context, p *problem.Problem, m problem.Mode, c *residue.Closure) error {
	proof := &certificate.Forcing{Cols: skeleton.Without(skeleton.All(p.N), c.Seeds), Order: c.Order, Zeros: c.Zeros}
	if simpler := asForcedZeros(proof); simpler != nil {
		return confirmForcedZeros(ctx, p, simpler)
	}
	// The start of such a proof is a proof too.
	for k := len(proof.Order); k > 0 && !p.Checkable(k, k*len(proof.Cols), problem.SlowCheck); k-- {
		proof.Order = proof.Order[:k-1]
	}
	proof.Zeros = skeleton.Without(c.Zeros, c.Order[len(proof.Order):])
	if proof.Rank() <= p.Best(m).Lower {
		return nil
	}
	// The columns are each premise and then its conclusion, so just the odd ones have to be pivots.
	width := 2 * len(proof.Order)
	forms := packed.New(len(proof.Cols), width)
	for k, i := range proof.Order {
		unit, row := 2*k, 2*k+1
		if slices.Contains(proof.Zeros, i) {
			unit, row = row, unit
		}
		for l, j := range proof.Cols {
			forms.Set(l*width+row, p.A.At(i, j))
			if i == j {
				forms.SetFrac64(l*width+unit, 1, 1)
			}
		}
	}
	e, err := exact.RREF(forms.Matrix(rational.Q), exact.WithContext(ctx))
	if err == nil && len(e.Pivots) == len(proof.Order) && !slices.ContainsFunc(e.Pivots, func(j int) bool { return j%2 == 0 }) {
		p.Prove(proof)
	}
	return err
}

// asForcedZeros returns the same argument in its simpler form, if all its
// equations are for seeds or zeros and they leave no solution. Otherwise it returns nil.
func asForcedZeros(f *certificate.Forcing) *certificate.ForcedZeros {
	rows, cols := skeleton.Without(f.Order, f.Zeros), skeleton.Without(f.Cols, f.Zeros)
	if len(f.Zeros) == 0 || len(rows) != len(cols) || len(skeleton.Without(rows, cols)) < len(rows) {
		return nil
	}
	return &certificate.ForcedZeros{Rows: rows, Cols: cols, Zeros: f.Zeros}
}

// confirmForcedZeros proves the bound if the Schur complement of the block, which is invertible, is as claimed.
func confirmForcedZeros(ctx context.Context, p *problem.Problem, f *certificate.ForcedZeros) error {
	part := func(rows, cols []int) *packed.Rats {
		return p.A.Gather(len(rows), len(cols), func(i, j int) int { return rows[i]*p.N + cols[j] })
	}
	x, err := exact.Solve(part(f.Rows, f.Cols).Matrix(rational.Q), part(f.Rows, f.Zeros).Matrix(rational.Q), exact.WithContext(ctx))
	if err != nil {
		return err
	}
	explained, err := exact.Mul(part(f.Zeros, f.Cols).Matrix(rational.Q), x.X, exact.WithContext(ctx))
	if err != nil {
		return err
	}
	for k, i := range f.Zeros {
		for l := k; l < len(f.Zeros); l++ {
			if !rational.Q.Equal(explained.At(k, l), p.A.At(i, f.Zeros[l])) {
				return nil
			}
		}
	}
	p.Prove(f)
	return nil
}
