package exact

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/internal/progress"
)

// CharPoly is [CharPoly] by way of Hessenberg form. Call CharPoly, which checks the shape.
func (f Float64Field) CharPoly(ctx context.Context, a *Matrix[float64]) ([]float64, error) {
	return charPolyByHessenberg(ctx, f, a)
}

// CharPoly is [CharPoly] by way of Hessenberg form. Call CharPoly, which checks the shape.
func (f BigFloat) CharPoly(ctx context.Context, a *Matrix[*big.Float]) ([]*big.Float, error) {
	return charPolyByHessenberg(ctx, f, a)
}

// CharPoly is [CharPoly] by way of Hessenberg form. Call CharPoly, which checks the shape.
func (f PrimeField) CharPoly(ctx context.Context, a *Matrix[uint64]) ([]uint64, error) {
	return charPolyByHessenberg(ctx, f, a)
}

// charPolyByHessenberg takes O(n³) operations, which suits fields whose values
// do not grow. With pₖ the polynomial of the leading block of order k of the
// Hessenberg form h, expansion along the last column gives
//
//	pₖ₊₁ = x·pₖ − Σᵢ h[i,k]·h[i+1,i]⋯h[k,k−1]·pᵢ, over i ≤ k.
func charPolyByHessenberg[T any](ctx context.Context, f Field[T], a *Matrix[T]) ([]T, error) {
	h, n := a.scratch(), a.rows
	for col := range n - 2 {
		if err := progress.Report(ctx, "Hessenberg form", col, n-2); err != nil {
			return nil, err
		}
		clearBelowSubdiagonal(f, h, col)
	}
	p := [][]T{{f.One()}}
	for k := range n {
		if err := progress.Report(ctx, "expanding", k, n); err != nil {
			return nil, err
		}
		next, chain := append([]T{f.Zero()}, p[k]...), f.One()
		for i := k; i >= 0; i-- {
			subtractScaled(f, next, f.Mul(chain, h.at(i, k)), p[i])
			if i > 0 {
				chain = f.Mul(chain, h.at(i, i-1))
			}
		}
		p = append(p, next)
	}
	return finiteValues(f, p[n])
}

// clearBelowSubdiagonal follows each row operation with the inverse column
// operation, so that h stays similar to what it was.
func clearBelowSubdiagonal[T any](f Field[T], h *Matrix[T], col int) {
	top := col + 1
	best := choosePivot(h, top, col)
	if best < 0 {
		return
	}
	h.swapRows(top, best)
	for i := range h.rows {
		row := h.rawRow(i)
		row[top], row[best] = row[best], row[top]
	}
	var factors []T
	for i := top + 1; i < h.rows; i++ {
		factor := f.Div(h.at(i, col), h.at(top, col))
		h.rawRow(i)[col] = f.Zero()
		subtractScaled(f, h.rawRow(i)[top:], factor, h.rawRow(top)[top:])
		factors = append(factors, factor)
	}
	for i := range h.rows {
		row := h.rawRow(i)
		row[top] = f.Add(row[top], dot(f, factors, row[top+1:]))
	}
}
