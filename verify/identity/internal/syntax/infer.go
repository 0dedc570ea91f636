package syntax

import (
	"cmp"
	"fmt"
	"slices"
)

// An inference finds the shapes within one statement.
type inference struct {
	*parser
	nodes      []*Expr
	pending    []demand
	factorings []factoring
}

// A demand is for two sizes to be equal.
type demand struct {
	a, b      Size
	pos       Pos
	complaint func() string
}

// shapeDefinition checks a let, and returns its shaped tree unless some size depends on the use.
func (p *parser) shapeDefinition(tree *Expr) *Expr {
	in := &inference{parser: p}
	e := in.shape(tree)
	in.settle()
	if in.firstUnknown() != nil {
		return nil
	}
	in.finish()
	return e
}

func (p *parser) shapeEquation(sign token, leftTree, rightTree *Expr) (left, right *Expr) {
	in := &inference{parser: p}
	left, right = in.shape(leftTree), in.shape(rightTree)
	in.sameShape(sign.pos, left, right, "the left side is %v and the right side is %v")
	if signs[sign.text].Relation >= AtLeast {
		in.equal(sign.pos, left.Rows, left.Cols, sign.text+" compares symmetric matrices or scalars, not %v", left)
	}
	in.settle()
	in.matchFactors()
	// A 0 among numbers is a number, unless something says otherwise.
	for _, e := range in.nodes {
		if e.Op == Block && !slices.ContainsFunc(e.Args, func(cell *Expr) bool { return cell.Op != Zero && !cell.IsScalar() }) {
			for _, cell := range e.Args {
				in.defaultToOne(cell.Shape)
			}
		}
	}
	// An equation such as t*I == 0 says the same at every size.
	if len(in.factorings) == 0 {
		in.defaultToOne(left.Shape)
	}
	if u := in.firstUnknown(); u != nil {
		failf(u.owner.pos, "nothing determines the size of this %s", u.owner.text)
	}
	in.finish()
	return left, right
}

func (in *inference) defaultToOne(s Shape) {
	for _, size := range []Size{s.Rows, s.Cols} {
		size = size.resolved()
		if len(size) == 1 && size[0].unknown != nil {
			size[0].unknown.value = one
			in.settle()
		}
	}
}

func (in *inference) firstUnknown() *unknown {
	for _, e := range in.nodes {
		if u := cmp.Or(e.Rows.firstUnknown(), e.Cols.firstUnknown()); u != nil {
			return u
		}
	}
	return nil
}

func (in *inference) finish() {
	for _, e := range in.nodes {
		e.Shape = Shape{e.Rows.resolved(), e.Cols.resolved()}
	}
}

func (in *inference) demand(d demand) {
	in.count(d.pos)
	switch unify(d.a, d.b) {
	case conflicting:
		failf(d.pos, "%s", d.complaint())
	case open:
		in.pending = append(in.pending, d)
	}
}

// settle returns to the open demands for as long as that meets any.
func (in *inference) settle() {
	for before := -1; before != len(in.pending)+len(in.factorings); {
		pending := in.pending
		before, in.pending = len(pending)+len(in.factorings), nil
		for _, d := range pending {
			in.demand(d)
		}
		waiting := len(in.factorings)
		in.factorings = slices.DeleteFunc(in.factorings, in.factor)
		if len(in.factorings) < waiting {
			before = -1
		}
	}
}

// count bounds the work of inference, which lets can make exponential.
func (p *parser) count(pos Pos) {
	p.work++
	if p.work > maxWork {
		failf(pos, "the formulas are too large: with each let written out, their shapes take over %d steps to check", maxWork)
	}
}

func (in *inference) equal(pos Pos, a, b Size, format string, operands ...*Expr) {
	in.demand(demand{a, b, pos, func() string {
		var shapes []any
		for _, e := range operands {
			shapes = append(shapes, e.Shape)
		}
		return fmt.Sprintf(format, shapes...)
	}})
}

func (in *inference) needScalar(pos Pos, e *Expr, format string, operands ...*Expr) {
	in.equal(pos, e.Rows, one, format, operands...)
	in.equal(pos, e.Cols, one, format, operands...)
}

func (in *inference) sameShape(pos Pos, x, y *Expr, format string) {
	if x.Op == Number && !y.IsScalar() || y.Op == Number && !x.IsScalar() {
		format += "; a number stands for a matrix only as a multiple of I"
	}
	in.equal(pos, x.Rows, y.Rows, format, x, y)
	in.equal(pos, x.Cols, y.Cols, format, x, y)
}

