package poly

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
)

// A Factor is a monic irreducible polynomial, and the number of times that it
// divides another.
type Factor[T any] struct {
	Poly         *Poly[T]
	Multiplicity int
}

// Factors splits p ≠ 0 into irreducible factors, over Q or modulo a prime.
// Their product is p over its leading coefficient. They are sorted by degree,
// and then by their coefficients from the highest down.
//
// Over any other field the error matches [errors.ErrUnsupported].
func Factors[T any](p *Poly[T], opts ...exact.Option) ([]Factor[T], error) {
	if p.IsZero() {
		return nil, fmt.Errorf("cannot factor: %w", ErrZero)
	}
	if _, err := exact.AsField(p.ring); err != nil {
		return nil, err
	}
	field, ok := p.ring.(exact.NumberField[T])
	if !ok || field.String() != "Q" && characteristic(field).Sign() == 0 {
		return nil, fmt.Errorf("%w: factoring works over Q or modulo a prime, not over %v", errors.ErrUnsupported, p.ring)
	}
	factors, err := factorMonic(run.Apply(opts).Context, field, monic(field, p))
	slices.SortFunc(factors, func(a, b Factor[T]) int { return compare(field, a.Poly, b.Poly) })
	return factors, err
}

// characteristic is one more than the number that stands for −1.
func characteristic[T any](field exact.NumberField[T]) *big.Int {
	minusOne, err := field.ToRat(field.FromInt(-1))
	if err != nil {
		return new(big.Int)
	}
	return new(big.Int).Add(minusOne.Num(), big.NewInt(1))
}

func compare[T any](field exact.NumberField[T], p, q *Poly[T]) int {
	order := cmp.Compare(p.Degree(), q.Degree())
	for k := p.Degree(); order == 0 && k >= 0; k-- {
		x, _ := field.ToRat(p.coeffs[k]) // exact values all have one
		y, _ := field.ToRat(q.coeffs[k])
		order = x.Cmp(y)
	}
	return order
}

// factorMonic rests on this: gcd(f, f′) has each factor of f once less, except
// that it keeps those whose multiplicity the characteristic divides.
func factorMonic[T any](ctx context.Context, field exact.NumberField[T], f *Poly[T]) ([]Factor[T], error) {
	repeated, err := GCD(f, f.Derivative(), exact.WithContext(ctx))
	if err != nil {
		return nil, err
	}
	squareFree, _ := divide(f, repeated)
	distinct, err := splitSquareFree(ctx, field, squareFree)
	if err != nil {
		return nil, err
	}
	var factors []Factor[T]
	for _, g := range distinct {
		factor := Factor[T]{Poly: g, Multiplicity: 1}
		for rest, rem := divide(repeated, g); rem.IsZero(); rest, rem = divide(repeated, g) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			repeated = rest
			factor.Multiplicity++
		}
		factors = append(factors, factor)
	}
	if repeated.Degree() == 0 {
		return factors, nil
	}
	// Modulo p, what is left is h(xᵖ) = h(x)ᵖ.
	p := int(characteristic(field).Int64())
	var root []T
	for power := range slices.Chunk(repeated.coeffs, p) {
		root = append(root, power[0])
	}
	others, err := factorMonic(ctx, field, wrap(f.ring, root))
	for _, g := range others {
		factors = append(factors, Factor[T]{Poly: g.Poly, Multiplicity: p * g.Multiplicity})
	}
	return factors, err
}

func splitSquareFree[T any](ctx context.Context, field exact.NumberField[T], f *Poly[T]) ([]*Poly[T], error) {
	if f.Degree() == 0 {
		return nil, nil
	}
	if characteristic(field).Sign() != 0 {
		s := newSplitter(field, f)
		parts, err := s.byDegree(ctx)
		if err != nil {
			return nil, err
		}
		return s.irreducibles(ctx, parts...)
	}
	integers, err := toIntegers(field, f)
	if err != nil {
		return nil, err
	}
	factors, err := splitIntegers(ctx, integers, factorPrimesFrom)
	if err != nil {
		return nil, err
	}
	return tryMapped(factors, func(g intPoly) (*Poly[T], error) { return toMonic(field, g) })
}
