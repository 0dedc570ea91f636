package derive

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// A unit is a matrix with its inverse or, for a rank, one that undoes it on the matrix at hand.
type unit struct{ forth, back proof.Blocks }

func (x *exploration) expand(n *node) {
	if len(n.Cells) > 1 {
		x.pivots(n)
		x.addLines(n)
		x.square(n)
	} else if !x.removeContent(n) {
		x.expandBlock(n)
	}
	if x.transposes {
		mirrored := x.normalMatrix(x.Flip(n.Blocks))
		x.relate(n, func() { x.proveMirror(n.Blocks, mirrored) }, mirrored)
	}
}

// square replaces a block row or column M by the single block M·M' or M'·M.
func (x *exploration) square(n *node) {
	for _, flipped := range []bool{false, true} {
		if m := x.oriented(n.Blocks, flipped); x.op == syntax.Rank && x.transposes && len(m.Cols) == 1 {
			for _, g := range x.of(x.product(x.Flip(m), m)) {
				x.transformSide(n, unit{x.Flip(n.Blocks), x.oriented(x.product(m, g), flipped)}, flipped)
			}
		}
	}
}

// removeContent takes out a scalar factor, and reports whether there is one.
func (x *exploration) removeContent(n *node) bool {
	c, rest := x.content(n.Blocks)
	if number := n.Cells[0].Number(); number != nil {
		c = proof.Constant(leastFactor(number))
		rest = x.Scale(proof.Constant(new(big.Rat).Inv(c.Number())), n.Blocks)
	}
	if c.Key() == constant(1).Key() {
		return false
	}
	multiple := x.Scale(c, proof.Identity(n.Rows))
	if x.op == syntax.Det {
		x.factor(n.Blocks, multiple, rest)
		return n.Cells[0].Number() == nil
	}
	found := x.of(scalarMatrix(c))
	if len(found) > 0 {
		x.transform(n, &unit{x.Scale(found[0].Cells[0], proof.Identity(n.Rows)), multiple}, nil)
	}
	return len(found) > 0
}

// leastFactor returns −1, a small prime or its reciprocal that x has as a factor, or else 1.
func leastFactor(x *big.Rat) *big.Rat {
	const greatestPrime = 97
	if x.Sign() < 0 {
		return minusOne
	}
	for p := int64(2); p <= greatestPrime; p++ {
		if new(big.Int).Mod(x.Num(), big.NewInt(p)).Sign() == 0 {
			return big.NewRat(p, 1)
		}
		if new(big.Int).Mod(x.Denom(), big.NewInt(p)).Sign() == 0 {
			return big.NewRat(1, p)
		}
	}
	return one
}

func (x *exploration) expandBlock(n *node) {
	for _, g := range x.of(n.Blocks) {
		if x.op == syntax.Det {
			x.note(x.form(n.Blocks, g), func() { x.proveInverse(n.Blocks, g) })
			continue
		}
		x.transform(n, &unit{g, n.Blocks}, nil)
		x.transform(n, nil, &unit{g, n.Blocks})
		x.transform(n, &unit{g, n.Blocks}, &unit{g, n.Blocks})
	}
	for _, flipped := range []bool{false, true} {
		x.peel(n, flipped)
		x.border(n, flipped)
	}
	if x.op == syntax.Rank && n.depth == 0 && len(x.claim.Assumptions) > 0 {
		x.multiplyByLetters(n)
	}
}

// multiplyByLetters may bring n to a word that an assumption rewrites.
func (x *exploration) multiplyByLetters(n *node) {
	for r, l := range x.Letters[:x.Initial] {
		if letter := x.letterMatrix(rune(r)); l.Rows != "" && !l.Transposed {
			for _, g := range x.of(letter) {
				if l.Cols == n.Rows[0] {
					x.transform(n, &unit{letter, g}, nil)
				}
				if l.Rows == n.Cols[0] {
					x.transform(n, nil, &unit{letter, g})
				}
			}
		}
	}
}

// oriented lets what is written for the left side serve for the right.
func (x *exploration) oriented(m proof.Blocks, flipped bool) proof.Blocks {
	if flipped {
		return x.Flip(m)
	}
	return m
}

