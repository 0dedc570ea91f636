package exact

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
)

// FromGonum returns a copy of m over [Float64]. An infinite or NaN entry is an error.
func FromGonum(m mat.Matrix) (*Matrix[float64], error) {
	rows, cols := m.Dims()
	a := gather(Float64, rows, cols, m.At)
	for k, x := range a.data {
		if !Float64.IsFinite(x) {
			_, err := Float64.ToRat(x)
			return nil, entryError(k/cols, k%cols, err)
		}
	}
	return a, nil
}

// ToGonum returns a, rounded to float64, as a gonum matrix. Gonum has only one
// matrix without entries, so a matrix with no rows or no columns becomes 0×0.
func ToGonum[T any](a *Matrix[T]) (*mat.Dense, error) {
	f, err := Convert(a, Float64)
	if err != nil {
		return nil, err
	}
	if len(f.data) == 0 {
		return new(mat.Dense), nil
	}
	return mat.NewDense(f.rows, f.cols, f.data), nil
}

// blasView shares the entries of m, which must have no store.
func blasView(m *Matrix[float64]) blas64.General {
	return blas64.General{Rows: m.rows, Cols: m.cols, Stride: max(1, m.cols), Data: m.data}
}

// interruptible runs work that cannot be stopped, and stops waiting for it
// when ctx is done. After an error, work may still be writing its results.
func interruptible(ctx context.Context, work func()) error {
	if ctx.Done() == nil {
		work()
		return nil
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	select {
	case <-done:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Product is [Mul] by gonum. Call Mul, which checks the shapes.
func (f Float64Field) Product(ctx context.Context, a, b *Matrix[float64]) (*Matrix[float64], error) {
	left, right, c := blasView(a.scratch()), blasView(b.scratch()), blank(f, a.rows, b.cols)
	if a.cols == 0 || len(c.data) == 0 { // gonum panics on these shapes
		return c, nil
	}
	err := interruptible(ctx, func() { blas64.Gemm(blas.NoTrans, blas.NoTrans, 1, left, right, 0, blasView(c)) })
	if err != nil {
		return nil, err
	}
	if err := a.CheckFinite(); err != nil { // Gemm skips the products with a zero
		return nil, err
	}
	if err := b.CheckFinite(); err != nil {
		return nil, err
	}
	return finiteMatrix(c)
}

// gonumLU returns LAPACK's factors of a square a, and its row exchanges.
func gonumLU(ctx context.Context, a *Matrix[float64]) (lu *Matrix[float64], exchanges []int, err error) {
	factors, rows := a.scratch(), make([]int, a.rows)
	if err := interruptible(ctx, func() { lapack64.Getrf(blasView(factors), rows) }); err != nil {
		return nil, nil, err
	}
	return factors, rows, factors.CheckFinite()
}

// Det is [Det] by gonum's LU. Call Det, which checks the shape.
func (f Float64Field) Det(ctx context.Context, a *Matrix[float64]) (float64, error) {
	lu, exchanges, err := gonumLU(ctx, a)
	if err != nil {
		return 0, err
	}
	// The exponent is kept apart, so only the determinant itself can be out of range.
	fraction, exponent := 1.0, 0
	for i, other := range exchanges {
		pivot, pivotExponent := math.Frexp(lu.at(i, i))
		if other != i {
			pivot = -pivot
		}
		product, carry := math.Frexp(fraction * pivot)
		fraction, exponent = product, exponent+pivotExponent+carry
	}
	switch det := math.Ldexp(fraction, exponent); {
	case fraction == 0:
		return 0, nil
	case det == 0:
		return 0, outOfRange("a determinant of size "+powerOfTen(exponent), ErrUnderflow, f.String())
	case math.IsInf(det, 0):
		return 0, outOfRange("a determinant of size "+powerOfTen(exponent), ErrOverflow, f.String())
	default:
		return det, nil
	}
}

// Inverse is [Inverse] by gonum's LU. Call Inverse, which checks the shape.
func (f Float64Field) Inverse(ctx context.Context, a *Matrix[float64]) (*Matrix[float64], error) {
	return f.SolveSquare(ctx, a, Identity(f, a.rows))
}

// SolveSquare solves a·X = y by gonum's LU. Call [Solve], which checks the shapes.
func (Float64Field) SolveSquare(ctx context.Context, a, y *Matrix[float64]) (*Matrix[float64], error) {
	lu, exchanges, err := gonumLU(ctx, a)
	if err != nil {
		return nil, err
	}
	if col := slices.Index(lu.diagonalEntries(), 0); col >= 0 {
		return nil, &SingularError{Column: col}
	}
	x := y.scratch()
	if err := interruptible(ctx, func() { lapack64.Getrs(blas.NoTrans, blasView(lu), blasView(x), exchanges) }); err != nil {
		return nil, err
	}
	return finiteMatrix(x)
}

// Rank counts the singular values above max(rows, cols)·2⁻⁵² times the largest.
func (f Float64Field) Rank(ctx context.Context, a *Matrix[float64]) (int, error) {
	if err := a.CheckFinite(); err != nil || a.IsZero() {
		return 0, err
	}
	// Scaling by a power of two is exact, and keeps the singular values in range.
	scaled := a.scratch()
	_, exponent := math.Frexp(max(slices.Max(scaled.data), -slices.Min(scaled.data)))
	for k, x := range scaled.data {
		scaled.data[k] = math.Ldexp(x, -exponent)
	}
	var svd mat.SVD
	var converged bool
	err := interruptible(ctx, func() { converged = svd.Factorize(mat.NewDense(a.rows, a.cols, scaled.data), mat.SVDNone) })
	if err != nil {
		return 0, err
	}
	if converged {
		return svd.Rank(float64(max(a.rows, a.cols)) * 0x1p-52), nil
	}
	e, err := f.RREF(ctx, a)
	if err != nil {
		return 0, err
	}
	return len(e.Pivots), nil
}
