package exact

import "math/big"

// A Ring is the arithmetic of a commutative ring with one, on values of type T.
// No method changes its arguments, so values may be shared freely.
type Ring[T any] interface {
	// String names the ring. Rings with the same T and name are the same ring.
	String() string

	Zero() T
	One() T
	FromInt(n int64) T

	Add(x, y T) T
	Sub(x, y T) T
	Mul(x, y T) T
	Neg(x T) T

	IsZero(x T) bool
	Equal(x, y T) bool

	// Format writes x as text, losing nothing.
	Format(x T) string
}

// A Field is a Ring in which every nonzero value divides every value.
type Field[T any] interface {
	Ring[T]

	// Div returns x/y. The caller has checked that y is not zero.
	Div(x, y T) T
}

// A NumberField is a Field whose values correspond to rational numbers, which
// is how [Convert] passes between number types.
type NumberField[T any] interface {
	Field[T]

	// FromRat returns the value nearest to x, or an error if none stands for it.
	FromRat(x *big.Rat) (T, error)
	// ToRat returns the exact value of x, or an error if it has none.
	ToRat(x T) (*big.Rat, error)
}

// A Copier is a ring whose values can be changed through a pointer, as a
// *big.Rat can. A [Matrix] over it copies the values that go in and come out.
type Copier[T any] interface {
	Copy(x T) T
}

// A PivotChooser is a ring that prefers some pivots to others: large ones for
// floats, short ones for exact types. Other rings get the first nonzero entry.
type PivotChooser[T any] interface {
	// BetterPivot reports whether x is a better pivot than y. Neither is zero.
	BetterPivot(x, y T) bool
}

// AsField returns r as a Field, or an error that wraps [ErrNotField].
func AsField[T any](r Ring[T]) (Field[T], error) {
	if f, ok := r.(Field[T]); ok {
		return f, nil
	}
	return nil, notField(r.String())
}
