package exact

import (
	"math/big"

	"github.com/nerds/nerds/internal/run"
)

// ReduceGauss reduces the lattice of the two rows of a by Gauss's algorithm,
// which is Euclid's for vectors. The first row of the basis is a shortest
// nonzero vector of the lattice, and the second a shortest one independent of
// it. The rows may have any length, and may be dependent.
func ReduceGauss(a *Matrix[*big.Rat], opts ...Option) (*Reduction, error) {
	if a.rows != 2 {
		return nil, &ShapeError{Op: "Gauss's lattice reduction", Need: "two rows", Shapes: []Shape{a.Shape()}}
	}
	ctx := run.Apply(opts).Context
	l, err := newLattice(ctx, a)
	if err != nil {
		return nil, err
	}
	u, scratch := l.transform, new(big.Int)
	first, cross, second := l.gram[0][0], l.gram[0][1], l.gram[1][1]
	for ctx.Err() == nil {
		if second.Cmp(first) < 0 {
			u[0], u[1], first, second = u[1], u[0], second, first
		}
		if first.Sign() == 0 {
			u[0], u[1] = u[1], u[0]
			return l.reduction(ctx, a, second.Sign())
		}
		m := nearestInt(cross, first)
		if m.Sign() == 0 {
			return l.reduction(ctx, a, 2)
		}
		subtractIntMultiple(u[1], m, u[0], scratch)
		// |v₂ − m·v₁|² = |v₂|² − m·(v₁·v₂) − m·(v₁·(v₂ − m·v₁))
		second.Sub(second, scratch.Mul(m, cross))
		cross.Sub(cross, scratch.Mul(m, first))
		second.Sub(second, scratch.Mul(m, cross))
	}
	return nil, ctx.Err()
}
