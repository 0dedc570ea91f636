package exact

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
)

// Float64Field is the type of [Float64].
type Float64Field struct{}

// Float64 is IEEE 754 double precision. Its products, determinants, inverses,
// square systems and ranks are gonum's. An entry or a result that is out of
// range is an error, never an infinity.
var Float64 Float64Field

const float64Bits = 53

// String returns "float64".
func (Float64Field) String() string { return "float64" }

// Precision returns 53, the number of bits in a significand.
func (Float64Field) Precision() uint { return float64Bits }

// Zero returns 0.
func (Float64Field) Zero() float64 { return 0 }

// One returns 1.
func (Float64Field) One() float64 { return 1 }

// FromInt returns n, rounded.
func (Float64Field) FromInt(n int64) float64 { return float64(n) }

// Add returns x + y.
func (Float64Field) Add(x, y float64) float64 { return x + y }

// Sub returns x − y.
func (Float64Field) Sub(x, y float64) float64 { return x - y }

// Mul returns x·y, rounded even on processors that could fuse it with a sum.
func (Float64Field) Mul(x, y float64) float64 { return float64(x * y) }

// Div returns x/y. An infinite y gives NaN, so that an overflow on the way
// cannot vanish from a result.
func (Float64Field) Div(x, y float64) float64 {
	if math.IsInf(y, 0) {
		return math.NaN()
	}
	return x / y
}

// Neg returns −x.
func (Float64Field) Neg(x float64) float64 { return 0 - x }

// IsZero reports whether x is exactly 0.
func (Float64Field) IsZero(x float64) bool { return x == 0 }

// Equal reports whether x and y are exactly equal.
func (Float64Field) Equal(x, y float64) bool { return x == y }

// Format writes the shortest decimal that reads back as x.
func (Float64Field) Format(x float64) string {
	switch size := math.Abs(x); {
	case size == 0:
		return "0"
	case 1e-4 <= size && size < 1<<float64Bits:
		return strconv.FormatFloat(x, 'f', -1, 64)
	default:
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
}

// BetterPivot prefers the larger magnitude.
func (Float64Field) BetterPivot(x, y float64) bool { return math.Abs(x) > math.Abs(y) }

// IsFinite reports whether x is neither infinite nor NaN.
func (Float64Field) IsFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// FromRat returns the float nearest to x. The error matches [ErrOverflow] if
// that is infinite, and [ErrUnderflow] if it is zero and x is not.
func (f Float64Field) FromRat(x *big.Rat) (float64, error) {
	if x.IsInt() && x.Num().IsInt64() {
		return float64(x.Num().Int64()), nil
	}
	y, _ := x.Float64()
	switch {
	case math.IsInf(y, 0):
		return 0, outOfRange("a number of size "+powerOfTen(ratExponent(x)), ErrOverflow, f.String())
	case y == 0:
		return 0, outOfRange("a number of size "+powerOfTen(ratExponent(x)), ErrUnderflow, f.String())
	}
	return y, nil
}

// ToRat returns the exact value of x, which must be finite.
func (f Float64Field) ToRat(x float64) (*big.Rat, error) {
	if !f.IsFinite(x) {
		return nil, fmt.Errorf("%v is not a finite number: %w", x, ErrOverflow)
	}
	return new(big.Rat).SetFloat64(x), nil
}

// ratExponent returns log₂|x| to within one, for x ≠ 0.
func ratExponent(x *big.Rat) int { return x.Num().BitLen() - x.Denom().BitLen() }

// powerOfTen writes the power of ten nearest to 2^exponent.
func powerOfTen(exponent int) string {
	return fmt.Sprintf("1e%+.0f", float64(exponent)*math.Log10(2))
}
