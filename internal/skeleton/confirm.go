package skeleton

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/nerds/nerds/internal/denominators"
	"github.com/nerds/nerds/internal/engine"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/parallel"
)

// A product is a matrix whose entry (i, j) is that of c·r over rowScales[i]·colScales[j].
type product struct {
	c, r                 *intmat.Matrix
	rowScales, colScales []big.Int
}

// Confirm returns [ErrRank] unless C·R = m. Products of integers are compared
// with the entries crosswise, which takes no GCD.
func (m Difference) Confirm(ctx context.Context, f Factors) error {
	var p product
	p.c, p.rowScales = integerRows(f.C)
	p.r, p.colScales = integerRows(f.R.Transpose())
	p.r = p.r.Transpose()
	if a, sparse := m.A.(*packed.Sparse); sparse {
		return m.confirmSparse(ctx, a, p)
	}
	a, n := m.A.(*packed.Rats), len(m.D)
	if fitsWords(a, p) {
		return m.confirmInWords(ctx, a, p)
	}
	z, err := engine.Product(ctx, p.c, p.r)
	if err != nil {
		return err
	}
	return eachStrip(ctx, n, func(lo, hi int) bool {
		var x comparison
		for k := lo * n; k < hi*n; k++ {
			if !x.equal(m, p, k/n, k%n, a, k, z.Entry(k, &x.entry)) {
				return false
			}
		}
		return true
	})
}

// stripRows is the height of a strip of the product, which stays in cache until it has been compared.
const stripRows = 24

func eachStrip(ctx context.Context, n int, holds func(lo, hi int) bool) error {
	var failed atomic.Bool
	parallel.Ranges(n, stripRows, func(lo, hi int) {
		if !failed.Load() && ctx.Err() == nil && !holds(lo, hi) {
			failed.Store(true)
		}
	})
	if failed.Load() {
		return ErrRank
	}
	return ctx.Err()
}

// A comparison is scratch space for equal.
type comparison struct{ entry, num, den, left, right big.Int }

// equal reports whether entry (i, j) of m is that of p, whose numerator is given.
// Off the diagonal, that is entry k of values.
func (x *comparison) equal(m Difference, p product, i, j int, values *packed.Rats, k int, numerator *big.Int) bool {
	num, den := &x.num, x.den.SetInt64(1)
	if i == j {
		d := m.diagonal(i)
		num, den = d.Num(), d.Denom()
	} else if num = values.Num.Entry(k, num); values.Den != nil {
		den = values.Den.Entry(k, den)
	}
	x.right.Mul(x.left.Mul(&p.rowScales[i], &p.colScales[j]), num)
	return x.left.Mul(numerator, den).Cmp(&x.right) == 0
}

// fitsWords reports whether float64 holds the product exactly, and 128 bits the cross products.
func fitsWords(a *packed.Rats, p product) bool {
	return p.c.Cols > 0 && a.Num.Big == nil && (a.Den == nil || a.Den.Big == nil) &&
		max(p.c.Bits(), 1)+max(p.r.Bits(), 1)+bits.Len(uint(p.c.Cols)) < kernel.ExactBits &&
		denominators.Longest(p.rowScales)+denominators.Longest(p.colScales) <= 64
}

func (m Difference) confirmInWords(ctx context.Context, a *packed.Rats, p product) error {
	n, c, r := len(m.D), asFloats(p.c), asFloats(p.r)
	colScales := make([]uint64, n)
	for j, s := range p.colScales {
		colScales[j] = s.Uint64()
	}
	ones := slices.Repeat([]int64{1}, n)
	strips := make(chan kernel.Block, parallel.Workers())
	for range cap(strips) {
		strips <- kernel.NewBlock(min(stripRows, n), n)
	}
	return eachStrip(ctx, n, func(lo, hi int) bool {
		strip := <-strips
		defer func() { strips <- strip }()
		kernel.Modulus{}.Product().Apply(strip.Window(0, hi-lo, 0, n), c.Window(lo, hi, 0, c.Cols), r)
		var x comparison
		for i := lo; i < hi; i++ {
			row, nums, dens, scale := strip.Row(i-lo), a.Num.Small[i*n:][:n], ones, p.rowScales[i].Uint64()
			if a.Den != nil {
				dens = a.Den.Small[i*n:][:n]
			}
			for j, value := range row {
				z := int64(value)
				hi1, lo1 := bits.Mul64(intmat.Abs(z), uint64(dens[j]))
				hi2, lo2 := bits.Mul64(intmat.Abs(nums[j]), scale*colScales[j])
				if (hi1 != hi2 || lo1 != lo2 || z^nums[j] < 0) && j != i {
					return false
				}
			}
			if !x.equal(m, p, i, i, nil, 0, x.entry.SetInt64(int64(row[i]))) {
				return false
			}
		}
		return true
	})
}

func asFloats(z *intmat.Matrix) kernel.Block {
	b := kernel.NewBlock(z.Rows, z.Cols)
	for i := range z.Rows {
		for j := range z.Cols {
			x, _ := z.Int64(i*z.Cols + j)
			b.Row(i)[j] = float64(x)
		}
	}
	return b
}
