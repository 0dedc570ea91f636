package verify

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/packed"
)

// integerRows returns the rows of m, each multiplied by its common denominator.
func integerRows(m *packed.Rats) [][]big.Int {
	rows := make([][]big.Int, m.Num.Rows)
	for i := range rows {
		var v vector
		v.load(m, i*m.Num.Cols, 1, m.Num.Cols)
		rows[i] = v.nums
	}
	return rows
}

// A span holds independent integer rows in echelon form, by Bareiss's
// fraction-free elimination: every entry is a minor of the rows added.
type span struct {
	rows   [][]big.Int
	pivots []int
}

// reduce turns v into a nonzero multiple of v less a combination of the rows,
// with zeros in the pivot columns. It returns the first nonzero column, or −1.
func (s *span) reduce(v []big.Int) int {
	previous := big.NewInt(1)
	for k, row := range s.rows {
		eliminate(v, row, s.pivots[k], previous)
		previous = &row[s.pivots[k]]
	}
	return slices.IndexFunc(v, func(x big.Int) bool { return x.Sign() != 0 })
}

// add takes v over, and reports whether it was independent of the rows so far
// in the first width columns.
func (s *span) add(v []big.Int, width int) bool {
	pivot := s.reduce(v)
	if pivot < 0 || pivot >= width {
		return false
	}
	s.rows, s.pivots = append(s.rows, v), append(s.pivots, pivot)
	return true
}

// eliminate clears v[pivot] with row. The division is exact by Sylvester's identity.
func eliminate(v, row []big.Int, pivot int, previous *big.Int) {
	var multiplier, x, y big.Int
	multiplier.Set(&v[pivot])
	for j := range v {
		x.Sub(x.Mul(&v[j], &row[pivot]), y.Mul(&multiplier, &row[j]))
		v[j].QuoRem(&x, previous, &y)
	}
}

// rankUpTo returns the rank of m exactly, or limit if that is less.
func (b *budget) rankUpTo(m *packed.Rats, limit int) (int, error) {
	if err := b.spendOnElimination(m, limit, m.Num.Len()); err != nil {
		return 0, err
	}
	var s span
	for _, row := range integerRows(m) {
		if err := b.ctx.Err(); err != nil || len(s.rows) == limit {
			return len(s.rows), err
		}
		s.add(row, len(row))
	}
	return len(s.rows), nil
}
