package witness

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
)

// A stepper does the linear algebra of a system, given m = A − D, in floats of its own.
type stepper interface {
	// choose picks the block and the free entries.
	choose(ctx context.Context, s *system, m *matrix, rank int) error
	// step returns what to add to the free entries, and to take from V in the block's columns, to cancel the residual.
	step(ctx context.Context, s *system, m, residual *matrix) (changeD, changeV *matrix, err error)
}

// A stepperIn works in the given floats, to which down rounds.
type stepperIn[T any] struct {
	field exact.Field[T]
	down  func(number) (T, error)
	up    func(T) (number, error)
}

var machineStepper stepper = stepperIn[complex128]{
	field: exact.Complex128,
	down: func(z number) (complex128, error) {
		re, _ := z.Re.Float64()
		im, _ := z.Im.Float64()
		return complex(re, im), nil
	},
	up: func(z complex128) (number, error) {
		return number{Re: big.NewFloat(real(z)), Im: big.NewFloat(imag(z))}, nil
	},
}

func bigStepper(bits int) (stepper, error) {
	field, err := exact.NewBigComplex(uint(bits))
	same := func(z number) (number, error) { return z, nil }
	return stepperIn[number]{field, same, same}, err
}

// A linearization is that of the Schur complement U·m·V of a block of m.
type linearization[T any] struct {
	block *exact.LUFactors[T]
	// u is transposed. The jacobian holds the derivatives of −U·m·V by all the dᵢ, which are U[·, i]·V[i, ·].
	u, v, jacobian *exact.Matrix[T]
}

func linearize[T any](ctx context.Context, s *system, m *exact.Matrix[T]) (l linearization[T], err error) {
	l.block, l.v, err = nullVectors(ctx, m, s.Rows, s.Cols)
	l.u = l.v
	if err == nil && !s.Symmetric {
		_, l.u, err = nullVectors(ctx, m.Transpose(), s.Cols, s.Rows)
	}
	if err != nil {
		return l, err
	}
	entries, ring := s.equations(l.v.Cols()), m.Ring()
	l.jacobian = exact.Build(ring, len(entries), m.Rows(), func(e, i int) T {
		return ring.Mul(l.u.At(i, entries[e][0]), l.v.At(i, entries[e][1]))
	})
	return l, nil
}

// nullVectors returns the V that is the identity outside cols and has m[rows, ·]·V = 0.
func nullVectors[T any](ctx context.Context, m *exact.Matrix[T], rows, cols []int) (*exact.LUFactors[T], *exact.Matrix[T], error) {
	block, err := exact.LU(m.Select(rows, cols), exact.WithContext(ctx))
	if err != nil {
		return nil, nil, err
	}
	n, others := m.Cols(), intmat.Without(m.Cols(), cols)
	x, err := block.Solve(m.Select(rows, others).Neg())
	if err != nil {
		return nil, nil, err
	}
	v := exact.Identity(m.Ring(), n).Select(intmat.UpTo(n), others)
	for k, i := range cols {
		for l := range others {
			v.Set(i, l, x.At(k, l))
		}
	}
	return block, v, nil
}

// step solves m·δV − δD·V = −r. As U·m is nearly 0, U times that leaves δD alone.
func (f stepperIn[T]) step(ctx context.Context, s *system, m, residual *matrix) (changeD, changeV *matrix, err error) {
	short, _ := exact.Map(m, f.field, f.down) // rounding never fails
	r, _ := exact.Map(residual, f.field, f.down)
	l, err := linearize(ctx, s, short)
	if err != nil {
		return nil, nil, err
	}
	schur, err := exact.Mul(l.u.Transpose(), r)
	if err != nil {
		return nil, nil, err
	}
	entries := s.equations(r.Cols())
	values := exact.Build(f.field, len(entries), 1, func(e, _ int) T { return schur.At(entries[e][0], entries[e][1]) })
	d, err := exact.SolveLU(l.jacobian.Select(intmat.UpTo(len(entries)), s.Free), values, exact.WithContext(ctx))
	if err != nil {
		return nil, nil, err
	}
	for k, i := range s.Free {
		for j, x := range r.Row(i) {
			r.Set(i, j, f.field.Sub(x, f.field.Mul(d.At(k, 0), l.v.At(i, j))))
		}
	}
	v, err := l.block.Solve(r.Select(s.Rows, intmat.UpTo(r.Cols())))
	if err != nil {
		return nil, nil, err
	}
	changeD, _ = exact.Map(d, m.Ring(), f.up) // a solution is finite
	changeV, _ = exact.Map(v, m.Ring(), f.up)
	return changeD, changeV, nil
}
