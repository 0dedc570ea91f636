package wordmat

import (
	"context"

	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/parallel"
	"github.com/nerds/nerds/internal/wordfield"
)

const (
	// A tile is large enough that cutting its factors into limbs takes a tenth of its time.
	tileRows = 256
	tileCols = 10 * kernel.PanelWidth
	// Below this many rows or terms, words beat the kernel. On BenchmarkDet, 16 is as good.
	kernelSide = 8
	// shareWork products of entries outweigh the cost of waking other cores.
	shareWork = 128 << 10
)

// An updater adds scale·A·B to C modulo an odd prime.
type updater struct {
	toom
	scale uint64
}

func newUpdater(f wordfield.Field, scale uint64) *updater {
	return &updater{toom: newToom(f, scale), scale: scale}
}

// apply updates c, which shares no entry with a or b, unless ctx is done.
func (u *updater) apply(ctx context.Context, c, a, b Matrix) {
	across := (c.Cols + tileCols - 1) / tileCols
	tiles := (c.Rows + tileRows - 1) / tileRows * across
	parallel.RangesIf(c.Rows*c.Cols*a.Cols >= shareWork, tiles, 1, func(tile, _ int) {
		top, left := tile/across*tileRows, tile%across*tileCols
		bottom, right := min(top+tileRows, c.Rows), min(left+tileCols, c.Cols)
		for k := 0; k < a.Cols && ctx.Err() == nil; k += u.depth {
			end := min(k+u.depth, a.Cols)
			u.tile(c.Window(top, bottom, left, right), a.Window(top, bottom, k, end), b.Window(k, end, left, right))
		}
	})
}

func (u *updater) tile(c, a, b Matrix) {
	if min(a.Rows, a.Cols) < kernelSide {
		for i := range c.Rows {
			for k, x := range a.Row(i) {
				u.f.SubMultiple(c.Row(i), b.Row(k), u.f.Neg(u.f.Mul(u.scale, x)))
			}
		}
		return
	}
	room := kernel.BorrowRoom()
	defer room.Release()
	left, right := u.evaluate(&room.Left, a), u.evaluate(&room.Right, b)
	sums := room.Sums.Block(u.products*c.Rows, c.Cols)
	for n := range u.products {
		kernel.Modulus{}.Product().Apply(layer(sums, n, c.Rows), layer(left, n, a.Rows), layer(right, n, b.Rows))
	}
	for i := range c.Rows {
		u.interpolate(c.Row(i), sums.Data[i*sums.Stride:], c.Rows*sums.Stride)
	}
}

// layer returns the n-th of the matrices that are stacked in b.
func layer(b kernel.Block, n, rows int) kernel.Block { return b.Window(n*rows, (n+1)*rows, 0, b.Cols) }
