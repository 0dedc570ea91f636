package exact

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/internal/progress"
)

// A Reduction is a short basis of the lattice that the rows of a matrix
// generate: the set of their combinations with integer coefficients.
type Reduction struct {
	// Basis has a row for each dimension of the lattice.
	Basis *Matrix[*big.Rat]
	// Transform is a square integer matrix of determinant ±1. Its product with
	// the original is Basis followed by zero rows, so its last rows are a basis
	// of the integer relations among the original rows.
	Transform *Matrix[*big.Rat]
}

// A lattice is a list of vectors known by their inner products alone, so that
// the cost of reducing it does not depend on their length.
type lattice struct {
	// gram is a positive multiple of the original vectors' Gram matrix, or nil
	// if they are the unit vectors.
	gram [][]*big.Int
	// Row i of transform writes the current vector i in the original ones.
	transform [][]*big.Int
}

func newLattice(ctx context.Context, a *Matrix[*big.Rat]) (*lattice, error) {
	products, err := Mul(a, a.Transpose(), WithContext(progress.Silence(ctx)))
	if err != nil {
		return nil, err
	}
	entries := products.RawEntries()
	common, scratch := big.NewInt(1), new(big.Int)
	for _, x := range entries {
		scratch.GCD(nil, nil, common, x.Denom())
		common.Mul(common, scratch.Quo(x.Denom(), scratch))
	}
	l := &lattice{gram: intSquare(a.rows), transform: intSquare(a.rows)}
	for i := range a.rows {
		l.transform[i][i].SetInt64(1)
		for j, x := range entries[i*a.rows : (i+1)*a.rows] {
			l.gram[i][j].Mul(x.Num(), scratch.Quo(common, x.Denom()))
		}
	}
	return l, nil
}

// innerProducts returns those of vector k with vectors 0 to count−1.
func (l *lattice) innerProducts(k, count int) []*big.Int {
	withOriginals := l.transform[k]
	if l.gram != nil {
		withOriginals = mapSlice(l.gram, func(row []*big.Int) *big.Int { return intDot(row, l.transform[k]) })
	}
	return mapSlice(l.transform[:count], func(row []*big.Int) *big.Int { return intDot(row, withOriginals) })
}

// reduction applies the transform to a, whose lattice has the given rank.
func (l *lattice) reduction(ctx context.Context, a *Matrix[*big.Rat], rank int) (*Reduction, error) {
	transform := gather(a.ring, a.rows, a.rows, func(i, j int) *big.Rat { return new(big.Rat).SetInt(l.transform[i][j]) })
	basis, err := Mul(transform.Slice(0, rank, 0, a.rows), a, WithContext(progress.Silence(ctx)))
	if err != nil {
		return nil, err
	}
	return &Reduction{Basis: basis, Transform: transform}, nil
}

func intSquare(n int) [][]*big.Int {
	rows := make([][]*big.Int, n)
	for i := range rows {
		rows[i] = make([]*big.Int, n)
		for j := range rows[i] {
			rows[i][j] = new(big.Int)
		}
	}
	return rows
}

func intDot(x, y []*big.Int) *big.Int {
	sum, product := new(big.Int), new(big.Int)
	for k := range x {
		sum.Add(sum, product.Mul(x[k], y[k]))
	}
	return sum
}

// subtractIntMultiple sets y to y − c·x.
func subtractIntMultiple(y []*big.Int, c *big.Int, x []*big.Int, scratch *big.Int) {
	for k := range y {
		y[k].Sub(y[k], scratch.Mul(c, x[k]))
	}
}

// nearestInt returns ⌊x/y + 1/2⌋ for y > 0.
func nearestInt(x, y *big.Int) *big.Int {
	q := new(big.Int).Lsh(x, 1)
	return q.Add(q, y).Div(q, y).Rsh(q, 1)
}
