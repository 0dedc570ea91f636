package residue

import (
	"math/rand/v2"

	"github.com/nerds/nerds/internal/packed"
)

// An Image is a rational matrix modulo a prime that divides none of its
// denominators. It reduces only what is asked for.
type Image struct {
	Field
	a    *packed.Rats
	rows [][]uint64 // nil until asked for
}

// NewImage returns a modulo f, or nil if f divides a denominator.
func NewImage(f Field, a *packed.Rats) *Image {
	if a.Den != nil && uint64(1)<<min(a.Den.Bits(), 63) > uint64(f) {
		for k := range a.Den.Len() {
			if f.Entry(a.Den, k) == 0 {
				return nil
			}
		}
	}
	return &Image{Field: f, a: a, rows: make([][]uint64, a.Num.Rows)}
}

// RandomImage returns a modulo a random prime of the given length, or longer
// if the denominators of a rule out too many of those.
func RandomImage(rng *rand.Rand, length int, a *packed.Rats) *Image {
	const triesPerLength = 16
	for try := 0; ; try++ {
		if m := NewImage(RandomField(rng, min(length+try/triesPerLength, MaxBits)), a); m != nil {
			return m
		}
	}
}

// At returns the entry in row i and column j.
func (m *Image) At(i, j int) uint64 {
	if m.rows[i] != nil {
		return m.rows[i][j]
	}
	k := i*m.a.Num.Cols + j
	if m.a.Den == nil {
		return m.Entry(m.a.Num, k)
	}
	return m.Mul(m.Entry(m.a.Num, k), m.Inv(m.Entry(m.a.Den, k)))
}

// Row returns row i, for reading only.
func (m *Image) Row(i int) []uint64 {
	if m.rows[i] != nil {
		return m.rows[i]
	}
	row := make([]uint64, m.a.Num.Cols)
	first := i * len(row)
	for j := range row {
		row[j] = m.Entry(m.a.Num, first+j)
	}
	if m.a.Den != nil {
		// One inversion serves the row: 1/den is the product of the other denominators over that of all.
		product := uint64(1)
		for j := range row {
			row[j], product = m.Mul(row[j], product), m.Mul(product, m.Entry(m.a.Den, first+j))
		}
		inverse := m.Inv(product)
		for j := len(row) - 1; j >= 0; j-- {
			row[j], inverse = m.Mul(row[j], inverse), m.Mul(inverse, m.Entry(m.a.Den, first+j))
		}
	}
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
