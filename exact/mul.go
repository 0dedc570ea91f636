package exact

import (
	"context"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

type multiplier[T any] interface {
	Product(ctx context.Context, a, b *Matrix[T]) (*Matrix[T], error)
}

// Mul returns a·b by the best method that the ring or their stores offer.
func Mul[T any](a, b *Matrix[T], opts ...Option) (*Matrix[T], error) {
	if err := needProduct(a, b); err != nil {
		return nil, err
	}
	for _, factor := range [...]*Matrix[T]{a, b} {
		if fast, ok := factor.store.(multiplier[T]); ok {
			return fast.Product(run.Apply(opts).Context, a, b)
		}
	}
	if a.isSparse() || b.isSparse() {
		return mulSparse(run.Apply(opts).Context, a, b)
	}
	if fast, ok := withJobs(a.ring).(multiplier[T]); ok {
		return fast.Product(run.Apply(opts).Context, a, b)
	}
	return MulNaive(a, b, opts...)
}

// MulNaive returns a·b with one inner product for each entry.
func MulNaive[T any](a, b *Matrix[T], opts ...Option) (*Matrix[T], error) {
	if err := needProduct(a, b); err != nil {
		return nil, err
	}
	ctx := run.Apply(opts).Context
	left, right := a.scratch(), b.scratch().Transpose()
	c := blank(a.ring, a.rows, b.cols)
	for i := range a.rows {
		if err := progress.Report(ctx, "multiplying", i, a.rows); err != nil {
			return nil, err
		}
		for j := range b.cols {
			c.data[i*c.cols+j] = dot(a.ring, left.rawRow(i), right.rawRow(j))
		}
	}
	return finiteMatrix(c)
}

func needProduct[T any](a, b *Matrix[T]) error {
	return needPair("a product", "as many columns on the left as rows on the right", a, b, a.cols == b.rows)
}
