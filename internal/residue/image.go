package residue

import (
	"math/rand/v2"

	"github.com/nerds/nerds/internal/packed"
)

// An Image is a rational matrix modulo a prime that divides none of its
// denominators. It reduces only what is asked for.
type Image struct {
	Field
	A packed.View
	// values holds the entries of A: all of them, or those that sparse lists.
	values *packed.Rats
	sparse *packed.Sparse
	rows   [][]uint64 // the values of each row, nil until asked for
}

// NewImage returns a modulo f, or nil if f divides a denominator.
func NewImage(f Field, a packed.View) *Image {
	m := &Image{Field: f, A: a, rows: make([][]uint64, a.Shape().Rows)}
	switch a := a.(type) {
	case *packed.Rats:
		m.values = a
	case *packed.Sparse:
		m.values, m.sparse = a.Values, a
	}
	if den := m.values.Den; den != nil && uint64(1)<<min(den.Bits(), 63) > uint64(f) {
		for k := range den.Len() {
			if f.Entry(den, k) == 0 {
				return nil
			}
		}
	}
	return m
}

// RandomImage returns a modulo a random prime of the given length, or longer
// if the denominators of a rule out too many of those.
func RandomImage(rng *rand.Rand, length int, a packed.View) *Image {
	const triesPerLength = 16
	for try := 0; ; try++ {
		if m := NewImage(RandomField(rng, min(length+try/triesPerLength, MaxBits)), a); m != nil {
			return m
		}
	}
}

// span returns the numbers of the first value of row i and of the one past its last.
func (m *Image) span(i int) (first, end int) {
	if m.sparse != nil {
		return m.sparse.Starts[i], m.sparse.Starts[i+1]
	}
	return i * m.values.Num.Cols, (i + 1) * m.values.Num.Cols
}

// At returns the entry in row i and column j.
func (m *Image) At(i, j int) uint64 {
	first, _ := m.span(i)
	k, stored := first+j, true
	if m.sparse != nil {
		k, stored = m.sparse.Find(i, j)
	}
	switch {
	case !stored:
		return 0
	case m.rows[i] != nil:
		return m.rows[i][k-first]
	case m.values.Den == nil:
		return m.Entry(m.values.Num, k)
	}
	return m.Mul(m.Entry(m.values.Num, k), m.Inv(m.Entry(m.values.Den, k)))
}

// Row returns row i, for reading only.
func (m *Image) Row(i int) []uint64 {
	if m.sparse == nil {
		return m.stored(i)
	}
	row := make([]uint64, m.sparse.Cols)
	for k, x := range m.stored(i) {
		row[m.sparse.Index[m.sparse.Starts[i]+k]] = x
	}
	return row
}

// RowTimes returns the inner product of row i and v.
func (m *Image) RowTimes(i int, v []uint64) (sum uint64) {
	if m.sparse == nil {
		return m.Dot(m.stored(i), v)
	}
	for k, x := range m.stored(i) {
		sum = m.Add(sum, m.Mul(x, v[m.sparse.Index[m.sparse.Starts[i]+k]]))
	}
	return sum
}

// stored returns the values of row i, for reading only.
func (m *Image) stored(i int) []uint64 {
	if m.rows[i] != nil {
		return m.rows[i]
	}
	first, end := m.span(i)
	row := make([]uint64, end-first)
	m.Fractions(row, m.values.Num, m.values.Den, first) // NewImage has checked the denominators
	m.rows[i] = row
	return row
}

// Select returns a copy of the given rows and columns.
func (m *Image) Select(rows, cols []int) [][]uint64 {
	selected := Zeros(len(rows), len(cols))
	for k, i := range rows {
		row := m.Row(i)
		for l, j := range cols {
			selected[k][l] = row[j]
		}
	}
	return selected
}
