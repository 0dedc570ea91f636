package verify

import (
	"context"
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/nerds/nerds/internal/intmat"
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
		onDiagonal := j == i && len(e.diagonal) > 0
		if !onDiagonal && e.equalInWords(k, num, &p.den, &q.columns[j].den) {
			continue
		}
		den.Mul(&p.den, &q.columns[j].den)
		if onDiagonal {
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

// equalInWords reports whether entry k of want is num/(den1·den2), if every number
// fits in 64 bits and so each cross product in 128. If one does not, it reports false.
func (e *equation) equalInWords(k int, num, den1, den2 *big.Int) bool {
	wantNum, numFits := e.want.Num.Int64(k)
	wantDen, denFits := int64(1), true
	if e.want.Den != nil {
		wantDen, denFits = e.want.Den.Int64(k)
	}
	if !numFits || !denFits || !num.IsInt64() || den1.BitLen()+den2.BitLen() > 64 {
		return false
	}
	leftHigh, leftLow := bits.Mul64(intmat.Abs(num.Int64()), uint64(wantDen))
	rightHigh, rightLow := bits.Mul64(intmat.Abs(wantNum), den1.Uint64()*den2.Uint64())
	return leftHigh == rightHigh && leftLow == rightLow && (num.Sign() < 0) == (wantNum < 0)
}
