package fit

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/kernel"
)

const (
	// Mirror entries may differ by asymmetry times the largest entry off the diagonal.
	asymmetry = 1e-13
	// A residual below roundoff times the norm of the matrix is rounding error.
	roundoff = 4e-15
)

// A problem is A in the form that the descent works on.
//
// D absorbs whatever the diagonal of A is, so the unknown is the diagonal x of
// M = A − D, and the task is to bring M near a matrix of low rank.
type problem struct {
	n         int
	structure Structure
	// hollow is A/2^exponent without its diagonal, so that no square overflows.
	hollow, transposed kernel.Block
	exponent           int
	// diagonal is that of A itself.
	diagonal []float64
	// ceiling bounds x from above. It is infinite unless D is kept from being negative.
	ceiling []float64
	// norm is the Frobenius norm of hollow.
	norm float64
}

func newProblem(a *exact.Matrix[float64], structure Structure) (*problem, error) {
	n := a.Rows()
	if a.Cols() != n {
		return nil, &exact.ShapeError{Op: "a fit", Need: "a square matrix", Shapes: []exact.Shape{a.Shape()}}
	}
	entries := a.RawEntries()
	for k, x := range entries {
		if !exact.Float64.IsFinite(x) {
			return nil, fmt.Errorf("row %d, column %d: %v is not a finite number", k/n+1, k%n+1, x)
		}
	}
	p := &problem{n: n, structure: structure, hollow: kernel.NewBlock(n, n), diagonal: make([]float64, n)}
	for i := range n {
		row := p.hollow.Row(i)
		copy(row, entries[i*n:])
		p.diagonal[i], row[i] = row[i], 0
	}
	largest, exponent := math.Frexp(floats.Norm(p.hollow.Data, math.Inf(1)))
	for k, x := range p.hollow.Data {
		p.hollow.Data[k] = math.Ldexp(x, -exponent)
	}
	p.exponent, p.norm = exponent, floats.Norm(p.hollow.Data, 2)
	p.ceiling = slices.Repeat([]float64{math.Inf(1)}, n)
	if structure == General {
		p.transposed = transpose(p.hollow)
		return p, nil
	}
	p.transposed = p.hollow
	for i := range n {
		for j := range i {
			if math.Abs(p.hollow.Row(i)[j]-p.hollow.Row(j)[i]) > asymmetry*largest {
				return nil, fmt.Errorf("a symmetric fit needs a symmetric matrix, but row %d, column %d is %g and row %d, column %d is %g",
					j+1, i+1, a.At(j, i), i+1, j+1, a.At(i, j))
			}
		}
	}
	if structure != Proper {
		return p, nil
	}
	if i := slices.IndexFunc(p.diagonal, isNegative); i >= 0 {
		return nil, fmt.Errorf("a proper fit needs variances on the diagonal, but row %d, column %[1]d is %g", i+1, p.diagonal[i])
	}
	return p.bounded(), nil
}

func isNegative(x float64) bool { return x < 0 }

// bounded returns the problem with D ≥ 0.
func (p *problem) bounded() *problem {
	q := *p
	q.ceiling = make([]float64, p.n)
	for i, x := range p.diagonal {
		q.ceiling[i] = math.Ldexp(x, -p.exponent)
	}
	return &q
}

// clip returns x, lowered to the ceiling.
func (p *problem) clip(x []float64) []float64 {
	x = slices.Clone(x)
	for i := range x {
		x[i] = min(x[i], p.ceiling[i])
	}
	return x
}

// An iterate is a diagonal x with a low-rank matrix near its M.
type iterate struct {
	x []float64
	spectrum
	// excess is the diagonal of M less that of the low-rank matrix: half the gradient of value in x.
	excess []float64
	// completed is the best x for the low-rank matrix: its diagonal, as far as the ceiling allows.
	completed []float64
	// value is the squared norm of M less the low-rank matrix, and residual the norm with completed for x.
	residual, value float64
}

// measure fills in how near the spectrum's leading terms are to M. It forms the
// difference, because ‖M‖² − Σσ² would cancel to nothing for a good fit.
func (p *problem) measure(it *iterate) {
	const stripRows = 64
	weighted := transpose(it.left.Window(0, it.rank, 0, p.n))
	for i := range p.n {
		floats.Mul(weighted.Row(i), it.values[:it.rank])
	}
	it.excess, it.completed = make([]float64, p.n), make([]float64, p.n)
	sum, overshoot, strip := 0.0, 0.0, kernel.NewBlock(min(stripRows, p.n), p.n)
	for first := 0; first < p.n; first += stripRows {
		last := min(first+stripRows, p.n)
		copy(strip.Data, p.hollow.Data[first*p.hollow.Stride:])
		subtractProduct(strip.Window(0, last-first, 0, p.n), weighted.Window(first, last, 0, it.rank), it.right.Window(0, it.rank, 0, p.n))
		for i := first; i < last; i++ {
			row := strip.Row(i - first)
			it.completed[i] = min(-row[i], p.ceiling[i])
			overshoot = math.Hypot(overshoot, row[i]+it.completed[i])
			it.excess[i], row[i] = it.x[i]+row[i], 0
			sum += floats.Dot(row, row)
		}
	}
	it.residual, it.value = math.Hypot(math.Sqrt(sum), overshoot), sum+floats.Dot(it.excess, it.excess)
}

// isExact reports whether only rounding separates the fit from A.
func (p *problem) isExact(it *iterate) bool { return it.residual <= roundoff*p.norm }
