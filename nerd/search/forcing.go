package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/skeleton"
	"github.com/nerds/nerds/rational"
)

// forceBriefly has the work for some two eliminations, and for any matrix up to order 8 or so.
func (p *problem) forceBriefly(ctx context.Context) error {
	return p.forcing(ctx, min(2e6+4*p.cube(), 2e8))
}

func (p *problem) forceAtLength(ctx context.Context) error {
	const exhaustedBelow = 9
	if p.n < exhaustedBelow {
		return nil
	}
	const effort = 2e8
	for _, m := range p.wanted() {
		c, err := p.sweptClosure(ctx, m, effort)
		if err == nil && len(c.order) > p.best[m].lower {
			err = p.confirmClosure(ctx, c)
		}
		if err != nil {
			return err
		}
	}
	return p.forcing(ctx, effort)
}

// sweptClosure suits bands and meshes, where many seeds side by side are needed
// before any pays. It takes seeds in the order of the indices, and then breadth
// first from random ones, and leaves out those that prove needless.
func (p *problem) sweptClosure(ctx context.Context, m mode, effort float64) (*closure, error) {
	const sweeps = 16
	work := 0
	empty := p.newClosure(m, &work)
	going := func() bool { return float64(work) < effort && ctx.Err() == nil }
	sweep := func(order []int) *closure {
		c := empty
		for _, i := range order {
			if c.forms[2*i] != nil && going() {
				c = c.seeded(i)
			}
		}
		return c
	}
	best := sweep(skeleton.All(p.n))
	for try := 0; try < sweeps && float64(work) < effort/2; try++ {
		if c := sweep(p.breadthFirst(p.rng.IntN(p.n))); len(c.order) > len(best.order) {
			best = c
		}
	}
	for _, seed := range best.seeds {
		if c := sweep(without(best.seeds, []int{seed})); len(c.order) > len(best.order) {
			best = c
		}
	}
	return best, ctx.Err()
}

// breadthFirst returns the indices that the graph of A connects to root, the nearest first.
func (p *problem) breadthFirst(root int) []int {
	order, seen := []int{root}, make([]bool, p.n)
	seen[root] = true
	for k := 0; k < len(order); k++ {
		for j := range p.n {
			if i := order[k]; !seen[j] && (!p.isZero(i, j) || !p.isZero(j, i)) {
				order, seen[j] = append(order, j), true
			}
		}
	}
	return order
}

func (p *problem) forcing(ctx context.Context, effort float64) error {
	for _, m := range p.wanted() {
		c, err := p.bestClosure(ctx, m, effort)
		if err == nil && len(c.order) > p.best[m].lower {
			err = p.confirmClosure(ctx, c)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// bestClosure adds seeds one by one, keeping the closures with the most equations.
// For small matrices it keeps them all, and so finds the best there is.
func (p *problem) bestClosure(ctx context.Context, m mode, effort float64) (*closure, error) {
	const widest = 300
	type move struct {
		from            *closure
		seed, equations int
	}
	work := 0
	best := p.newClosure(m, &work)
	width := min(max(int(effort/(float64(p.n)*p.cube())), 1), widest)
	beam := []*closure{best}
	for seeds := 1; len(beam) > 0 && p.n-seeds > max(len(best.order), p.best[m].lower); seeds++ {
		var moves []move
		seen := map[string]bool{}
		for _, from := range beam {
			for _, i := range p.rng.Perm(p.n) {
				if from.forms[2*i] == nil {
					continue
				}
				if err := ctx.Err(); err != nil || float64(work) > 2*effort || len(best.order) >= p.best[m].upper {
					return best, err
				}
				c := from.seeded(i)
				if len(c.order) > len(best.order) {
					best = c
				}
				if key := c.key(); !seen[key] {
					seen[key], moves = true, append(moves, move{from, i, len(c.order)})
				}
			}
		}
		slices.SortStableFunc(moves, func(x, y move) int { return cmp.Compare(y.equations, x.equations) })
		beam = nil
		for _, move := range moves[:min(len(moves), width)] {
			beam = append(beam, move.from.seeded(move.seed))
		}
	}
	return best, nil
}

// confirmClosure proves the bound of c if its premises, which are zeros modulo the prime, are zeros over Q.
func (p *problem) confirmClosure(ctx context.Context, c *closure) error {
	proof := &certificate.Forcing{Cols: without(skeleton.All(p.n), c.seeds), Order: c.order, Zeros: c.zeros}
	if simpler := asForcedZeros(proof); simpler != nil {
		return p.confirmForcedZeros(ctx, simpler)
	}
	// The start of such a proof is a proof too.
	for k := len(proof.Order); k > 0 && !p.checkable(k, k*len(proof.Cols), slowCheck); k-- {
		proof.Order = proof.Order[:k-1]
	}
	if proof.Zeros = without(c.zeros, c.order[len(proof.Order):]); proof.Rank() <= p.best[c.mode].lower {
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
			if forms.Set(l*width+row, p.a.At(i, j)); i == j {
				forms.SetFrac64(l*width+unit, 1, 1)
			}
		}
	}
	e, err := exact.RREF(forms.Matrix(rational.Q), exact.WithContext(ctx))
	if err == nil && len(e.Pivots) == len(proof.Order) && !slices.ContainsFunc(e.Pivots, func(j int) bool { return j%2 == 0 }) {
		p.prove(proof)
	}
	return err
}

// asForcedZeros returns the same argument in its simpler form, if all its
// equations are for seeds or zeros and they leave no solution. Otherwise it returns nil.
func asForcedZeros(f *certificate.Forcing) *certificate.ForcedZeros {
	rows, cols := without(f.Order, f.Zeros), without(f.Cols, f.Zeros)
	if len(f.Zeros) == 0 || len(rows) != len(cols) || len(without(rows, cols)) < len(rows) {
		return nil
	}
	return &certificate.ForcedZeros{Rows: rows, Cols: cols, Zeros: f.Zeros}
}

// confirmForcedZeros proves the bound if the Schur complement of the block, which is invertible, is as claimed.
func (p *problem) confirmForcedZeros(ctx context.Context, f *certificate.ForcedZeros) error {
	part := func(rows, cols []int) *packed.Rats {
		return p.a.Gather(len(rows), len(cols), func(i, j int) int { return rows[i]*p.n + cols[j] })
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
			if !rational.Q.Equal(explained.At(k, l), p.a.At(i, f.Zeros[l])) {
				return nil
			}
		}
	}
	p.prove(f)
	return nil
}
