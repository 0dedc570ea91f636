package verify

import (
	"context"
	"math/big"
	"sync/atomic"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/parallel"
	"github.com/nerds/nerds/internal/progress"
)

// An equation is the claim diag(diagonal) + p·q = want, with shapes that fit.
type equation struct {
	left, right string     // the names of the sides
	diagonal    []*big.Rat // empty if there is none
	p, q, want  *packed.Rats
}

// check compares every entry, with the rows shared among the cores.
func (e *equation) check(ctx context.Context) error {
	rows := e.p.Num.Rows
	q := newFactor(e.q)
	failures := make([]error, rows)
	// Rows are handed out in order and each one handed out is finished, so the
	// first failure recorded is the first there is.
	var next atomic.Int64
	var failed atomic.Bool
	parallel.Each(min(parallel.Workers(), rows), func(int) {
		var p vector
		products := make([]big.Int, e.q.Num.Cols)
		for !failed.Load() {
			i := int(next.Add(1)) - 1
			if i >= rows {
				return
			}
			if failures[i] = progress.Report(ctx, "checking", i, rows); failures[i] == nil {
				p.load(e.p, i*e.p.Num.Cols, 1, e.p.Num.Cols)
				q.multiply(&p, products)
				failures[i] = e.compareRow(i, &p, q, products)
			}
			if failures[i] != nil {
				failed.Store(true)
			}
		}
	})
	for _, err := range failures {
		if err != nil {
			return err
		}
	}
	return nil
}

// compareRow compares row i, given the numerators of row i of p·q.
func (e *equation) compareRow(i int, p *vector, q *factor, products []big.Int) error {
	var den, x, y, scratch big.Int
	for j := range products {
		num, k := &products[j], i*len(products)+j
		den.Mul(&p.den, &q.columns[j].den)
		if j == i && len(e.diagonal) > 0 {
			d := e.diagonal[i]
			num.Add(x.Mul(num, d.Denom()), y.Mul(d.Num(), &den))
			den.Mul(&den, d.Denom())
		}
		// Fractions are equal when their cross products are.
		cross := num
		if e.want.Den != nil {
			cross = x.Mul(num, e.want.Den.Entry(k, &scratch))
		}
		if cross.Cmp(y.Mul(&den, e.want.Num.Entry(k, &scratch))) != 0 {
			return &MismatchError{
				Left: e.left, Right: e.right, Row: i, Col: j,
				Got: new(big.Rat).SetFrac(num, &den), Want: e.want.At(i, j),
			}
		}
	}
	return nil
}
