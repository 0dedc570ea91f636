package factored

import (
	"context"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/run"
)

// division returns the test of whether the ring can divide by a value, and that division.
func division[T any](r exact.Ring[T]) (isUnit func(T) bool, divide func(x, y T) T) {
	if f, ok := r.(exact.Field[T]); ok {
		return func(x T) bool { return !r.IsZero(x) }, f.Div
	}
	invert := func(x T) (*exact.Matrix[T], error) { return exact.Inverse(exact.Column(r, x)) }
	isUnit = func(x T) bool {
		_, err := invert(x)
		return err == nil
	}
	return isUnit, func(x, y T) T {
		inverse, _ := invert(y) // y is a unit
		return r.Mul(x, inverse.At(0, 0))
	}
}

// NonUnits lists the entries of D that have no inverse. In a field they are the zeros.
func (s *Store[T]) NonUnits() (places []int) {
	isUnit, _ := division(s.ring())
	for i, d := range s.D {
		if !isUnit(d) {
			places = append(places, i)
		}
	}
	return places
}

// WithOnes returns the same matrix with ones at the given places of D, at the price of one rank for each.
func (s *Store[T]) WithOnes(places []int) *Store[T] {
	if len(places) == 0 {
		return s
	}
	r, n, m := s.ring(), len(s.D), s.rank()
	d, c, rows := slices.Clone(s.D), exact.Zeros(r, n, len(places)), exact.Zeros(r, len(places), n)
	for k, i := range places {
		c.Set(i, k, r.Sub(d[i], r.One()))
		rows.Set(k, i, r.One())
		d[i] = r.One()
	}
	if m > 0 {
		c, _ = exact.Beside(s.C, c) // the shapes fit
		rows, _ = exact.Stack(s.R, rows)
	}
	return &Store[T]{D: d, C: c, R: rows}
}

// invertible returns the same matrix with an invertible D, if there is room.
func (s *Store[T]) invertible(ctx context.Context) (*Store[T], error) {
	const copies = 16 // of the new part of C: R's too, each as a fraction, and their quotients by D
	places := s.NonUnits()
	if err := run.Reserve(ctx, "moving the zeros of D into C·R", copies*float64(len(s.D))*float64(len(places))); err != nil {
		return nil, err
	}
	return s.WithOnes(places), nil
}

// TooManyZeros reports whether D has more zeros than the rank of C·R can make up for, so that A is singular.
func (s *Store[T]) TooManyZeros() bool {
	zeros := 0
	for _, d := range s.D {
		if s.ring().IsZero(d) {
			zeros++
		}
	}
	return zeros > s.rank()
}

// trimmed returns a principal submatrix with at most 3m+1 zeros in D, and its indices.
// Where dᵢ = 0, row i of A is that of C times R, and likewise column i. So a few of
// those indices span the rest, and the rank stays. The first m+1 are kept too: their
// columns are dependent, so the first dependent column stays as well.
func (s *Store[T]) trimmed(ctx context.Context) (*Store[T], []int, error) {
	all, inner := intmat.UpTo(len(s.D)), intmat.UpTo(s.rank())
	if !s.TooManyZeros() {
		return s, all, nil
	}
	zeros, dropped := s.NonUnits(), make([]bool, len(s.D))
	for _, i := range zeros[s.rank()+1:] {
		dropped[i] = true
	}
	for _, side := range [...]*exact.Matrix[T]{s.C.Select(zeros, inner).Transpose(), s.R.Select(inner, zeros)} {
		e, err := exact.RREF(side, quietly(ctx))
		if err != nil {
			return nil, nil, err
		}
		for _, k := range e.Pivots {
			dropped[zeros[k]] = false
		}
	}
	kept := slices.DeleteFunc(all, func(i int) bool { return dropped[i] })
	return &Store[T]{D: pick(s.D, kept), C: s.C.Select(kept, inner), R: s.R.Select(inner, kept)}, kept, nil
}

func pick[T any](values []T, places []int) []T {
	picked := make([]T, len(places))
	for k, i := range places {
		picked[k] = values[i]
	}
	return picked
}
