package proof

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// A Line is a checked step, written for people. In Reason, (3) stands for the
// left side of step 3 minus its right side.
type Line struct {
	Equation, Reason syntax.Formula
	Rule             string
	Uses             []int
	// Absurd says that the step equates two different numbers.
	Absurd bool
}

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
	s := t.shapeOf(p)
	var summands []summand
	for m, x := range p {
		factors := t.factors(append(slices.Sorted(slices.Values(t.Names(m.Scalars))), t.Names(m.Word)...))
		if m.Word == "" && s.rows != "" && s.rows != UnitSize {
			factors = append(factors, syntax.Formula{Text: "I", LaTeX: "I"})
		}
		summands = append(summands, summand{x, factors})
	}
	slices.SortFunc(summands, func(x, y summand) int {
		return cmp.Or(cmp.Compare(len(x.factors), len(y.factors)),
			slices.CompareFunc(x.factors, y.factors, func(f, g syntax.Formula) int { return strings.Compare(f.Text, g.Text) }))
	})
	var positive, negative []summand
	for _, x := range summands {
		if x.coefficient.Sign() > 0 {
			positive = append(positive, x)
		} else {
			negative = append(negative, summand{new(big.Rat).Neg(x.coefficient), x.factors})
		}
	}
	left, right := writeSum(positive), writeSum(negative)
	return syntax.Formula{Text: left.Text + " == " + right.Text, LaTeX: left.LaTeX + " = " + right.LaTeX}
}

// describe writes a step that has been applied.
func (t *Theory) describe(step Step, result Relation) Line {
	line := Line{Equation: t.Equation(result.Poly), Rule: step.Rule, Absurd: len(result.Poly) == 1 && result.Poly[Monomial{}] != nil}
	reference := func(number int) []syntax.Formula {
		if !slices.Contains(line.Uses, number) {
			line.Uses = append(line.Uses, number)
		}
		return []syntax.Formula{{Text: fmt.Sprintf("(%d)", number), LaTeX: fmt.Sprintf(`\mathbf{(%d)}`, number)}}
	}
	say := func(words string, factors ...syntax.Formula) syntax.Formula {
		f := join(factors)
		return syntax.Formula{Text: words + f.Text, LaTeX: `\text{` + words + "}" + f.LaTeX}
	}
	switch step.Rule {
	case Given:
		line.Reason = say(result.Reason)
	case Transpose:
		line.Reason = say("the transpose of ", reference(step.Of)...)
	case Scalar:
		line.Reason = say("a 1 by 1 matrix is a scalar")
	case Trace:
		line.Reason = say("the trace of ", append(t.factors(step.Word), reference(step.Of)...)...)
	case Swap:
		line.Reason = say("a one-sided inverse of a square matrix is two-sided, in ", reference(step.Of)...)
	case Sum:
		var summands []summand
		for _, term := range step.Terms {
			summands = append(summands, summand{term.coefficient(), slices.Concat(t.factors(term.Left), reference(term.Of), t.factors(term.Right))})
		}
		line.Reason = writeSum(summands)
	}
	slices.Sort(line.Uses)
	return line
}

func abridge(text string) string {
	const longest = 120
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return text
}
