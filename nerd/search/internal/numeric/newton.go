package numeric

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

const (
	// A singular value below converged ends a descent, and one below negligible counts as zero.
	converged  = 1e-13
	negligible = 1e-11
	// An unknown beyond runaway is chasing a rank that is reached only at infinity.
	runaway = 1e4
	// ridge keeps the normal equations definite in spite of rounding.
	ridge = 1e-14
	// A descent has stalled once stallSteps steps leave more than stallFactor of the residual.
	stallSteps  = 6
	stallFactor = 0.8
	maxSteps    = 80
)

// A point is a choice of the unknowns.
type point struct {
	// x holds their balanced values.
	x []float64
	// pins holds the exact value of each unknown that may not move, and nil for the others.
	pins []*big.Rat
}

func (p point) clone() point { return point{slices.Clone(p.x), slices.Clone(p.pins)} }

// A newton moves the diagonal x of a balanced matrix M to make singular values vanish.
type newton struct {
	*balanced
	// svd is that of M at the last point visited.
	svd *svd
	// steps counts the decompositions, the unit of effort.
	steps int

	m, left, right, normal, step []float64
}

func newNewton(b *balanced, rng *rand.Rand) *newton {
	square := func() []float64 { return make([]float64, b.n*b.n) }
	return &newton{
		balanced: b, svd: newSVD(b.n, rng),
		m: slices.Clone(b.entries), left: square(), right: square(), normal: square(), step: make([]float64, b.n),
	}
}

// solve moves p until M has the given nullity, and reports whether it got there.
func (g *newton) solve(ctx context.Context, p point, nullity int) (bool, error) {
	mark, markStep := math.Inf(1), 0
	for step := range maxSteps {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		if !(floats.Norm(p.x, 2) < runaway) {
			return false, nil
		}
		for i, x := range p.x {
			g.m[i*g.n+i] = x
		}
		g.steps++
		if err := g.svd.factor(ctx, g.m); err != nil {
			return false, err
		}
		residual := g.svd.terms[nullity-1].sigma
		switch {
		case residual < converged:
			return true, nil
		case residual < stallFactor*mark:
			mark, markStep = residual, step
		case residual < negligible:
			return true, nil
		case step-markStep >= stallSteps:
			return false, nil
		}
		if !g.advance(p, residual) {
			return false, nil
		}
	}
	return false, nil
}

// advance takes one damped Gauss–Newton step.
//
// With U and V the singular vectors to be annulled, the plain step minimises
// ‖UᵀMV‖ and has the normal matrix (UUᵀ)∘(VVᵀ). Here every other pair of
// vectors joins in with the weight residual/σ. That damps the step while the
// gap in the spectrum is narrow, and fades as fast as the residual does, so that
// convergence stays quadratic.
func (g *newton) advance(p point, residual float64) bool {
	weight := func(l int) float64 { return residual / max(g.svd.terms[l].sigma, residual) }
	clear(g.step)
	for l, t := range g.svd.terms {
		w := weight(l)
		pull := w * w * t.sigma
		for i := range g.step {
			g.step[i] -= pull * t.u[i] * t.v[i]
		}
	}
	g.formNormal(g.n, weight)
	factor, ok := g.factorNormal(p)
	if !ok {
		return false
	}
	g.solveNormal(factor, p, g.step)
	floats.Add(p.x, g.step)
	return true
}

// formNormal sets normal to (UWUᵀ)∘(VWVᵀ), over the count smallest singular values.
func (g *newton) formNormal(count int, weight func(l int) float64) {
	for l, t := range g.svd.terms[:count] {
		root := math.Sqrt(weight(l))
		for i := range g.n {
			g.left[i*count+l], g.right[i*count+l] = root*t.u[i], root*t.v[i]
		}
	}
	row := func(m []float64, i int) []float64 { return m[i*count : (i+1)*count] }
	for i := range g.n {
		for j := range i + 1 {
			entry := floats.Dot(row(g.left, i), row(g.left, j)) * floats.Dot(row(g.right, i), row(g.right, j))
			g.normal[i*g.n+j], g.normal[j*g.n+i] = entry, entry
		}
	}
}

// factorNormal overwrites normal with its Cholesky factor, the pinned unknowns left out.
func (g *newton) factorNormal(p point) (blas64.Triangular, bool) {
	n := g.n
	for i, pin := range p.pins {
		g.normal[i*n+i] += ridge
		if pin != nil {
			for j := range n {
				g.normal[i*n+j], g.normal[j*n+i] = 0, 0
			}
			g.normal[i*n+i] = 1
		}
	}
	return lapack64.Potrf(blas64.Symmetric{N: n, Stride: n, Data: g.normal, Uplo: blas.Lower})
}

// solveNormal overwrites a right-hand side with the step, which is zero at pinned unknowns.
func (g *newton) solveNormal(factor blas64.Triangular, p point, rhs []float64) {
	for i, pin := range p.pins {
		if pin != nil {
			rhs[i] = 0
		}
	}
	x := blas64.Vector{N: g.n, Inc: 1, Data: rhs}
	blas64.Trsv(blas.NoTrans, factor, x)
	blas64.Trsv(blas.Trans, factor, x)
}

// nullity counts the negligible singular values at the last point visited.
func (g *newton) nullity() int {
	count := 0
	for count < g.n && g.svd.terms[count].sigma < negligible {
		count++
	}
	return count
}

func unweighted(int) float64 { return 1 }
