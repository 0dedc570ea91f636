package engine

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
)

// A triangle is the Hermite basis of a lattice of full rank: upper triangular, with a
// positive diagonal, and each entry above it from 0 up to the diagonal entry below.
// Most columns usually have a 1 on the diagonal and so nothing else, and zeros are skipped.
type triangle struct {
	rows       [][]big.Int
	term, quot big.Int // scratch
}

// unitTriangle returns the basis of Zⁿ.
func unitTriangle(n int) *triangle {
	t := &triangle{rows: slices.Collect(slices.Chunk(make([]big.Int, n*n), max(n, 1)))}
	for i, row := range t.rows {
		row[i].SetInt64(1)
	}
	return t
}

// index returns that of the lattice in Zⁿ.
func (t *triangle) index() *big.Int {
	product := big.NewInt(1)
	for i, row := range t.rows {
		product.Mul(product, &row[i])
	}
	return product
}

// matrix hands over the entries.
func (t *triangle) matrix() *intmat.Matrix {
	return (&intmat.Matrix{Rows: len(t.rows), Cols: len(t.rows), Big: slices.Concat(t.rows...)}).Narrow()
}

// restrict passes to the sublattice of the vectors v with v·x ≡ 0 modulo m.
//
// From the last row up, carrier is a vector of the rows so far whose product with x
// generates all of theirs. A row takes the least multiple that the carrier can cancel.
func (t *triangle) restrict(ctx context.Context, x []big.Int, m *big.Int) error {
	carrier, generator, order := make([]big.Int, len(x)), new(big.Int).Abs(m), big.NewInt(1)
	var value, common, a, b, multiple big.Int
	for i, row := range slices.Backward(t.rows) {
		if err := ctx.Err(); err != nil {
			return err
		}
		value.SetInt64(0)
		for j := i; j < len(row); j++ {
			if row[j].Sign() != 0 {
				value.Add(&value, t.term.Mul(&row[j], &x[j]))
			}
		}
		value.Mod(&value, m)
		t.quot.QuoRem(&value, generator, &common)
		if common.Sign() == 0 {
			t.subtract(row[i:], t.quot.Mod(&t.quot, order), carrier[i:])
			t.reduce(row, i+1)
			continue
		}
		common.GCD(&a, &b, &value, generator)
		multiple.Quo(generator, &common)
		t.mix(carrier[i:], row[i:], &b, &a, value.Neg(value.Quo(&value, &common)), &multiple)
		t.reduce(row, i+1)
		t.reduce(carrier, i)
		generator.Set(&common)
		order.Mul(order, &multiple)
	}
	return nil
}

// insert passes to the lattice that also holds v, which it overwrites.
func (t *triangle) insert(ctx context.Context, v []big.Int) error {
	var common, a, b, c, d big.Int
	last := -1 // the last row that changes
	for j, row := range t.rows {
		t.reduceAt(v, j)
		if v[j].Sign() == 0 {
			continue
		}
		common.GCD(&a, &b, &row[j], &v[j])
		t.mix(row[j:], v[j:], &a, &b, c.Neg(c.Quo(&v[j], &common)), d.Quo(&row[j], &common))
		last = j
	}
	for i := last; i >= 0 && ctx.Err() == nil; i-- {
		t.reduce(t.rows[i], i+1)
	}
	return ctx.Err()
}

// reduce brings the entries of v from column start on into range, by the rows from there on.
func (t *triangle) reduce(v []big.Int, start int) {
	for j := start; j < len(v); j++ {
		t.reduceAt(v, j)
	}
}

func (t *triangle) reduceAt(v []big.Int, j int) {
	if sign, row := v[j].Sign(), t.rows[j]; sign < 0 || sign > 0 && v[j].Cmp(&row[j]) >= 0 {
		t.subtract(v[j:], t.quot.Div(&v[j], &row[j]), row[j:])
	}
}

// subtract sets v to v − c·w.
func (t *triangle) subtract(v []big.Int, c *big.Int, w []big.Int) {
	if c.Sign() == 0 {
		return
	}
	for j := range w {
		if w[j].Sign() != 0 {
			v[j].Sub(&v[j], t.term.Mul(c, &w[j]))
		}
	}
}

// mix sets v and w to a·v + b·w and c·v + d·w.
func (t *triangle) mix(v, w []big.Int, a, b, c, d *big.Int) {
	for j := range v {
		t.term.Mul(b, &w[j])
		t.quot.Mul(c, &v[j])
		v[j].Add(v[j].Mul(a, &v[j]), &t.term)
		w[j].Add(w[j].Mul(d, &w[j]), &t.quot)
	}
}
