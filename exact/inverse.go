package exact

import (
	"context"

	"github.com/nerds/nerds/internal/run"
)

type inverter[T any] interface {
	Inverse(ctx context.Context, a *Matrix[T]) (*Matrix[T], error)
}

// Inverse returns a⁻¹ by the best method that the field offers, or a [SingularError].
func Inverse[T any](a *Matrix[T], opts ...Option) (*Matrix[T], error) {
	if fast, ok := a.ring.(inverter[T]); ok && a.rows == a.cols {
		return fast.Inverse(run.Apply(opts).Context, a)
	}
	return freeGauss[T](run.Apply(opts).Context).inverse(a)
}
