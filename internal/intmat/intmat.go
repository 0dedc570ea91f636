// Package intmat holds integer matrices without a heap object for each entry.
package intmat

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/nerds/nerds/internal/pages"
)

// WordsPerInt64 is the number of big.Words that hold any int64's magnitude.
const WordsPerInt64 = 64 / bits.UintSize

// A Matrix holds its entries row by row: in Big if that is not nil, else in
// Small. Small never holds math.MinInt64, so negation is safe. Entries of Big
// may share their words with other entries, so they are replaced, never changed.
type Matrix struct {
	Rows, Cols int
	Small      []int64
	Big        []big.Int
}

// New returns the zero matrix.
func New(rows, cols int) *Matrix {
	return &Matrix{Rows: rows, Cols: cols, Small: pages.Make[int64](rows * cols)}
}

// Identity returns the identity matrix of order n.
func Identity(n int) *Matrix {
	m := New(n, n)
	for i := range n {
		m.Small[i*n+i] = 1
	}
	return m
}

// NewBig returns the zero matrix in the form whose distinct entries may be set
// from several goroutines.
func NewBig(rows, cols int) *Matrix {
	return &Matrix{Rows: rows, Cols: cols, Big: pages.Make[big.Int](rows * cols)}
}

// NewFor returns the zero matrix in a form that holds entries of the given length,
// and whose distinct entries may be set to such from several goroutines.
func NewFor(rows, cols, length int) *Matrix {
	if length <= 63 {
		return New(rows, cols)
	}
	return NewBig(rows, cols)
}

// Len returns the number of entries.
func (m *Matrix) Len() int { return m.Rows * m.Cols }

// Entry returns entry k for reading only. It may use scratch to hold it.
func (m *Matrix) Entry(k int, scratch *big.Int) *big.Int {
	if m.Big != nil {
		return &m.Big[k]
	}
	return scratch.SetInt64(m.Small[k])
}

// Int64 returns entry k and true if [IsSmall] holds for it.
func (m *Matrix) Int64(k int) (int64, bool) {
	if m.Big == nil {
		return m.Small[k], true
	}
	return m.Big[k].Int64(), IsSmall(&m.Big[k])
}

// Sign returns the sign of entry k.
func (m *Matrix) Sign(k int) int {
	if m.Big != nil {
		return m.Big[k].Sign()
	}
	return int(max(-1, min(1, m.Small[k])))
}

// EntryBits returns the bit length of entry k's magnitude.
func (m *Matrix) EntryBits(k int) int {
	if m.Big != nil {
		return m.Big[k].BitLen()
	}
	return bits.Len64(Abs(m.Small[k]))
}

// Bits returns the greatest bit length of an entry's magnitude.
func (m *Matrix) Bits() int {
	var union uint64
	for _, x := range m.Small {
		union |= Abs(x)
	}
	longest := bits.Len64(union)
	for k := range m.Big {
		longest = max(longest, m.Big[k].BitLen())
	}
	return longest
}

// MeanBits returns the mean bit length of the entries, rounded down.
func (m *Matrix) MeanBits() int {
	total := 0
	for k := range m.Len() {
		total += m.EntryBits(k)
	}
	return total / max(1, m.Len())
}

// SetInt64 sets entry k to x.
func (m *Matrix) SetInt64(k int, x int64) {
	if m.Big == nil && x != math.MinInt64 {
		m.Small[k] = x
		return
	}
	m.Widen()
	m.Big[k] = *big.NewInt(x)
}

// Set sets entry k to a copy of x.
func (m *Matrix) Set(k int, x *big.Int) {
	if m.Big == nil && IsSmall(x) {
		m.Small[k] = x.Int64()
		return
	}
	m.Widen()
	m.Big[k] = *new(big.Int).Set(x)
}

// Share sets entry k to x, which fits the form of m and will not change.
func (m *Matrix) Share(k int, x *big.Int) {
	if m.Big == nil {
		m.Small[k] = x.Int64()
	} else {
		m.Big[k] = *x
	}
}

// Negate changes the sign of entry k.
func (m *Matrix) Negate(k int) {
	if m.Big == nil {
		m.Small[k] = -m.Small[k]
	} else {
		m.Big[k].Neg(&m.Big[k]) // onto itself, this leaves the words alone
	}
}

