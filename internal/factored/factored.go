// Package factored holds the matrix A = D + C·R as its parts, behind an
// [exact.Matrix], and takes over the jobs on it. With N = I + R·D⁻¹·C,
//
//	det A = det D · det N
//	A⁻¹   = D⁻¹ − D⁻¹·C·N⁻¹·R·D⁻¹
//
// Package nerd is its public face, and the field Q comes here when it finds such parts.
package factored

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/progress"
)

// A Store is diag(D) + C·R, with shapes that fit. It never changes.
type Store[T any] struct {
	D    []T
	C, R *exact.Matrix[T]
}

// Of returns the parts of a, if it is held so.
func Of[T any](a *exact.Matrix[T]) (*Store[T], bool) {
	s, ok := a.Store().(*Store[T])
	return s, ok
}

// Matrix returns the matrix that s stands for.
func (s *Store[T]) Matrix() *exact.Matrix[T] {
	return exact.FromStore[T](s.ring(), len(s.D), len(s.D), s)
}

// Parts shows the parts, for reading only, to the checker, which may not import this package.
func (s *Store[T]) Parts() (d []T, c, r *exact.Matrix[T]) { return s.D, s.C, s.R }

func (s *Store[T]) ring() exact.Ring[T] { return s.C.Ring() }
func (s *Store[T]) rank() int           { return s.C.Cols() }

// overQ returns s with its own type if its ring is Q, where the lengths of numbers need care.
func (s *Store[T]) overQ() (*Store[*big.Rat], bool) {
	q, ok := any(s).(*Store[*big.Rat])
	return q, ok && s.ring().String() == "Q"
}

// quietly is the option for a step of the work, whose own structure is not worth a note.
func quietly(ctx context.Context) exact.Option {
	return exact.WithContext(progress.WithNotes(ctx, nil))
}

// At returns one entry, in O(m) operations.
func (s *Store[T]) At(i, j int) T {
	r := s.ring()
	sum := r.Zero()
	for k := range s.rank() {
		sum = r.Add(sum, r.Mul(s.C.At(i, k), s.R.At(k, j)))
	}
	if i == j {
		sum = r.Add(sum, s.D[i])
	}
	if copier, ok := r.(exact.Copier[T]); ok {
		return copier.Copy(sum)
	}
	return sum
}

// Expand returns all the entries.
func (s *Store[T]) Expand(ctx context.Context, _ *exact.Matrix[T]) (*exact.Matrix[T], error) {
	c, r := s.C, s.R
	if q, ok := s.overQ(); ok {
		left, right := withWholeR(q)
		c, r = any(left).(*exact.Matrix[T]), any(right).(*exact.Matrix[T])
	}
	whole, err := exact.Mul(c, r, quietly(ctx))
	if err != nil {
		return nil, err
	}
	set := func(i int, x T) { whole.Set(i, i, x) }
	if fresh, ok := any(whole.Store()).(*packed.Rats); ok { // Set would unpack it
		set = func(i int, x T) { fresh.Set(i*len(s.D)+i, any(x).(*big.Rat)) }
	}
	for i, d := range s.D {
		set(i, s.ring().Add(d, whole.At(i, i)))
	}
	return whole, whole.CheckFinite()
}

// CellWords estimates the memory of each entry after [Store.Expand], from two of them.
func (s *Store[T]) CellWords() int {
	q, ok := s.overQ()
	if !ok || len(s.D) == 0 {
		return 1
	}
	return max(wordsOf(q.At(0, 0)), wordsOf(q.At(len(s.D)-1, len(s.D)/2)))
}

// wordsOf returns the memory of x in a packed matrix.
func wordsOf(x *big.Rat) int {
	const bigIntWords = 4
	words := func(z *big.Int) int {
		if z.IsInt64() {
			return 1
		}
		return bigIntWords + len(z.Bits())
	}
	if x.IsInt() {
		return words(x.Num())
	}
	return words(x.Num()) + words(x.Denom())
}

// Product returns a·b, where s is the store of one of them, in O(n·m) operations for each row or column of the other.
func (s *Store[T]) Product(ctx context.Context, a, b *exact.Matrix[T]) (*exact.Matrix[T], error) {
	if left, _ := Of(a); left != s {
		transposed := &Store[T]{D: s.D, C: s.R.Transpose(), R: s.C.Transpose()}
		product, err := transposed.Apply(ctx, a.Transpose())
		if err != nil {
			return nil, err
		}
		return product.Transpose(), nil
	}
	return s.Apply(ctx, b)
}

// Apply returns D·x + C·(R·x).
func (s *Store[T]) Apply(ctx context.Context, x *exact.Matrix[T]) (*exact.Matrix[T], error) {
	x, err := exact.Expand(x, quietly(ctx))
	if err != nil {
		return nil, err
	}
	rx, err := exact.Mul(s.R, x, quietly(ctx))
	if err != nil {
		return nil, err
	}
	crx, err := exact.Mul(s.C, rx, quietly(ctx))
	if err != nil {
		return nil, err
	}
	return exact.Add(CombineRows(x, s.D, s.ring().Mul), crx)
}

// RREF has all the entries for its result.
func (s *Store[T]) RREF(ctx context.Context, a *exact.Matrix[T]) (*exact.Echelon[T], error) {
	whole, err := exact.Expand(a, quietly(ctx))
	if err != nil {
		return nil, err
	}
	return exact.RREF(whole, quietly(ctx))
}

// CombineRows returns the matrix with entries op(m[i][j], v[i]).
func CombineRows[T any](m *exact.Matrix[T], v []T, op func(x, y T) T) *exact.Matrix[T] {
	return exact.Build(m.Ring(), m.Rows(), m.Cols(), func(i, j int) T { return op(m.At(i, j), v[i]) })
}

// combineCols returns the matrix with entries op(m[i][j], v[j]).
func combineCols[T any](m *exact.Matrix[T], v []T, op func(x, y T) T) *exact.Matrix[T] {
	return exact.Build(m.Ring(), m.Rows(), m.Cols(), func(i, j int) T { return op(m.At(i, j), v[j]) })
}
