package gallery

import (
	"fmt"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/rational"
)

// HorseRace returns Hanson's matrix for a race with the given payoff odds: row
// i is the profit on each unit bet if horse i wins. It has oddsᵢ − 1 on the
// diagonal and −1 elsewhere, so D = diag(odds) and the pseudo-rank is at most 1.
func HorseRace(odds ...*big.Rat) *exact.Matrix[*big.Rat] {
	n := len(odds)
	a := blank(n, n)
	for k := range n * n {
		a.Num.Small[k] = -1
	}
	for i, x := range odds {
		a.Set(i*n+i, new(big.Rat).Sub(x, big.NewRat(1, 1)))
	}
	return a.Matrix(rational.Q)
}

// RandomHorseRace returns the [HorseRace] of n horses with whole odds from 2 to 2n+1.
func RandomHorseRace(n int, options ...Options) *exact.Matrix[*big.Rat] {
	opts := run.Last(options)
	rng := newSource(opts).rng
	odds := make([]*big.Rat, n)
	for i := range odds {
		odds[i] = big.NewRat(2+rng.Int64N(2*int64(n)), 1)
	}
	return HorseRace(odds...)
}

// Identity returns the identity matrix.
func Identity(n int) *exact.Matrix[*big.Rat] { return Tridiagonal(n, 0, 1, 0) }

// Ones returns the square matrix of ones.
func Ones(n int) *exact.Matrix[*big.Rat] {
	return integers(n, func(int, int) int64 { return 1 })
}

// Tridiagonal returns the matrix with these constants below, on and above the diagonal.
func Tridiagonal(n int, below, on, above int64) *exact.Matrix[*big.Rat] {
	return integers(n, func(i, j int) int64 {
		switch j - i {
		case -1:
			return below
		case 0:
			return on
		case 1:
			return above
		}
		return 0
	})
}

// Jordan returns the Jordan block with the given eigenvalue.
func Jordan(n int, eigenvalue int64) *exact.Matrix[*big.Rat] {
	return Tridiagonal(n, 0, eigenvalue, 1)
}

// CyclicShift returns the permutation matrix with ones at (i, i+1 mod n).
func CyclicShift(n int) *exact.Matrix[*big.Rat] {
	return indicator(n, func(i, j int) bool { return j == (i+1)%n })
}

// Arrowhead returns the matrix with 1, …, n on the diagonal and ones in the
// rest of the first row and column.
func Arrowhead(n int) *exact.Matrix[*big.Rat] {
	return integers(n, func(i, j int) int64 {
		switch {
		case i == j:
			return int64(i + 1)
		case i == 0 || j == 0:
			return 1
		}
		return 0
	})
}

// MinIJ returns the matrix with entries min(i, j), counting from 1.
func MinIJ(n int) *exact.Matrix[*big.Rat] {
	return integers(n, func(i, j int) int64 { return int64(min(i, j) + 1) })
}

// Hilbert returns the matrix with entries 1/(i+j−1), counting from 1.
func Hilbert(n int) *exact.Matrix[*big.Rat] {
	return fractions(n, func(i, j int) (int64, int64) { return 1, int64(i + j + 1) })
}

func cauchy(n int) *exact.Matrix[*big.Rat] {
	return fractions(n, func(i, j int) (int64, int64) { return 1, int64(i + j + 2) })
}

// Lehmer returns the matrix with entries min(i, j)/max(i, j), counting from 1.
func Lehmer(n int) *exact.Matrix[*big.Rat] {
	return fractions(n, func(i, j int) (int64, int64) { return int64(min(i, j) + 1), int64(max(i, j) + 1) })
}

// Vandermonde returns the matrix whose row i is 1, i, i², …, counting from 1.
func Vandermonde(n int) *exact.Matrix[*big.Rat] {
	a := blank(n, n)
	var power big.Int
	for i := range n {
		power.SetInt64(1)
		for j := range n {
			a.Num.Set(i*n+j, &power)
			power.Mul(&power, big.NewInt(int64(i+1)))
		}
	}
	return a.Matrix(rational.Q)
}

// Pascal returns the symmetric matrix of binomial coefficients (i+j choose i).
func Pascal(n int) *exact.Matrix[*big.Rat] {
	a := blank(n, n)
	var sum, up, left big.Int
	for k := range n * n {
		if k < n || k%n == 0 {
			a.Num.SetInt64(k, 1)
		} else {
			a.Num.Set(k, sum.Add(a.Num.Entry(k-n, &up), a.Num.Entry(k-1, &left)))
		}
	}
	return a.Matrix(rational.Q)
}

func blank(rows, cols int) *packed.Rats {
	if rows < 0 || cols < 0 {
		panic(fmt.Sprintf("gallery: negative size %d×%d", rows, cols))
	}
	return packed.New(rows, cols)
}

func fractions(n int, entry func(i, j int) (num, den int64)) *exact.Matrix[*big.Rat] {
	a := blank(n, n)
	for i := range n {
		for j := range n {
			num, den := entry(i, j)
			a.SetFrac64(i*n+j, num, den)
		}
	}
	return a.Matrix(rational.Q)
}

func integers(n int, entry func(i, j int) int64) *exact.Matrix[*big.Rat] {
	return fractions(n, func(i, j int) (int64, int64) { return entry(i, j), 1 })
}

func indicator(n int, holds func(i, j int) bool) *exact.Matrix[*big.Rat] {
	return integers(n, func(i, j int) int64 {
		if holds(i, j) {
			return 1
		}
		return 0
	})
}
