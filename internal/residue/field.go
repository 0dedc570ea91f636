// Package residue is linear algebra modulo one prime of up to 56 bits, a row at
// a time, for searches that decide what to look at as they go.
//
// What is nonzero modulo the prime is nonzero. What is zero modulo the prime,
// or is read back as a fraction, is a guess until exact arithmetic confirms it.
package residue

import (
	"math/rand/v2"

	"github.com/nerds/nerds/internal/wordfield"
)

// MaxBits is the length of the primes: long enough to read short fractions back from one residue.
const MaxBits = 56

// A Field is a prime.
type Field = wordfield.Field

// RandomField returns a random prime of the given length, from 2 to [MaxBits] bits.
func RandomField(rng *rand.Rand, length int) Field {
	for {
		p := rng.Uint64()>>(64-length) | 1<<(length-1) | 1
		if wordfield.IsPrime(p) {
			return Field(p)
		}
	}
}

// Fraction looks for num/den ≡ x with |num|·den so far below the prime that
// chance is an unlikely cause. It shows as a large quotient in Euclid's algorithm.
func Fraction(f Field, x uint64) (num, den int64, ok bool) {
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
