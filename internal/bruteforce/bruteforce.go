// Package bruteforce finds the least rank of A − D over a grid of diagonals by
// trying them all. Tests hold every lower bound against it.
package bruteforce

import (
	"math/rand/v2"
	"slices"
)

// MaxOrder keeps the minors of small entries within an int64.
const MaxOrder = 5

// halves is the grid, in halves: 0, ±1, ±2, ±1/2 and 3.
var halves = []int64{0, 2, -2, 4, -4, 1, -1, 6}

// LeastRanks returns the least rank of a − D for D on the grid, and the least
// for such a D with no zero. The entries of a have one digit.
func LeastRanks(a [][]int64) (withZeros, invertible int) {
	n := len(a)
	var m [MaxOrder][MaxOrder]int64
	for i, row := range a {
		for j, x := range row {
			m[i][j] = 2 * x
		}
	}
	withZeros, invertible = n, n
	var try func(i int, zero bool)
	try = func(i int, zero bool) {
		if i == n {
			r := rank(m, n)
			if withZeros = min(withZeros, r); !zero {
				invertible = min(invertible, r)
			}
			return
		}
		for _, d := range halves {
			m[i][i] = 2*a[i][i] - d
			try(i+1, zero || d == 0)
		}
	}
	try(0, false)
	return withZeros, invertible
}

// rank is Bareiss's elimination.
func rank(m [MaxOrder][MaxOrder]int64, n int) int {
	r, previous := 0, int64(1)
	for j := range n {
		pivot := r
		for pivot < n && m[pivot][j] == 0 {
			pivot++
		}
		if pivot == n {
			continue
		}
		m[r], m[pivot] = m[pivot], m[r]
		for i := r + 1; i < n; i++ {
			for k := j + 1; k < n; k++ {
				m[i][k] = (m[i][k]*m[r][j] - m[i][j]*m[r][k]) / previous
			}
		}
		r, previous = r+1, m[r][j]
	}
	return r
}

// RandomMatrix returns a matrix of order n on which the grid is likely to do
// well: sparse, symmetric, or a diagonal from the grid plus a low rank.
func RandomMatrix(rng *rand.Rand, n int) [][]int64 {
	values := slices.Concat([]int64{1, 1, -1, 2}, make([]int64, rng.IntN(7)))
	draw := func() int64 { return values[rng.IntN(len(values))] }
	a := make([][]int64, n)
	for i := range a {
		a[i] = make([]int64, n)
		a[i][i] = draw()
	}
	if style := rng.IntN(4); style < 2 {
		for i := range n {
			for j := range i {
				if a[i][j], a[j][i] = draw(), draw(); style == 0 {
					a[i][j] = a[j][i]
				}
			}
		}
		return a
	}
	for range 1 + rng.IntN(max(n-2, 1)) {
		c := make([]int64, n)
		for i := range c {
			c[i] = rng.Int64N(3) - 1
		}
		for j := range n {
			r := draw()
			for i := range c {
				a[i][j] += c[i] * r
			}
		}
	}
	return a
}
