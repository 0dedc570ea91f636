package poly

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
)

// GCD returns the monic greatest common divisor of p and q over a field, or 0
// if both are 0. Over floats a remainder counts as zero only if it is exactly
// zero, so rounding usually makes the answer 1.
func GCD[T any](p, q *Poly[T], opts ...exact.Option) (*Poly[T], error) {
	if err := needSameRing("a greatest common divisor", p.ring, q.ring); err != nil {
		return nil, err
	}
	field, err := exact.AsField(p.ring)
	if err != nil {
		return nil, err
	}
	ctx := run.Apply(opts).Context
	if numbers, ok := field.(exact.NumberField[T]); ok && field.String() == "Q" && !p.IsZero() && !q.IsZero() {
		return rationalGCD(ctx, numbers, p, q)
	}
	return euclid(ctx, field, p, q)
}

func euclid[T any](ctx context.Context, field exact.Field[T], p, q *Poly[T]) (*Poly[T], error) {
	for !q.IsZero() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		q = monic(field, q)
		_, rem := divide(p, q)
		p, q = q, rem
	}
	return monic(field, p), nil
}

func monic[T any](field exact.Field[T], p *Poly[T]) *Poly[T] {
	if p.IsZero() {
		return p
	}
	inverse := field.Div(field.One(), p.lead())
	coeffs := mapped(p.coeffs, func(c T) T { return field.Mul(inverse, c) })
	coeffs[p.Degree()] = field.One() // whatever the rounding
	return wrap(p.ring, coeffs)
}

// rationalGCD avoids Euclid's remainders, whose coefficients over Q grow far
// longer than those of the answer.
func rationalGCD[T any](ctx context.Context, field exact.NumberField[T], p, q *Poly[T]) (*Poly[T], error) {
	var operands [2]intPoly
	for i, operand := range []*Poly[T]{p, q} {
		coeffs, err := tryMapped(operand.coeffs, field.ToRat)
		if err != nil {
			return nil, err
		}
		operands[i] = clearDenominators(coeffs)
	}
	g, err := modularGCD(ctx, operands[0], operands[1], gcdPrimesFrom)
	if err != nil {
		return nil, err
	}
	coeffs, err := tryMapped(g, func(c *big.Int) (T, error) { return field.FromRat(new(big.Rat).SetFrac(c, g.lead())) })
	if err != nil {
		return nil, err
	}
	return wrap(p.ring, coeffs), nil
}

func tryMapped[S, T any](from []S, f func(S) (T, error)) ([]T, error) {
	to := make([]T, len(from))
	for k, x := range from {
		var err error
		if to[k], err = f(x); err != nil {
			return nil, err
		}
	}
	return to, nil
}
