package wordmat

import (
	"math/bits"

	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/wordfield"
)

const (
	// limbBits leaves room for sums of at least 128 products.
	limbBits = 22
	// maxDepth bounds the memory of a tile.
	maxDepth = 512
)

// points are 0, ∞, 1, −1 and 1/2, as numerators and denominators.
var points = [...][2]int64{{0, 1}, {1, 0}, {1, 1}, {-1, 1}, {1, 2}}

// A toom multiplies residues by exact products of short integers, in the way of Toom
// and Cook. A residue is a polynomial in a power of two, β, with one, two or three balanced
// limbs, so a sum of products is known from its values at 1, 3 or 5 points.
type toom struct {
	f wordfield.Field
	// products is the number of points in use.
	products int
	// The limbs of x are those of x + offset, each less half its range. Two limbs are the low and the high one.
	offset            uint64
	low, middle, high limb
	// A sum of depth products of values is at most 2⁵³.
	depth int

	// weights are Lagrange's at β, times the scale and 2⁶⁴.
	weights [len(points)]uint64
	// Each sum has 2⁵³ added to make it positive, and bias takes that off again.
	bias    uint64
	inverse uint64 // of the prime, modulo 2⁶⁴
}

// A limb is the bits of a word from shift on that mask keeps, less half. It is 0 if unused.
type limb struct {
	shift      uint
	mask, half int64
}

func (l limb) of(x uint64) float64 { return float64(int64(x>>(l.shift&63))&l.mask - l.half) }

// newToom prepares for products times scale, modulo an odd prime.
func newToom(f wordfield.Field, scale uint64) toom {
	length := bits.Len64(uint64(f))
	limbs := (length + limbBits - 1) / limbBits
	t, width := toom{f: f, products: 2*limbs - 1, inverse: 1}, length/limbs
	for l, to := range [][]*limb{{&t.low}, {&t.low, &t.high}, {&t.low, &t.middle, &t.high}}[limbs-1] {
		size := width
		if l == limbs-1 {
			size = length - l*width
		}
		*to = limb{shift: uint(l * width), mask: 1<<size - 1, half: 1 << (size - 1)}
		t.offset = f.Add(t.offset, uint64(to.half)<<to.shift)
	}
	largest := t.low.half + t.high.half // the value at 1
	if limbs == 3 {
		largest = 4*t.low.half + 2*t.middle.half + t.high.half
	}
	t.depth = int(min(maxDepth, 1<<kernel.ExactBits/(largest*largest)))
	for n := range t.products {
		weight := f.Mul(scale, t.lagrange(n, 1<<width))
		t.weights[n], t.bias = f.Mul(weight, -uint64(f)), f.Add(t.bias, f.Mul(weight, 1<<kernel.ExactBits))
	}
	for t.inverse*uint64(f) != 1 { // Newton's step doubles the right bits
		t.inverse *= 2 - t.inverse*uint64(f)
	}
	return t
}

// lagrange returns at β the form that is 1 at point n, and 0 at the others.
func (t *toom) lagrange(n int, beta int64) uint64 {
	num, den := uint64(1), int64(1)
	for m, other := range points[:t.products] {
		if m != n {
			num = t.f.Mul(num, t.f.Int(other[1]*beta-other[0]))
			den *= points[n][0]*other[1] - points[n][1]*other[0]
		}
	}
	return t.f.Mul(num, t.f.Inv(t.f.Int(den)))
}

// evaluate returns the values of m at the points, one matrix under another.
func (t *toom) evaluate(space *kernel.Space, m Matrix) kernel.Block {
	values := space.Block(t.products*m.Rows, m.Cols)
	for i := range m.Rows {
		t.evaluateRow(m.Row(i), values.Data[i*values.Stride:], m.Rows*values.Stride)
	}
	return values
}

// atPoints returns a row for each point, from those that lie step apart in data.
// Points that are not in use get the rows of those that are.
func (t *toom) atPoints(data []float64, step, cols int) (zero, infinity, one, minusOne, half []float64) {
	at := func(n int) []float64 { return data[n%t.products*step:][:cols] }
	return at(0), at(1), at(2), at(3), at(4)
}

func (t *toom) evaluateRow(row []uint64, values []float64, step int) {
	zero, infinity, one, minusOne, half := t.atPoints(values, step, len(row))
	negated := t.f.Neg(t.offset)
	for j, x := range row {
		x = t.f.Sub(x, negated)
		low, middle, high := t.low.of(x), t.middle.of(x), t.high.of(x)
		// The points that are most surely in use come last.
		half[j], minusOne[j] = 4*low+2*middle+high, low+high-middle
		one[j], infinity[j], zero[j] = low+high+middle, high, low
	}
}

// interpolate adds to a row the residues whose sums at the points lie step apart.
func (t *toom) interpolate(row []uint64, sums []float64, step int) {
	s0, s1, s2, s3, s4 := t.atPoints(sums, step, len(row)) // an unused point has no weight
	for j := range row {
		high, low := addProduct(0, 0, t.weights[0], s0[j])
		high, low = addProduct(high, low, t.weights[1], s1[j])
		high, low = addProduct(high, low, t.weights[2], s2[j])
		high, low = addProduct(high, low, t.weights[3], s3[j])
		high, low = addProduct(high, low, t.weights[4], s4[j])
		// The total is below 2⁵⁷·p. Montgomery's reduction takes off the multiple of p
		// that has the same low word, and so divides by the 2⁶⁴ in the weights.
		multiple, _ := bits.Mul64(low*t.inverse, uint64(t.f))
		row[j] = t.f.Sub(t.f.Sub(row[j], t.bias), t.f.Sub(multiple, high))
	}
}

func addProduct(high, low, weight uint64, sum float64) (_, _ uint64) {
	hi, lo := bits.Mul64(weight, uint64(int64(sum)+1<<kernel.ExactBits))
	low, carry := bits.Add64(low, lo, 0)
	high, _ = bits.Add64(high, hi, carry)
	return high, low
}
