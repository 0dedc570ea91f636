package fit

import (
	"fmt"
	"math"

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
	return p, nil
}

// An iterate is a diagonal x with a low-rank matrix near its M.
type iterate struct {
	x []float64
	spectrum
	// excess is the diagonal of M less that of the low-rank matrix: half the gradient of value in x.
	excess []float64
	// residual is the norm of their difference off the diagonal, and value its whole squared norm.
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
	it.excess = make([]float64, p.n)
	sum, strip := 0.0, kernel.NewBlock(min(stripRows, p.n), p.n)
	for first := 0; first < p.n; first += stripRows {
		last := min(first+stripRows, p.n)
		copy(strip.Data, p.hollow.Data[first*p.hollow.Stride:])
		subtractProduct(strip.Window(0, last-first, 0, p.n), weighted.Window(first, last, 0, it.rank), it.right.Window(0, it.rank, 0, p.n))
		for i := first; i < last; i++ {
			row := strip.Row(i - first)
			it.excess[i], row[i] = it.x[i]+row[i], 0
			sum += floats.Dot(row, row)
		}
	}
	it.residual, it.value = math.Sqrt(sum), sum+floats.Dot(it.excess, it.excess)
}

// isExact reports whether only rounding separates the fit from A.
func (p *problem) isExact(it *iterate) bool { return it.residual <= roundoff*p.norm }
