package proof

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// Names returns the names of the letters.
func (a *alphabet) Names(letters string) []string {
	var names []string
	for _, r := range letters {
		names = append(names, a.Letters[r].Text)
	}
	return names
}

func join(factors []syntax.Formula) syntax.Formula {
	var text, latex []string
	for _, f := range factors {
		text, latex = append(text, f.Text), append(latex, f.LaTeX)
	}
	return syntax.Formula{Text: strings.Join(text, "*"), LaTeX: strings.Join(latex, " ")}
}

func (a *alphabet) factors(names []string) []syntax.Formula {
	var factors []syntax.Formula
	for _, name := range names {
		factors = append(factors, a.Letters[a.byName[name]].Formula)
	}
	return factors
}

func (a *alphabet) product(word string) syntax.Formula { return join(a.factors(a.Names(word))) }

// A summand is a coefficient times some factors.
type summand struct {
	coefficient *big.Rat
	factors     []syntax.Formula
}

func writeSum(summands []summand) syntax.Formula {
	if len(summands) == 0 {
		return syntax.Formula{Text: "0", LaTeX: "0"}
	}
	var text, latex strings.Builder
	for i, s := range summands {
		sign := []string{"", " + "}[min(i, 1)]
		if s.coefficient.Sign() < 0 {
			sign = []string{"-", " - "}[min(i, 1)]
		}
		size := new(big.Rat).Abs(s.coefficient)
		if size.Cmp(ratOne) != 0 || len(s.factors) == 0 {
			number := syntax.Formula{Text: size.RatString(), LaTeX: size.RatString()}
			if !size.IsInt() {
				number.LaTeX = fmt.Sprintf(`\tfrac{%v}{%v}`, size.Num(), size.Denom())
			}
			s.factors = slices.Insert(s.factors, 0, number)
		}
		f := join(s.factors)
		text.WriteString(sign + f.Text)
		latex.WriteString(sign + f.LaTeX)
	}
	return syntax.Formula{Text: text.String(), LaTeX: latex.String()}
}

// Equation writes p = 0 with the negative terms moved to the right. The text
// is part of the stored format.
func (t *Theory) Equation(p Poly) syntax.Formula {
	var positive, negative []summand
	for _, x := range t.summands(p, t.shapeOf(p).rows) {
		if x.coefficient.Sign() > 0 {
			positive = append(positive, x)
		} else {
			negative = append(negative, summand{new(big.Rat).Neg(x.coefficient), x.factors})
		}
	}
	return infix(writeSum(positive), " == ", " = ", writeSum(negative))
}

func infix(left syntax.Formula, text, latex string, right syntax.Formula) syntax.Formula {
	return syntax.Formula{Text: left.Text + text + right.Text, LaTeX: left.LaTeX + latex + right.LaTeX}
}

func bracket(f syntax.Formula) syntax.Formula {
	return syntax.Formula{Text: "(" + f.Text + ")", LaTeX: `\left(` + f.LaTeX + `\right)`}
}

// summands lists the terms of p, which has that many rows, the shortest first.
func (t *Theory) summands(p Poly, rows string) []summand {
	var summands []summand
	for m, x := range p {
		factors := t.factors(append(slices.Sorted(slices.Values(t.Names(m.Scalars))), t.Names(m.Word)...))
		if m.Word == "" && rows != "" && rows != UnitSize {
			factors = append(factors, syntax.Formula{Text: "I", LaTeX: "I"})
		}
		summands = append(summands, summand{x, factors})
	}
	slices.SortFunc(summands, func(x, y summand) int {
		return cmp.Or(cmp.Compare(len(x.factors), len(y.factors)),
			slices.CompareFunc(x.factors, y.factors, func(f, g syntax.Formula) int { return strings.Compare(f.Text, g.Text) }))
	})
	return summands
}

// written writes m, with its sizes unless its letters show them. The text names
// the letters that steps add, so it is part of the stored format.
func (t *Theory) written(m Blocks) syntax.Formula {
	var whole syntax.Formula
	sizedRows, sizedCols := map[int]bool{}, map[int]bool{}
	for k, p := range m.Cells {
		i, j := k/len(m.Cols), k%len(m.Cols)
		cell := writeSum(t.summands(p, m.Rows[i]))
		switch {
		case k == 0:
			whole = cell
		case j == 0:
			whole = infix(whole, "; ", ` \\ `, cell)
		default:
			whole = infix(whole, ", ", " & ", cell)
		}
		if !p.IsScalar() || m.Rows[i] == UnitSize && m.Cols[j] == UnitSize {
			sizedRows[i], sizedCols[j] = true, true
		}
	}
	if len(m.Cells) > 1 {
		whole = syntax.Formula{Text: "[" + whole.Text + "]", LaTeX: `\begin{bmatrix} ` + whole.LaTeX + ` \end{bmatrix}`}
	}
	if len(sizedRows) < len(m.Rows) || len(sizedCols) < len(m.Cols) {
		whole.Text += ": " + strings.Join(m.Rows, "+") + " x " + strings.Join(m.Cols, "+")
	}
	return whole
}

// factor writes m so that it can stand in a product.
func (t *Theory) factor(m Blocks) syntax.Formula {
	f := t.written(m)
	if len(m.Cells) > 1 && strings.HasSuffix(f.Text, "]") || t.has(f.Text) && !strings.Contains(f.LaTeX, "^") {
		return f
	}
	return bracket(f)
}

func abridge(text string) string {
	const longest = 120
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return text
}
