package nerd

import (
	"errors"
	"slices"

	"github.com/nerds/nerds/exact"
)

// A reduction holds what Equation 12, N·s = R·D⁻¹·y, needs for any y.
type reduction[T any] struct {
	field exact.Field[T]
	rd, n *exact.Matrix[T] // R·D⁻¹ and N
}

// divisible returns the field of a if it can divide by D.
func (a *Decomposition[T]) divisible() (exact.Field[T], error) {
	field, err := exact.AsField(a.Ring())
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(a.d, field.IsZero); i >= 0 {
		return nil, zeroD(0, i)
	}
	return field, nil
}

func (a *Decomposition[T]) reduce(opts []exact.Option) (*reduction[T], error) {
	field, err := a.divisible()
	if err != nil {
		return nil, err
	}
	rd := combineCols(a.r, a.d, field.Div)
	n, err := exact.Mul(rd, a.c, opts...)
	if err != nil {
		return nil, err
	}
	for i := range a.Rank() {
		n.Set(i, i, field.Add(field.One(), n.At(i, i)))
	}
	return &reduction[T]{field: field, rd: rd, n: n}, nil
}

// solveReduced returns N⁻¹·y.
func solveReduced[T any](n, y *exact.Matrix[T], opts []exact.Option) (*exact.Matrix[T], error) {
	s, err := exact.Solve(n, y, opts...)
	if errors.Is(err, exact.ErrInconsistent) || err == nil && s.Nullspace.Cols() > 0 {
		return nil, &SingularError{Order: n.Rows()}
	}
	if err != nil {
		return nil, err
	}
	return s.X, nil
}

// Reduced returns the m×m matrix N = I + R·D⁻¹·C of Equation 12. For m = 1 its
// one entry is the reciprocal of the γ of Equation 3.
func (a *Decomposition[T]) Reduced(opts ...exact.Option) (*exact.Matrix[T], error) {
	red, err := a.reduce(opts)
	if err != nil {
		return nil, err
	}
	return red.n, nil
}

// Solve returns the x with A·x = y, or a [SingularError]. It solves
// N·s = R·D⁻¹·y and takes x = D⁻¹·(y − C·s) (Equations 11 and 12; for m = 1,
// Equation 2). That takes O(n·m²) operations, and O(n·m) for each column of y.
func (a *Decomposition[T]) Solve(y *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
	if err := needRows("a linear system", a.Ring(), a.Order(), y); err != nil {
		return nil, err
	}
	if _, plain := any(a.Ring()).(exact.Float64Field); plain && a.Rank()+y.Cols() <= maxStreamedWidth {
		x, err := solveFloat64(any(a).(*Decomposition[float64]), any(y).(*exact.Matrix[float64]), opts)
		return any(x).(*exact.Matrix[T]), err
	}
	red, err := a.reduce(opts)
	if err != nil {
		return nil, err
	}
	rdy, err := exact.Mul(red.rd, y, opts...)
	if err != nil {
		return nil, err
	}
	s, err := solveReduced(red.n, rdy, opts)
	if err != nil {
		return nil, err
	}
	cs, err := exact.Mul(a.c, s, opts...)
	if err != nil {
		return nil, err
	}
	rest, err := exact.Sub(y, cs)
	if err != nil {
		return nil, err
	}
	return finite(combineRows(rest, a.d, red.field.Div))
}

// Det returns det A = det D · det N, in O(n·m²) operations.
func (a *Decomposition[T]) Det(opts ...exact.Option) (T, error) {
	red, err := a.reduce(opts)
	if err != nil {
		return a.Ring().Zero(), err
	}
	det, err := exact.Det(red.n, opts...)
	if err != nil {
		return a.Ring().Zero(), err
	}
	return determinant(red.field, slices.Concat(a.d, []T{det}))
}

// Inverse returns A⁻¹ = D⁻¹ + (−D⁻¹·C·N⁻¹)·(R·D⁻¹), a decomposition of the same
// rank (for m = 1, Equations 5, 7 and 8), or a [SingularError]. It takes
// O(n·m²) operations.
func (a *Decomposition[T]) Inverse(opts ...exact.Option) (*Decomposition[T], error) {
	red, err := a.reduce(opts)
	if err != nil {
		return nil, err
	}
	field := red.field
	minusInverse, err := solveReduced(red.n, exact.Identity(a.Ring(), a.Rank()).Neg(), opts)
	if err != nil {
		return nil, err
	}
	c, err := exact.Mul(combineRows(a.c, a.d, field.Div), minusInverse, opts...)
	if err != nil {
		return nil, err
	}
	d := make([]T, a.Order())
	for i := range d {
		d[i] = field.Div(field.One(), a.d[i])
	}
	return finiteParts(d, c, red.rd)
}
