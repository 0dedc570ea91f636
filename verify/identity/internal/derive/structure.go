package derive

import (
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// useStructure notes the products and the inverses that the claim writes.
func (x *exploration) useStructure() {
	x.depth = 1
	syntax.Walk(x.claim.Equations(), func(e *syntax.Expr) {
		m := x.Value(e)
		var args []proof.Blocks
		for _, arg := range e.Args {
			args = append(args, x.normalMatrix(x.Value(arg)))
		}
		switch {
		case e.Op == syntax.Kron:
			x.kronecker(m, x.Value(e.Args[0]), x.Value(e.Args[1]))
		case (e.Op == syntax.Add || e.Op == syntax.Sub) && x.round > 0 && x.nodes[x.normalMatrix(m).Key()] != nil:
			x.borderSum(e, args[0])
		case x.op == syntax.Rank || m.IsScalar():
		case e.Op == syntax.Mul && isSquare(args[0]) && slices.Equal(args[0].Rows, args[1].Rows) && isSquare(args[1]):
			x.factor(x.normalMatrix(m), args...)
		case e.Op == syntax.Pow && e.Exponent > 1 && e.Exponent < 16:
			x.factor(x.normalMatrix(m), slices.Repeat(args, e.Exponent)...)
		}
	})
	for _, f := range x.Functions {
		arg, value := x.normalMatrix(f.Arg), x.normalMatrix(f.Value)
		switch {
		case x.op == syntax.Rank || f.Arg.IsScalar() || !isSquare(arg):
		case f.Op == syntax.Sqrt:
			x.factor(arg, value, value)
			if _, isMeasured := x.Known(syntax.Det, f.Arg); isMeasured { // its sign may be in question
				x.tolerate(func() { x.proveFactors(arg, value, value) })
			}
		case f.Op == syntax.Adj:
			x.factor(x.product(arg, value), arg, value)
		case len(arg.Cells) > 1 && len(value.Cells) > 1 && x.Minus(x.product(arg, value), proof.Identity(arg.Rows)).IsZero():
			x.note(x.form(arg, value), func() { x.proveInverse(arg, value) })
		}
	}
}

// borderSum borders Q ± U·V along the factors as they are written, which may be sums.
func (x *exploration) borderSum(e *syntax.Expr, q proof.Blocks) {
	product := e.Args[1]
	if product.Op != syntax.Mul || product.Args[0].IsScalar() || product.Args[1].IsScalar() {
		return
	}
	u, v := x.normalMatrix(x.Value(product.Args[0])), x.normalMatrix(x.Value(product.Args[1]))
	if e.Op == syntax.Sub {
		u = x.Scale(constant(-1), u)
	}
	x.borderWith(q, u, v)
}

func isSquare(m proof.Blocks) bool { return slices.Equal(m.Rows, m.Cols) }

// combine notes matrices that join two or three of the roots, and so relate them.
func (x *exploration) combine(roots []proof.Blocks) {
	var singles []proof.Blocks
	for _, m := range roots {
		m = x.normalMatrix(m)
		if len(m.Cells) == 1 && !m.IsZero() && x.round > 0 {
			singles = append(singles, m)
		}
	}
	for i, p := range singles {
		for j, q := range singles {
			if x.op == syntax.Det && isSquare(p) && p.Rows[0] == q.Rows[0] && !p.Cells[0].IsScalar() && !q.Cells[0].IsScalar() {
				x.factor(x.product(p, q), p, q)
			}
			if x.op == syntax.Rank && (i != j || isSquare(p)) {
				x.join(p, q, singles)
			}
		}
		if x.op == syntax.Rank {
			x.bordered(proof.Assemble(2, p, proof.Identity(p.Rows)))
			x.bordered(proof.Assemble(1, p, proof.Identity(p.Cols)))
		}
	}
}

// join notes the block matrices behind the classical inequalities: for ranges,
// for sums, and those of Sylvester and Frobenius.
func (x *exploration) join(p, q proof.Blocks, others []proof.Blocks) {
	sameRows, sameCols := p.Rows[0] == q.Rows[0], p.Cols[0] == q.Cols[0]
	if sameRows {
		x.bordered(proof.Assemble(2, p, q))
	}
	if sameCols {
		x.bordered(proof.Assemble(1, p, q))
	}
	if sameRows && sameCols {
		x.bordered(proof.Assemble(2, p, p, p, q))
		x.bordered(proof.Assemble(2, p, p, p, x.Combine(p, one, q)))
	}
	for _, corner := range append(slices.Clip(others), proof.Identity(p.Cols)) {
		if corner.Cols[0] == p.Cols[0] && corner.Rows[0] == q.Rows[0] && corner.Key() != p.Key() && corner.Key() != q.Key() {
			before := len(x.list)
			x.bordered(proof.Assemble(2, p, proof.Zero(p.Rows, q.Cols), corner, q))
			for _, rest := range x.list[before:] { // p has gone, and q is next
				if len(rest.Cells) == 2 {
					x.bordered(rest.Blocks)
				}
			}
		}
	}
}

// bordered pivots at once on a matrix that was made for it.
func (x *exploration) bordered(m proof.Blocks) {
	n := x.node(m)
	if x.isNode(m) && !n.expanded {
		n.expanded = true
		x.tolerate(func() { x.pivots(n) })
	}
}
