package derive

import (
	"math/big"

	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// elementary returns I + p·Eᵢⱼ with its inverse.
func (x *exploration) elementary(sizes []string, j int, column func(i int) proof.Poly) unit {
	u := unit{proof.Identity(sizes), proof.Identity(sizes)}
	for i := range sizes {
		if i != j {
			p := column(i)
			u.forth.Cells[i*len(sizes)+j], u.back.Cells[i*len(sizes)+j] = p, p.Negated()
		}
	}
	return u
}

func only(k int, p proof.Poly) func(int) proof.Poly {
	return func(i int) proof.Poly {
		if i == k {
			return p
		}
		return proof.Poly{}
	}
}

// addLines adds and subtracts block rows and block columns.
func (x *exploration) addLines(n *node) {
	const most = 3
	if x.op == syntax.Rank && len(n.Cells) == 4 && len(n.Rows) == 2 && n.Rows[0] == n.Rows[1] && n.Cols[0] == n.Cols[1] {
		x.transform(n, x.sumAndDifference(n.Rows), x.sumAndDifference(n.Cols))
	}
	for side, sizes := range [][]string{n.Rows, n.Cols} {
		for i := range sizes {
			for j := range sizes {
				if i != j && sizes[i] == sizes[j] && len(sizes) <= most {
					u := x.elementary(sizes, j, only(i, constant(1)))
					x.transformSide(n, u, side == 1)
					x.transformSide(n, unit{u.back, u.forth}, side == 1)
				}
			}
		}
	}
}

// sumAndDifference returns [I, I; I, −I], which splits a matrix [A, B; B, A].
func (x *exploration) sumAndDifference(sizes []string) *unit {
	h := proof.Build(sizes, sizes, func(i, j int) proof.Poly { return constant(int64(1 - 2*i*j)) })
	return &unit{h, x.Scale(proof.Constant(big.NewRat(1, 2)), h)}
}

// pivots eliminates with each block that has an inverse.
func (x *exploration) pivots(n *node) {
	for k := range n.Cells {
		i, j := k/len(n.Cols), k%len(n.Cols)
		for _, g := range x.of(cell(n.Blocks, i, j)) {
			switch {
			case x.op == syntax.Rank:
				x.deflate(n, i, j, g)
			case i == j:
				u := x.elementary(n.Rows, j, func(row int) proof.Poly { return x.normal(x.Mul(n.At(row, j), g.Cells[0])).Negated() })
				x.transform(n, &u, nil)
			default: // put I on the diagonal, which needs no rule for the sign of an exchange
				u := x.elementary(n.Cols, i, only(j, x.normal(x.Mul(g.Cells[0], x.Plus(constant(1), minusOne, n.At(i, i))))))
				x.transform(n, nil, &u)
			}
		}
	}
}
