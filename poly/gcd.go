package poly

import (
	"context"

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
		if _, words := any(field).(exact.PrimeField); !words { // elsewhere it keeps coefficients short
			q = monic(field, q)
		}
		_, rem := divide(p, q)
		p, q = q, rem
	}
	return monic(field, p), nil
}

// inverseMod returns 1/p modulo a q that has no factor in common with p.
func inverseMod[T any](ctx context.Context, field exact.Field[T], p, q *Poly[T]) (*Poly[T], error) {
	// Throughout, u·p and v·p are congruent to the two remainders.
	u, v := FromInts(field, 1), New(field)
	for !q.IsZero() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		quo, rem := divide(p, q)
		p, q, u, v = q, rem, v, u.Sub(quo.Mul(v))
	}
	return u.Scale(field.Div(field.One(), p.lead())), nil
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
	operands, err := tryMapped([]*Poly[T]{p, q}, func(p *Poly[T]) (intPoly, error) { return toIntegers(field, p) })
	if err != nil {
		return nil, err
	}
	g, err := modularGCD(ctx, operands[0], operands[1], gcdPrimesFrom)
	if err != nil {
		return nil, err
	}
	return toMonic(field, g)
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
