// Package exactcmp lets github.com/google/go-cmp compare matrices and big
// numbers by value, for use in tests. A difference is shown entry by entry.
package exactcmp

import (
	"math"
	"math/big"

	"github.com/google/go-cmp/cmp"

	"github.com/nerds/nerds/exact"
)

// Numbers compares *big.Int, *big.Rat and *big.Float by value, whatever their
// precision or form in memory.
func Numbers() cmp.Option {
	return cmp.Options{byValue((*big.Int).Cmp), byValue((*big.Rat).Cmp), byValue((*big.Float).Cmp)}
}

func byValue[N any](compare func(x, y *N) int) cmp.Option {
	return cmp.Comparer(func(x, y *N) bool {
		if x == nil || y == nil {
			return x == y
		}
		return compare(x, y) == 0
	})
}

// A matrix is what a difference shows of an [exact.Matrix].
type matrix[T any] struct {
	Ring  string
	Shape exact.Shape
	Rows  [][]entry[T]
}

// An entry equals another as its ring says.
type entry[T any] struct {
	value T
	ring  exact.Ring[T]
	equal func(x, y entry[T]) bool
}

func (e entry[T]) Equal(other entry[T]) bool {
	return e.ring.String() == other.ring.String() && e.equal(e, other)
}

func (e entry[T]) String() string { return e.ring.Format(e.value) }

// Matrices makes two matrices over T equal if they have the same ring, shape
// and entries.
func Matrices[T any]() cmp.Option {
	return entrywise(func(x, y entry[T]) bool { return x.ring.Equal(x.value, y.value) })
}

// MatricesWithin is [Matrices] for entries that need only be close:
//
//	|x − y| ≤ tolerance·max(1, |x|, |y|).
//
// The test is exact, so it serves at any precision. An infinity, a NaN, or a
// value of a ring that is not an [exact.NumberField] is close to nothing. Like
// the options of go-cmp itself, it panics if tolerance is negative or not finite.
func MatricesWithin[T any](tolerance float64) cmp.Option {
	if !(tolerance >= 0) || math.IsInf(tolerance, 0) {
		panic("exactcmp: the tolerance must be finite and not negative")
	}
	return entrywise(func(x, y entry[T]) bool {
		numbers, ok := x.ring.(exact.NumberField[T])
		if !ok {
			return false
		}
		a, errA := numbers.ToRat(x.value)
		b, errB := numbers.ToRat(y.value)
		return errA == nil && errB == nil && within(a, b, new(big.Rat).SetFloat64(tolerance))
	})
}

func within(x, y, tolerance *big.Rat) bool {
	scale := big.NewRat(1, 1)
	for _, value := range []*big.Rat{x, y} {
		if size := new(big.Rat).Abs(value); size.Cmp(scale) > 0 {
			scale = size
		}
	}
	gap := new(big.Rat).Sub(x, y)
	return gap.Abs(gap).Cmp(scale.Mul(scale, tolerance)) <= 0
}

func entrywise[T any](equal func(x, y entry[T]) bool) cmp.Option {
	return cmp.Transformer("entries", func(m *exact.Matrix[T]) *matrix[T] {
		if m == nil {
			return nil
		}
		shown := &matrix[T]{Ring: m.Ring().String(), Shape: m.Shape(), Rows: make([][]entry[T], m.Rows())}
		for i := range shown.Rows {
			for _, value := range m.Row(i) {
				shown.Rows[i] = append(shown.Rows[i], entry[T]{value: value, ring: m.Ring(), equal: equal})
			}
		}
		return shown
	})
}
