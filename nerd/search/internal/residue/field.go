// Package residue is linear algebra modulo one prime of up to 56 bits, a row at
// a time, for searches that decide what to look at as they go.
//
// What is nonzero modulo the prime is nonzero. What is zero modulo the prime,
// or is read back as a fraction, is a guess until exact arithmetic confirms it.
package residue

import (
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/nerds/nerds/internal/intmat"
)

// MaxBits keeps a sum of 2¹⁶ products within 128 bits.
const MaxBits = 56

// A Field is a prime. Its elements are the integers from 0 to the prime less one.
type Field uint64

// RandomField returns a random prime of the given length, from 2 to [MaxBits] bits.
func RandomField(rng *rand.Rand, length int) Field {
	for {
		p := rng.Uint64()>>(64-length) | 1<<(length-1) | 1
		if new(big.Int).SetUint64(p).ProbablyPrime(0) { // exact below 2⁶⁴
			return Field(p)
		}
	}
}

// Add returns x + y.
func (f Field) Add(x, y uint64) uint64 { return min(x+y, x+y-uint64(f)) }

// Sub returns x − y.
func (f Field) Sub(x, y uint64) uint64 { return min(x-y, x-y+uint64(f)) }

// Mul returns x·y.
func (f Field) Mul(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	_, r := bits.Div64(hi, lo, uint64(f))
	return r
}

// Dot returns the inner product of x and the start of y.
func (f Field) Dot(x, y []uint64) uint64 {
	const run = 1 << (128 - 2*MaxBits)
	if len(x) > run {
		return f.Add(f.Dot(x[:run], y), f.Dot(x[run:], y[run:]))
	}
	var hi, lo, carry uint64
	for k, b := range y[:len(x)] {
		h, l := bits.Mul64(x[k], b)
		lo, carry = bits.Add64(lo, l, 0)
		hi, _ = bits.Add64(hi, h, carry)
	}
	if hi >= uint64(f) {
		hi %= uint64(f)
	}
	_, r := bits.Div64(hi, lo, uint64(f))
	return r
}

// Inv returns 1/x for x ≠ 0.
func (f Field) Inv(x uint64) uint64 {
	r0, r1, s0, s1 := int64(f), int64(x), int64(0), int64(1)
	for r1 > 1 {
		q := r0 / r1
		r0, r1, s0, s1 = r1, r0-q*r1, s1, s0-q*s1
	}
	return f.Int(s1)
}

// Int returns the residue of x.
func (f Field) Int(x int64) uint64 {
	if intmat.Abs(x) >= uint64(f) {
		x %= int64(f)
	}
	return uint64(x + x>>63&int64(f))
}

// Big returns the residue of x.
func (f Field) Big(x *big.Int) uint64 {
	if intmat.IsSmall(x) {
		return f.Int(x.Int64())
	}
	var p, r big.Int
	return r.Mod(x, p.SetUint64(uint64(f))).Uint64()
}

// Rat returns the residue of x, or false if the prime divides its denominator.
func (f Field) Rat(x *big.Rat) (uint64, bool) {
	if x.IsInt() {
		return f.Big(x.Num()), true
	}
	den := f.Big(x.Denom())
	if den == 0 {
		return 0, false
	}
	return f.Mul(f.Big(x.Num()), f.Inv(den)), true
}

// Fraction looks for num/den ≡ x with |num|·den so far below the prime that
// chance is an unlikely cause. It shows as a large quotient in Euclid's algorithm.
func (f Field) Fraction(x uint64) (num, den int64, ok bool) {
	const convincing = 1 << 16
	if x == 0 {
		return 0, 1, true
	}
	r0, r1, s0, s1 := int64(f), int64(x), int64(0), int64(1)
	for r1 > 0 && r0 >= convincing {
		q := r0 / r1
		if q >= convincing {
			if s1 < 0 {
				return -r1, -s1, true
			}
			return r1, s1, true
		}
		r0, r1, s0, s1 = r1, r0-q*r1, s1, s0-q*s1
	}
	return 0, 0, false
}
