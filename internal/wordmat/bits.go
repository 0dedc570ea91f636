package wordmat

import (
	"context"
	"crypto/subtle"
	"math/bits"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/wordfield"
)

// bitRows is a matrix modulo 2. Entry j of a row is bit j%8 of its byte j/8.
//
// Products and elimination both use the method of the Four Russians: a table holds
// the 256 sums of eight rows, and a byte of another row picks the one to add.
type bitRows [][]byte

func newBitRows(rows, cols int) bitRows {
	width := (cols + 7) / 8
	m, data := make(bitRows, rows), make([]byte, rows*width)
	for i := range m {
		m[i] = data[i*width:][:width]
	}
	return m
}

func pack(a Matrix) bitRows {
	m := newBitRows(a.Rows, a.Cols)
	EachRow(a.Rows, a.Cols, func(i int) {
		row, entries := m[i], a.Row(i)
		for at := range row {
			for j, x := range entries[8*at : min(8*at+8, len(entries))] {
				row[at] |= byte(x) << (j & 7)
			}
		}
	})
	return m
}

func (m bitRows) unpack(i int, to []uint64, first int) {
	row := m[i]
	for j := range to {
		to[j] = uint64(row[(first+j)>>3] >> ((first + j) & 7) & 1)
	}
}

// add sets to, from the given byte on, to x + y.
func add(to, x, y []byte, from int) { subtle.XORBytes(to[from:], x[from:], y[from:]) }

// tabulate sets row v of m, for each v within the mask, to the sum of the rows that
// its bits choose, from the given byte on.
func (m bitRows) tabulate(rows [][]byte, mask byte, from int) {
	for v := mask & -mask; v != 0; v = (v - mask) & mask { // the subsets, ascending
		add(m[v], m[v&(v-1)], rows[bits.TrailingZeros8(v)], from)
	}
}

func multiplyBits(ctx context.Context, c, a, b Matrix) error {
	left, right := pack(a), pack(b)
	sums, table := newBitRows(c.Rows, c.Cols), newBitRows(256, c.Cols)
	for k := 0; k < b.Rows; k += 8 {
		if err := progress.Report(ctx, "multiplying", k, b.Rows); err != nil {
			return err
		}
		table.tabulate(right[k:], 1<<min(8, b.Rows-k)-1, 0)
		for i, row := range sums {
			add(row, row, table[left[i][k/8]], 0)
		}
	}
	EachRow(c.Rows, c.Cols, func(i int) { sums.unpack(i, c.Row(i), 0) })
	return ctx.Err()
}

func eliminateBits(ctx context.Context, _ wordfield.Field, a Matrix) (*Echelon, error) {
	m, table := pack(a), newBitRows(256, a.Cols)
	e := &Echelon{Det: 1, read: m.unpack}
	for at := 0; 8*at < a.Cols && len(e.found) < a.Rows; at++ {
		if err := progress.Report(ctx, "eliminating", 8*at, a.Cols); err != nil {
			return nil, err
		}
		first := len(e.found)
		pivotRows, mask := m.findPivots(e, at)
		table.tabulate(pivotRows[:], mask, at)
		for i, row := range m {
			if v := row[at] & mask; v != 0 && (i < first || i >= len(e.found)) {
				add(row, row, table[v], at)
			}
		}
	}
	return e, nil
}

// findPivots finds those in the columns of one byte, moves their rows up, and clears
// their columns in each other. It returns the rows by their bits, and a mask of those.
func (m bitRows) findPivots(e *Echelon, at int) (pivotRows [8][]byte, mask byte) {
	for i := len(e.found); i < len(m) && mask != 0xFF; i++ {
		row := m[i]
		rest := row[at]
		for v := rest & mask; v != 0; v &= v - 1 {
			rest ^= pivotRows[bits.TrailingZeros8(v)][at]
		}
		if rest == 0 {
			continue
		}
		for v := row[at] & mask; v != 0; v &= v - 1 {
			add(row, row, pivotRows[bits.TrailingZeros8(v)], at)
		}
		bit := bits.TrailingZeros8(rest)
		for _, other := range pivotRows {
			if other != nil && other[at]>>bit&1 == 1 {
				add(other, other, row, at)
			}
		}
		m[i], m[len(e.found)] = m[len(e.found)], row
		pivotRows[bit], mask, e.found = row, mask|1<<bit, append(e.found, 8*at+bit)
	}
	return pivotRows, mask
}
