package proof

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// A Theory is a claim as polynomials: it holds if the goals vanish wherever
// the relations do.
type Theory struct {
	alphabet
	Relations []Relation
	// Goals are the nonzero blocks of the left side minus the right side.
	Goals []Poly

	variables map[*syntax.Var]blocks
	values    map[*syntax.Expr]blocks
	functions map[string]blocks // inverses and determinants, by their argument's value
}

// A Relation is a polynomial that vanishes by an assumption or a definition.
type Relation struct {
	Poly   Poly
	Reason string
}

// NewTheory translates a claim. It adds the pseudoinverses of the named
// variables, which always exist. It takes no inverse to exist unless the claim
// or an assumption writes it, itself or through a let.
func NewTheory(ctx context.Context, claim *syntax.Claim, pseudoinverses []string) (_ *Theory, err error) {
	defer catch(&err)
	t := &Theory{
		alphabet:  alphabet{arithmetic: arithmetic{ctx: ctx}, byName: map[string]rune{}, traces: map[string]Poly{}},
		variables: map[*syntax.Var]blocks{}, values: map[*syntax.Expr]blocks{}, functions: map[string]blocks{},
	}
	vars := syntax.Vars(claim.Equations()...)
	for _, v := range vars {
		t.variables[v] = t.unknown(syntax.Formula{Text: v.Name, LaTeX: syntax.LaTeXName(v.Name)}, partition(v.Rows), partition(v.Cols), Letter{diagonal: v.Diagonal})
	}
	for _, eq := range claim.Assumptions {
		t.relate(t.value(eq.Left), t.value(eq.Right), "assumed")
	}
	for _, p := range t.combine(t.value(claim.Left), ratMinusOne, t.value(claim.Right)).cells {
		if len(p) > 0 {
			t.Goals = append(t.Goals, p)
		}
	}
	for _, name := range pseudoinverses {
		i := slices.IndexFunc(vars, func(v *syntax.Var) bool { return v.Name == name })
		if i < 0 {
			failf("the claim has no variable %q", name)
		}
		t.invert(syntax.Pinv, vars[i].Expr(), t.variables[vars[i]])
	}
	t.commuteDiagonals()
	return t, nil
}

func (t *Theory) relate(left, right blocks, reason string) {
	for _, p := range t.combine(left, ratMinusOne, right).cells {
		if len(p) > 0 {
			t.Relations = append(t.Relations, Relation{p, reason})
		}
	}
}

func (t *Theory) commuteDiagonals() {
	for i, d := range t.Letters {
		for j, e := range t.Letters[:i] {
			if d.diagonal && e.diagonal && d.Rows != "" && d.Rows == e.Rows {
				p, q := t.letter(rune(i)), t.letter(rune(j))
				t.Relations = append(t.Relations, Relation{t.plus(t.mul(p, q), ratMinusOne, t.mul(q, p)), "diagonal matrices commute"})
			}
		}
	}
}

// value multiplies e out. The value of a 1×1 expression is in scalars alone.
func (t *Theory) value(e *syntax.Expr) blocks {
	m, known := t.values[e]
	if !known {
		var args []blocks
		for _, arg := range e.Args {
			args = append(args, t.value(arg))
		}
		if m = t.operate(e, args); m.isScalar() && e.Op == syntax.Mul {
			m = scalar(t.trace(m.cells[0], UnitSize))
		}
		t.values[e] = m
	}
	return m
}

