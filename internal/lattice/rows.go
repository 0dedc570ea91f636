package lattice

import (
	"math/big"

	"github.com/nerds/nerds/internal/intmat"
)

// rowsOf returns a copy of m whose entries may be changed.
func rowsOf(m *intmat.Matrix) [][]*big.Int {
	rows, entries := make([][]*big.Int, m.Rows), make([]big.Int, m.Len())
	for k := range entries {
		rows[k/m.Cols] = append(rows[k/m.Cols], entries[k].Set(m.Entry(k, &entries[k])))
	}
	return rows
}

// matrixOf returns the square matrix with the given rows.
func matrixOf(rows [][]*big.Int) *intmat.Matrix {
	m := intmat.New(len(rows), len(rows))
	for k := range m.Len() {
		m.Set(k, rows[k/m.Cols][k%m.Cols])
	}
	return m
}

// dot is quick where x is sparse.
func dot(x, y []*big.Int) *big.Int {
	sum, term := new(big.Int), new(big.Int)
	for k, entry := range x {
		if entry.Sign() != 0 {
			sum.Add(sum, term.Mul(entry, y[k]))
		}
	}
	return sum
}

// subtractMultiple sets y to y − c·x.
func subtractMultiple(y []*big.Int, c *big.Int, x []*big.Int, scratch *big.Int) {
	for k := range y {
		y[k].Sub(y[k], scratch.Mul(c, x[k]))
	}
}

// nearest returns ⌊x/y + 1/2⌋ for y > 0.
func nearest(x, y *big.Int) *big.Int {
	q := new(big.Int).Lsh(x, 1)
	return q.Add(q, y).Div(q, y).Rsh(q, 1)
}
