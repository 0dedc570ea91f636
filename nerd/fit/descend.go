package fit

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nerds/nerds/internal/progress"
)

const (
	// A descent is at rest once a step lowers the residual by less than this share
	// of it. Subspace iteration crawls through noise, so it gets the looser one.
	denseRest, subspaceRest = 1e-12, 1e-8
	// A descent at rest has converged if its last step moved x by less than settled times the size of M.
	settled = 1e-4
	// history is the number of steps that the quasi-Newton method remembers.
	history = 12
	// A step is halved up to backtracks times before a plain step replaces it.
	backtracks = 4
	// flattest bounds the curvature that is assumed for an entry of x from below.
	flattest = 1e-6
	// A diagonal entry above dwarfs times the norm of all other entries is out of proportion.
	dwarfs = 100
)

// A solution is the end of a descent.
type solution struct {
	Point
	*iterate
}

// descend minimises the squared distance from M to the matrices of low rank, as a
// function of x alone, by L-BFGS on the entries that the ceiling does not hold back.
//
// The plain step gives M the diagonal of its low-rank matrix. It never does harm,
// but it can take thousands of repeats, so it serves only where L-BFGS fails.
func (f *fitter) descend(it *iterate) (*solution, error) {
	rest := subspaceRest
	if len(it.values) == f.n {
		rest = denseRest
	}
	var past secants
	resting := 0
	for step := 1; step <= f.MaxIterations; step++ {
		if err := progress.Report(f.ctx, fmt.Sprintf("fitting rank %d", it.rank), step, 0); err != nil {
			return nil, err
		}
		next, err := f.advance(it, &past)
		if err != nil {
			return nil, err
		}
		gain := math.Sqrt(it.value) - math.Sqrt(next.value)
		moved := floats.Distance(it.x, next.x, 2) / (f.norm + floats.Norm(it.x, 2))
		if resting++; gain > rest*next.residual+roundoff*f.norm/16 {
			resting = 0
		}
		// One idle step may be a poor direction, and a second confirms it.
		if it = next; resting == 2 || f.isExact(it) && resting == 1 {
			return f.solution(it, step, f.isExact(it) || moved < settled && !f.runsAway(it)), nil
		}
	}
	return f.solution(it, f.MaxIterations, false), nil
}

// runsAway reports whether a term of the low-rank matrix has shrunk onto a single
// diagonal entry that dwarfs the matrix. It then fits that row and column better
// the larger the entry grows, by ever smaller gains.
func (f *fitter) runsAway(it *iterate) bool {
	for i, x := range it.x {
		if math.Abs(x) > dwarfs*f.norm && x < f.ceiling[i] {
			return true
		}
	}
	return false
}

// advance returns an iterate that is no worse than it, but for rounding.
func (f *fitter) advance(it *iterate, past *secants) (*iterate, error) {
	const sufficient = 1e-4 // Armijo's share of the gain that the slope promises
	held := f.held(it)
	direction := without(held, past.direction(without(held, it.excess), f.curvature(it)))
	slope := 2 * floats.Dot(direction, it.excess)
	for halvings := range backtracks {
		length := math.Ldexp(1, -halvings)
		next, err := f.evaluate(floats.AddScaledTo(make([]float64, f.n), it.x, -length, direction), it.rank, it.right)
		if err != nil {
			return nil, err
		}
		// A step that the ceiling cut short promises less.
		promised := 2 * floats.Dot(floats.SubTo(make([]float64, f.n), it.x, next.x), it.excess)
		if next.value <= it.value-sufficient*max(promised, 0) {
			if !slices.Equal(held, f.held(next)) {
				*past = nil // the secants belong to another face of the bounds
				return next, nil
			}
			past.remember(it, next, held)
			return next, nil
		}
		if length*slope < roundoff*f.norm*it.residual {
			break // rounding hides whatever a shorter step would gain
		}
	}
	*past = nil
	return f.evaluate(it.completed, it.rank, it.right)
}

// held lists the entries of x that the gradient presses against the ceiling.
func (p *problem) held(it *iterate) (held []int) {
	for i, x := range it.x {
		if x >= p.ceiling[i] && it.excess[i] < 0 {
			held = append(held, i)
		}
	}
	return held
}

// without returns a copy of v with zeros at the given indices.
func without(indices []int, v []float64) []float64 {
	v = slices.Clone(v)
	for _, i := range indices {
		v[i] = 0
	}
	return v
}

// curvature returns the diagonal of the Gauss–Newton matrix, raised where it would
// send an entry of x far beyond the size of M.
func (p *problem) curvature(it *iterate) []float64 {
	diagonal, right := it.leverage(it.left), it.leverage(it.right)
	for i, left := range diagonal {
		diagonal[i] = max((1-left)*(1-right[i]), flattest, math.Abs(it.excess[i])/(math.Abs(it.x[i])+p.norm))
	}
	return diagonal
}

// A secant is a change in x, with the change in the gradient that it brought.
type secant struct{ step, change []float64 }

// secants hold the latest steps, the oldest first.
type secants []secant

func (past *secants) remember(from, to *iterate, held []int) {
	s := secant{slices.Clone(to.x), without(held, to.excess)}
	floats.Sub(s.step, from.x)
	floats.Sub(s.change, without(held, from.excess))
	// Only clearly positive curvature keeps the estimated Hessian definite.
	const leastCosine = 1e-8
	if floats.Dot(s.step, s.change) > leastCosine*floats.Norm(s.step, 2)*floats.Norm(s.change, 2) {
		*past = append((*past)[max(len(*past)-history+1, 0):], s)
	}
}

// direction returns the gradient divided by the estimated Hessian, by Nocedal's two
// loops. The estimate starts from the diagonal of the Gauss–Newton matrix.
func (past secants) direction(gradient, curvature []float64) []float64 {
	q, weights := slices.Clone(gradient), make([]float64, len(past))
	for k, s := range slices.Backward(past) {
		weights[k] = floats.Dot(s.step, q) / floats.Dot(s.step, s.change)
		floats.AddScaled(q, -weights[k], s.change)
	}
	floats.Div(q, curvature)
	for k, s := range past {
		floats.AddScaled(q, weights[k]-floats.Dot(s.change, q)/floats.Dot(s.step, s.change), s.step)
	}
	return q
}
