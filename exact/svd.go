package exact

import (
	"context"
	"fmt"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/run"
)

// SVDFactors write an m×n matrix as U·diag(Values)·Vᵀ. Let k = min(m, n).
type SVDFactors[T any] struct {
	// U is m×k and V is n×k, both with orthonormal columns. In each column of
	// V, the first entry of more than half the largest magnitude is positive.
	U, V *Matrix[T]
	// Values are the k singular values, from the largest down.
	Values []T
}

// SVD returns the singular value decomposition of a floating-point matrix: by
// gonum for float64, and otherwise by [SVDGolubKahan]. The error in each value
// is a small multiple of the rounding error of the largest.
func SVD[T any](a *Matrix[T], opts ...Option) (*SVDFactors[T], error) {
	if decompose, ok := any(gonumSVD).(svdFunc[T]); ok {
		return svdBy(decompose, a, opts)
	}
	return SVDGolubKahan(a, opts...)
}

// An svdFunc decomposes a moderate matrix that is neither empty nor wider than
// tall, and may overwrite it. The values may come in any order, with any signs.
type svdFunc[T any] = func(ctx context.Context, f *reals[T], work *Matrix[T]) (*SVDFactors[T], error)

func svdBy[T any](decompose svdFunc[T], a *Matrix[T], opts []Option) (*SVDFactors[T], error) {
	f, err := needReals("a singular value decomposition", a)
	if err != nil {
		return nil, err
	}
	if a.rows == 0 || a.cols == 0 {
		return &SVDFactors[T]{U: blank(a.ring, a.rows, 0), V: blank(a.ring, a.cols, 0)}, nil
	}
	work, e := f.moderated(a)
	if a.rows < a.cols {
		work = work.Transpose()
	}
	s, err := decompose(run.Apply(opts).Context, f, work)
	if err != nil {
		return nil, err
	}
	if a.rows < a.cols {
		s.U, s.V = s.V, s.U
	}
	s.normalize(f, e)
	if err := Column(f.Field, s.Values...).CheckFinite(); err != nil {
		return nil, err
	}
	return s, nil
}

// normalize gives s the documented signs and order, and scales its values by 2ᵉ.
func (s *SVDFactors[T]) normalize(f *reals[T], e int) {
	for j, value := range s.Values {
		flip := f.leadsNegative(s.V.Col(j))
		if flip {
			s.V.negateColumn(j)
		}
		if flip != f.negative(value) {
			s.U.negateColumn(j)
		}
		s.Values[j] = f.abs(value)
	}
	order := intmat.UpTo(len(s.Values))
	slices.SortStableFunc(order, func(i, j int) int { return f.compare(s.Values[j], s.Values[i]) })
	s.Values = mapSlice(order, func(j int) T { return f.scale(s.Values[j], e) })
	s.U = f.scaled(s.U.Select(intmat.UpTo(s.U.rows), order), 0)
	s.V = f.scaled(s.V.Select(intmat.UpTo(s.V.rows), order), 0)
}

// leadsNegative reports whether the first large entry of v ≠ 0 is negative. The
// largest itself would be a matter of rounding in vectors such as (1, −1).
func (f *reals[T]) leadsNegative(v []T) bool {
	half := f.ldexp(f.largest(v...), -1)
	k := slices.IndexFunc(v, func(x T) bool { return f.compare(f.abs(x), half) > 0 })
	return k >= 0 && f.negative(v[k])
}

// Rank returns the number of singular values that rounding cannot explain:
// those above max(m, n)·ε·Values[0], where ε is the gap between 1 and the next float.
func (s *SVDFactors[T]) Rank() int {
	f, ok := asReals(s.U.ring)
	if !ok || len(s.Values) == 0 {
		return 0
	}
	return f.countAbove(s.Values, f.rankThreshold(Shape{s.U.rows, s.V.rows}, s.Values[0]))
}

// countAbove returns the number of leading values above the threshold.
func (f *reals[T]) countAbove(values []T, threshold T) int {
	if k := slices.IndexFunc(values, func(x T) bool { return f.compare(x, threshold) <= 0 }); k >= 0 {
		return k
	}
	return len(values)
}

// LowRank returns a matrix of rank at most k that is nearest to a, in the
// Frobenius and the spectral norm alike: the first k terms of its [SVD].
func LowRank[T any](a *Matrix[T], k int, opts ...Option) (*Matrix[T], error) {
	if k < 0 {
		return nil, fmt.Errorf("a rank cannot be %d", k)
	}
	f, err := needReals("a best approximation", a)
	if err != nil {
		return nil, err
	}
	work, e := f.moderated(a)
	s, err := SVD(work, opts...)
	if err != nil {
		return nil, err
	}
	if k >= len(s.Values) {
		return a.Clone(), nil
	}
	left := gather(a.ring, a.rows, k, func(i, j int) T { return a.ring.Mul(s.U.at(i, j), s.Values[j]) })
	return f.scaledProduct(left, s.V.Slice(0, a.cols, 0, k).Transpose(), e, opts)
}
