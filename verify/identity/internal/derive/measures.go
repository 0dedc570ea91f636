package derive

import (
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// The moves of this file are those that are one or two steps of a proof.

// step records a rule's step on the matrices, resting on the equality of each pair.
func (x *exploration) step(rule string, matrices []proof.Blocks, pairs ...proof.Blocks) int {
	step := proof.Step{Rule: rule, Matrices: x.stored(matrices...), From: x.showEqual(pairs...)}
	if rule == proof.Mirror || rule == proof.Kronecker {
		step.Function = measureNames[x.op]
	}
	return x.must(step)
}

func (x *exploration) proveProduct(m proof.Blocks, factors ...proof.Blocks) int {
	return x.step(proof.Product, append([]proof.Blocks{m}, factors...), m, x.Times(factors[0], factors[1:]...))
}

// eliminate makes a premise of two records for the measure of one matrix, without its letter.
func (x *exploration) eliminate(first, second int) {
	p, q := x.polys[first-1], x.polys[second-1]
	sign := "-1"
	if len(x.Plus(p, one, q)) < len(x.Plus(p, minusOne, q)) {
		sign = "1"
	}
	x.activate(x.must(proof.Step{Rule: proof.Sum, Terms: []proof.Term{{Coefficient: "1", Of: first}, {Coefficient: sign, Of: second}}}))
}

// factor notes that the determinant of m is the product of the factors'.
func (x *exploration) factor(m proof.Blocks, factors ...proof.Blocks) {
	relation := x.form(factors...)
	relation.AddMultiple(minusOne, x.form(m))
	x.note(relation, func() { x.proveFactors(m, factors...) })
}

func (x *exploration) proveFactors(m proof.Blocks, factors ...proof.Blocks) {
	number := x.proveProduct(m, factors...)
	if x.isNode(m) {
		x.activate(number)
	} else {
		x.eliminate(number, x.proveProduct(m, m))
	}
}

func (x *exploration) proveInverse(m, inverse proof.Blocks) {
	x.proveFactors(proof.Identity(m.Rows), m, inverse)
}

func (x *exploration) proveMirror(m, mirrored proof.Blocks) {
	x.activate(x.step(proof.Mirror, []proof.Blocks{m, mirrored}, mirrored, x.Flip(m)))
}

// transform multiplies n by a unit on each side, where nil is I, if their other halves undo that.
func (x *exploration) transform(n *node, left, right *unit) {
	l, r := unit{proof.Identity(n.Rows), proof.Identity(n.Rows)}, unit{proof.Identity(n.Cols), proof.Identity(n.Cols)}
	var before, after []proof.Blocks
	if left != nil {
		l, before = *left, []proof.Blocks{left.back}
	}
	if right != nil {
		r, after = *right, []proof.Blocks{right.back}
	}
	m := x.product(l.forth, n.Blocks, r.forth)
	if x.op == syntax.Det {
		factors := slices.Concat(before, []proof.Blocks{m}, after)
		x.relate(n, func() { x.activate(x.proveProduct(n.Blocks, factors...)) }, factors...)
	} else if x.Minus(x.product(l.back, m, r.back), x.normalMatrix(n.Blocks)).IsZero() {
		x.relate(n, func() {
			x.activate(x.step(proof.Equivalent, []proof.Blocks{n.Blocks, m, l.forth, r.forth, l.back, r.back},
				m, x.Times(l.forth, n.Blocks, r.forth), n.Blocks, x.Times(l.back, m, r.back)))
		}, m)
	}
}

// deflate splits off the block at (i, j), of which g is an inner inverse, as Marsaglia and Styan do.
func (x *exploration) deflate(n *node, i, j int, g proof.Blocks) {
	pivot := cell(n.Blocks, i, j)
	outer, z := x.product(g, pivot, g), proof.Zero(n.Cols, n.Rows)
	z.Cells[j*len(n.Rows)+i] = outer.Cells[0]
	rest := x.Minus(n.Blocks, x.product(n.Blocks, z, n.Blocks))
	x.relate(n, func() {
		whole := x.proveDeflation(n.Blocks, z, rest)
		if pivot.Cells[0].Number() != nil {
			x.activate(whole)
		} else {
			x.eliminate(whole, x.proveDeflation(pivot, outer, proof.Zero(pivot.Rows, pivot.Cols)))
		}
	}, pivot, rest)
}

func (x *exploration) proveDeflation(m, z, rest proof.Blocks) int {
	return x.step(proof.Deflate, []proof.Blocks{m, z, rest}, x.Times(z, m, z), z, rest, x.Minus(m, x.Times(m, z, m)))
}

// kronecker proves the measure of m = a⊗b at once, since it is not linear in theirs.
func (x *exploration) kronecker(m, a, b proof.Blocks) {
	if x.op == syntax.Rank || isSquare(a) && isSquare(b) {
		x.tolerate(func() {
			x.activate(x.step(proof.Kronecker, []proof.Blocks{m, a, b}))
			x.wanted = append(x.wanted, x.root(m), x.root(a), x.root(b))
		})
	}
}
