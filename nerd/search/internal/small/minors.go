package small

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/nerds/nerds/exact"
)

// A minor of A − D is a polynomial in the entries of D.
type minor struct {
	rows, cols []int
	value      polynomial
}

// minors returns the nonzero minors of the given order, those of low degree first.
func minors(a *exact.Matrix[*big.Rat], order int) []minor {
	var all []minor
	sets := subsets(a.Rows(), order)
	for _, rows := range sets {
		for _, cols := range sets {
			if value := expand(a, rows, cols); len(value) > 0 {
				all = append(all, minor{rows, cols, value})
			}
		}
	}
	slices.SortStableFunc(all, func(x, y minor) int { return x.value[0].compare(y.value[0].monomial) })
	return all
}

func subsets(n, size int) [][]int {
	var sets [][]int
	for mask := range uint(1) << n {
		if bits.OnesCount(mask) != size {
			continue
		}
		set := make([]int, 0, size)
		for ; mask != 0; mask &= mask - 1 {
			set = append(set, bits.TrailingZeros(mask))
		}
		sets = append(sets, set)
	}
	return sets
}

// expand returns a minor by Laplace's expansion along its first row.
func expand(a *exact.Matrix[*big.Rat], rows, cols []int) polynomial {
	if len(rows) == 0 {
		return constant(one)
	}
	var sum polynomial
	for k, j := range cols {
		i, sign := rows[0], big.NewRat(int64(1-k%2*2), 1)
		rest := expand(a, rows[1:], slices.Concat(cols[:k], cols[k+1:]))
		if entry := a.At(i, j); entry.Sign() != 0 {
			sum = sum.plus(term{coefficient: entry.Mul(entry, sign)}, rest)
		}
		if i == j {
			sum = sum.plus(term{unknown(i), sign.Neg(sign)}, rest)
		}
	}
	return sum
}
