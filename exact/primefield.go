package exact

import (
	"fmt"
	"math/big"
	"math/bits"
	"strconv"
)

// A PrimeField is the integers modulo a prime below 2⁶⁴. Its values are the
// residues from 0 to p−1. Make one with [NewPrimeField]; the zero value is
// the field of two elements.
type PrimeField struct{ aboveTwo uint64 }

// NewPrimeField returns the integers modulo p, or an error if p is not prime.
func NewPrimeField(p uint64) (PrimeField, error) {
	if !new(big.Int).SetUint64(p).ProbablyPrime(0) { // certain below 2⁶⁴
		return PrimeField{}, fmt.Errorf("the modulus %d is not a prime", p)
	}
	return PrimeField{aboveTwo: p - 2}, nil
}

// Modulus returns p.
func (f PrimeField) Modulus() uint64 { return f.aboveTwo + 2 }

// String returns a name such as "mod:7".
func (f PrimeField) String() string { return "mod:" + strconv.FormatUint(f.Modulus(), 10) }

// Zero returns 0.
func (PrimeField) Zero() uint64 { return 0 }

// One returns 1.
func (PrimeField) One() uint64 { return 1 }

// FromInt returns the residue of n.
func (f PrimeField) FromInt(n int64) uint64 {
	if n < 0 {
		return f.Neg(f.Copy(-uint64(n)))
	}
	return f.Copy(uint64(n))
}

// Copy returns the residue of x, so a matrix reduces the entries that it is given.
func (f PrimeField) Copy(x uint64) uint64 {
	if x < f.Modulus() {
		return x
	}
	return x % f.Modulus()
}

// Add returns x + y.
func (f PrimeField) Add(x, y uint64) uint64 { return f.Sub(x, f.Modulus()-y) }

// Sub returns x − y.
func (f PrimeField) Sub(x, y uint64) uint64 {
	difference, borrow := bits.Sub64(x, y, 0)
	return difference + f.Modulus()&-borrow
}

// Mul returns x·y.
func (f PrimeField) Mul(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	_, residue := bits.Div64(f.Copy(hi), lo, f.Modulus())
	return residue
}

// Div returns x/y for y ≠ 0.
func (f PrimeField) Div(x, y uint64) uint64 {
	// Euclid's algorithm, with r ≡ ±t·y and next ≡ ∓nextT·y. No t exceeds p.
	r, next := f.Modulus(), f.Copy(y)
	t, nextT, positive := uint64(0), uint64(1), false
	for next != 0 {
		q := r / next
		r, next = next, r-q*next
		t, nextT, positive = nextT, t+q*nextT, !positive
	}
	if !positive {
		t = f.Neg(t)
	}
	return f.Mul(x, t)
}

// Neg returns −x.
func (f PrimeField) Neg(x uint64) uint64 { return f.Sub(0, x) }

// IsZero reports whether x = 0.
func (PrimeField) IsZero(x uint64) bool { return x == 0 }

// Equal reports whether x = y.
func (PrimeField) Equal(x, y uint64) bool { return x == y }

// Format writes the residue in decimal.
func (PrimeField) Format(x uint64) string { return strconv.FormatUint(x, 10) }

// FromRat returns the residue of x, or an error if p divides its denominator.
func (f PrimeField) FromRat(x *big.Rat) (uint64, error) {
	if x.IsInt() {
		return f.residue(x.Num()), nil
	}
	den := f.residue(x.Denom())
	if den == 0 {
		return 0, fmt.Errorf("a fraction whose denominator is a multiple of %d has no value modulo %[1]d", f.Modulus())
	}
	return f.Div(f.residue(x.Num()), den), nil
}

func (f PrimeField) residue(n *big.Int) uint64 {
	if n.IsInt64() {
		return f.FromInt(n.Int64())
	}
	p := new(big.Int).SetUint64(f.Modulus())
	return new(big.Int).Mod(n, p).Uint64()
}

// ToRat returns the residue as an integer from 0 to p−1.
func (PrimeField) ToRat(x uint64) (*big.Rat, error) { return new(big.Rat).SetUint64(x), nil }
