package plain

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/parallel"
)

// A vector is a row or column of fractions over their least common denominator.
type vector struct {
	nums []big.Int
	den  big.Int
}

// load reads n entries of m: those numbered first, first+stride, and so on.
func (v *vector) load(m *packed.Rats, first, stride, n int) {
	if len(v.nums) != n {
		v.nums = make([]big.Int, n)
	}
	v.den.SetInt64(1)
	var x, y, z big.Int
	for k := 0; k < n && m.Den != nil; k++ {
		den := m.Den.Entry(first+k*stride, &x)
		if y.QuoRem(&v.den, den, &z); z.Sign() != 0 {
			v.den.Mul(&v.den, y.Quo(den, y.GCD(nil, nil, den, &z)))
		}
	}
	for k := range v.nums {
		scale := &v.den
		if m.Den != nil {
			scale, _ = y.QuoRem(&v.den, m.Den.Entry(first+k*stride, &x), &z)
		}
		v.nums[k].Mul(scale, m.Num.Entry(first+k*stride, &x))
	}
}

// A factor is the right-hand matrix of a product, ready to multiply rows.
type factor struct {
	columns []vector
	strips  [len(headrooms)]func() *strips
}

// headrooms are the sizes of row, in bits, for which strips are built on demand.
// Longer numbers gain nothing from strips.
var headrooms = [...]int{24, 64, 128, 256, 512}

func newFactor(m *packed.Rats) *factor {
	rows, cols := m.Num.Rows, m.Num.Cols
	f := &factor{columns: make([]vector, cols)}
	parallel.Ranges(cols, 16, func(lo, hi int) {
		for j := lo; j < hi; j++ {
			f.columns[j].load(m, j, cols, rows)
		}
	})
	for k, headroom := range headrooms {
		f.strips[k] = sync.OnceValue(func() *strips { return newStrips(f.columns, rows, headroom) })
	}
	return f
}

// multiply sets products[j] to the inner product of the numerators of row and column j.
func (f *factor) multiply(row *vector, products []big.Int) {
	var norm, term big.Int
	for k := range row.nums {
		norm.Add(&norm, term.Abs(&row.nums[k]))
	}
	for k, headroom := range headrooms {
		if norm.BitLen() <= headroom {
			f.strips[k]().multiply(row, products)
			return
		}
	}
	for j := range products {
		products[j].SetInt64(0)
		for k := range row.nums {
			products[j].Add(&products[j], term.Mul(&row.nums[k], &f.columns[j].nums[k]))
		}
	}
}

// strips hold each row of an integer matrix as one long integer, with a slot of
// whole words for each column (Kronecker's substitution). A combination of rows
// is then a few runs of word arithmetic inside math/big.
//
// If a column's entries are below 2^b in size and the coefficients' sizes sum to
// less than 2^headroom, its result is below 2^(b+headroom) in size. A slot has
// w > b+headroom bits and starts at 2^(w−1), so it ends between 0 and 2^w:
// nothing carries or borrows between slots.
type strips struct {
	starts []int     // slot j is words starts[j] to starts[j+1]−1
	halves []big.Int // 2^(w−1) for each slot
	bias   *big.Int  // every slot at its half
	rows   []big.Int
}

func newStrips(columns []vector, rows, headroom int) *strips {
	s := &strips{starts: make([]int, len(columns)+1), halves: make([]big.Int, len(columns)), rows: make([]big.Int, rows)}
	for j := range columns {
		b := 0
		for k := range rows {
			b = max(b, columns[j].nums[k].BitLen())
		}
		words := (b+headroom)/bits.UintSize + 1
		s.starts[j+1] = s.starts[j] + words
		s.halves[j].SetBit(&s.halves[j], words*bits.UintSize-1, 1)
	}
	s.bias = s.join(func(j int) *big.Int { return &s.halves[j] })
	var biased big.Int
	for k := range rows {
		s.rows[k].Sub(s.join(func(j int) *big.Int { return biased.Add(&s.halves[j], &columns[j].nums[k]) }), s.bias)
	}
	return s
}

// join returns the integer whose slots hold the given positive values.
func (s *strips) join(slot func(j int) *big.Int) *big.Int {
	words := make([]big.Word, s.starts[len(s.halves)])
	for j := range s.halves {
		copy(words[s.starts[j]:], slot(j).Bits())
	}
	return new(big.Int).SetBits(words)
}

func (s *strips) multiply(row *vector, products []big.Int) {
	var sum, term, slot big.Int
	sum.Set(s.bias)
	for k := range row.nums {
		sum.Add(&sum, term.Mul(&row.nums[k], &s.rows[k]))
	}
	words := make([]big.Word, s.starts[len(products)])
	copy(words, sum.Bits())
	for j := range products {
		products[j].Sub(slot.SetBits(words[s.starts[j]:s.starts[j+1]]), &s.halves[j])
	}
}
