package small

import (
	"context"
	"math/big"
	"slices"
)

// trialValues are tried for an unknown that ranges over a family. Only a few
// values of it can lie on no admissible solution.
var trialValues = []int64{1, -1, 2, -2, 3, -3, 4, -4, 5, -5}

// rationalPoint completes d, whose nil entries are unknown, to a rational zero of
// the ideal. It returns nil if it finds none.
func (basis ideal) rationalPoint(ctx context.Context, d []*big.Rat) ([]*big.Rat, error) {
	if basis.hasNoZeros() {
		return nil, nil
	}
	var free []int
	for i := range d {
		if d[i] != nil {
			continue
		}
		if relation := basis.relation(i); relation != nil {
			return basis.branch(ctx, d, i, relation.rationalRoots())
		}
		free = append(free, i)
	}
	if len(free) == 0 {
		return d, nil
	}
	for _, value := range trialValues {
		for _, i := range free {
			if point, err := basis.branch(ctx, d, i, []*big.Rat{big.NewRat(value, 1)}); point != nil || err != nil {
				return point, err
			}
		}
	}
	return nil, nil
}

// branch tries each of the values for unknown i.
func (basis ideal) branch(ctx context.Context, d []*big.Rat, i int, values []*big.Rat) ([]*big.Rat, error) {
	for _, value := range values {
		narrowed, err := basis.with(ctx, member{value: constant(value).plus(term{unknown(i), minusOne}, constant(one))})
		if err != nil {
			return nil, err
		}
		d := slices.Clone(d)
		d[i] = value
		if point, err := narrowed.rationalPoint(ctx, d); point != nil || err != nil {
			return point, err
		}
	}
	return nil, nil
}

// A relation is a monic polynomial in one unknown: x + c, or x² + b·x + c.
type relation struct {
	index int
	// b is nil in a linear relation.
	b, c *big.Rat
}

// relation returns the least polynomial in unknown i alone that lies in the
// ideal, which has zeros, or nil if there is none up to degree two. Minors of a
// matrix of order four have at most two isolated common zeros.
func (basis ideal) relation(i int) *relation {
	x := basis.remainder(polynomial{{unknown(i), one}})
	if c, ok := x.negatedConstant(); ok {
		return &relation{index: i, c: c}
	}
	square := basis.remainder(x.scaled(term{unknown(i), one}))
	b := new(big.Rat).Quo(square.coefficientOf(x[0].monomial), x[0].coefficient)
	if b.Neg(b).Sign() != 0 {
		square = square.plus(term{coefficient: b}, x)
	}
	if c, ok := square.negatedConstant(); ok {
		return &relation{index: i, b: b, c: c}
	}
	return nil
}

// negatedConstant returns −p, and whether p is a constant.
func (p polynomial) negatedConstant() (*big.Rat, bool) {
	return new(big.Rat).Neg(p.coefficientOf(monomial{})), len(p) == 0 || p[0].degree() == 0
}

// quadratic returns x² + b·x + c.
func (r *relation) quadratic() polynomial {
	x := unknown(r.index)
	return constant(r.c).plus(term{x, one}, constant(r.b).plus(term{x, one}, constant(one)))
}

func (r *relation) discriminant() *big.Rat {
	square := new(big.Rat).Mul(r.b, r.b)
	return square.Sub(square, new(big.Rat).Mul(big.NewRat(4, 1), r.c))
}

// rationalRoots returns the roots if they are rational, the shorter first.
func (r *relation) rationalRoots() []*big.Rat {
	if r.b == nil {
		return []*big.Rat{new(big.Rat).Neg(r.c)}
	}
	discriminant := r.discriminant()
	if discriminant.Sign() < 0 {
		return nil
	}
	root := new(big.Rat).SetFrac(new(big.Int).Sqrt(discriminant.Num()), new(big.Int).Sqrt(discriminant.Denom()))
	if new(big.Rat).Mul(root, root).Cmp(discriminant) != 0 {
		return nil
	}
	roots := []*big.Rat{new(big.Rat).Sub(r.b, root), new(big.Rat).Add(r.b, root)}
	for _, x := range roots {
		x.Mul(x, big.NewRat(-1, 2))
	}
	slices.SortStableFunc(roots, func(x, y *big.Rat) int { return x.Denom().Cmp(y.Denom()) })
	return roots
}
