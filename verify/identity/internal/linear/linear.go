// Package linear does exact elimination on sparse vectors whose places have
// names, such as monomials, and remembers how each result was combined.
package linear

import (
	"maps"
	"math/big"
)

// A Vector has no zero entry. The entries themselves never change.
type Vector[K comparable] map[K]*big.Rat

// Add adds x to the entry at k.
func (v Vector[K]) Add(k K, x *big.Rat) {
	if old := v[k]; old != nil {
		x = new(big.Rat).Add(old, x)
	}
	v[k] = x
	if x.Sign() == 0 {
		delete(v, k)
	}
}

// AddMultiple adds x·w to v.
func (v Vector[K]) AddMultiple(x *big.Rat, w Vector[K]) {
	for k, y := range w {
		v.Add(k, new(big.Rat).Mul(x, y))
	}
}

// A Span is the span of some vectors, which are numbered from 0 as they come.
type Span[K comparable] struct {
	compare func(a, b K) int
	rows    map[K]row[K] // by their greatest place
	count   int
}

type row[K comparable] struct {
	vector      Vector[K]
	combination Vector[int]
}

// NewSpan returns an empty span, which eliminates the greater places first.
func NewSpan[K comparable](compare func(a, b K) int) *Span[K] {
	return &Span[K]{compare: compare, rows: map[K]row[K]{}}
}

// Add includes v. If it lies in the span already, Add returns a combination of
// it and earlier vectors that vanishes, and otherwise nil.
func (s *Span[K]) Add(v Vector[K]) Vector[int] {
	rest, used := s.Reduce(v)
	combination := Vector[int]{s.count: big.NewRat(1, 1)}
	combination.AddMultiple(big.NewRat(-1, 1), used)
	s.count++
	pivot, found := s.greatest(rest, func(K) bool { return true })
	if !found {
		return combination
	}
	s.rows[pivot] = row[K]{rest, combination}
	return nil
}

// Reduce writes v as rest plus a combination of the vectors, with the least rest.
func (s *Span[K]) Reduce(v Vector[K]) (rest Vector[K], combination Vector[int]) {
	rest, combination = Vector[K]{}, Vector[int]{}
	maps.Copy(rest, v)
	for {
		pivot, found := s.greatest(rest, func(k K) bool { return s.rows[k].vector != nil })
		if !found {
			return rest, combination
		}
		r := s.rows[pivot]
		x := new(big.Rat).Quo(rest[pivot], r.vector[pivot])
		combination.AddMultiple(x, r.combination)
		rest.AddMultiple(x.Neg(x), r.vector)
	}
}

func (s *Span[K]) greatest(v Vector[K], eligible func(K) bool) (greatest K, found bool) {
	for k := range v {
		if eligible(k) && (!found || s.compare(k, greatest) > 0) {
			greatest, found = k, true
		}
	}
	return greatest, found
}
