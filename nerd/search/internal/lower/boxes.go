package lower

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/definite"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

const (
	// A proof may have boxWork/n³ boxes, which the checker takes in a few seconds.
	boxWork = 4e6
	// An eigenvalue of the scaled matrix counts as positive from clearly on, which leaves room for rounding.
	clearly = 1e-8
	// A side shorter than shortestSide suggests a D of too low a rank inside the box.
	shortestSide = 1e-6
)

// Guttman counts the positive eigenvalues of A less the ceilings of a proper D.
func Guttman(ctx context.Context, p *problem.Problem) error { return cutBoxes(ctx, p, 1) }

// Boxes does so on smaller and smaller boxes. It reaches whatever real rank is not within rounding of possible, given boxes enough.
func Boxes(ctx context.Context, p *problem.Problem) error {
	return cutBoxes(ctx, p, int(boxWork/p.Cube()))
}

func cutBoxes(ctx context.Context, p *problem.Problem, most int) error {
	if most == 0 || !p.Checkable(p.N, 3*p.N*p.N, problem.SlowCheck) {
		return nil
	}
	var best *certificate.Boxes
	scaled := definite.Scale(p.Matrix())
	for bound := p.Best(problem.ProperD).Lower + 1; bound <= p.Over(problem.Real, problem.ProperD).Upper; bound++ {
		c := &cutter{Scaled: scaled, proof: &certificate.Boxes{Bound: bound}, most: most}
		covered := c.cover(ctx, make([]float64, p.N), slices.Repeat([]float64{math.Inf(1)}, p.N))
		if !covered {
			break
		}
		best = c.proof
	}
	if best == nil {
		return ctx.Err()
	}
	return p.ProveProper(ctx, best)
}

// A cutter builds a proof of at most so many boxes, in floating point.
type cutter struct {
	definite.Scaled
	proof *certificate.Boxes
	most  int
}

// cover adds the tree for the D with low < D ≤ high, and reports whether it could.
func (c *cutter) cover(ctx context.Context, low, high []float64) bool {
	top, empty := c.ceiling(low, high)
	if !empty && top == nil {
		return false
	}
	i := -1
	if !empty {
		i = c.side(low, top)
	}
	c.proof.Cuts = append(c.proof.Cuts, i)
	if i < 0 {
		return true
	}
	if len(c.proof.Values)+1 >= c.most || top[i]-low[i] < shortestSide || ctx.Err() != nil {
		return false
	}
	// The cut is a short binary fraction near the middle.
	unit := math.Ldexp(1, math.Ilogb(top[i]-low[i])-3)
	middle := math.Round((low[i]+top[i])/2/unit) * unit
	c.proof.Values = append(c.proof.Values, c.Entry(i, middle))
	above, below := slices.Clone(low), slices.Clone(high)
	above[i], below[i] = middle, middle
	return c.cover(ctx, low, below) && c.cover(ctx, above, high)
}

// ceiling returns the greatest entries that a proper D in the box can have, or nil if rounding hides them.
func (c *cutter) ceiling(low, high []float64) (top []float64, empty bool) {
	var cholesky mat.Cholesky
	var inverse mat.SymDense
	// Lowering the corner a little only raises the ceiling, and keeps clear of a singular matrix.
	if definite := cholesky.Factorize(c.Less(func(i int) float64 { return low[i] - clearly })); !definite {
		return nil, true
	}
	if err := cholesky.InverseTo(&inverse); err != nil {
		return nil, false
	}
	for i := range low {
		top = append(top, min(high[i], low[i]+1/inverse.At(i, i)))
	}
	return top, false
}

// side returns −1 if the bound holds at top, and otherwise the side along which
// the box moves the eigenvalue most that has yet to be positive.
func (c *cutter) side(low, top []float64) int {
	var eigen mat.EigenSym
	var vectors mat.Dense
	if converged := eigen.Factorize(c.Less(func(i int) float64 { return top[i] }), true); !converged {
		return 0
	}
	k := len(low) - c.proof.Bound
	if eigen.RawValues()[k] > clearly {
		return -1
	}
	eigen.VectorsTo(&vectors)
	moves := make([]float64, len(low))
	for i := range moves {
		for l := range k + 1 {
			moves[i] += (top[i] - low[i]) * vectors.At(i, l) * vectors.At(i, l)
		}
	}
	return max(slices.Index(moves, slices.Max(moves)), 0)
}