// byFirstLetter writes the single block m as a row of letters times a column.
// The row has I for the terms that have no letter.
func (x *exploration) byFirstLetter(m proof.Blocks) (row, column proof.Blocks) {
	row.Rows, column.Cols = m.Rows, m.Cols
	var firsts []string
	for _, t := range m.Cells[0].Monomials() {
		letters := []rune(t.Word)
		first, size := string(letters[:min(1, len(letters))]), m.Rows[0]
		if first != "" {
			_, size = x.Shape(first)
		}
		if !slices.Contains(firsts, first) {
			firsts, row.Cols, row.Cells = append(firsts, first), append(row.Cols, size), append(row.Cells, word(first))
			column.Cells = append(column.Cells, proof.Poly{})
		}
		column.Cells[slices.Index(firsts, first)][proof.Monomial{Scalars: t.Scalars, Word: t.Word[len(first):]}] = m.Cells[0][t]
	}
	column.Rows = row.Cols
	return row, column
}

// peel removes a letter from one end of n's words, or multiplies by its inverse.
func (x *exploration) peel(n *node, flipped bool) {
	row, column := x.byFirstLetter(x.oriented(n.Blocks, flipped))
	for k := range row.Cells {
		letter := x.oriented(cell(row, 0, k), flipped)
		if letter.Cells[0].IsScalar() {
			continue
		}
		letter = x.normalMatrix(letter)
		rest := x.normalMatrix(x.oriented(column, flipped))
		switch {
		case x.op == syntax.Det && len(row.Cells) == 1 && isSquare(letter) && flipped:
			x.factor(n.Blocks, rest, letter)
		case x.op == syntax.Det && len(row.Cells) == 1 && isSquare(letter):
			x.factor(n.Blocks, letter, rest)
		default:
			backs := x.of(letter)
			if inner := x.of(n.Blocks); x.op == syntax.Rank && len(row.Cells) == 1 && len(inner) > 0 {
				backs = append(slices.Clip(backs), x.oriented(x.product(column, x.oriented(inner[0], flipped)), flipped))
			}
			for _, g := range backs {
				x.transformSide(n, unit{g, letter}, flipped)
			}
		}
	}
}

func (x *exploration) transformSide(n *node, u unit, right bool) {
	if right {
		x.transform(n, nil, &u)
	} else {
		x.transform(n, &u, nil)
	}
}

// border is Higman's trick: Q + U·V is the Schur complement of I in [Q, −U; V, I].
// Pivoting on Q instead gives Sylvester's identity and the determinant lemma.
func (x *exploration) border(n *node, flipped bool) {
	const widest = 3
	for _, q := range x.corners(n) {
		u, v := x.byFirstLetter(x.oriented(x.Minus(n.Blocks, q), flipped))
		if len(u.Cells) > widest || len(u.Cells) == 0 || u.Cells[0].IsScalar() {
			continue
		}
		if flipped {
			u, v = x.Flip(v), x.Flip(u)
		}
		x.borderWith(q, x.normalMatrix(u), x.normalMatrix(v))
	}
}

func (x *exploration) borderWith(q, u, v proof.Blocks) {
	inner := proof.Identity(u.Cols)
	m := proof.Assemble(2, q, x.Scale(constant(-1), u), v, inner)
	if !x.isNode(m) || x.nodes[m.Key()] != nil {
		return
	}
	upper := func(sign int64) proof.Blocks {
		return proof.Assemble(2, proof.Identity(q.Rows), x.Scale(constant(sign), u), proof.Zero(u.Cols, q.Rows), inner)
	}
	lower := func(sign int64) proof.Blocks {
		return proof.Assemble(2, proof.Identity(q.Cols), proof.Zero(q.Cols, u.Cols), x.Scale(constant(sign), v), inner)
	}
	x.transform(x.node(m), &unit{upper(1), upper(-1)}, &unit{lower(-1), lower(1)})
	x.bordered(m)
}

// corners returns the parts of the single block n that can serve as pivots.
func (x *exploration) corners(n *node) []proof.Blocks {
	var corners []proof.Blocks
	p := n.Cells[0]
	if x.op == syntax.Rank {
		corners = append(corners, proof.Zero(n.Rows, n.Cols))
	}
	parts := []proof.Poly{}
	for _, m := range p.Monomials() {
		parts = append(parts, proof.Poly{m: p[m]})
	}
	for _, m := range x.arguments(syntax.Inv, syntax.Pinv) {
		if q := x.normal(m.Cells[0]); len(m.Cells) == 1 && len(q) > 1 && len(x.Plus(p, minusOne, q)) == len(p)-len(q) {
			parts = append(parts, q)
		}
	}
	for _, part := range parts {
		if q := proof.Single(n.Rows[0], n.Cols[0], part); len(x.of(q)) > 0 {
			corners = append(corners, q)
		}
	}
	return corners
}
