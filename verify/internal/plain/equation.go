package plain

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

// An Equation is the claim diag(Diagonal) + P·Q = Want, with shapes that fit.
type Equation struct {
	Diagonal   []*big.Rat // empty if there is none
	P, Q, Want *packed.Rats
	Mismatch   Mismatch
}

// A Mismatch makes the error for the first entry at which the sides of an [Equation] differ.
type Mismatch func(row, col int, got, want *big.Rat) error

// Check compares every entry, with the rows shared among the cores.
func (e *Equation) Check(ctx context.Context) error {
	rows := e.P.Num.Rows
	q := newFactor(e.Q)
	failures := make([]error, rows)
	// Rows are handed out in order and each one handed out is finished, so the
	// first failure recorded is the first there is.
	var next atomic.Int64
	var failed atomic.Bool
	parallel.Each(min(parallel.Workers(), rows), func(int) {
		var p vector
		products := make([]big.Int, e.Q.Num.Cols)
		for !failed.Load() {
			i := int(next.Add(1)) - 1
			if i >= rows {
				return
			}
			if failures[i] = progress.Report(ctx, "checking", i, rows); failures[i] == nil {
				p.load(e.P, i*e.P.Num.Cols, 1, e.P.Num.Cols)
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
func (e *Equation) compareRow(i int, p *vector, q *factor, products []big.Int) error {
	var den, x, y, scratch big.Int
	for j := range products {
		num, k := &products[j], i*len(products)+j
		onDiagonal := j == i && len(e.Diagonal) > 0
		if !onDiagonal && e.equalInWords(k, num, &p.den, &q.columns[j].den) {
			continue
		}
		den.Mul(&p.den, &q.columns[j].den)
		if onDiagonal {
			d := e.Diagonal[i]
			num.Add(x.Mul(num, d.Denom()), y.Mul(d.Num(), &den))
			den.Mul(&den, d.Denom())
		}
		// Fractions are equal when their cross products are.
		cross := num
		if e.Want.Den != nil {
			cross = x.Mul(num, e.Want.Den.Entry(k, &scratch))
		}
		if cross.Cmp(y.Mul(&den, e.Want.Num.Entry(k, &scratch))) != 0 {
			return e.Mismatch(i, j, new(big.Rat).SetFrac(num, &den), e.Want.At(i, j))
		}
	}
	return nil
}

// equalInWords reports whether entry k of want is num/(den1·den2), if every number
// fits in 64 bits and so each cross product in 128. If one does not, it reports false.
func (e *Equation) equalInWords(k int, num, den1, den2 *big.Int) bool {
	wantNum, numFits := e.Want.Num.Int64(k)
	wantDen, denFits := int64(1), true
	if e.Want.Den != nil {
		wantDen, denFits = e.Want.Den.Int64(k)
	}
	if !numFits || !denFits || !num.IsInt64() || den1.BitLen()+den2.BitLen() > 64 {
		return false
	}
	leftHigh, leftLow := bits.Mul64(intmat.Abs(num.Int64()), uint64(wantDen))
	rightHigh, rightLow := bits.Mul64(intmat.Abs(wantNum), den1.Uint64()*den2.Uint64())
	return leftHigh == rightHigh && leftLow == rightLow && (num.Sign() < 0) == (wantNum < 0)
}
