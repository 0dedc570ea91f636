package exact

import (
	"errors"
	"fmt"
)

var (
	// ErrOverflow matches an entry or a result too large for its number type.
	ErrOverflow = errors.New("overflow")
	// ErrUnderflow matches a nonzero entry or determinant that would round to zero.
	ErrUnderflow = errors.New("underflow")
)

func outOfRange(what string, cause error, ring string) error {
	return fmt.Errorf("%w: %s is outside the range of %s", cause, what, ring)
}

// floating is what [Float64] and [BigFloat] have beyond a field.
type floating[T any] interface {
	Precision() uint
	IsFinite(x T) bool
}

// Precision returns the number of bits to which r rounds, or 0 if r is exact.
func Precision[T any](r Ring[T]) uint {
	if f, ok := uncounted(r).(floating[T]); ok {
		return f.Precision()
	}
	return 0
}

// CheckFinite returns an error that matches [ErrOverflow] if an entry of m is
// infinite or NaN. Every algorithm of this package checks its own result so.
func (m *Matrix[T]) CheckFinite() error { return needFinite(m.ring, m.stored) }

// needFinite asks for the values only if r can overflow.
func needFinite[T any](r Ring[T], values func() []T) error {
	f, ok := uncounted(r).(floating[T])
	if !ok {
		return nil
	}
	for _, x := range values() {
		if !f.IsFinite(x) {
			return outOfRange("the result, or a number on the way to it,", ErrOverflow, uncounted(r).String())
		}
	}
	return nil
}

func finiteMatrix[T any](m *Matrix[T]) (*Matrix[T], error) {
	if err := m.CheckFinite(); err != nil {
		return nil, err
	}
	return m, nil
}

func finiteValues[T any](r Ring[T], values []T) ([]T, error) {
	if err := needFinite(r, func() []T { return values }); err != nil {
		return nil, err
	}
	return values, nil
}

// finiteValue returns a copy of x, which may be an entry of m, for a caller to keep.
func (m *Matrix[T]) finiteValue(x T) (T, error) {
	if err := needFinite(m.ring, func() []T { return []T{x} }); err != nil {
		return m.ring.Zero(), err
	}
	return m.own(x), nil
}
