package plain

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/parallel"
)

// NeedPrime checks that p is a prime below 2²⁴, so that a sum of 2¹⁶ products of residues fits in a uint64.
func NeedPrime(p int) error {
	if p >= 1<<24 || !big.NewInt(int64(p)).ProbablyPrime(0) { // exact below 2⁶⁴
		return Falsef("%d is not a prime below 2^24", p)
	}
	return nil
}

// Residues returns the rows of m modulo p, or false if p divides a denominator.
func Residues(m *packed.Rats, p uint64) ([][]uint64, bool) {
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

// Complement overwrites m and returns the Schur complement of its leading block
// of order k, modulo the prime p. It returns false if the block is singular modulo p.
//
// Pivots are taken a panel at a time, so that a row is read once for each panel.
func Complement(ctx context.Context, m [][]uint64, k int, p uint64) ([][]uint64, bool, error) {
	const (
		panel         = 16
		reduceEvery   = 1 << 15 // pivots, between which sums may grow
		sharedEntries = 1 << 15 // enough to hand to another core
	)
	for done := 0; done < k; done += panel {
		width := min(panel, k-done)
		if err := ctx.Err(); err != nil || !eliminatePanel(m, k-done, width, p) {
			return nil, false, err
		}
		pivotRows, rest := m[:width], m[width:]
		parallel.Ranges(len(rest), sharedEntries/len(m), func(lo, hi int) {
			for i := lo; i < hi; i++ {
				addMultiples(rest[i], pivotRows, width)
				rest[i] = rest[i][width:]
			}
		})
		if m = rest; (done+panel)%reduceEvery == 0 {
			reduce(p, m...)
		}
	}
	reduce(p, m...)
	return m, true, nil
}

// eliminatePanel finds pivots for the first width columns among the first k rows
// and moves their rows to the top. In those columns it leaves, in each row, the
// multiples of the pivot rows that are still to be added to the rest of it.
func eliminatePanel(m [][]uint64, k, width int, p uint64) bool {
	for j := range width {
		i := slices.IndexFunc(m[j:k], func(row []uint64) bool { return row[j]%p != 0 })
		if i < 0 {
			return false
		}
		m[j], m[j+i] = m[j+i], m[j]
		addMultiples(m[j], m[:j], width)
		reduce(p, m[j])
		scale := p - reciprocal(m[j][j], p)
		for _, row := range m[j+1:] {
			row[j] = row[j] % p * scale % p
			addMultiple(row[j+1:width], m[j][j+1:], row[j])
		}
	}
	return true
}

func reduce(p uint64, rows ...[]uint64) {
	for _, row := range rows {
		for j := range row {
			row[j] %= p
		}
	}
}

// addMultiples adds row[l] times pivot row l to row, from column first on, for each l.
func addMultiples(row []uint64, pivotRows [][]uint64, first int) {
	to, l := row[first:], 0
	for ; l+4 <= len(pivotRows); l += 4 { // four to a pass save loads and stores
		a, b := pivotRows[l][first:][:len(to)], pivotRows[l+1][first:][:len(to)]
		c, d := pivotRows[l+2][first:][:len(to)], pivotRows[l+3][first:][:len(to)]
		w, x, y, z := row[l], row[l+1], row[l+2], row[l+3]
		for j := range to {
			to[j] += w*a[j] + x*b[j] + y*c[j] + z*d[j]
		}
	}
	for ; l < len(pivotRows); l++ {
		addMultiple(to, pivotRows[l][first:], row[l])
	}
}

func addMultiple(to, from []uint64, multiplier uint64) {
	for j, x := range from[:len(to)] {
		to[j] += multiplier * x
	}
}
