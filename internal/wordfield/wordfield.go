// Package wordfield is arithmetic modulo a prime below 2⁶⁴, on single values
// and on vectors. Matrices belong to package wordmat.
package wordfield

import (
	"math/big"
	"math/bits"

	"github.com/nerds/nerds/internal/intmat"
)

// A Field is a prime. Its elements are the integers from 0 to the prime less one.
type Field uint64

// IsPrime reports whether n is a prime. Below 2⁶⁴ the Baillie–PSW test has no exception.
func IsPrime(n uint64) bool { return new(big.Int).SetUint64(n).ProbablyPrime(0) }

// Uint returns the residue of x.
func (f Field) Uint(x uint64) uint64 {
	if x < uint64(f) {
		return x
	}
	return x % uint64(f)
}

// Int returns the residue of x.
func (f Field) Int(x int64) uint64 { return f.signed(f.Uint(intmat.Abs(x)), uint64(x>>63)) }

// Big returns the residue of x.
func (f Field) Big(x *big.Int) uint64 {
	return f.signed(intmat.AbsMod(x, uint64(f)), uint64(x.Sign()>>1))
}

// signed returns x, or −x if the mask is all ones. A branch on signs would be mispredicted.
func (f Field) signed(x, mask uint64) uint64 { return f.Sub(x&^mask, x&mask) }

// Entry returns the residue of entry k of m.
func (f Field) Entry(m *intmat.Matrix, k int) uint64 {
	if m.Big != nil {
		return f.Big(&m.Big[k])
	}
	return f.Int(m.Small[k])
}

// Fractions sets to to the residues of num/den, from entry first on. A nil den is all
// ones. It reports false if the prime divides a denominator.
func (f Field) Fractions(to []uint64, num, den *intmat.Matrix, first int) bool {
	if num.Big == nil {
		for j, x := range num.Small[first:][:len(to)] {
			to[j] = f.Int(x)
		}
	} else {
		for j := range to {
			to[j] = f.Big(&num.Big[first+j])
		}
	}
	if den == nil {
		return true
	}
	// One inversion serves all: 1/den is the product of the other denominators over that of all.
	product := uint64(1)
	for j := range to {
		to[j], product = f.Mul(to[j], product), f.Mul(product, f.Entry(den, first+j))
	}
	inverse := f.Inv(product)
	for j := len(to) - 1; j >= 0; j-- {
		to[j], inverse = f.Mul(to[j], inverse), f.Mul(inverse, f.Entry(den, first+j))
	}
	return product != 0
}

// Rat returns the residue of x, or false if the prime divides its denominator.
func (f Field) Rat(x *big.Rat) (uint64, bool) {
	if x.IsInt() {
		return f.Big(x.Num()), true
	}
	den := f.Big(x.Denom())
	return f.Mul(f.Big(x.Num()), f.Inv(den)), den != 0
}

// Add returns x + y.
func (f Field) Add(x, y uint64) uint64 { return f.Sub(x, uint64(f)-y) }

// Sub returns x − y.
func (f Field) Sub(x, y uint64) uint64 {
	difference, borrow := bits.Sub64(x, y, 0)
	return difference + uint64(f)&-borrow
}

// Neg returns −x.
func (f Field) Neg(x uint64) uint64 { return f.Sub(0, x) }

// Mul returns x·y. One of the two may be any word.
func (f Field) Mul(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	_, residue := bits.Div64(hi, lo, uint64(f))
	return residue
}

// Pow returns x to the power e.
func (f Field) Pow(x, e uint64) uint64 {
	power := uint64(1)
	for ; e > 0; e, x = e>>1, f.Mul(x, x) {
		if e&1 == 1 {
			power = f.Mul(power, x)
		}
	}
	return power
}

// Inv returns 1/x for x ≠ 0.
func (f Field) Inv(x uint64) uint64 {
	// Euclid's algorithm, with r ≡ ∓t·x and next ≡ ±nextT·x. No t exceeds the prime.
	r, next := uint64(f), x
	t, nextT, negative := uint64(0), uint64(1), uint64(0)
	for next > 1 {
		q := r / next
		r, next, t, nextT, negative = next, r-q*next, nextT, t+q*nextT, ^negative
	}
	return f.signed(nextT, negative)
}

// Dot returns the inner product of x and the start of y. It adds in three words and reduces once.
func (f Field) Dot(x, y []uint64) uint64 {
	var low, middle, high, carry uint64
	for k, entry := range y[:len(x)] {
		hi, lo := bits.Mul64(x[k], entry)
		low, carry = bits.Add64(low, lo, 0)
		middle, carry = bits.Add64(middle, hi, carry)
		high, _ = bits.Add64(high, 0, carry)
	}
	if high != 0 || middle >= uint64(f) {
		middle = bits.Rem64(high, middle, uint64(f))
	}
	_, residue := bits.Div64(middle, low, uint64(f))
	return residue
}

// SubMultiple subtracts s times the start of from from to.
//
// It divides once, in Montgomery's way. With s·2⁶⁴ = t·p + r and m = −t·x modulo 2⁶⁴,
// the low words of r·x and m·p are equal, and their high words differ by s·x modulo p.
func (f Field) SubMultiple(to, from []uint64, s uint64) {
	if s == 0 {
		return
	}
	t, r := bits.Div64(s, 0, uint64(f))
	for j, x := range from[:len(to)] {
		product, _ := bits.Mul64(r, x)
		multiple, _ := bits.Mul64(-t*x, uint64(f))
		to[j] = f.Sub(to[j], f.Sub(product, multiple))
	}
}
