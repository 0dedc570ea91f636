package exact

import (
	"context"
	"math/big"
	"slices"
)

// RREF is Gauss–Jordan elimination in which a column that differs from a
// combination of those before it by rounding error alone has no pivot.
func (f Float64Field) RREF(ctx context.Context, a *Matrix[float64]) (*Echelon[float64], error) {
	abs := func(x float64) float64 { return max(x, -x) }
	return tolerantGauss(ctx, f, a, abs, 0x1p-52).rref(a)
}

// RREF is Gauss–Jordan elimination in which a column that differs from a
// combination of those before it by rounding error alone has no pivot.
func (f BigFloat) RREF(ctx context.Context, a *Matrix[*big.Float]) (*Echelon[*big.Float], error) {
	abs := func(x *big.Float) *big.Float { return f.Zero().Abs(x) }
	return tolerantGauss(ctx, f, a, abs, f.Zero().SetMantExp(f.One(), 1-int(f.Precision()))).rref(a)
}

// tolerantGauss drops what is left of column j if it is at most
//
//	max(rows, cols)·epsilon·(‖aⱼ‖ + Σ |xₖ|·‖aₖ‖),
//
// where Σ xₖ·aₖ is the combination of pivot columns that matches aⱼ in the pivot
// rows. Relative errors of that size in the columns could have made all of it.
// The test does not depend on how the columns are scaled.
func tolerantGauss[T any, F interface {
	Field[T]
	PivotChooser[T]
}](ctx context.Context, f F, a *Matrix[T], abs func(T) T, epsilon T) gaussPlan[T] {
	relative := f.Mul(epsilon, f.FromInt(int64(max(a.rows, a.cols))))
	noise := slices.Repeat([]T{f.Zero()}, a.cols)
	for j := range noise {
		if i := choosePivot(a, 0, j); i >= 0 {
			noise[j] = f.Mul(relative, abs(a.at(i, j)))
		}
	}
	plan := freeGauss[T](ctx)
	plan.negligible = func(e *elimination[T], col int) bool {
		best := choosePivot(e.work, len(e.pivots), col)
		if best < 0 {
			return false
		}
		x, tolerance := slices.Repeat([]T{f.Zero()}, col), noise[col] // x is zero where there is no pivot
		for i, pivot := range slices.Backward(e.pivots) {
			row := e.work.rawRow(i)
			x[pivot] = f.Div(f.Sub(row[col], dot(f, row[pivot+1:col], x[pivot+1:])), row[pivot])
			tolerance = f.Add(tolerance, f.Mul(abs(x[pivot]), noise[pivot]))
		}
		_, overflow := a.finiteValue(tolerance)
		return overflow == nil && !f.IsZero(tolerance) && f.BetterPivot(tolerance, e.work.at(best, col))
	}
	return plan
}
