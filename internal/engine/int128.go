package engine

import (
	"math/big"
	"math/bits"

	"github.com/nerds/nerds/internal/intmat"
)

// An int128 is an integer modulo 2¹²⁸. A result below 2¹²⁷ in magnitude comes out
// right, whatever overflowed on the way to it.
type int128 struct{ lo, hi uint64 }

func widen(x int64) int128 { return int128{uint64(x), uint64(x >> 63)} }

func (x int128) add(y int128) int128 {
	lo, carry := bits.Add64(x.lo, y.lo, 0)
	return int128{lo, x.hi + y.hi + carry}
}

func (x int128) sub(y int128) int128 {
	lo, borrow := bits.Sub64(x.lo, y.lo, 0)
	return int128{lo, x.hi - y.hi - borrow}
}

func (x int128) mul(y int128) int128 {
	hi, lo := bits.Mul64(x.lo, y.lo)
	return int128{lo, hi + x.lo*y.hi + x.hi*y.lo}
}

// rsh shifts right by n < 64, keeping the sign.
func (x int128) rsh(n uint) int128 {
	return int128{x.lo>>(n&63) | x.hi<<1<<(^n&63), uint64(int64(x.hi) >> (n & 63))}
}

// inverse returns 1/x for an odd x. Each of Newton's steps doubles the right bits.
func (x int128) inverse() int128 {
	y := 3*x.lo ^ 2 // right in five bits
	for range 4 {
		y *= 2 - x.lo*y
	}
	half := int128{lo: y}
	return half.mul(widen(2).sub(x.mul(half)))
}

// magnitude returns |x|, less one if x is negative.
func (x int128) magnitude() int128 {
	sign := uint64(int64(x.hi) >> 63)
	return int128{x.lo ^ sign, x.hi ^ sign}
}

// length returns the bit length of an x that is not negative.
func (x int128) length() int {
	if x.hi != 0 {
		return 64 + bits.Len64(x.hi)
	}
	return bits.Len64(x.lo)
}

func (x int128) isSmall() bool { return x == widen(int64(x.lo)) && x.lo != 1<<63 }

// into sets z to x, in words if they are given.
func (x int128) into(z *big.Int, words []big.Word) *big.Int {
	negative := int64(x.hi) < 0
	if negative {
		x = int128{}.sub(x)
	}
	for _, half := range [2]uint64{x.lo, x.hi} {
		for part := range intmat.WordsPerInt64 {
			words = append(words, big.Word(half>>(part*bits.UintSize)))
		}
	}
	if z.SetBits(words); negative {
		z.Neg(z)
	}
	return z
}

const int128Words = 2 * intmat.WordsPerInt64

func (x int128) big() *big.Int {
	both := new(struct { // one allocation
		z     big.Int
		words [int128Words]big.Word
	})
	return x.into(&both.z, both.words[:0])
}

// matrixOf returns the entries as a matrix.
func matrixOf(entries []int128, rows, cols int) *intmat.Matrix {
	small := true
	for _, x := range entries {
		small = small && x.isSmall()
	}
	if small {
		m := intmat.New(rows, cols)
		for k, x := range entries {
			m.Small[k] = int64(x.lo)
		}
		return m
	}
	m, words := intmat.NewBig(rows, cols), make([]big.Word, len(entries)*int128Words)
	for k, x := range entries {
		x.into(&m.Big[k], words[k*int128Words:][:0:int128Words])
	}
	return m
}
