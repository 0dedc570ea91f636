package skeleton

import (
	"context"
	"math/big"
	"sync"

	"github.com/nerds/nerds/internal/engine"
	"github.com/nerds/nerds/internal/packed"
)

// confirmSparse compares the product on the diagonal and where a is not zero. It is
// zero elsewhere if those entries make up its whole sum of squares, which is
// trace(CᵀC·RRᵀ). Scales do not move zeros, so that sum is taken on the integers.
func (m Difference) confirmSparse(ctx context.Context, a *packed.Sparse, p product) error {
	var rest, x, y big.Int
	left, err := engine.Product(ctx, p.c.Transpose(), p.c)
	if err != nil {
		return err
	}
	columns := p.r.Transpose()
	right, err := engine.Product(ctx, p.r, columns)
	if err != nil {
		return err
	}
	for k := range left.Len() {
		rest.Add(&rest, x.Mul(left.Entry(k, &x), right.Entry(k, &y)))
	}
	var mu sync.Mutex
	rank := p.c.Cols
	err = eachStrip(ctx, a.Rows(), func(lo, hi int) bool {
		var same comparison
		var z, term, u, v, squares big.Int
		holds := func(i, j, k int) bool {
			z.SetInt64(0)
			for l := range rank {
				if p.c.Sign(i*rank+l) != 0 && columns.Sign(j*rank+l) != 0 {
					z.Add(&z, term.Mul(p.c.Entry(i*rank+l, &u), columns.Entry(j*rank+l, &v)))
				}
			}
			squares.Add(&squares, term.Mul(&z, &z))
			return same.equal(m, p, i, j, a.Values, k, &z)
		}
		for i := lo; i < hi; i++ {
			for k := a.Starts[i]; k < a.Starts[i+1]; k++ {
				if j := a.Index[k]; j != i && !holds(i, j, k) {
					return false
				}
			}
			if !holds(i, i, 0) {
				return false
			}
		}
		mu.Lock()
		defer mu.Unlock()
		rest.Sub(&rest, &squares)
		return true
	})
	if err == nil && rest.Sign() != 0 {
		return ErrRank
	}
	return err
}
