package exact

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// ErrTooLarge matches a matrix past the stated limit of an algorithm.
var ErrTooLarge = errors.New("the matrix is too large for this method")

// maxCofactorOrder takes six million products. The next order takes eleven times as many.
const maxCofactorOrder = 10

// DetCofactor returns det a by expansion along the first row, over any
// commutative ring. That takes about 1.72·n! products, so past order 10 the
// error matches [ErrTooLarge].
func DetCofactor[T any](a *Matrix[T], opts ...Option) (T, error) {
	if err := needSquare("a determinant", a); err != nil {
		return a.ring.Zero(), err
	}
	if a.rows > maxCofactorOrder {
		return a.ring.Zero(), fmt.Errorf("%w: cofactor expansion takes n! steps and stops at order %d, got %v", ErrTooLarge, maxCofactorOrder, a.Shape())
	}
	if a.rows == 0 {
		return a.ring.One(), nil
	}
	det, err := expandCofactors(run.Apply(opts).Context, a.scratch(), intmat.UpTo(a.cols))
	if err != nil {
		return a.ring.Zero(), err
	}
	return a.finiteValue(det)
}

// expandCofactors returns the minor on the given columns and as many last rows.
// It shuffles cols while it works.
func expandCofactors[T any](ctx context.Context, a *Matrix[T], cols []int) (T, error) {
	r, row := a.ring, a.rawRow(a.rows-len(cols))
	sum := row[cols[0]]
	if len(cols) == 1 {
		return sum, nil
	}
	for k := range cols {
		err := ctx.Err()
		if len(cols) == a.cols {
			err = progress.Report(ctx, "expanding", k, a.cols)
		}
		if err != nil {
			return sum, err
		}
		cols[0], cols[k] = cols[k], cols[0] // leaves the others in order
		minor, err := expandCofactors(ctx, a, cols[1:])
		if err != nil {
			return sum, err
		}
		switch term := r.Mul(row[cols[0]], minor); {
		case k == 0:
			sum = term
		case k%2 == 1:
			sum = r.Sub(sum, term)
		default:
			sum = r.Add(sum, term)
		}
	}
	slices.Sort(cols)
	return sum, nil
}

// Adjugate returns the transposed matrix of cofactors, so that a·adj a = det a·I
// for a singular a too. It takes [Det] of each of the n² minors, over any
// commutative ring.
func Adjugate[T any](a *Matrix[T], opts ...Option) (*Matrix[T], error) {
	if err := needSquare("an adjugate", a); err != nil {
		return nil, err
	}
	ctx, n := run.Apply(opts).Context, a.rows
	quiet := WithContext(progress.Silence(ctx))
	without := func(k int) []int { return slices.Delete(intmat.UpTo(n), k, k+1) }
	adjugate := blank(a.ring, n, n)
	for k := range adjugate.data {
		if err := progress.Report(ctx, "cofactors", k, n*n); err != nil {
			return nil, err
		}
		i, j := k/n, k%n
		minor, err := Det(a.Select(without(j), without(i)), quiet)
		if err != nil {
			return nil, err
		}
		adjugate.data[k] = negateIf(a.ring, (i+j)%2 == 1, minor)
	}
	return adjugate, nil
}

// InverseAdjugate returns a⁻¹ as [Adjugate] divided by det a, or a [SingularError].
// It takes the rings that [Inverse] takes.
func InverseAdjugate[T any](a *Matrix[T], opts ...Option) (*Matrix[T], error) {
	if err := needSquare("an inverse", a); err != nil {
		return nil, err
	}
	det, err := Det(a, opts...)
	if err != nil {
		return nil, err
	}
	if err := needUnitDet(run.Apply(opts).Context, a, det); err != nil {
		return nil, err
	}
	adjugate, err := Adjugate(a, opts...)
	if err != nil {
		return nil, err
	}
	return divideEntries(adjugate, det)
}
