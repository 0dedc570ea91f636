// Package syntax reads the identity language into trees whose every node has a
// known shape.
package syntax

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
)

// The limits of the language. Passing one is an [Error].
const (
	MaxSourceBytes = 1 << 20
	maxStatements  = 2000
	maxNesting     = 200
	maxWork        = 200_000
	maxExponent    = 1000
	maxDegree      = 10_000
	maxDigits      = 100
	maxNameLength  = 64
	maxNumericSize = 1_000_000
	maxBlocks      = 64 // along one side of a matrix
)

// A Pos is a place in the source. Both numbers start at 1, and columns count characters.
type Pos struct{ Line, Col int }

func (p Pos) compare(q Pos) int {
	return cmp.Or(cmp.Compare(p.Line, q.Line), cmp.Compare(p.Col, q.Col))
}

// An Error is a fault in the source.
type Error struct {
	Pos
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Col, e.Message) }

// failf unwinds the stack to Parse.
func failf(at Pos, format string, args ...any) {
	panic(&Error{at, fmt.Sprintf(format, args...)})
}

// An Op is the kind of a node.
type Op int

// The kinds of node.
const (
	Variable Op = iota
	Number
	Zero
	Identity
	Named // a use of a let, whose value is the argument
	Neg
	Add
	Sub
	Mul // by a scalar, if either argument is 1×1
	Div
	Pow
	Transpose
	Inv
	Pinv
	Det
	Trace
	Block // the arguments are the cells, row by row
)

// An Expr is a node. The uses of a let may share their argument.
type Expr struct {
	Op   Op
	Args []*Expr
	Shape

	Var      *Var     // of a Variable
	Value    *big.Rat // of a Number
	Exponent int      // of a Pow
	Width    int      // of a Block: the cells in a row
	// Degree estimates how many factors a term has, once all is multiplied out.
	Degree int

	pos    Pos
	let    *definition // of a Named
	text   string      // a name or a numeral
	growth int         // Degree, with numbers counted too
}

// A Var is a declared matrix, vector or scalar.
type Var struct {
	Name string
	Shape
	Diagonal bool

	pos         Pos
	declaration string
}

// An Equation is the content of an assumption or a claim.
type Equation struct {
	Pos
	Left, Right *Expr
}

// A Claim is an equation with the assumptions that precede it.
type Claim struct {
	Equation
	Assumptions []Equation
}

// Equations returns the assumptions, then the claim.
func (c *Claim) Equations() []Equation { return append(slices.Clip(c.Assumptions), c.Equation) }

// Walk visits each node of the equations once, arguments first.
func Walk(equations []Equation, visit func(*Expr)) {
	seen := map[*Expr]bool{}
	var walk func(*Expr)
	walk = func(e *Expr) {
		if seen[e] {
			return
		}
		seen[e] = true
		for _, arg := range e.Args {
			walk(arg)
		}
		visit(e)
	}
	for _, eq := range equations {
		walk(eq.Left)
		walk(eq.Right)
	}
}

// Vars returns the variables of the equations, in the order of their declarations.
func Vars(equations ...Equation) []*Var {
	found := map[*Var]bool{}
	Walk(equations, func(e *Expr) {
		if e.Op == Variable {
			found[e.Var] = true
		}
	})
	return slices.SortedFunc(maps.Keys(found), func(v, w *Var) int { return v.pos.compare(w.pos) })
}

// SizeNames returns the named sizes that the claim depends on, in the order of
// their first use.
func (c *Claim) SizeNames() []string {
	var names []string
	for _, v := range Vars(c.Equations()...) {
		for _, part := range slices.Concat(v.Rows, v.Cols) {
			if part.Name != "" && !slices.Contains(names, part.Name) {
				names = append(names, part.Name)
			}
		}
	}
	return names
}

// Uses reports whether the claim or an assumption has a node of that kind.
func (c *Claim) Uses(op Op) bool {
	used := false
	Walk(c.Equations(), func(e *Expr) { used = used || e.Op == op })
	return used
}

// Expr returns the expression that is just v.
func (v *Var) Expr() *Expr {
	return &Expr{Op: Variable, Var: v, Shape: v.Shape, Degree: 1, text: v.Name}
}
