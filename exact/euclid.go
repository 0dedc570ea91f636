package exact

import (
	"context"

	"github.com/nerds/nerds/internal/progress"
)

// euclidTriangle makes the leading square of work upper triangular, and returns
// its determinant. It runs Euclid's algorithm on pairs of rows, so a column
// needs no unit: modulo 6, the column (2, 3) becomes (1, 0). It suits finite
// rings, as over Z the entries would explode.
func euclidTriangle[T any](ctx context.Context, r Euclidean[T], work *Matrix[T]) (det T, err error) {
	det = r.One()
	for k := range work.rows {
		for i := k + 1; i < work.rows; i++ {
			if err := progress.Report(ctx, "eliminating", k, work.rows); err != nil {
				return det, err
			}
			oddSwaps, err := euclidRows(r, work.rawRow(k)[k:], work.rawRow(i)[k:])
			if err != nil {
				return det, err
			}
			det = negateIf(r, oddSwaps, det)
		}
		det = r.Mul(det, work.at(k, k))
	}
	return det, nil
}

// euclidRows leaves a GCD of the rows' first entries in top, and zero in other.
func euclidRows[T any](r Euclidean[T], top, other []T) (oddSwaps bool, err error) {
	for !r.IsZero(other[0]) {
		if !r.IsZero(top[0]) {
			q, _, err := r.QuoRem(other[0], top[0])
			if err != nil {
				return false, err
			}
			subtractScaled(r, other, q, top)
		}
		if !r.IsZero(other[0]) {
			for j := range top {
				top[j], other[j] = other[j], top[j]
			}
			oddSwaps = !oddSwaps
		}
	}
	return oddSwaps, nil
}

// euclidSolve returns a⁻¹·y. If det a is a unit, so is each entry on the diagonal of the triangle.
func euclidSolve[T any](ctx context.Context, r Euclidean[T], a, y *Matrix[T]) (*Matrix[T], error) {
	work, n := beside(a, y).scratch(), a.rows
	det, err := euclidTriangle(ctx, r, work)
	if err != nil {
		return nil, err
	}
	if err := needUnitDet(ctx, a, det); err != nil {
		return nil, err
	}
	for k := n - 1; k >= 0; k-- {
		if err := progress.Report(ctx, "back-substituting", n-1-k, n); err != nil {
			return nil, err
		}
		inverse, _, err := r.QuoRem(r.One(), work.at(k, k))
		if err != nil {
			return nil, err
		}
		solved := work.rawRow(k)[n:]
		copy(solved, mapSlice(solved, func(x T) T { return r.Mul(inverse, x) }))
		for i := range k {
			subtractScaled(r, work.rawRow(i)[n:], work.at(i, k), solved)
		}
	}
	return work.Slice(0, n, n, work.cols), nil
}
