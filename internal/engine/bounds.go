package engine

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/modp"
)

// A squareSum is an upper bound, sum·4^shift, on a sum of squares.
type squareSum struct {
	sum   uint64
	shift int
}

// leadBits of each term are kept, which leaves room for 2³² terms.
const leadBits = 15

// add takes in a term of at most (lead·2^shift)².
func (s *squareSum) add(lead uint64, shift int) {
	square := lead * lead
	switch {
	case shift > s.shift:
		s.sum, s.shift = s.sum>>(2*(shift-s.shift))+1, shift
	case shift < s.shift:
		square = square>>(2*(s.shift-shift)) + 1
	}
	s.sum += square
}

// norm bounds the square root of the sum, and is never negative.
func (s squareSum) norm() modp.Log {
	return (modp.LogAbove(max(s.sum, 1))+1)/2 + modp.Log(s.shift)*modp.Bit
}

// leadOf returns a short lead with |entry k| ≤ lead·2^shift.
func leadOf(a *intmat.Matrix, k int, scratch *big.Int) (lead uint64, shift int) {
	x, small := a.Int64(k)
	if !small {
		shift = a.EntryBits(k) - leadBits
		return intmat.Abs(scratch.Rsh(&a.Big[k], uint(shift)).Int64()) + 1, shift
	}
	return leadOfWord(intmat.Abs(x))
}

func leadOfWord(x uint64) (lead uint64, shift int) {
	if x>>leadBits == 0 {
		return x, 0
	}
	shift = bits.Len64(x) - leadBits
	return x>>shift + 1, shift
}

// norms bounds the Euclidean lengths of a matrix's rows and columns.
type norms struct{ rows, cols []modp.Log }

func normsOf(a *intmat.Matrix) norms {
	sums := make([]squareSum, a.Rows+a.Cols)
	rows, cols := sums[:a.Rows], sums[a.Rows:]
	var scratch big.Int
	for i := range rows {
		for j := range cols {
			k := i*a.Cols + j
			if a.Big == nil && intmat.Abs(a.Small[k])>>leadBits == 0 && rows[i].shift|cols[j].shift == 0 {
				square := uint64(a.Small[k] * a.Small[k])
				rows[i].sum += square
				cols[j].sum += square
				continue
			}
			lead, shift := leadOf(a, k, &scratch)
			rows[i].add(lead, shift)
			cols[j].add(lead, shift)
		}
	}
	logs := make([]modp.Log, len(sums))
	for i, sum := range sums {
		logs[i] = sum.norm()
	}
	return norms{rows: logs[:a.Rows], cols: logs[a.Rows:]}
}

// minorBits is Hadamard's bound: no minor of the given order exceeds 2^minorBits.
func (n norms) minorBits(order int) int {
	return min(largest(n.rows, order), largest(n.cols, order)).Ceil()
}

// numeratorBits bounds the determinants of Cramer's rule for A·X = B, where one
// column of B replaces one of A.
func numeratorBits(a, b norms) int {
	longest := largest(b.cols, 1)
	return (min(largest(a.cols, len(a.cols)-1), largest(a.rows, len(a.rows)-1)+rootOf(len(a.rows))) + longest).Ceil()
}

// rootOf bounds √n, the most by which a vector's sum of magnitudes exceeds its length.
func rootOf(n int) modp.Log { return squareSum{sum: uint64(n)}.norm() }

// largest returns the sum of the count largest logs.
func largest(logs []modp.Log, count int) modp.Log {
	var sum modp.Log
	switch {
	case count <= 0:
		return 0
	case count == 1 && len(logs) > 0:
		return slices.Max(logs)
	case count == len(logs)-1:
		sum = -slices.Min(logs)
	case count < len(logs):
		logs = slices.Sorted(slices.Values(logs))[len(logs)-count:]
	}
	for _, log := range logs {
		sum += log
	}
	return sum
}
