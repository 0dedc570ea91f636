package engine

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/long"
	"github.com/nerds/nerds/internal/parallel"
)

// longSteps works on integers of any length until its context is done.
type longSteps struct {
	ctx            context.Context
	pivot, divisor *big.Int
	// inverse is that of the divisor's odd part, modulo 2^precision.
	inverse   *big.Int
	precision int
}

func (*longSteps) isZero(x *big.Int) bool { return x.Sign() == 0 }

func (s *longSteps) begin(pivot *big.Int) bool {
	s.divisor, s.pivot, s.precision = s.pivot, new(*pivot), 0
	return s.ctx.Err() == nil
}

func (s *longSteps) update(row, pivotRow []big.Int, factor *big.Int) {
	const productBits = 8000 // from here on, a row is quicker as one product
	if len(row) > 0 && (s.pivot.BitLen() > productBits || forced == transforms) {
		s.updateByProduct(row, pivotRow[:len(row)], factor)
		return
	}
	var other big.Int
	for k := 0; k < len(row) && s.ctx.Err() == nil; k++ {
		x := new(big.Int).Mul(&row[k], s.pivot)
		if x.Sub(x, other.Mul(&pivotRow[k], factor)); s.divisor != nil {
			x.Quo(x, s.divisor)
		}
		row[k] = *x
	}
}

// updateByProduct multiplies the two rows by (pivot, −factor). The division is exact, so
// it is a multiplication of those two weights modulo a power of 2 that the results do not reach.
func (s *longSteps) updateByProduct(row, pivotRow []big.Int, factor *big.Int) {
	weights := &intmat.Matrix{Rows: 1, Cols: 2, Big: []big.Int{*s.pivot, *new(big.Int).Neg(factor)}}
	rows := &intmat.Matrix{Rows: 2, Cols: len(row), Big: slices.Concat(row, pivotRow)}
	// A difference of two products is one bit longer than they are, and its sign takes another.
	length, twos := max(s.pivot.BitLen()+longest(row), factor.BitLen()+longest(pivotRow))+2, uint(0)
	if s.divisor != nil {
		twos = s.divisor.TrailingZeroBits()
		odd := new(big.Int).Rsh(s.divisor, twos)
		length = max(1, length-(odd.BitLen()-1))
		if length > s.precision {
			const spareBits = 256 // for the rows to come
			s.precision = length + spareBits
			s.inverse = long.OddInverse(odd, s.precision)
		}
		inverse := long.Low(s.inverse, length)
		parallel.Ranges(weights.Len(), 1, func(k, _ int) {
			weights.Big[k] = *long.Low(long.Mul(new(big.Int), &weights.Big[k], inverse), length)
		})
	}
	sums, err := Product(s.ctx, weights, rows)
	if err != nil {
		return // the caller finds it in the context
	}
	var scratch big.Int
	for k := range row {
		x := long.Low(sums.Entry(k, &scratch), length)
		row[k] = *x.Rsh(x, twos)
	}
}

func longest(xs []big.Int) int { return (&intmat.Matrix{Big: xs}).Bits() }

func (*longSteps) export(entries []big.Int, rows, cols int) *intmat.Matrix {
	return (&intmat.Matrix{Rows: rows, Cols: cols, Big: slices.Clone(entries)}).Narrow()
}

func (s *longSteps) lastPivot() *big.Int {
	if s.pivot == nil {
		return big.NewInt(1)
	}
	return new(big.Int).Set(s.pivot)
}
