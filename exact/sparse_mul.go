package exact

import (
	"context"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

const (
	// nonzeroCells is the memory of one entry of a sparse row, in words, if it is a short fraction.
	nonzeroCells = 12
	// reportRows sparse rows are handled between two reports of progress.
	reportRows = 256
)

// mulSparse returns a·b by Gustavson's method: each row of the product combines the
// rows of b that a row of a names. The product is sparse if both factors are.
func mulSparse[T any](ctx context.Context, a, b *Matrix[T]) (*Matrix[T], error) {
	left, right := a.sparseRows(), b.sparseRows()
	products, cells := 0.0, 0.0
	for _, row := range left {
		count := 0
		for _, e := range row {
			count += len(right[e.col])
		}
		products, cells = products+float64(count), cells+float64(min(count, b.cols))*nonzeroCells
	}
	if fast, ok := a.ring.(multiplier[T]); ok && denseProductPays(ctx, a, b, products) {
		return fast.Product(ctx, a, b)
	}
	if err := run.Reserve(ctx, "the product", cells); err != nil {
		return nil, err
	}
	rows := make([]sparseRow[T], a.rows)
	for i := range rows {
		if i%reportRows == 0 {
			if err := progress.Report(ctx, "multiplying", i, a.rows); err != nil {
				return nil, err
			}
		}
		rows[i] = combineRows(a.ring, left[i], right)
	}
	c := fromSparseRows(a.ring, b.cols, rows)
	if (!a.isSparse() || !b.isSparse()) && float64(c.rows)*float64(c.cols) <= cells {
		c = denseOf(a.ring, b.cols, rows)
	}
	return finiteMatrix(c)
}

// denseProductPays reports whether a ring's own product of all the entries fits
// in memory, and beats the given number of products of nonzero ones.
func denseProductPays[T any](ctx context.Context, a, b *Matrix[T], products float64) bool {
	// In multiply-adds of the vector kernel: one product and sum through the ring, and one entry read or written.
	const sparseCost, cellCost = 1000, 50
	m, k, n := float64(a.rows), float64(a.cols), float64(b.cols)
	cells := m*k + k*n + m*n
	return m*k*n+cellCost*cells < sparseCost*products && cells <= float64(run.Cells(ctx))
}
