package exact

import (
	"context"

	"github.com/nerds/nerds/internal/run"
)

type determiner[T any] interface {
	Det(ctx context.Context, a *Matrix[T]) (T, error)
}

// Det returns the determinant of a by the best method that the ring offers.
// Any commutative ring will do.
func Det[T any](a *Matrix[T], opts ...Option) (T, error) {
	if fast, ok := takeOver[determiner[T]](a); ok && a.rows == a.cols {
		return fast.Det(run.Apply(opts).Context, a)
	}
	if _, divides := a.ring.(Field[T]); !divides {
		return DetBerkowitz(a, opts...)
	}
	return freeGauss[T](run.Apply(opts).Context).det(a)
}
