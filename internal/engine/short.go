package engine

import (
	"math/big"
	"math/bits"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/modp"
)

// eliminateShort is [eliminateDirectly] for a small matrix whose minors fit in
// 128 bits. It returns nil for any other.
func eliminateShort(a, b *intmat.Matrix) *tableau {
	const maxUpdates = 12_000 // past this many, the vector kernel is the quicker
	jordan := b != nil
	if !jordan {
		b = &intmat.Matrix{Rows: a.Rows}
	}
	cols := a.Cols + b.Cols
	order := min(a.Rows, cols)
	if a.Big != nil || b.Big != nil || order*a.Rows*cols > maxUpdates {
		return nil
	}
	// A minor's rows are no longer than √order·2^length, and than they really are.
	bound := (modp.Log(order) * (modp.Log(max(a.Bits(), b.Bits()))*modp.Bit + rootOf(order))).Ceil()
	if bound > 120 && bound < 200 {
		bound = normsOf(intmat.Beside(a, b)).minorBits(order)
	}
	if bound > 126 {
		return nil
	}
	entries := make([]int128, 0, a.Rows*cols)
	for i := range a.Rows {
		for _, x := range a.Small[i*a.Cols:][:a.Cols] {
			entries = append(entries, widen(x))
		}
		for _, x := range b.Small[i*b.Cols:][:b.Cols] {
			entries = append(entries, widen(x))
		}
	}
	return bareiss(&shortSteps{spare: min(63, uint(126-bound)), pivot: widen(1)}, entries, a.Rows, cols, jordan)
}

// shortSteps works modulo 2¹²⁸, where an exact division is a product with the inverse
// of the divisor's odd part, then a shift. The shift needs bits to spare above the minors.
type shortSteps struct {
	spare   uint
	pivot   int128
	inverse int128 // of the odd part of the pivot before
	twos    uint   // in the pivot before
	scale   int128 // pivot·inverse
}

func (*shortSteps) isZero(x *int128) bool { return *x == int128{} }

func (s *shortSteps) begin(pivot *int128) bool {
	if s.twos = uint(bits.TrailingZeros64(s.pivot.lo)); s.twos > s.spare {
		return false
	}
	s.inverse, s.pivot = s.pivot.rsh(s.twos).inverse(), *pivot
	s.scale = s.pivot.mul(s.inverse)
	return true
}

func (s *shortSteps) update(row, pivotRow []int128, factor *int128) {
	scale, other, twos := s.scale, factor.mul(s.inverse), s.twos
	for k, y := range pivotRow[:len(row)] {
		row[k] = row[k].mul(scale).sub(y.mul(other)).rsh(twos)
	}
}

func (*shortSteps) export(entries []int128, rows, cols int) *intmat.Matrix {
	return matrixOf(entries, rows, cols)
}

func (s *shortSteps) lastPivot() *big.Int { return s.pivot.big() }
