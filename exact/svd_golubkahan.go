package exact

import (
	"context"
	"fmt"
	"slices"

	"github.com/nerds/nerds/internal/progress"
)

// SVDGolubKahan is [SVD] by reflections to bidiagonal form and then shifted QR
// steps. These converge cubically, so their number hardly grows with the precision.
func SVDGolubKahan[T any](a *Matrix[T], opts ...Option) (*SVDFactors[T], error) {
	return svdBy(golubKahan[T], a, opts)
}

// A bidiagonal is the B in A = U·B·Vᵀ, with d on its diagonal and e above it.
type bidiagonal[T any] struct {
	*reals[T]
	d, e   []T
	ut, vt *Matrix[T]
}

func golubKahan[T any](ctx context.Context, f *reals[T], work *Matrix[T]) (*SVDFactors[T], error) {
	b, err := bidiagonalize(ctx, f, work)
	if err != nil {
		return nil, err
	}
	n, size := work.cols, f.largest(slices.Concat(b.d, b.e)...)
	for hi, steps := n-1, 0; hi > 0; steps++ {
		if err := progress.Report(ctx, "finding singular values", n-1-hi, n); err != nil {
			return nil, err
		}
		lo := b.blockStart(hi)
		zero := slices.IndexFunc(b.d[lo:hi+1], func(x T) bool { return f.negligible(x, size) })
		switch {
		case lo == hi:
			hi, steps = hi-1, 0
		case steps > f.stepLimit(n):
			return nil, fmt.Errorf("%w: singular value %d is unsettled after %d steps over %v", ErrNoConvergence, hi+1, steps, f)
		case zero < 0:
			b.step(lo, hi)
		case lo+zero < hi:
			b.clearRow(lo+zero, hi)
		default:
			b.clearColumn(lo, hi)
		}
	}
	return &SVDFactors[T]{U: b.ut.Transpose(), V: b.vt.Transpose(), Values: b.d}, nil
}

// stepLimit is the number of shifted QR steps that one value may take. It
// allows for a defective eigenvalue, which gains about a bit a step.
func (f *reals[T]) stepLimit(order int) int { return 30*max(order, 10) + 4*f.bits }

func bidiagonalize[T any](ctx context.Context, f *reals[T], work *Matrix[T]) (*bidiagonal[T], error) {
	m, n := work.rows, work.cols
	b := &bidiagonal[T]{reals: f, d: make([]T, n), e: make([]T, n-1)}
	left, right := make([]reflector[T], n), make([]reflector[T], n-1)
	for k := range n {
		if err := progress.Report(ctx, "reflecting", k, n); err != nil {
			return nil, err
		}
		left[k] = f.clearBelow(work, k, k)
		b.d[k] = work.at(k, k)
		if k+1 < n {
			right[k], b.e[k] = f.reflector(k+1, work.rawRow(k)[k+1:])
			right[k].right(work, k+1, m)
		}
	}
	b.ut = reflectorProduct(work.ring, m, n, left).Transpose()
	b.vt = reflectorProduct(work.ring, n, n, right).Transpose()
	return b, nil
}

// blockStart returns the start of the longest block that ends at hi and has no
// negligible entry above its diagonal.
func (b *bidiagonal[T]) blockStart(hi int) int {
	for k := hi; k > 0; k-- {
		if b.negligible(b.e[k-1], b.Add(b.abs(b.d[k-1]), b.abs(b.d[k]))) {
			b.e[k-1] = b.Zero()
			return k
		}
	}
	return 0
}

// step is a QR step on BᵀB that never forms it: a first rotation, chosen by
// the shift, makes a bulge, and the others chase it off the end.
func (b *bidiagonal[T]) step(lo, hi int) {
	d, e := b.d, b.e
	// (d² − σ², d·e)/d, with the difference of squares factored against cancellation.
	shift, first := b.smallerSingularValue(d[hi-1], e[hi-1], d[hi]), b.abs(d[lo])
	x, bulge := b.Div(b.Mul(b.Sub(first, shift), b.Add(first, shift)), d[lo]), e[lo]
	for k := lo; k < hi; k++ {
		g, length := b.rotation(x, bulge)
		if k > lo {
			e[k-1] = length
		}
		d[k], e[k] = g.apply(d[k], e[k])
		bulge, d[k+1] = g.apply(b.Zero(), d[k+1])
		g.rows(b.vt, k, k+1)

		g, d[k] = b.rotation(d[k], bulge)
		e[k], d[k+1] = g.apply(e[k], d[k+1])
		if k+1 < hi {
			x = e[k]
			bulge, e[k+1] = g.apply(b.Zero(), e[k+1])
		}
		g.rows(b.ut, k, k+1)
	}
}

// smallerSingularValue is that of [x y; 0 z] ≠ 0. The two values have the
// product |xz|, and their sum and difference are the lengths of (|x| ± |z|, y).
func (f *reals[T]) smallerSingularValue(x, y, z T) T {
	x, z = f.abs(x), f.abs(z)
	larger := f.ldexp(f.Add(f.norm(f.Add(x, z), y), f.norm(f.Sub(x, z), y)), -1)
	return f.Div(f.Mul(x, z), larger)
}

// clearRow takes d[i] for zero, and rotates the rest of its row away.
func (b *bidiagonal[T]) clearRow(i, hi int) {
	stray := b.e[i]
	b.d[i], b.e[i] = b.Zero(), b.Zero()
	for k := i + 1; k <= hi; k++ {
		var g rotation[T]
		g, b.d[k] = b.rotation(b.d[k], stray)
		if k < hi {
			b.e[k], stray = g.apply(b.e[k], b.Zero())
		}
		g.rows(b.ut, k, i)
	}
}

// clearColumn takes d[hi] for zero, and rotates the rest of its column away.
func (b *bidiagonal[T]) clearColumn(lo, hi int) {
	stray := b.e[hi-1]
	b.d[hi], b.e[hi-1] = b.Zero(), b.Zero()
	for k := hi - 1; k >= lo; k-- {
		var g rotation[T]
		g, b.d[k] = b.rotation(b.d[k], stray)
		if k > lo {
			b.e[k-1], stray = g.apply(b.e[k-1], b.Zero())
		}
		g.rows(b.vt, k, hi)
	}
}