func (t *Theory) operate(e *syntax.Expr, args []blocks) blocks {
	switch e.Op {
	case syntax.Variable:
		return t.variables[e.Var]
	case syntax.Number:
		return scalar(constant(e.Value))
	case syntax.Zero:
		return build(partition(e.Rows), partition(e.Cols), func(_, _ int) Poly { return Poly{} })
	case syntax.Identity:
		return identity(partition(e.Rows))
	case syntax.Neg:
		return t.scale(constant(ratMinusOne), args[0])
	case syntax.Add:
		return t.combine(args[0], ratOne, args[1])
	case syntax.Sub:
		return t.combine(args[0], ratMinusOne, args[1])
	case syntax.Mul:
		if args[0].isScalar() {
			return t.scale(args[0].cells[0], args[1])
		} else if args[1].isScalar() {
			return t.scale(args[1].cells[0], args[0])
		}
		return t.times(args[0], args[1])
	case syntax.Div:
		return t.scale(t.invert(syntax.Inv, e.Args[1], args[1]).cells[0], args[0])
	case syntax.Pow:
		return t.power(e, args[0])
	case syntax.Transpose:
		return t.flip(args[0])
	case syntax.Inv, syntax.Pinv:
		return t.invert(e.Op, e.Args[0], args[0])
	case syntax.Det:
		return t.determinant(e.Args[0], args[0])
	case syntax.Trace:
		aligned(args[0].rows, args[0].cols)
		sum := Poly{}
		for i, size := range args[0].rows {
			sum = t.plus(sum, ratOne, t.trace(args[0].at(i, i), size))
		}
		return scalar(sum)
	case syntax.Block:
		return assemble(args, e.Width)
	default: // a let
		return args[0]
	}
}

func (t *Theory) power(e *syntax.Expr, base blocks) blocks {
	if e.Exponent < 0 {
		base = t.invert(syntax.Inv, e.Args[0], base)
	}
	power := identity(base.rows)
	for range max(e.Exponent, -e.Exponent) {
		power = t.times(power, base)
	}
	return power
}

// unknown returns a matrix whose blocks are new letters like the given one.
func (t *Theory) unknown(name syntax.Formula, rows, cols []string, like Letter) blocks {
	const longestName = 300
	if len(name.Text) > longestName {
		name = syntax.Formula{Text: fmt.Sprintf("#%d", len(t.Letters)), LaTeX: fmt.Sprintf(`\#_{%d}`, len(t.Letters))}
	}
	return build(rows, cols, func(i, j int) Poly {
		like.Formula, like.Rows, like.Cols = name, rows[i], cols[j]
		if len(rows)*len(cols) > 1 {
			like.Text += fmt.Sprintf("[%d,%d]", i+1, j+1)
			like.LaTeX = fmt.Sprintf(`\left(%s\right)_{%d,%d}`, name.LaTeX, i+1, j+1)
		}
		return t.add(like)
	})
}

// determinant is a letter about which nothing is known, unless m is 1×1.
func (t *Theory) determinant(arg *syntax.Expr, m blocks) blocks {
	if m.isScalar() {
		return m
	}
	key := fmt.Sprint(syntax.Det, m.key())
	if _, known := t.functions[key]; !known {
		t.functions[key] = t.unknown(arg.FormulaOf(syntax.Det), []string{UnitSize}, []string{UnitSize}, Letter{})
	}
	return t.functions[key]
}

// invert returns the inverse or the pseudoinverse of m, the value of arg, and
// records the equations that define it.
func (t *Theory) invert(op syntax.Op, arg *syntax.Expr, m blocks) blocks {
	if x := m.cells[0][Monomial{}]; len(m.cells) == 1 && len(m.cells[0]) == 1 && x != nil {
		return blocks{m.cols, m.rows, []Poly{constant(new(big.Rat).Inv(x))}}
	}
	key := fmt.Sprint(op, m.key())
	if x, known := t.functions[key]; known {
		return x
	}
	x := t.unknown(arg.FormulaOf(op), m.cols, m.rows, Letter{Inverts: m.cells, diagonal: t.isDiagonal(m)})
	t.functions[key] = x
	mx, xm := t.times(m, x), t.times(x, m)
	if op == syntax.Inv {
		t.relate(mx, identity(m.rows), "definition of the inverse")
		t.relate(xm, identity(m.cols), "definition of the inverse")
		return x
	}
	const reason = "definition of the pseudoinverse"
	t.relate(t.times(mx, m), m, reason)
	t.relate(t.times(xm, x), x, reason)
	t.relate(t.flip(mx), mx, reason)
	t.relate(t.flip(xm), xm, reason)
	return x
}

func (t *Theory) isDiagonal(m blocks) bool {
	if len(m.cells) > 1 || m.rows[0] != m.cols[0] {
		return false
	}
	for term := range m.cells[0] {
		for _, r := range term.Word {
			if !t.Letters[r].diagonal {
				return false
			}
		}
	}
	return true
}
