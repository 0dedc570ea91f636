package fit

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
)

// solution gives an iterate its residual in the units of A.
func (p *problem) solution(it *iterate, iterations int, converged bool) *solution {
	_, lost := p.diagonalOf(it)
	residual := math.Hypot(math.Ldexp(it.residual, p.exponent), lost)
	return &solution{Point{Rank: it.rank, Residual: residual, Converged: converged, Iterations: iterations}, it}
}

// diagonalOf returns the D that leaves no residual on the diagonal, and the norm of what rounding it leaves.
func (p *problem) diagonalOf(it *iterate) (d []float64, lost float64) {
	d = slices.Clone(it.completed)
	for i, x := range d {
		x = math.Ldexp(x, p.exponent)
		d[i] = p.diagonal[i] - x
		lost = math.Hypot(lost, p.diagonal[i]-d[i]-x)
	}
	return d, lost
}

// result shares each term's value equally between C and R.
func (f *fitter) result(s *solution) (*Result, error) {
	c, r := exact.Zeros(exact.Float64, f.n, s.Rank), exact.Zeros(exact.Float64, s.Rank, f.n)
	// The exponent is halved apart, since a term's value may be out of range where its root is not.
	unit := math.Ldexp(math.Sqrt(float64(1+f.exponent&1)), f.exponent>>1)
	for k, value := range s.values[:s.Rank] {
		if value == 0 {
			continue
		}
		// Of the two signs that a term's vectors can have, this one makes C's column sum positive.
		left := math.Copysign(math.Sqrt(math.Abs(value))*unit, floats.Sum(s.left.Row(k)))
		right := left * math.Copysign(1, value)
		for i := range f.n {
			c.Set(i, k, left*s.left.Row(k)[i])
			r.Set(k, i, right*s.right.Row(k)[i])
		}
	}
	for _, point := range f.curve {
		if !exact.Float64.IsFinite(point.Residual) {
			return nil, fmt.Errorf("at rank %d, the residual or D is too large for float64: %w", point.Rank, exact.ErrOverflow)
		}
	}
	result := &Result{Point: s.Point, Curve: f.curve}
	d, _ := f.diagonalOf(s.iterate)
	for i, x := range d {
		switch {
		case f.structure == Proper && x <= f.zero():
			result.BoundaryD = append(result.BoundaryD, i)
		case f.structure != General && x < -f.zero():
			result.NegativeD = append(result.NegativeD, i)
		}
	}
	var err error
	result.Decomposition, err = nerd.NewRaw(d, c, r)
	return result, err
}

// zero returns the size of an entry of D that only rounding tells from zero.
func (p *problem) zero() float64 {
	const negligible = 1e-12 // the accuracy of D in an exact fit, relative to the norm of the matrix
	return math.Ldexp(negligible*p.norm, p.exponent)
}

// flaw ranks the D of equally good fits: positive, then with a zero, then with a
// negative entry. It is 0 for the structures in which signs mean nothing.
func (p *problem) flaw(s *solution) int {
	d, _ := p.diagonalOf(s.iterate)
	switch least := slices.Min(d); {
	case p.structure < PSD || least > p.zero():
		return 0
	case least >= -p.zero():
		return 1
	default:
		return 2
	}
}
