package proof

import (
	"context"
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// A Theory is a claim as polynomials: it holds if the goals vanish wherever
// the relations do, and what it claims to be semidefinite is so.
type Theory struct {
	alphabet
	Relations []Relation
	// Semidefinite lists the matrices assumed or shown to be so.
	Semidefinite []Blocks
	// Functions lists the inverses, determinants and so on that have letters.
	Functions []Function
	// Goals are nonzero. For an equation they are the blocks of Claimed.
	Goals []Poly
	// Claimed is the claim's greater side minus its lesser.
	Claimed Blocks

	claim     *syntax.Claim
	sizeNames []string
	variables map[*syntax.Var]Blocks
	values    map[*syntax.Expr]Blocks
	functions map[string]Blocks // by their argument's value
}

// A Relation is a polynomial that vanishes by an assumption or a definition.
type Relation struct {
	Poly   Poly
	Reason string

	origin int // the step that added it, if any
}

// Assumed is the reason for a relation that an assumption states.
const Assumed = "assumed"

// NewTheory translates a claim. It adds the pseudoinverses of the named
// variables, which always exist. It takes no inverse to exist unless the claim
// or an assumption writes it, itself or through a let.
func NewTheory(ctx context.Context, claim *syntax.Claim, pseudoinverses []string) (_ *Theory, err error) {
	defer catch(&err)
	t := &Theory{
		alphabet: alphabet{
			arithmetic: arithmetic{ctx: ctx}, byName: map[string]rune{}, traces: map[string]Poly{}, lifts: map[Lift]Poly{},
			Initial: maxLetters, room: maxLetters,
		},
		claim: claim, sizeNames: claim.SizeNames(),
		variables: map[*syntax.Var]Blocks{}, values: map[*syntax.Expr]Blocks{}, functions: map[string]Blocks{},
	}
	vars := syntax.Vars(claim.Equations()...)
	for _, v := range vars {
		t.variables[v] = t.unknown(v.Expr().Formula(), partition(v.Rows), partition(v.Cols), Letter{Diagonal: v.Diagonal})
	}
	for _, eq := range claim.Assumptions {
		t.assume(eq.Relation, t.difference(eq))
	}
	t.aim(claim.Relation, t.difference(claim.Equation))
	for _, name := range pseudoinverses {
		i := slices.IndexFunc(vars, func(v *syntax.Var) bool { return v.Name == name })
		if i < 0 {
			failf("the claim has no variable %q", name)
		}
		t.invert(syntax.Pinv, vars[i].Expr().Formula(), t.variables[vars[i]])
	}
	t.commuteDiagonals()
	t.Initial, t.room = len(t.Letters), len(t.Letters)+maxAddedLetters
	return t, nil
}

// difference returns what eq compares with 0. A matrix differs from 0 just if
// the sum of the squares of its entries does.
func (t *Theory) difference(eq syntax.Equation) Blocks {
	m := t.Minus(t.Value(eq.Left), t.Value(eq.Right))
	switch {
	case eq.Reversed():
		return t.Scale(Constant(ratMinusOne), m)
	case eq.Relation == syntax.Unequal && !m.IsScalar():
		return scalar(t.traceOf(t.Times(t.Flip(m), m)))
	}
	return m
}

// assume takes definite to mean semidefinite and invertible.
func (t *Theory) assume(relation syntax.Relation, m Blocks) {
	if relation == syntax.Equal {
		t.relate(m, Zero(m.Rows, m.Cols), Assumed)
	}
	if relation == syntax.AtLeast || relation == syntax.Above {
		t.recordSemidefinite(m)
	}
	if relation == syntax.Unequal || relation == syntax.Above {
		t.invert(syntax.Inv, t.written(m), m)
	}
}

// aim sets the goals. A square matrix is invertible just if its pseudoinverse inverts it.
func (t *Theory) aim(relation syntax.Relation, m Blocks) {
	t.Claimed = m
	switch relation {
	case syntax.AtLeast:
		return
	case syntax.Unequal, syntax.Above:
		m = t.Minus(t.Times(m, t.invert(syntax.Pinv, t.written(m), m)), Identity(m.Cols))
	}
	t.Goals = slices.DeleteFunc(slices.Clone(m.Cells), func(p Poly) bool { return len(p) == 0 })
}

// Signed reports whether the claim is an inequality that is not yet shown to hold weakly.
func (t *Theory) Signed() bool {
	return (t.claim.Relation == syntax.AtLeast || t.claim.Relation == syntax.Above) && !t.IsSemidefinite(t.Claimed)
}

func (t *Theory) relate(left, right Blocks, reason string) {
	for _, p := range t.Minus(left, right).Cells {
		if len(p) > 0 {
			t.Relations = append(t.Relations, Relation{Poly: p, Reason: reason})
		}
	}
}

func (t *Theory) commuteDiagonals() {
	for i, d := range t.Letters {
		for j, e := range t.Letters[:i] {
			if d.Diagonal && e.Diagonal && d.Rows != "" && d.Rows == e.Rows {
				p, q := t.Letter(rune(i)), t.Letter(rune(j))
				t.relate(Single(d.Rows, d.Rows, t.Mul(p, q)), Single(d.Rows, d.Rows, t.Mul(q, p)), "diagonal matrices commute")
			}
		}
	}
}

// Value multiplies e out. The value of a 1×1 expression is in scalars alone.
func (t *Theory) Value(e *syntax.Expr) Blocks {
	m, known := t.values[e]
	if !known {
		var args []Blocks
		for _, arg := range e.Args {
			args = append(args, t.Value(arg))
		}
		m = t.operate(e, args)
		if m.IsScalar() {
			m = scalar(t.traceOf(m))
		}
		t.values[e] = m
	}
	return m
}

func (t *Theory) operate(e *syntax.Expr, args []Blocks) Blocks {
	switch e.Op {
	case syntax.Variable:
		return t.variables[e.Var]
	case syntax.Number:
		return scalar(Constant(e.Value))
	case syntax.Zero:
		return Zero(partition(e.Rows), partition(e.Cols))
	case syntax.Identity:
		return Identity(partition(e.Rows))
	case syntax.Neg:
		return t.Scale(Constant(ratMinusOne), args[0])
	case syntax.Add:
		return t.Combine(args[0], ratOne, args[1])
	case syntax.Sub:
		return t.Minus(args[0], args[1])
	case syntax.Mul:
		if args[0].IsScalar() {
			return t.Scale(args[0].Cells[0], args[1])
		} else if args[1].IsScalar() {
			return t.Scale(args[1].Cells[0], args[0])
		}
		return t.Times(args[0], args[1])
	case syntax.Div:
		return t.Scale(t.invert(syntax.Inv, e.Args[1].Formula(), args[1]).Cells[0], args[0])
	case syntax.Pow:
		return t.matrixPower(e, args[0])
	case syntax.Transpose:
		return t.Flip(args[0])
	case syntax.Inv, syntax.Pinv:
		return t.invert(e.Op, e.Args[0].Formula(), args[0])
	case syntax.Det, syntax.Rank:
		return scalar(t.measure(e.Op, e.Args[0].Formula(), args[0]))
	case syntax.Adj:
		return t.adjugate(e.Args[0].Formula(), args[0])
	case syntax.Trace:
		return scalar(t.traceOf(args[0]))
	case syntax.Dimension:
		return scalar(t.dimension(e.SizeName()))
	case syntax.SizePow:
		return t.sizePower(e.Formula(), args[0].Cells[0], args[1].Cells[0])
	case syntax.Kron:
		return t.Kron(args[0], args[1])
	case syntax.Vec:
		return t.vec(args[0])
	case syntax.Diag:
		return t.diag(args[0])
	case syntax.Entrywise:
		return t.entrywise(args[0], args[1])
	case syntax.Block:
		return Assemble(e.Width, args...)
	default: // a let
		return args[0]
	}
}

func (t *Theory) matrixPower(e *syntax.Expr, base Blocks) Blocks {
	if e.Exponent < 0 {
		base = t.invert(syntax.Inv, e.Args[0].Formula(), base)
	}
	power := Identity(base.Rows)
	for range max(e.Exponent, -e.Exponent) {
		power = t.Times(power, base)
	}
	return power
}
