package poly

import (
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// Eval returns p(x), by Horner's rule.
func (p *Poly[T]) Eval(x T) T {
	value := p.Coeff(p.Degree())
	for k := p.Degree() - 1; k >= 0; k-- {
		value = p.ring.Add(p.ring.Mul(value, x), p.coeffs[k])
	}
	return value
}

// EvalMatrix returns p(a) for a square matrix a, by Horner's rule: one matrix
// product for each degree.
func (p *Poly[T]) EvalMatrix(a *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
	n := a.Rows()
	if a.Cols() != n {
		return nil, &exact.ShapeError{Op: "evaluating a polynomial", Need: "a square matrix", Shapes: []exact.Shape{a.Shape()}}
	}
	if err := needSameRing("evaluating a polynomial", p.ring, a.Ring()); err != nil {
		return nil, err
	}
	ctx := run.Apply(opts).Context
	quiet := exact.WithContext(progress.Silence(ctx))
	value := exact.Zeros(p.ring, n, n)
	for k, c := range slices.Backward(p.coeffs) {
		err := progress.Report(ctx, "evaluating a polynomial", p.Degree()-k, len(p.coeffs))
		if err == nil && k < p.Degree() {
			value, err = exact.Mul(value, a, quiet)
		}
		if err != nil {
			return nil, err
		}
		for i := range n {
			value.Set(i, i, p.ring.Add(value.At(i, i), c))
		}
	}
	return value, nil
}
