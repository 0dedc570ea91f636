package engine

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
)

// eliminateShort is [eliminateDirectly] for a small matrix whose minors fit in
// 128 bits. It returns nil for any other.
//
// It stands beside exact.DetBareiss, and charPolyShort beside exact.CharPolyBerkowitz,
// because they update whole rows in place, in words. At order 10 that makes both over
// 30 times as fast as those are over Z: see BenchmarkShortAgainstGeneric. Long entries
// gain nothing, but get their ranks and echelon forms from the same [bareiss].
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
	length := max(a.Bits(), b.Bits())
	if (order+min(1, b.Cols))*(length+1) > 126 { // the minors are unlikely to fit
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
	return bareiss(&shortSteps{pivot: widen(1), reach: int128{lo: 1<<length - 1}}, entries, a.Rows, cols, jordan)
}

// shortSteps works modulo 2¹²⁸, where an exact division is a product with the inverse
// of the divisor's odd part, then a shift. It gives up before anything can overflow.
type shortSteps struct {
	reach   int128 // no entry so far exceeds 2^reach.length()
	pivot   int128
	inverse int128 // of the odd part of the pivot before
	twos    uint   // in the pivot before
	scale   int128 // pivot·inverse
}

func (*shortSteps) isZero(x *int128) bool { return *x == int128{} }

func (s *shortSteps) begin(pivot *int128) bool {
	s.twos = uint(bits.TrailingZeros64(s.pivot.lo))
	odd := s.pivot.rsh(s.twos)
	s.inverse, s.pivot = odd.inverse(), *pivot
	s.scale = s.pivot.mul(s.inverse)
	// Before the shift, a new entry is at most 2·reach²/|odd|.
	return s.twos < 64 && 2*s.reach.length()+1-(odd.magnitude().length()-1) <= 126
}

func (s *shortSteps) update(row, pivotRow []int128, factor *int128) {
	scale, other, twos := s.scale, factor.mul(s.inverse), s.twos
	reach := s.reach
	for k, y := range pivotRow[:len(row)] {
		x := row[k].mul(scale).sub(y.mul(other)).rsh(twos)
		row[k] = x
		x = x.magnitude()
		reach = int128{reach.lo | x.lo, reach.hi | x.hi}
	}
	s.reach = reach
}

func (*shortSteps) export(entries []int128, rows, cols int) *intmat.Matrix {
	return matrixOf(entries, rows, cols)
}

func (s *shortSteps) lastPivot() *big.Int { return s.pivot.big() }

// charPolyShort returns det(xI − a) modulo 2¹²⁸ as a row, the constant first, by
// Berkowitz's recurrence, which never divides. Adding row r and column c to a leading
// block B multiplies the polynomial by the series 1, −aₖₖ, −r·c, −r·B·c, −r·B²·c, ….
func charPolyShort(a *intmat.Matrix) *intmat.Matrix {
	n := a.Rows
	work := make([]int128, 4*(n+1))
	poly, series, v, next := work[:n+1], work[n+1:], work[2*(n+1):], work[3*(n+1):]
	poly[0] = widen(1) // highest degree first
	for k := range n {
		for i := range k + 1 {
			v[i] = widen(a.Small[i*n+k])
		}
		for power := range k + 1 {
			series[power] = v[k]
			for i := 0; power < k && i <= k; i++ {
				var sum int128
				for j, x := range a.Small[i*n:][:k] {
					sum = sum.add(widen(x).mul(v[j]))
				}
				next[i] = sum
			}
			v, next = next, v
		}
		for i := k + 1; i > 0; i-- {
			for j, x := range series[:i] {
				poly[i] = poly[i].sub(x.mul(poly[i-1-j]))
			}
		}
	}
	slices.Reverse(poly)
	return matrixOf(poly, 1, n+1)
}
