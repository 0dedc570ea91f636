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
	// Below the residual near, singular vectors are wanted in full.
	near = 1e-6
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
//
// Over C it works on the real form [Re M, −Im M; Im M, Re M], which has each
// singular value twice. The imaginary parts of the diagonal follow the real ones in x.
type newton struct {
	*balanced
	// size is the order of the real form, and the number of unknowns.
	size int
	// cells lists for each unknown the places where it stands.
	cells [][]cell
	// svd is that of M at the last point visited.
	svd *svd
	// steps counts the decompositions, the unit of effort.
	steps int

	m, left, right, normal, step []float64
}

// A cell holds an unknown times the sign.
type cell struct {
	row, col int
	sign     float64
}

func newNewton(b *balanced, overC bool, rng *rand.Rand) *newton {
	n, size := b.n, b.n
	if overC {
		size = 2 * n
	}
	square := func() []float64 { return make([]float64, size*size) }
	g := &newton{
		balanced: b, size: size, cells: make([][]cell, size), svd: newSVD(size, rng),
		m: square(), left: square(), right: square(), normal: square(), step: make([]float64, size),
	}
	for row := range size {
		i := row % n
		copy(g.m[row*size+row-i:], b.entries[i*n:(i+1)*n])
		g.cells[i] = append(g.cells[i], cell{row, row, 1})
		if row >= n {
			g.cells[row] = []cell{{row, i, 1}, {i, row, -1}}
		}
	}
	return g
}

// visit puts the unknowns of p into M.
func (g *newton) visit(p point) {
	for i, x := range p.x {
		for _, c := range g.cells[i] {
			g.m[c.row*g.size+c.col] = c.sign * x
		}
	}
	g.steps++
}

// pull subtracts from the step the gradient of weight·uᵀMv.
func (g *newton) pull(weight float64, u, v []float64) {
	for i, cells := range g.cells {
		for _, c := range cells {
			g.step[i] -= weight * c.sign * u[c.row] * v[c.col]
		}
	}
}

// solve moves p until M has the given nullity, and reports whether it got there.
// For a real symmetric M, window may be the number of eigenvalues that are to be negative.
func (g *newton) solve(ctx context.Context, p point, nullity, window int) (bool, error) {
	mark, markStep, goal := math.Inf(1), 0, rough
	for step := range maxSteps {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		if !(floats.Norm(p.x, 2) < runaway) {
			return false, nil
		}
		g.visit(p)
		if window != noWindow {
			g.svd.factorWindow(g.m, window, nullity)
		} else if err := g.svd.factor(ctx, g.m, goal); err != nil {
			return false, err
		}
		residual := g.svd.terms[nullity*g.size/g.n-1].sigma
		if residual < near && goal == rough {
			goal = full
			if residual < negligible && window == noWindow {
				continue
			}
		}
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
		moved := g.advance(p, residual, nullity, g.damping(nullity, window))
		if !moved {
			return false, nil
		}
	}
	return false, nil
}

// equations returns the number of conditions that a nullity puts on the n entries of D.
func (g *newton) equations(nullity int) int {
	if g.symmetric {
		return nullity * (nullity + 1) / 2
	}
	return nullity * nullity
}

// damping returns the weight of the singular values that are not to vanish.
func (g *newton) damping(nullity, window int) float64 {
	switch {
	case g.equations(nullity) <= g.n:
		// Solutions are many, and bold steps find one. At order 64, 1000 steps found
		// one with the weight 0.2, and eight with 0.05. At order 49 they found none with 1.
		return 0.07
	case window != noWindow:
		// Of 40 plants of orders 12 to 60, the weights 0, 0.3 and 1 found 18, 36 and 28.
		return 0.3
	}
	return 1
}

// advance takes one damped Gauss–Newton step.
//
// With U and V the singular vectors to be annulled, the plain step minimises
// ‖UᵀMV‖ and has the normal matrix (UUᵀ)∘(VVᵀ). Here every other pair of
// vectors joins in with the weight damping·residual/σ. That damps the step while the
// gap in the spectrum is narrow, and fades as fast as the residual does, so that
// convergence stays quadratic.
func (g *newton) advance(p point, residual float64, nullity int, damping float64) bool {
	weight := func(l int) float64 {
		w := residual / max(g.svd.terms[l].sigma, residual)
		if l >= nullity*g.size/g.n {
			w *= damping
		}
		return w
	}
	clear(g.step)
	for l, t := range g.svd.terms {
		w := weight(l)
		g.pull(w*w*t.sigma, t.u, t.v)
	}
	g.formNormal(g.size, weight)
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
		for i := range g.size {
			g.left[i*count+l], g.right[i*count+l] = root*t.u[i], root*t.v[i]
		}
	}
	row := func(m []float64, i int) []float64 { return m[i*count : (i+1)*count] }
	for i := range g.size {
		for j := range i + 1 {
			entry := 0.0
			for _, c := range g.cells[i] {
				for _, d := range g.cells[j] {
					entry += c.sign * d.sign * floats.Dot(row(g.left, c.row), row(g.left, d.row)) * floats.Dot(row(g.right, c.col), row(g.right, d.col))
				}
			}
			g.normal[i*g.size+j], g.normal[j*g.size+i] = entry, entry
		}
	}
}

// factorNormal overwrites normal with its Cholesky factor, the pinned unknowns left out.
func (g *newton) factorNormal(p point) (blas64.Triangular, bool) {
	n := g.size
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
	x := blas64.Vector{N: g.size, Inc: 1, Data: rhs}
	blas64.Trsv(blas.NoTrans, factor, x)
	blas64.Trsv(blas.Trans, factor, x)
}

// vanished counts the negligible singular values of the real form at the last point visited.
func (g *newton) vanished() (count int) {
	for count < g.size && g.svd.terms[count].sigma < negligible {
		count++
	}
	return count
}

// nullity returns that of M at the last point visited.
func (g *newton) nullity() int { return g.vanished() * g.n / g.size }

func unweighted(int) float64 { return 1 }
