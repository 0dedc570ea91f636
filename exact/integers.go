package exact

import (
	"context"
	"errors"
	"math/big"
)

// IntegerRing is the type of [Z].
type IntegerRing struct{}

// Z is the ring of integers: a [Domain], a [Euclidean] ring and a [NumberRing].
var Z IntegerRing

var (
	errZeroDivisor = errors.New("division by zero")
	errRemainder   = errors.New("the division leaves a remainder")
)

// String returns "Z".
func (IntegerRing) String() string { return "Z" }

// Zero returns 0.
func (IntegerRing) Zero() *big.Int { return new(big.Int) }

// One returns 1.
func (IntegerRing) One() *big.Int { return big.NewInt(1) }

// FromInt returns n.
func (IntegerRing) FromInt(n int64) *big.Int { return big.NewInt(n) }

// Add returns x + y.
func (IntegerRing) Add(x, y *big.Int) *big.Int { return new(big.Int).Add(x, y) }

// Sub returns x − y.
func (IntegerRing) Sub(x, y *big.Int) *big.Int { return new(big.Int).Sub(x, y) }

// Mul returns x·y.
func (IntegerRing) Mul(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

// Neg returns −x.
func (IntegerRing) Neg(x *big.Int) *big.Int { return new(big.Int).Neg(x) }

// IsZero reports whether x = 0.
func (IntegerRing) IsZero(x *big.Int) bool { return x.Sign() == 0 }

// Equal reports whether x = y.
func (IntegerRing) Equal(x, y *big.Int) bool { return x.Cmp(y) == 0 }

// Format writes x in decimal.
func (IntegerRing) Format(x *big.Int) string { return x.String() }

// Copy returns a copy of x.
func (IntegerRing) Copy(x *big.Int) *big.Int { return new(big.Int).Set(x) }

// QuoRem returns q and r with x = q·y + r and 0 ≤ r < |y|.
func (IntegerRing) QuoRem(x, y *big.Int) (q, r *big.Int, err error) {
	if y.Sign() == 0 {
		return nil, nil, errZeroDivisor
	}
	q, r = new(big.Int).DivMod(x, y, new(big.Int))
	return q, r, nil
}

// Quo returns x/y, or an error if that is no integer.
func (z IntegerRing) Quo(x, y *big.Int) (*big.Int, error) {
	q, r, err := z.QuoRem(x, y)
	if err == nil && r.Sign() != 0 {
		return nil, errRemainder
	}
	return q, err
}

// FromRat returns x, or an error if it is no integer.
func (z IntegerRing) FromRat(x *big.Rat) (*big.Int, error) {
	if !x.IsInt() {
		return nil, errors.New("the number is not an integer")
	}
	return z.Copy(x.Num()), nil
}

// ToRat returns x.
func (IntegerRing) ToRat(x *big.Int) (*big.Rat, error) { return new(big.Rat).SetInt(x), nil }

// Det is [Det] by [DetBareiss].
func (IntegerRing) Det(ctx context.Context, a *Matrix[*big.Int]) (*big.Int, error) {
	return DetBareiss(a, WithContext(ctx))
}
