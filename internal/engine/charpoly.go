package engine

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/modp"
)

// CharPoly returns the coefficients of det(x·S − a) as a row, the constant first.
// S is the diagonal matrix of the positive scales, or I if they are nil. This is
// det S times the characteristic polynomial of S⁻¹·a.
func CharPoly(ctx context.Context, a *intmat.Matrix, scales []big.Int) (*intmat.Matrix, error) {
	const shortOrder = 18 // up to here Berkowitz's n⁴/4 products beat the primes
	n, bound := a.Rows, coefficientBits(a, scales)
	if n <= shortOrder && bound <= 126 && a.Big == nil && scales == nil && forced <= direct {
		return charPolyShort(a), nil
	}
	if blocks := diagonalBlocks(a); blocks != nil {
		return charPolyByBlocks(ctx, a, scales, blocks)
	}
	reducer := modp.NewReducer(a)
	c := &modp.Collector{
		Expansion: modp.Expansion{Rows: 1, Cols: n + 1},
		Stage:     "characteristic polynomial modulo primes",
		// Krylov keeps to one core, so Work stays below what would be split.
		Work: min(int(thinPenalty*float64(n*n*n)+eliminationCost(n, n, n, 0)), modp.SplitWork-1),
	}
	c.NewSampler = func() modp.Sampler {
		krylov := modp.NewKrylov(n)
		return func(ctx context.Context, m kernel.Modulus, shared bool, plane []float32) error {
			reducer.Fill(krylov.A, m, shared)
			detS := 1.0
			for i := range scales {
				s := modp.Residue(&scales[i], m)
				if s == 0 {
					return modp.ErrUnlucky
				}
				m.Scale(krylov.A.Window(i, i+1, 0, n), m.Invert(s))
				detS = m.Reduce(detS * s)
			}
			coefficients, err := krylov.CharPoly(ctx, m)
			for i, x := range coefficients {
				plane[i] = float32(m.Reduce(detS * x))
			}
			return err
		}
	}
	bits := bound + signBits
	if err := c.Extend(ctx, bits); err != nil {
		return nil, err
	}
	return c.Reader(bits).All(ctx, nil)
}

// coefficientBits bounds the coefficients of det(x·S − a). By Cauchy's estimate none
// exceeds the polynomial's largest value on |x| = 1, where Hadamard's bound gives
// ∏(sᵢ + ‖aᵢ‖).
func coefficientBits(a *intmat.Matrix, scales []big.Int) int {
	var bound modp.Log
	for i, row := range normsOf(a).rows {
		var scale modp.Log
		if scales != nil {
			scale = modp.Log(scales[i].BitLen()) * modp.Bit
		}
		// With t = 2^−gap ≤ 1, log₂(1 + t) is at most 1 and at most 1.5·t.
		gap := (max(row, scale) - min(row, scale)).Floor()
		bound += max(row, scale) + min(modp.Bit, 3*modp.Bit/2>>gap+1)
	}
	return bound.Ceil()
}