// shape returns a copy of the tree in which each node has a shape.
func (in *inference) shape(tree *Expr) *Expr {
	in.count(tree.pos)
	e := new(*tree)
	e.Args = nil
	for _, arg := range tree.Args {
		e.Args = append(e.Args, in.shape(arg))
	}
	if e.Op == Named {
		d := e.let
		e.Args = []*Expr{d.shaped}
		if d.shaped == nil {
			e.Args[0] = in.shape(d.tree)
		}
	}
	e.Shape = in.shapeOf(e)
	e.Degree = degree(e, func(arg *Expr) int { return arg.Degree })
	e.growth = max(1, degree(e, func(arg *Expr) int { return arg.growth }))
	if e.growth > maxDegree {
		failf(e.pos, "a product may have at most %d factors, with powers and lets written out", maxDegree)
	}
	in.nodes = append(in.nodes, e)
	return e
}

func (in *inference) shapeOf(e *Expr) Shape {
	fresh := func() Size { return Size{{unknown: &unknown{owner: e}}} }
	switch e.Op {
	case Variable:
		return e.Var.Shape
	case Number, Dimension:
		return scalarShape
	case Zero:
		return Shape{fresh(), fresh()}
	case Identity:
		size := fresh()
		return Shape{size, size}
	case Block:
		return in.blockShape(e)
	}
	x, y := e.Args[0], e.Args[len(e.Args)-1]
	switch e.Op {
	case Add:
		in.sameShape(e.pos, x, y, "cannot add %v and %v")
	case Sub:
		in.sameShape(e.pos, y, x, "cannot subtract %v from %v")
	case Mul:
		return in.productShape(e.pos, x, y)
	case Div:
		if y.Op == Zero {
			failf(e.pos, "division by zero")
		}
		in.needScalar(e.pos, y, "cannot divide %v by %v, which is not a scalar; use inv", x, y)
	case Pow:
		in.equal(e.pos, x.Rows, x.Cols, "a power needs a square matrix, not %v", x)
	case SizePow:
		in.needScalar(e.pos, x, "only a scalar can have a size in its exponent, and this is %v", x)
		in.defaultToOne(y.Shape)
	case Inv, Adj, Det, Trace:
		in.equal(e.pos, x.Rows, x.Cols, e.text+" needs a square matrix, not %v", x)
		if e.Op == Det || e.Op == Trace {
			return scalarShape
		}
		return x.transposed()
	case Rank:
		return scalarShape
	case Entrywise:
		in.sameShape(e.pos, x, y, "cannot multiply %v by %v entry by entry")
	case Kron:
		return Shape{in.product(e, x.Rows, y.Rows), in.product(e, x.Cols, y.Cols)}
	case Vec:
		return Shape{in.product(e, x.Cols, x.Rows), one}
	case Diag:
		in.equal(e.pos, x.Cols, one, "diag needs a column, not %v; the diagonal part of A is I .* A", x)
		return Shape{x.Rows, x.Rows}
	case Transpose, Pinv:
		return x.transposed()
	}
	return x.Shape
}

func (in *inference) productShape(pos Pos, x, y *Expr) Shape {
	switch {
	case x.IsScalar():
		return y.Shape
	case y.IsScalar():
		return x.Shape
	case x.Op == Zero: // the number 0
		in.defaultToOne(x.Shape)
		return y.Shape
	case y.Op == Zero:
		in.defaultToOne(y.Shape)
		return x.Shape
	}
	in.equal(pos, x.Cols, y.Rows, "cannot multiply %v by %v", x, y)
	return Shape{x.Rows, y.Cols}
}

func (in *inference) blockShape(e *Expr) Shape {
	var shape Shape
	for i, cell := range e.Args {
		if beside := e.Args[i-i%e.Width]; i%e.Width == 0 {
			shape.Rows = append(shape.Rows, cell.Rows...)
		} else {
			in.equal(cell.pos, beside.Rows, cell.Rows, "blocks in one row need the same height, but these are %v and %v", beside, cell)
		}
		if above := e.Args[i%e.Width]; i < e.Width {
			shape.Cols = append(shape.Cols, cell.Cols...)
		} else {
			in.equal(cell.pos, above.Cols, cell.Cols, "blocks in one column need the same width, but these are %v and %v", above, cell)
		}
		if max(len(shape.Rows), len(shape.Cols)) > maxBlocks {
			failf(e.pos, "a matrix may have at most %d blocks along a side", maxBlocks)
		}
	}
	return shape
}

// degree combines a measure of the arguments as degrees of polynomials combine.
func degree(e *Expr, of func(*Expr) int) int {
	const typicalOrder = 3
	d := 0
	for _, arg := range e.Args {
		d = max(d, of(arg))
	}
	switch e.Op {
	case Variable:
		return 1
	case Mul, Div, Kron, Entrywise:
		return of(e.Args[0]) + of(e.Args[1])
	case Pow:
		return d * max(e.Exponent, -e.Exponent)
	case Det, Adj, SizePow:
		return d * typicalOrder
	}
	return d
}
