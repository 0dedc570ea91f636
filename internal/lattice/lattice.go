// Package lattice reduces the lattices that the rows of integer matrices generate.
//
// Floating point does nearly all the work, and only chooses integer row operations,
// so rounding cannot change the lattice. That the basis is reduced is then proved
// in integers, which also make up whatever floating point left undone.
package lattice

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/nerds/nerds/internal/engine"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/progress"
)

// ErrIndefinite reports a symmetric matrix that holds the inner products of no vectors.
var ErrIndefinite = errors.New("a Gram matrix must be positive semidefinite, and this one is not")

// A Reduction is a change of generators, of determinant ±1. The first Rank rows
// of Transform give a basis, and the others give zero.
type Reduction struct {
	Transform *intmat.Matrix
	Rank      int
}

// Reduce reduces the rows of b in the sense of Lenstra, Lenstra and Lovász,
// with δ = 99/100 and |μ| ≤ 1/2. The relations among them are reduced too.
func Reduce(ctx context.Context, b *intmat.Matrix) (Reduction, error) {
	s := newShortener(b)
	if err := s.start(ctx, b); err != nil {
		return Reduction{}, err
	}
	return s.finish(ctx, func(*intmat.Matrix) (*intmat.Matrix, error) {
		rows := intmat.Beside(s.parts[0], s.parts[1])
		return product(ctx, rows, rows.Transpose())
	})
}

// finish goes on until the basis is proved reduced. Where floating point is stuck, it
// starts afresh from a triangular factor while that shortens the rows, and then gives
// the integral algorithm ever longer turns. gramOf is given the current transform.
func (s *shortener) finish(ctx context.Context, gramOf func(t *intmat.Matrix) (*intmat.Matrix, error)) (Reduction, error) {
	const steepBits = 256 // a shorter Gram matrix costs the integral algorithm little
	n := s.transform.Rows
	for exchanges, least := n, math.MaxInt; ; {
		if err := s.settle(ctx); err != nil {
			return Reduction{}, err
		}
		gram, err := gramOf(s.transform)
		if err != nil {
			return Reduction{}, err
		}
		order, rank := zerosLast(n, func(i int) bool { return gram.Sign(i*n+i) == 0 })
		if certify(ctx, gram.Select(order[:rank], order[:rank]), certifyBits(rank)) {
			return shortenTransform(ctx, s.transform.Select(order, intmat.UpTo(n)), rank)
		}
		if size := gram.MeanBits(); gram.Bits() > steepBits && size < least {
			l, err := cholesky(ctx, gram)
			if err == nil {
				err = s.follow(ctx, l)
			}
			if err != nil {
				return Reduction{}, err
			}
			least = size
			continue
		}
		r := newIntegral(rowsOf(gram), rowsOf(intmat.Identity(n).Select(order, intmat.UpTo(n))))
		done, err := r.reduce(ctx, exchanges)
		if err == nil {
			err = s.apply(ctx, matrixOf(r.transform))
		}
		if err != nil {
			return Reduction{}, err
		}
		if done {
			return shortenTransform(ctx, s.transform, r.active)
		}
		exchanges *= 2
	}
}

// zerosLast orders the indices below n, and counts those that come first.
func zerosLast(n int, isZero func(i int) bool) (order []int, nonzero int) {
	order = slices.DeleteFunc(intmat.UpTo(n), isZero)
	return append(order, slices.DeleteFunc(intmat.UpTo(n), func(i int) bool { return !isZero(i) })...), len(order)
}

// shortenTransform reduces the relations, and the other rows of the transform
// modulo them. The basis does not change.
func shortenTransform(ctx context.Context, t *intmat.Matrix, rank int) (Reduction, error) {
	if rank == t.Rows {
		return Reduction{Transform: t, Rank: rank}, nil
	}
	all, count := intmat.UpTo(t.Rows), t.Rows-rank
	relations := t.Select(all[rank:], all)
	reduced, err := Reduce(ctx, relations)
	if err == nil {
		relations, err = product(ctx, reduced.Transform, relations)
	}
	if err != nil {
		return Reduction{}, err
	}
	rows := slices.Concat(rowsOf(relations), rowsOf(t)[:rank])
	r := newIntegral(nil, rows)
	for k := range rows {
		if err := ctx.Err(); err != nil {
			return Reduction{}, err
		}
		r.d[k+1] = r.project(k, min(k, count))
		r.sizeReduce(k, min(k, count))
	}
	return Reduction{Transform: matrixOf(slices.Concat(rows[count:], rows[:count])), Rank: rank}, nil
}

// product multiplies the factors, as a step of work that reports its own progress.
func product(ctx context.Context, first *intmat.Matrix, others ...*intmat.Matrix) (_ *intmat.Matrix, err error) {
	for i := 0; i < len(others) && err == nil; i++ {
		first, err = engine.Product(progress.Silence(ctx), first, others[i])
	}
	return first, err
}
