package exact

import (
	"context"
	"errors"
	"fmt"

	"github.com/nerds/nerds/internal/run"
)

type inverter[T any] interface {
	Inverse(ctx context.Context, a *Matrix[T]) (*Matrix[T], error)
}

// Inverse returns a⁻¹ by the best method that the ring offers, or a [SingularError].
// Over a [Domain] or a [Euclidean] ring that is no field, det a must be a unit;
// otherwise the error matches both [ErrSingular] and [ErrNotField].
func Inverse[T any](a *Matrix[T], opts ...Option) (*Matrix[T], error) {
	if fast, ok := takeOver[inverter[T]](a); ok && a.rows == a.cols {
		return fast.Inverse(run.Apply(opts).Context, a)
	}
	if _, divides := a.ring.(Field[T]); !divides {
		return InverseBerkowitz(a, opts...)
	}
	return freeGauss[T](run.Apply(opts).Context).inverse(a)
}

// A nonUnitError reports a determinant that has no inverse in a ring that is no field.
type nonUnitError struct{ det, ring string }

func (e *nonUnitError) Error() string {
	return fmt.Sprintf("the matrix has no inverse: its determinant, %s, is not a unit of %s", e.det, e.ring)
}

func (e *nonUnitError) Unwrap() []error { return []error{ErrSingular, ErrNotField} }

// unitDivision returns a division that is right for units, and fails on 1/y for any other y.
func unitDivision[T any](r Ring[T]) (func(x, y T) (T, error), error) {
	euclidean, ok := uncounted(r).(Euclidean[T])
	if quo, err := exactDivision(r); err == nil || !ok {
		return quo, err
	}
	return func(x, y T) (T, error) {
		q, remainder, err := euclidean.QuoRem(x, y) // only zero is smaller than a unit
		if err == nil && !r.IsZero(remainder) {
			err = errRemainder
		}
		return q, err
	}, nil
}

// needUnitDet says why a, whose determinant is given, has no inverse, if it has none.
func needUnitDet[T any](ctx context.Context, a *Matrix[T], det T) error {
	r := a.ring
	if _, isField := r.(Field[T]); isField {
		if r.IsZero(det) {
			return explainZeroDet(ctx, a)
		}
		return nil
	}
	quo, err := unitDivision(r)
	if err != nil {
		return err
	}
	if _, err = quo(r.One(), det); err != nil && !errors.Is(err, ErrNotField) {
		return &nonUnitError{det: r.Format(det), ring: uncounted(r).String()}
	}
	return err
}

func divideEntries[T any](m *Matrix[T], unit T) (*Matrix[T], error) {
	quo, err := unitDivision(m.ring)
	if err != nil {
		return nil, err
	}
	if m, err = Map(m, m.ring, func(x T) (T, error) { return quo(x, unit) }); err != nil {
		return nil, err
	}
	return finiteMatrix(m)
}
