// Package syntax reads the identity language into trees whose every node has a
// known shape.
package syntax

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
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
	maxFactors     = 8  // of one size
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
	Rank
	Adj
	Kron
	Vec
	Diag
	Entrywise
	Dimension // a named size, as a number
	SizePow   // a scalar, to a power that is a polynomial in the sizes
	Sqrt      // the semidefinite root, which only a proof can name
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
	sized  *Var        // of a Dimension: a variable that has that size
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

// A Relation is what an assumption or a claim says of its two sides.
type Relation int

// The relations. The two orders are Loewner's: the difference is symmetric, and
// positive semidefinite or definite.
const (
	Equal Relation = iota
	Unequal
	AtLeast
	Above
)

// signs gives each way to write a relation its meaning and its LaTeX.
var signs = map[string]struct {
	Relation
	latex string
}{
	"==": {Equal, "="}, "!=": {Unequal, `\ne`}, ">=": {AtLeast, `\ge`}, "<=": {AtLeast, `\le`}, ">": {Above, `\gt`}, "<": {Above, `\lt`},
}

// An Equation is the content of an assumption or a claim. It may be an inequality.
type Equation struct {
	Pos
	Left, Right *Expr
	Relation    Relation

	sign string
}

// Reversed reports whether the right side is said to be the greater.
func (eq Equation) Reversed() bool { return strings.HasPrefix(eq.sign, "<") }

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
	for _, v := range c.declarations() {
		names = v.appendSizeNames(names)
	}
	return names
}

// declarations returns the claim's variables and, for each size that it uses
// only as a number, one more that has that size.
func (c *Claim) declarations() []*Var {
	vars := Vars(c.Equations()...)
	Walk(c.Equations(), func(e *Expr) {
		if e.Op == Dimension && !slices.ContainsFunc(vars, func(v *Var) bool { return slices.Contains(v.appendSizeNames(nil), e.text) }) {
			vars = append(vars, e.sized)
		}
	})
	slices.SortFunc(vars, func(v, w *Var) int { return v.pos.compare(w.pos) })
	return vars
}

func (v *Var) appendSizeNames(names []string) []string {
	for _, name := range Factors(Product(v.Rows[0].String(), v.Cols[0].String())) {
		if partOf(name).Name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// Uses reports whether the claim or an assumption has a node of one of those kinds.
func (c *Claim) Uses(ops ...Op) bool { return Uses(c.Equations(), ops...) }

// Uses reports whether the equations have a node of one of those kinds.
func Uses(equations []Equation, ops ...Op) bool {
	used := false
	Walk(equations, func(e *Expr) { used = used || slices.Contains(ops, e.Op) })
	return used
}

// Version returns the first version of the stored format whose language can state the claim.
func (c *Claim) Version() int {
	later := c.Uses(Rank, Adj, Kron, Vec, Diag, Entrywise, Dimension, SizePow) ||
		slices.ContainsFunc(c.Equations(), func(eq Equation) bool { return eq.Relation != Equal }) ||
		slices.ContainsFunc(c.declarations(), func(v *Var) bool { return strings.Contains(v.declaration, "*") })
	if later {
		return 2
	}
	return 1
}

// IsPolynomial reports whether eq has only sums, products, transposes, traces and blocks.
func (eq Equation) IsPolynomial() bool {
	polynomial := true
	Walk([]Equation{eq}, func(e *Expr) {
		divides := e.Exponent < 0 || e.Op == Div && e.Args[1].Op != Number
		polynomial = polynomial && !divides && !slices.Contains([]Op{Inv, Pinv, Det, Rank, Adj, SizePow}, e.Op)
	})
	return polynomial
}

// SizeName returns the name of a Dimension.
func (e *Expr) SizeName() string { return e.text }

// Expr returns the expression that is just v.
func (v *Var) Expr() *Expr {
	return &Expr{Op: Variable, Var: v, Shape: v.Shape, Degree: 1, text: v.Name}
}
