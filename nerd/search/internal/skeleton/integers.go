package skeleton

import (
	"math/big"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/packed"
)

// integerRows returns m with each row multiplied by its least common denominator, and those multipliers.
func integerRows(m *packed.Rats) (*intmat.Matrix, []*big.Int) {
	rows, cols := m.Num.Rows, m.Num.Cols
	scales := make([]*big.Int, rows)
	for i := range scales {
		scales[i] = big.NewInt(1)
	}
	if m.Den == nil {
		return m.Num, scales
	}
	z := intmat.New(rows, cols)
	var x, y, rest big.Int
	for i, scale := range scales {
		for k := i * cols; k < (i+1)*cols; k++ {
			den := m.Den.Entry(k, &x)
			if y.QuoRem(scale, den, &rest); rest.Sign() != 0 {
				scale.Mul(scale, y.Quo(den, y.GCD(nil, nil, den, &rest)))
			}
		}
		for k := i * cols; k < (i+1)*cols; k++ {
			y.QuoRem(scale, m.Den.Entry(k, &x), &rest)
			z.Set(k, rest.Mul(&y, m.Num.Entry(k, &x)))
		}
	}
	return z, scales
}

// RowBits returns the length of the longest entry of m once each row has been cleared of denominators.
func RowBits(m *packed.Rats) int {
	z, _ := integerRows(m)
	return z.Bits()
}
