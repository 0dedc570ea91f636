package lattice

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/internal/intmat"
)

// Gauss finds the shortest basis for two vectors, given their Gram matrix.
func Gauss(ctx context.Context, gram *intmat.Matrix) (Reduction, error) {
	g, u, scratch := rowsOf(gram), rowsOf(intmat.Identity(2)), new(big.Int)
	first, cross, second := g[0][0], g[0][1], g[1][1]
	for ctx.Err() == nil {
		if second.Cmp(first) < 0 {
			u[0], u[1], first, second = u[1], u[0], second, first
		}
		if first.Sign() == 0 {
			u[0], u[1] = u[1], u[0]
			return Reduction{Transform: matrixOf(u), Rank: second.Sign()}, nil
		}
		m := nearest(cross, first)
		if m.Sign() == 0 {
			return Reduction{Transform: matrixOf(u), Rank: 2}, nil
		}
		subtractMultiple(u[1], m, u[0], scratch)
		// |v₂ − m·v₁|² = |v₂|² − m·(v₁·v₂) − m·(v₁·(v₂ − m·v₁))
		second.Sub(second, scratch.Mul(m, cross))
		cross.Sub(cross, scratch.Mul(m, first))
		second.Sub(second, scratch.Mul(m, cross))
	}
	return Reduction{}, ctx.Err()
}
