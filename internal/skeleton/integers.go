package skeleton

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/denominators"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/packed"
)

// integerRows returns m with each row multiplied by its least common denominator, and those multipliers.
func integerRows(m *packed.Rats) (*intmat.Matrix, []big.Int) {
	z, scales := denominators.ClearRows(m)
	if scales == nil {
		scales = slices.Repeat([]big.Int{*big.NewInt(1)}, z.Rows)
	}
	return z, scales
}

// RowBits returns the length of the longest entry of m once each row has been cleared of denominators.
func RowBits(m *packed.Rats) int {
	z, _ := denominators.ClearRows(m)
	return z.Bits()
}
