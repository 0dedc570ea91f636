package verify

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/parallel"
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

// primeLimit keeps a sum of 2¹⁶ products of residues within a uint64.
const primeLimit = 1 << 24

// residues returns the rows of m modulo p, or false if p divides a denominator.
func residues(m *packed.Rats, p uint64) ([][]uint64, bool) {
	modulus := new(big.Int).SetUint64(p)
	var x, y big.Int
	rows := make([][]uint64, m.Num.Rows)
	for i := range rows {
		rows[i] = make([]uint64, m.Num.Cols)
		for j := range rows[i] {
			k := i*m.Num.Cols + j
			rows[i][j] = y.Mod(m.Num.Entry(k, &x), modulus).Uint64()
			if m.Den != nil {
				den := y.Mod(m.Den.Entry(k, &x), modulus).Uint64()
				if den == 0 {
					return nil, false
				}
				rows[i][j] = rows[i][j] * reciprocal(den, p) % p
			}
		}
	}
	return rows, true
}

// reciprocal returns 1/x modulo the prime p, for x from 1 to p−1.
func reciprocal(x, p uint64) uint64 {
	r0, r1, s0, s1 := int32(p), int32(x), int32(0), int32(1)
	for r1 > 1 {
		q := r0 / r1
		r0, r1, s0, s1 = r1, r0-q*r1, s1, s0-q*s1
	}
	return uint64(int64(s1)+int64(p)) % p
}

// complement overwrites m and returns the Schur complement of its leading block
// of order k, modulo the prime p. It returns false if the block is singular modulo p.
func complement(ctx context.Context, m [][]uint64, k int, p uint64) ([][]uint64, bool, error) {
	const reduceEvery = 1 << 15   // steps, between which sums may grow
	const sharedEntries = 1 << 17 // enough to hand to another core
	reduce := func(rows ...[]uint64) {
		for _, row := range rows {
			for j := range row {
				row[j] %= p
			}
		}
	}
	for step := range k {
		if err := ctx.Err(); err != nil {
			return nil, false, err
		}
		i := slices.IndexFunc(m[:k-step], func(row []uint64) bool { return row[0]%p != 0 })
		if i < 0 {
			return nil, false, nil
		}
		pivotRow := m[i]
		m[i] = m[0]
		m = m[1:]
		reduce(pivotRow)
		scale := p - reciprocal(pivotRow[0], p)
		parallel.Ranges(len(m), sharedEntries/len(pivotRow), func(lo, hi int) {
			for i, row := range m[lo:hi] {
				m[lo+i] = row[1:]
				addMultiple(row[1:], pivotRow[1:], row[0]%p*scale%p)
			}
		})
		if (step+1)%reduceEvery == 0 {
			reduce(m...)
		}
	}
	reduce(m...)
	return m, true, nil
}

func addMultiple(to, from []uint64, multiplier uint64) {
	if multiplier == 0 {
		return
	}
	for j, x := range from[:len(to)] {
		to[j] += multiplier * x
	}
}
