package lattice

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/internal/intmat"
)

// lovaszPercent is 100·δ.
const lovaszPercent = 99

// certifyBits is a precision at which [certify] misses only near ties. Its error grows
// 2.25-fold with each vector, and the norms of a reduced basis fall at most 1.36-fold.
func certifyBits(n int) uint { return uint(64 + 13*n/8) }

// certify reports whether it can prove the vectors with this Gram matrix independent
// and reduced. Its integers stay short, where those of an [integral] grow n-fold.
//
// With rᵢⱼ = bᵢ·bⱼ* and μᵢⱼ = rᵢⱼ/rⱼⱼ, it follows rᵢⱼ = Gᵢⱼ − Σ μⱼₗ·rᵢₗ over l < j in
// fixed point: Rᵢⱼ stands for K·rᵢⱼ with K = 2^precision, and is off by at most Eⱼ.
// Once column l is shown to have |μ| ≤ 1/2, the quotient that stands for μⱼₗ is off
// by at most 3Eₗ/2Rₗₗ + 1/K, and so term l by at most 5Eₗ/4 + Rₗₗ/2K.
func certify(ctx context.Context, gram *intmat.Matrix, precision uint) bool {
	r, mu := rowsOf(gram), make([]*big.Int, gram.Rows)
	e := make([]*big.Int, gram.Rows+1)
	e[0] = big.NewInt(1) // for the rounding of the sum
	var x, y big.Int
	for j, row := range r {
		for l := range j {
			mu[l] = new(big.Int).Quo(x.Lsh(row[l], precision), r[l][l])
		}
		for _, below := range r[j:] {
			below[j].Sub(x.Lsh(below[j], precision), y.Rsh(dot(mu[:j], below), precision))
		}
		least := new(big.Int).Sub(row[j], e[j])
		if least.Sign() <= 0 || ctx.Err() != nil {
			return false
		}
		for _, below := range r[j+1:] {
			if x.Lsh(x.Add(x.Abs(below[j]), e[j]), 1).Cmp(least) > 0 {
				return false
			}
		}
		if j > 0 && !surelyLovasz(r[j-1][j-1], row[j-1], e[j-1], least) {
			return false
		}
		e[j+1] = nextError(e[j], row[j], precision)
	}
	return true
}

// nextError returns at least 9E/4 + R/2K.
func nextError(e, r *big.Int, precision uint) *big.Int {
	next := new(big.Int).Mul(e, big.NewInt(9))
	next.Add(next.Rsh(next, 2), new(big.Int).Rsh(r, precision+1))
	return next.Add(next, big.NewInt(2))
}

// surelyLovasz reports whether next·a + b² ≥ δ·a² for all a and b within e of those given.
func surelyLovasz(a, b, e, next *big.Int) bool {
	var left, right, x big.Int
	left.Mul(next, x.Sub(a, e))
	if x.Sub(x.Abs(b), e); x.Sign() > 0 {
		left.Add(&left, x.Mul(&x, &x))
	}
	right.Mul(x.Add(a, e), &x)
	return left.Mul(&left, big.NewInt(100)).Cmp(right.Mul(&right, big.NewInt(lovaszPercent))) >= 0
}
