package proof

import (
	"crypto/sha256"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// A Function is an inverse, a pseudoinverse, an adjugate, a root, a determinant,
// a rank or a power. The blocks of its value are letters.
type Function struct {
	Op         syntax.Op
	Arg, Value Blocks
}

// Known returns the value of the function at m, if that has letters.
func (t *Theory) Known(op syntax.Op, m Blocks) (Blocks, bool) {
	value, known := t.functions[fmt.Sprint(op, m.Key())]
	return value, known
}

// function returns the value of op at m, and whether its letters are new.
func (t *Theory) function(op syntax.Op, name syntax.Formula, m Blocks) (Blocks, bool) {
	if value, known := t.Known(op, m); known {
		return value, false
	}
	var value Blocks
	if op == syntax.Det || op == syntax.Rank || op == syntax.SizePow {
		value = t.unknown(name, []string{UnitSize}, []string{UnitSize}, Letter{})
	} else {
		value = t.unknown(name, m.Cols, m.Rows, Letter{Inverts: m.Cells, Diagonal: t.isDiagonal(m)})
	}
	t.functions[fmt.Sprint(op, m.Key())] = value
	t.Functions = append(t.Functions, Function{op, m, value})
	return value, true
}

// unknown returns a matrix whose blocks are new letters like the given one.
func (t *Theory) unknown(name syntax.Formula, rows, cols []string, like Letter) Blocks {
	const longestName = 300
	if len(name.Text) > longestName {
		tag := fmt.Sprint(len(t.Letters))
		if len(t.Letters) >= t.Initial { // it must not depend on the other steps
			tag = fmt.Sprintf("%.4x", sha256.Sum256([]byte(name.Text)))
		}
		name = syntax.Formula{Text: "#" + tag, LaTeX: `\#_{` + tag + "}"}
	}
	return Build(rows, cols, func(i, j int) Poly {
		like.Formula, like.Rows, like.Cols = name, rows[i], cols[j]
		if len(rows)*len(cols) > 1 {
			like.Text += fmt.Sprintf("[%d,%d]", i+1, j+1)
			like.LaTeX = fmt.Sprintf(`\left(%s\right)_{%d,%d}`, name.LaTeX, i+1, j+1)
		}
		return t.add(like)
	})
}

// invert returns the inverse or the pseudoinverse of m, which is written as
// arg, and records the equations that define it.
func (t *Theory) invert(op syntax.Op, arg syntax.Formula, m Blocks) Blocks {
	if x := m.Cells[0].Number(); len(m.Cells) == 1 && x != nil {
		return Blocks{m.Cols, m.Rows, []Poly{Constant(new(big.Rat).Inv(x))}}
	}
	x, isNew := t.function(op, arg.Apply(op), m)
	if !isNew {
		return x
	}
	mx, xm := t.Times(m, x), t.Times(x, m)
	if op == syntax.Inv {
		t.relate(mx, Identity(m.Rows), "definition of the inverse")
		t.relate(xm, Identity(m.Cols), "definition of the inverse")
		return x
	}
	const reason = "definition of the pseudoinverse"
	t.relate(t.Times(mx, m), m, reason)
	t.relate(t.Times(xm, x), x, reason)
	t.relate(t.Flip(mx), mx, reason)
	t.relate(t.Flip(xm), xm, reason)
	return x
}

// adjugate records Laplace's expansions M·adj M = adj M·M = det M·I.
func (t *Theory) adjugate(arg syntax.Formula, m Blocks) Blocks {
	if m.IsScalar() {
		return Identity(m.Rows)
	}
	x, isNew := t.function(syntax.Adj, arg.Apply(syntax.Adj), m)
	if isNew {
		multiple := t.Scale(t.measure(syntax.Det, arg, m), Identity(m.Rows))
		t.relate(t.Times(m, x), multiple, "Laplace expansion")
		t.relate(t.Times(x, m), multiple, "Laplace expansion")
	}
	return x
}

// root records the semidefinite square root, which the spectral theorem gives.
func (t *Theory) root(m Blocks) {
	if !t.IsSemidefinite(m) {
		failf("only a matrix that is assumed or shown to be semidefinite has a root")
	}
	x, isNew := t.function(syntax.Sqrt, t.written(m).Apply(syntax.Sqrt), m)
	if isNew {
		t.relate(t.Times(x, x), m, "definition of the root")
		t.recordSemidefinite(x)
	}
}

func (t *Theory) isDiagonal(m Blocks) bool {
	if len(m.Cells) > 1 || m.Rows[0] != m.Cols[0] {
		return false
	}
	for term := range m.Cells[0] {
		for _, r := range term.Word {
			if !t.Letters[r].Diagonal {
				return false
			}
		}
	}
	return true
}

// define gives letters to a value that always exists, and records what defines it.
func (a application) define() Poly {
	switch m := a.operands[0]; a.Function {
	case "pinv":
		a.invert(syntax.Pinv, a.written(m), m)
	case "adj":
		a.adjugate(a.written(m), m)
	case "sqrt":
		a.root(m)
	case "tr":
		a.traceOf(m)
	case "kron":
		a.liftBySizes(m.Cells[0])
	default:
		a.letterOf(a.measured(), m)
	}
	return Poly{}
}

// generic takes a square variable V to be invertible. V + tI is so for all small
// t ≠ 0, and keeps the inverses that are written. If it also meets the
// assumptions, then the claim follows at t = 0, provided that it is an equation
// or a weak inequality between continuous functions.
func (a application) generic() Poly {
	vars := syntax.Vars(a.claim.Equations()...)
	i := slices.IndexFunc(vars, func(v *syntax.Var) bool { return slices.Equal(a.Word, []string{v.Name}) })
	if i < 0 {
		failf("the word is not a variable of the claim")
	}
	if c := a.claim.Equation; c.Relation != syntax.Equal && c.Relation != syntax.AtLeast || syntax.Uses([]syntax.Equation{c}, syntax.Pinv, syntax.Rank) {
		failf("the claim need not pass to a limit")
	}
	v := vars[i]
	shifted := a.Combine(a.variables[v], ratOne, Identity(a.variables[v].Rows))
	for _, eq := range a.claim.Assumptions {
		if slices.Contains(syntax.Vars(eq), v) && !a.isUnchanged(eq, v, shifted) {
			failf("adding a multiple of I to %s may break the assumption %s", v.Name, abridge(eq.Formula().Text))
		}
	}
	a.invert(syntax.Inv, v.Expr().Formula(), a.variables[v])
	return Poly{}
}

// isUnchanged reports whether eq is between polynomials, whose difference stays
// the same for V + I. It then does for V + kI with every integer k, so for V + tI.
func (t *Theory) isUnchanged(eq syntax.Equation, v *syntax.Var, shifted Blocks) bool {
	if !eq.IsPolynomial() {
		return false
	}
	before, value, values := t.difference(eq), t.variables[v], t.values
	defer func() { t.variables[v], t.values = value, values }()
	t.variables[v], t.values = shifted, map[*syntax.Expr]Blocks{}
	return t.difference(eq).Key() == before.Key()
}
