package exact

import (
	"fmt"
	"math/big"
	"strconv"

	"github.com/nerds/nerds/internal/wordfield"
)

// A PrimeField is the integers modulo a prime below 2⁶⁴. Its values are the
// residues from 0 to p−1. Make one with [NewPrimeField]; the zero value is
// the field of two elements.
type PrimeField struct{ aboveTwo uint64 }

// NewPrimeField returns the integers modulo p, or an error if p is not prime.
func NewPrimeField(p uint64) (PrimeField, error) {
	if !wordfield.IsPrime(p) {
		return PrimeField{}, fmt.Errorf("the modulus %d is not a prime", p)
	}
	return PrimeField{aboveTwo: p - 2}, nil
}

// Modulus returns p.
func (f PrimeField) Modulus() uint64 { return f.aboveTwo + 2 }

func (f PrimeField) words() wordfield.Field { return wordfield.Field(f.Modulus()) }

// String returns a name such as "mod:7".
func (f PrimeField) String() string { return "mod:" + strconv.FormatUint(f.Modulus(), 10) }

// Zero returns 0.
func (PrimeField) Zero() uint64 { return 0 }

// One returns 1.
func (PrimeField) One() uint64 { return 1 }

// FromInt returns the residue of n.
func (f PrimeField) FromInt(n int64) uint64 { return f.words().Int(n) }

// Copy returns the residue of x, so a matrix reduces the entries that it is given.
func (f PrimeField) Copy(x uint64) uint64 { return f.words().Uint(x) }

// Add returns x + y.
func (f PrimeField) Add(x, y uint64) uint64 { return f.words().Add(x, y) }

// Sub returns x − y.
func (f PrimeField) Sub(x, y uint64) uint64 { return f.words().Sub(x, y) }

// Mul returns x·y.
func (f PrimeField) Mul(x, y uint64) uint64 { return f.words().Mul(f.Copy(x), y) }

// Div returns x/y for y ≠ 0.
func (f PrimeField) Div(x, y uint64) uint64 { return f.words().Mul(x, f.words().Inv(f.Copy(y))) }

// Neg returns −x.
func (f PrimeField) Neg(x uint64) uint64 { return f.words().Neg(x) }

// IsZero reports whether x = 0.
func (PrimeField) IsZero(x uint64) bool { return x == 0 }

// Equal reports whether x = y.
func (PrimeField) Equal(x, y uint64) bool { return x == y }

// Format writes the residue in decimal.
func (PrimeField) Format(x uint64) string { return strconv.FormatUint(x, 10) }

// FromRat returns the residue of x, or an error if p divides its denominator.
func (f PrimeField) FromRat(x *big.Rat) (uint64, error) {
	residue, ok := f.words().Rat(x)
	if !ok {
		return 0, fmt.Errorf("a fraction whose denominator is a multiple of %d has no value modulo %[1]d", f.Modulus())
	}
	return residue, nil
}

// ToRat returns the residue as an integer from 0 to p−1.
func (PrimeField) ToRat(x uint64) (*big.Rat, error) { return new(big.Rat).SetUint64(x), nil }

func (f PrimeField) dot(x, y []uint64) uint64 { return f.words().Dot(x, y) }

func (f PrimeField) subtractScaled(y []uint64, c uint64, x []uint64) {
	f.words().SubMultiple(y, x, f.Copy(c))
}
