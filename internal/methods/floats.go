package methods

import (
	"math"
	"math/bits"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/packed"
)

// packedFloats is [exact.Convert] to float64 with no heap object for an entry that
// fits in words. It reports false if some entry is out of range.
func packedFloats(a *packed.Rats) (m *exact.Matrix[float64], ok bool) {
	ok = true
	m = exact.Build(exact.Float64, a.Num.Rows, a.Num.Cols, func(i, j int) float64 {
		num, short := a.Num.Int64(i*a.Num.Cols + j)
		den := int64(1)
		if short && a.Den != nil {
			den, short = a.Den.Int64(i*a.Num.Cols + j)
		}
		if short {
			return nearestFloat(num, den)
		}
		x, err := exact.Float64.FromRat(a.At(i, j))
		ok = ok && err == nil
		return x
	})
	return m, ok
}

// nearestFloat rounds num/den once. It takes 63 or 64 bits of the quotient, and sets the
// last if there is a remainder, so that no inexact quotient looks like a tie.
func nearestFloat(num, den int64) float64 {
	if den == 1 || num == 0 {
		return float64(num)
	}
	x, y := intmat.Abs(num), uint64(den)
	up, down := bits.LeadingZeros64(x)-1, bits.LeadingZeros64(y)
	quotient, rest := bits.Div64(x<<up, 0, y<<down)
	return math.Copysign(math.Ldexp(float64(quotient|min(rest, 1)), down-up-64), float64(num))
}
