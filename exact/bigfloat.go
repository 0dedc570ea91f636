package exact

import (
	"fmt"
	"math/big"
)

// The precisions that [NewBigFloat] accepts.
const (
	minBigFloatBits = 2
	maxBigFloatBits = 1 << 20
)

// A BigFloat is binary floating point at a chosen precision, rounding to
// nearest. Make one with [NewBigFloat]; the zero value has 53 bits.
type BigFloat struct{ bits uint }

// NewBigFloat returns the floats whose significands have from 2 to 2²⁰ bits.
func NewBigFloat(bits uint) (BigFloat, error) {
	if bits < minBigFloatBits || bits > maxBigFloatBits {
		return BigFloat{}, fmt.Errorf("a big float has from %d to %d bits, not %d", minBigFloatBits, maxBigFloatBits, bits)
	}
	return BigFloat{bits: bits}, nil
}

// String returns a name such as "bigfloat:256".
func (f BigFloat) String() string { return fmt.Sprintf("bigfloat:%d", f.Precision()) }

// Precision returns the number of bits in a significand.
func (f BigFloat) Precision() uint {
	if f.bits == 0 {
		return float64Bits
	}
	return f.bits
}

// Zero returns 0.
func (f BigFloat) Zero() *big.Float { return new(big.Float).SetPrec(f.Precision()) }

// One returns 1.
func (f BigFloat) One() *big.Float { return f.FromInt(1) }

// FromInt returns n, rounded.
func (f BigFloat) FromInt(n int64) *big.Float { return f.Zero().SetInt64(n) }

// apply lets +Inf stand for NaN, at which math/big would panic.
func (f BigFloat) apply(op func(z, x, y *big.Float) *big.Float, x, y *big.Float) *big.Float {
	if x.IsInf() || y.IsInf() {
		return f.Zero().SetInf(false)
	}
	return op(f.Zero(), x, y)
}

// Add returns x + y.
func (f BigFloat) Add(x, y *big.Float) *big.Float { return f.apply((*big.Float).Add, x, y) }

// Sub returns x − y.
func (f BigFloat) Sub(x, y *big.Float) *big.Float { return f.apply((*big.Float).Sub, x, y) }

// Mul returns x·y.
func (f BigFloat) Mul(x, y *big.Float) *big.Float { return f.apply((*big.Float).Mul, x, y) }

// Div returns x/y for y ≠ 0.
func (f BigFloat) Div(x, y *big.Float) *big.Float { return f.apply((*big.Float).Quo, x, y) }

// Neg returns −x.
func (f BigFloat) Neg(x *big.Float) *big.Float { return f.Zero().Neg(x) }

// IsZero reports whether x is exactly 0.
func (BigFloat) IsZero(x *big.Float) bool { return x.Sign() == 0 }

// Equal reports whether x and y are exactly equal.
func (BigFloat) Equal(x, y *big.Float) bool { return x.Cmp(y) == 0 }

// Copy returns x, rounded to the field's precision.
func (f BigFloat) Copy(x *big.Float) *big.Float { return f.Zero().Set(x) }

// BetterPivot prefers the larger magnitude.
func (BigFloat) BetterPivot(x, y *big.Float) bool {
	if ex, ey := x.MantExp(nil), y.MantExp(nil); ex != ey {
		return ex > ey
	}
	return new(big.Float).Abs(x).Cmp(new(big.Float).Abs(y)) > 0
}

// IsFinite reports whether x is not infinite.
func (BigFloat) IsFinite(x *big.Float) bool { return !x.IsInf() }

// FromRat returns the float nearest to x.
func (f BigFloat) FromRat(x *big.Rat) (*big.Float, error) { return f.Zero().SetRat(x), nil }

// ToRat returns the exact value of x, which must be finite.
func (BigFloat) ToRat(x *big.Float) (*big.Rat, error) {
	if x.IsInf() {
		return nil, fmt.Errorf("%v is not a finite number: %w", x, ErrOverflow)
	}
	value, _ := x.Rat(nil)
	return value, nil
}
