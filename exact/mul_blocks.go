package exact

import (
	"context"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// tileSize lets three tiles of word-size entries fit in a 32 KiB cache.
const tileSize = 32

// A window is a block of a matrix that shares its entries.
type window[T any] struct {
	data               []T
	rows, cols, stride int
}

func newWindow[T any](rows, cols int) window[T] {
	return window[T]{data: make([]T, rows*cols), rows: rows, cols: cols, stride: cols}
}

func windowOf[T any](m *Matrix[T]) window[T] {
	return window[T]{data: m.RawEntries(), rows: m.rows, cols: m.cols, stride: m.cols}
}

// part returns rows i0 to i1−1 and columns j0 to j1−1, cut off at the edges. It must not be empty.
func (w window[T]) part(i0, i1, j0, j1 int) window[T] {
	return window[T]{data: w.data[i0*w.stride+j0:], rows: min(i1, w.rows) - i0, cols: min(j1, w.cols) - j0, stride: w.stride}
}

func (w window[T]) row(i int) []T { return w.data[i*w.stride:][:w.cols] }

// A blockProduct is one product by an algorithm that works on windows.
type blockProduct[T any] struct {
	ring        Ring[T]
	ctx         context.Context
	done, total int // in products of entries, as the naive algorithm counts them
	reported    int
	err         error
}

// productByBlocks runs multiply, which sets c to a·b for windows that are not empty.
func productByBlocks[T any](a, b *Matrix[T], opts []Option, multiply func(p *blockProduct[T], c, a, b window[T])) (*Matrix[T], error) {
	if err := needProduct(a, b); err != nil {
		return nil, err
	}
	c := Zeros(a.ring, a.rows, b.cols)
	p := &blockProduct[T]{ring: a.ring, ctx: run.Apply(opts).Context, total: a.rows * a.cols * b.cols}
	if p.err = p.ctx.Err(); p.total > 0 {
		multiply(p, windowOf(c), windowOf(a), windowOf(b))
	}
	if p.err != nil {
		return nil, p.err
	}
	return finiteMatrix(c)
}

// advance counts work as done, and now and then reports it and notices cancellation.
func (p *blockProduct[T]) advance(work int) {
	const interval = 1 << 12
	if p.done += work; p.done-p.reported >= interval && p.err == nil {
		p.reported, p.err = p.done, progress.Report(p.ctx, "multiplying", p.done, p.total)
	}
}

// naive sets c to a·b, or adds a·b to c.
func (p *blockProduct[T]) naive(c, a, b window[T], accumulate bool) {
	r := p.ring
	for i := 0; i < c.rows && p.err == nil; i++ {
		left, target := a.row(i), c.row(i)
		for j := range target {
			sum := r.Mul(left[0], b.data[j])
			for k := 1; k < len(left); k++ {
				sum = r.Add(sum, r.Mul(left[k], b.data[k*b.stride+j]))
			}
			if accumulate {
				sum = r.Add(target[j], sum)
			}
			target[j] = sum
		}
		p.advance(a.cols * b.cols)
	}
}

// MulTiled returns a·b by the products of [MulNaive], taken a 32×32 tile at a
// time so that the entries in use stay in the cache.
func MulTiled[T any](a, b *Matrix[T], opts ...Option) (*Matrix[T], error) {
	return productByBlocks(a, b, opts, func(p *blockProduct[T], c, a, b window[T]) {
		tile := func(w window[T], i, j int) window[T] { return w.part(i, i+tileSize, j, j+tileSize) }
		for i := 0; i < c.rows; i += tileSize {
			for j := 0; j < c.cols; j += tileSize {
				for k := 0; k < a.cols; k += tileSize {
					p.naive(tile(c, i, j), tile(a, i, k), tile(b, k, j), k > 0)
				}
			}
		}
	})
}

// MulRecursive returns a·b by divide and conquer, with eight products of
// halves. It takes as many operations as [MulNaive].
func MulRecursive[T any](a, b *Matrix[T], opts ...Option) (*Matrix[T], error) {
	return productByBlocks(a, b, opts, func(p *blockProduct[T], c, a, b window[T]) { p.recursive(c, a, b, false) })
}

func (p *blockProduct[T]) recursive(c, a, b window[T], accumulate bool) {
	if p.err != nil || min(a.rows, a.cols, b.cols) < 2 {
		p.naive(c, a, b, accumulate)
		return
	}
	as, bs, cs := a.quarters(), b.quarters(), c.quarters()
	for i := range 2 {
		for j := range 2 {
			p.recursive(cs[i][j], as[i][0], bs[0][j], accumulate)
			p.recursive(cs[i][j], as[i][1], bs[1][j], true)
		}
	}
}

func (w window[T]) quarters() [2][2]window[T] {
	i, j := w.rows/2, w.cols/2
	return [2][2]window[T]{
		{w.part(0, i, 0, j), w.part(0, i, j, w.cols)},
		{w.part(i, w.rows, 0, j), w.part(i, w.rows, j, w.cols)},
	}
}
