package poly

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/engine"
	"github.com/nerds/nerds/internal/long"
	"github.com/nerds/nerds/internal/modp"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/rational"
)

// MinPoly returns the minimal polynomial of a square matrix over an exact field:
// the monic m of least degree with m(a) = 0.
func MinPoly[T any](a *exact.Matrix[T], opts ...exact.Option) (*Poly[T], error) {
	if err := needExactSquare("the minimal polynomial", a); err != nil {
		return nil, err
	}
	a, err := exact.Expand(a, opts...)
	if err != nil {
		return nil, err
	}
	ctx := run.Apply(opts).Context
	if q, ok := any(a).(*rational.Matrix); ok && a.Ring().String() == "Q" {
		m, err := rationalMinPoly(ctx, q)
		if !errors.Is(err, modp.ErrNoPrimes) {
			return any(m).(*Poly[T]), err
		}
	}
	return krylovMinPoly(ctx, a)
}

func needExactSquare[T any](op string, a *exact.Matrix[T]) error {
	if a.Rows() != a.Cols() {
		return &exact.ShapeError{Op: op, Need: "a square matrix", Shapes: []exact.Shape{a.Shape()}}
	}
	if exact.Precision(a.Ring()) > 0 {
		return fmt.Errorf("%s needs exact numbers, since the least rounding over %v can change it: %w", op, a.Ring(), errors.ErrUnsupported)
	}
	_, err := exact.AsField(a.Ring())
	return err
}

func charPoly[T any](ctx context.Context, a *exact.Matrix[T]) (*Poly[T], error) {
	coeffs, err := exact.CharPoly(a, exact.WithContext(ctx))
	return wrap(a.Ring(), coeffs), err
}

// rationalMinPoly hands the engine s·a for a common denominator s.
func rationalMinPoly(ctx context.Context, a *rational.Matrix) (*Poly[*big.Rat], error) {
	integers, scale := packed.Of(a), big.NewRat(1, 1)
	if integers.Den != nil {
		scale.SetInt(long.CommonDenominator(a.RawEntries()))
		integers = packed.Of(a.Scale(scale))
	}
	row, err := engine.MinPoly(ctx, integers.Num)
	if err != nil {
		return nil, err
	}
	if row == nil {
		return charPoly(ctx, a)
	}
	coeffs, power := (&packed.Rats{Num: row}).Matrix(rational.Q).Row(0), big.NewRat(1, 1)
	for _, c := range slices.Backward(coeffs) {
		c.Quo(c, power)
		power.Mul(power, scale)
	}
	return wrap(a.Ring(), coeffs), nil
}

// krylovMinPoly builds up a divisor m of the answer. If w is a column of m(a) that is
// not zero, and g is the least polynomial with g(a)·w = 0, then m·g is one too.
func krylovMinPoly[T any](ctx context.Context, a *exact.Matrix[T]) (*Poly[T], error) {
	r, n, quiet := a.Ring(), a.Rows(), exact.WithContext(progress.Silence(ctx))
	m, value := FromInts(r, 1), exact.Identity(r, n)
	for j := 0; j < n && m.Degree() < n; j++ {
		if err := progress.Report(ctx, "minimal polynomial", m.Degree(), n); err != nil {
			return nil, err
		}
		w := value.Slice(0, n, j, j+1)
		if w.IsZero() {
			continue
		}
		sequence, err := orbits(a, w, n-m.Degree()+1, quiet)
		if err != nil {
			return nil, err
		}
		// The rank costs less than the relation, which is not needed if it is the last.
		degree, err := exact.Rank(sequence, quiet)
		if err != nil {
			return nil, err
		}
		if m.Degree()+degree == n {
			return charPoly(ctx, a)
		}
		relation, err := exact.Nullspace(sequence.Slice(0, n, 0, degree+1), quiet)
		if err != nil {
			return nil, err
		}
		g := wrap(r, relation.Col(0))
		if value, err = g.apply(a, value, quiet); err != nil {
			return nil, err
		}
		m = m.Mul(g)
	}
	return m, nil
}

// orbits returns the columns w, a·w, …, count in all, for each column w of ws in turn.
func orbits[T any](a, ws *exact.Matrix[T], count int, opts ...exact.Option) (*exact.Matrix[T], error) {
	powers := []*exact.Matrix[T]{ws}
	for len(powers) < count {
		next, err := exact.Mul(a, powers[len(powers)-1], opts...)
		if err != nil {
			return nil, err
		}
		powers = append(powers, next)
	}
	return exact.Build(a.Ring(), ws.Rows(), count*ws.Cols(), func(i, j int) T { return powers[j%count].At(i, j/count) }), nil
}

// apply returns p(a)·x for a monic p.
func (p *Poly[T]) apply(a, x *exact.Matrix[T], opts ...exact.Option) (value *exact.Matrix[T], err error) {
	value = x
	for k := p.Degree() - 1; k >= 0; k-- {
		if value, err = mulAdd(a, value, x.Scale(p.coeffs[k]), opts...); err != nil {
			return nil, err
		}
	}
	return value, nil
}

// mulAdd returns a·b + c.
func mulAdd[T any](a, b, c *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
	product, err := exact.Mul(a, b, opts...)
	if err != nil {
		return nil, err
	}
	return exact.Add(product, c)
}
