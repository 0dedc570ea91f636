package poly

import (
	"math/big"
	"math/bits"
)

// intKaratsubaCutoff is the number of words up to which the schoolbook product
// of integers is the quicker. BenchmarkMulInt measures it.
const intKaratsubaCutoff = 32

// MulIntSchoolbook returns x·y by long multiplication, with words as digits.
// It is here to be studied and compared; [big.Int.Mul] is quicker.
func MulIntSchoolbook(x, y *big.Int) *big.Int {
	return signed(longMultiply(x.Bits(), y.Bits()), x, y)
}

// MulIntKaratsuba returns x·y by Karatsuba's method, in O(n^1.585) for n words.
// It is here to be studied and compared; [big.Int.Mul] is quicker.
func MulIntKaratsuba(x, y *big.Int) *big.Int {
	return signed(karatsubaWords(x.Bits(), y.Bits()), x, y)
}

func signed(magnitude, x, y *big.Int) *big.Int {
	if x.Sign() != y.Sign() {
		return magnitude.Neg(magnitude)
	}
	return magnitude
}

func longMultiply(x, y []big.Word) *big.Int {
	z := make([]big.Word, len(x)+len(y))
	for i, digit := range x {
		var carry uint
		for j, other := range y {
			// A product of two words plus two more words still fits in two.
			hi, lo := bits.Mul(uint(digit), uint(other))
			lo, first := bits.Add(lo, uint(z[i+j]), 0)
			lo, second := bits.Add(lo, carry, 0)
			z[i+j], carry = big.Word(lo), hi+first+second
		}
		z[i+len(y)] = big.Word(carry)
	}
	return new(big.Int).SetBits(z)
}

// karatsubaWords is [karatsuba] with t the word base.
func karatsubaWords(x, y []big.Word) *big.Int {
	if min(len(x), len(y)) <= intKaratsubaCutoff {
		return longMultiply(x, y)
	}
	h := (max(len(x), len(y)) + 1) / 2
	x0, x1 := splitWords(x, h)
	y0, y1 := splitWords(y, h)
	low, high := karatsubaWords(x0.Bits(), y0.Bits()), karatsubaWords(x1.Bits(), y1.Bits())
	middle := karatsubaWords(new(big.Int).Add(x0, x1).Bits(), new(big.Int).Add(y0, y1).Bits())
	middle.Sub(middle, low).Sub(middle, high)
	shift := uint(h * bits.UintSize)
	return high.Lsh(high, shift).Add(high, middle).Lsh(high, shift).Add(high, low)
}

// splitWords returns the lowest h words of x and the rest, sharing x's memory.
func splitWords(x []big.Word, h int) (low, high *big.Int) {
	h = min(h, len(x))
	return new(big.Int).SetBits(x[:h]), new(big.Int).SetBits(x[h:])
}