// Widen moves the entries from Small to Big, if they are not there already.
func (m *Matrix) Widen() {
	if m.Big != nil {
		return
	}
	m.Big = pages.Make[big.Int](len(m.Small))
	words := pages.Make[big.Word](len(m.Small) * WordsPerInt64)
	for k, x := range m.Small {
		m.Big[k].SetBits(words[:0:WordsPerInt64]).SetInt64(x)
		words = words[WordsPerInt64:]
	}
	m.Small = nil
}

// Narrow moves the entries from Big to Small if they all fit, and returns m.
func (m *Matrix) Narrow() *Matrix {
	if m.Big == nil || m.Bits() > 63 {
		return m
	}
	m.Small = pages.Make[int64](len(m.Big))
	for k := range m.Big {
		m.Small[k] = m.Big[k].Int64()
	}
	m.Big = nil
	return m
}

// Narrowed is [Matrix.Narrow] for a matrix that others may be reading.
func (m *Matrix) Narrowed() *Matrix {
	if m.Big == nil {
		return m
	}
	return new(*m).Narrow()
}

// Gather returns the rows×cols matrix whose entry (i, j) is entry source(i, j) of m.
func (m *Matrix) Gather(rows, cols int, source func(i, j int) int) *Matrix {
	if m.Big == nil {
		return &Matrix{Rows: rows, Cols: cols, Small: gather(m.Small, rows, cols, source)}
	}
	return (&Matrix{Rows: rows, Cols: cols, Big: gather(m.Big, rows, cols, source)}).Narrow()
}

func gather[E any](from []E, rows, cols int, source func(i, j int) int) []E {
	to := make([]E, rows*cols)
	for i := range rows {
		for j := range cols {
			to[i*cols+j] = from[source(i, j)]
		}
	}
	return to
}

// Select returns the given rows and columns.
func (m *Matrix) Select(rows, cols []int) *Matrix {
	return m.Gather(len(rows), len(cols), func(i, j int) int { return rows[i]*m.Cols + cols[j] })
}

// UpTo returns 0, 1, …, n−1, which selects every row or column.
func UpTo(n int) []int {
	indices := make([]int, n)
	for i := range indices {
		indices[i] = i
	}
	return indices
}

// Without returns the indices below n that are not in list, in order.
func Without(n int, list []int) []int {
	indices := UpTo(n)
	for _, i := range list {
		indices[i] = -1
	}
	return slices.DeleteFunc(indices, func(i int) bool { return i < 0 })
}

// Transpose returns mᵀ.
func (m *Matrix) Transpose() *Matrix {
	return m.Gather(m.Cols, m.Rows, func(i, j int) int { return j*m.Cols + i })
}

// Beside returns a new matrix [a | b], or a copy of a if b is nil.
func Beside(a, b *Matrix) *Matrix {
	if b == nil {
		b = &Matrix{Rows: a.Rows}
	}
	both := &Matrix{Rows: a.Rows, Cols: a.Cols + b.Cols}
	if a.Big == nil && b.Big == nil {
		both.Small = interleave(a.Small, a.Cols, b.Small, b.Cols, a.Rows)
		return both
	}
	left, right := *a, *b
	left.Widen()
	right.Widen()
	both.Big = interleave(left.Big, a.Cols, right.Big, b.Cols, a.Rows)
	return both.Narrow()
}

func interleave[E any](a []E, aCols int, b []E, bCols, rows int) []E {
	both := make([]E, 0, len(a)+len(b))
	for i := range rows {
		both = append(append(both, a[i*aCols:][:aCols]...), b[i*bCols:][:bCols]...)
	}
	return both
}

// IsSmall reports whether x can be held in Small.
func IsSmall(x *big.Int) bool { return x.BitLen() <= 63 }

// Abs returns |x|.
func Abs(x int64) uint64 {
	sign := x >> 63
	return uint64((x ^ sign) - sign)
}

// AbsMod returns |x| modulo m, for m > 0.
func AbsMod(x *big.Int, m uint64) uint64 {
	var rest uint64
	words := x.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		_, rest = bits.Div64(rest>>(64-bits.UintSize), rest<<(bits.UintSize-1)<<1|uint64(words[i]), m)
	}
	return rest
}

// GCD returns the greatest common divisor of x and y, by Stein's algorithm.
func GCD(x, y uint64) uint64 {
	if x == 0 || y == 0 {
		return x | y
	}
	twos := bits.TrailingZeros64(x | y)
	x >>= bits.TrailingZeros64(x)
	for y != 0 {
		y >>= bits.TrailingZeros64(y)
		x, y = min(x, y), max(x, y)-min(x, y)
	}
	return x << twos
}
