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

// A Domain is a Ring without zero divisors, in which a quotient can be found
// where there is one. That is all that fraction-free elimination needs.
type Domain[T any] interface {
	Ring[T]

	// Quo returns the q with q·y = x, or an error if y is zero or there is none.
	Quo(x, y T) (T, error)
}

// A Euclidean ring divides with a remainder. It may have zero divisors.
type Euclidean[T any] interface {
	Ring[T]

	// QuoRem returns q and r with x = q·y + r, where r is zero or smaller than y
	// in a measure that cannot fall for ever. It is an error if y is zero.
	QuoRem(x, y T) (q, r T, err error)
}

// A Conjugator is a ring of complex numbers. Its inner products are Σ xₖ·ȳₖ, and
// what is built on them takes [Matrix.ConjTranspose] for the transpose.
type Conjugator[T any] interface {
	Conj(x T) T
}

// A NumberRing is a Ring with the conversions of a [NumberField].
type NumberRing[T any] interface {
	Ring[T]

	FromRat(x *big.Rat) (T, error)
	ToRat(x T) (*big.Rat, error)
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

// exactDivision returns the division of a field or a domain, or an error that wraps [ErrNotField].
func exactDivision[T any](r Ring[T]) (func(x, y T) (T, error), error) {
	switch d := r.(type) {
	case Field[T]:
		return func(x, y T) (T, error) { return d.Div(x, y), nil }, nil
	case Domain[T]:
		return d.Quo, nil
	default:
		return nil, notField(r.String())
	}
}
