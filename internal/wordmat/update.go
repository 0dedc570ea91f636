package wordmat

import (
	"context"
	"math/bits"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/parallel"
	"github.com/nerds/nerds/internal/wordfield"
)

const (
	// A sum of tileDepth products of two limbs stays below 2⁵³.
	limbBits  = 22
	tileDepth = 1 << (kernel.ExactBits - 2*limbBits)
	// A tile is large enough that cutting its factors into limbs takes a tenth of its time.
	tileRows = 256
	tileCols = 10 * kernel.PanelWidth
	// Below this many rows or terms, words beat the kernel: see BenchmarkDet.
	kernelSide = 12
	// shareWork products of entries outweigh the cost of waking other cores.
	shareWork = 128 << 10
)

// An updater adds scale·A·B to C, by exact products over the integers.
//
// It cuts entries into one, two or three limbs in base β. By Karatsuba's identity
// xᵢyⱼ + xⱼyᵢ = xᵢyᵢ + xⱼyⱼ − (xᵢ − xⱼ)(yᵢ − yⱼ), they need 1, 3 or 6 products.
type updater struct {
	f            wordfield.Field
	scale        uint64
	limbs, width int
	planes       []plane
	// Each product has 2⁵³ added to make it positive, and bias takes that off again.
	bias uint64
}

// A plane is one of the products: that of limbs i if j = i, and otherwise of limbs i less limbs j.
type plane struct {
	i, j   int
	weight uint64
}

func newUpdater(f wordfield.Field, scale uint64) *updater {
	length := bits.Len64(uint64(f))
	limbs := (length + limbBits - 1) / limbBits
	u := &updater{f: f, scale: scale, limbs: limbs, width: (length + limbs - 1) / limbs}
	for i := range limbs {
		var own uint64
		for j := range limbs {
			weight := f.Mul(scale, f.Pow(f.Uint(1<<u.width), uint64(i+j)))
			own = f.Add(own, weight)
			if j < i {
				u.planes = append(u.planes, plane{i, j, f.Neg(weight)})
			}
		}
		u.planes = append(u.planes, plane{i, i, own})
	}
	for _, p := range u.planes {
		u.bias = f.Sub(u.bias, f.Mul(p.weight, 1<<kernel.ExactBits))
	}
	return u
}

// apply updates c, which shares no entry with a or b, unless ctx is done.
func (u *updater) apply(ctx context.Context, c, a, b Matrix) {
	across := (c.Cols + tileCols - 1) / tileCols
	tiles := (c.Rows + tileRows - 1) / tileRows * across
	parallel.RangesIf(c.Rows*c.Cols*a.Cols >= shareWork, tiles, 1, func(tile, _ int) {
		top, left := tile/across*tileRows, tile%across*tileCols
		bottom, right := min(top+tileRows, c.Rows), min(left+tileCols, c.Cols)
		for k := 0; k < a.Cols && ctx.Err() == nil; k += tileDepth {
			end := min(k+tileDepth, a.Cols)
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
	room := rooms.Get().(*room)
	defer rooms.Put(room)
	left, right := u.cut(&room.left, a), u.cut(&room.right, b)
	sums := reuse(&room.sums, len(u.planes)*c.Rows, c.Cols)
	for n, p := range u.planes {
		kernel.Modulus{}.Product().Apply(layer(sums, n, c.Rows), u.factor(left, p), u.factor(right, p))
	}
	for i := range c.Rows {
		u.gather(c.Row(i), sums.Data[i*sums.Stride:], c.Rows*sums.Stride)
	}
}

// A room is the memory for a tile. Its parts keep their roles, so what is left in
// a row's slack is never more than a limb or a sum.
type room struct{ left, right, sums []float64 }

var rooms = sync.Pool{New: func() any { return new(room) }}

func reuse(data *[]float64, rows, cols int) kernel.Block {
	stride := kernel.Stride(cols)
	if len(*data) < rows*stride {
		*data = make([]float64, rows*stride)
	}
	return kernel.Block{Rows: rows, Cols: cols, Stride: stride, Data: *data}
}

// layer returns the n-th of the matrices that are stacked in b.
func layer(b kernel.Block, n, rows int) kernel.Block { return b.Window(n*rows, (n+1)*rows, 0, b.Cols) }

// cut returns a layer for each limb of m, and a spare one.
func (u *updater) cut(data *[]float64, m Matrix) kernel.Block {
	layers, mask := reuse(data, (u.limbs+1)*m.Rows, m.Cols), uint64(1)<<u.width-1
	for i := range m.Rows {
		for l := range u.limbs {
			cutRow(layers.Row(l*m.Rows+i), m.Row(i), uint(l*u.width), mask)
		}
	}
	return layers
}

func cutRow(to []float64, from []uint64, shift uint, mask uint64) {
	for j, x := range from[:len(to)] {
		to[j] = float64(int64(x >> (shift & 63) & mask))
	}
}

// factor returns the plane's factor, in the spare layer if it is a difference.
func (u *updater) factor(layers kernel.Block, p plane) kernel.Block {
	rows := layers.Rows / (u.limbs + 1)
	x, y, spare := layer(layers, p.i, rows), layer(layers, p.j, rows), layer(layers, u.limbs, rows)
	if p.i == p.j {
		return x
	}
	for i := range rows {
		floats.SubTo(spare.Row(i), x.Row(i), y.Row(i))
	}
	return spare
}

// gather adds to a row the weighted sums of the planes, which lie step apart. The
// total is below 2⁵⁷·p, so one division reduces it.
func (u *updater) gather(row []uint64, sums []float64, step int) {
	f, planes, bias := u.f, u.planes, u.bias
	for j, x := range row {
		high, low := uint64(0), f.Add(x, bias)
		for n := range planes {
			hi, lo := bits.Mul64(planes[n].weight, uint64(int64(sums[n*step+j])+1<<kernel.ExactBits))
			var carry uint64
			low, carry = bits.Add64(low, lo, 0)
			high, _ = bits.Add64(high, hi, carry)
		}
		_, row[j] = bits.Div64(high, low, uint64(f))
	}
}
