package engine

import (
	"math"
	"math/bits"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/modp"
)

// orthogonalBits returns b with |det a| ≤ 2^b, or false if it has none to offer.
//
// Hadamard's bound is sharp for orthogonal rows, and for a random matrix it is
// 0.72·n bits too high. For any lower triangular integer matrix T,
//
//	|det A| = |det T·A| / ∏ Tᵢᵢ ≤ ∏ ‖(T·A)ᵢ‖ / Tᵢᵢ.
//
// Floating point chooses a T that makes the rows of T·A nearly orthogonal. The
// product is exact, so a poor choice gives a poor bound and never a wrong one.
func orthogonalBits(a *intmat.Matrix) (int, bool) {
	t, ta, ok := orthogonalize(a)
	if !ok {
		return 0, false
	}
	var bound modp.Log
	for i := range a.Rows {
		var sum squareSum
		for _, x := range ta.Row(i) {
			sum.add(leadOfWord(intmat.Abs(int64(x))))
		}
		bound += sum.norm() - modp.LogBelow(uint64(t.Row(i)[i]))
	}
	return bound.Ceil(), true
}

// orthogonalize returns T, which is short enough for every sum in T·A to be exact, and T·A.
func orthogonalize(a *intmat.Matrix) (t, ta kernel.Block, ok bool) {
	const usefulBits = 14 // a shorter T is too coarse to help
	n := a.Rows
	room := kernel.ExactBits - a.Bits() - bits.Len(uint(n))
	if room < usefulBits {
		return t, ta, false
	}
	floats, work, t := kernel.NewBlock(n, n), kernel.NewBlock(n, n), kernel.NewBlock(n, n)
	modp.Floats(floats, a.Narrowed(), true)
	t.SetTranspose(floats)
	lowerProduct(work, floats, t, false)
	clear(t.Data)
	invertCholesky(t, work)
	for i := range n {
		if !roundRow(t.Row(i)[:i+1], room) {
			return t, ta, false
		}
	}
	lowerProduct(work, t, floats, true)
	return t, work, true
}

var floatOps kernel.Modulus

// lowerProduct sets c to a·b in strips of rows. It skips the part of a above the
// diagonal if that is zero, and otherwise the part of c, which is not wanted.
func lowerProduct(c, a, b kernel.Block, triangular bool) {
	const strip = 10 * kernel.PanelWidth
	for lo := 0; lo < c.Rows; lo += strip {
		hi := min(lo+strip, c.Rows)
		depth, cols := a.Cols, hi
		if triangular {
			depth, cols = hi, c.Cols
		}
		floatOps.Product().OnAllCores(true).Apply(c.Window(lo, hi, 0, cols), a.Window(lo, hi, 0, depth), b.Window(0, depth, 0, cols))
	}
}

// invertCholesky sets t, which is zero, to a lower triangular matrix with
// t·g·tᵀ ≈ I. It reads the lower triangle of g, and overwrites g.
func invertCholesky(t, g kernel.Block) {
	n := g.Rows
	if n == 1 {
		t.Data[0] = 1 / math.Sqrt(g.Data[0])
		return
	}
	// Products go to new blocks, as these windows have no slack beside them.
	times := func(a, b kernel.Block) kernel.Block {
		c := kernel.NewBlock(a.Rows, b.Cols)
		floatOps.Product().OnAllCores(true).Apply(c, a, b)
		return c
	}
	transposed := func(a kernel.Block) kernel.Block {
		c := kernel.NewBlock(a.Cols, a.Rows)
		c.SetTranspose(a)
		return c
	}
	h := n / 2
	top, bottom, schur := t.Window(0, h, 0, h), t.Window(h, n, h, n), g.Window(h, n, h, n)
	invertCholesky(top, g.Window(0, h, 0, h))
	w := times(g.Window(h, n, 0, h), transposed(top))
	square := times(w, transposed(w))
	for i := range schur.Rows {
		for j, x := range square.Row(i)[:i+1] {
			schur.Row(i)[j] -= x
		}
	}
	invertCholesky(bottom, schur)
	corner := times(bottom, times(w, top))
	for i := range corner.Rows {
		for j, x := range corner.Row(i) {
			t.Row(h + i)[j] = -x
		}
	}
}

// roundRow scales a row of T to integers of at most 2^length, and reports whether
// they are finite and end in a positive diagonal entry.
func roundRow(row []float64, length int) bool {
	var top float64
	for _, x := range row {
		top = max(top, math.Abs(x))
	}
	scale := math.Ldexp(1, length-1) / top
	if math.IsInf(scale, 0) {
		return false
	}
	for j, x := range row {
		row[j] = math.RoundToEven(x * scale)
	}
	return row[len(row)-1] > 0 // not so if any entry was infinite or NaN, through the scale
}
