package proof

import (
	"fmt"
	"slices"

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

func say(words string, factors ...syntax.Formula) syntax.Formula {
	f := join(factors)
	return syntax.Formula{Text: words + f.Text, LaTeX: `\text{` + words + "}" + f.LaTeX}
}

func then(f, g syntax.Formula) syntax.Formula { return infix(f, "", "", g) }

// refer notes that the line rests on a step, and writes its number.
func (l *Line) refer(number int) syntax.Formula {
	if !slices.Contains(l.Uses, number) {
		l.Uses = append(l.Uses, number)
	}
	return syntax.Formula{Text: fmt.Sprintf("(%d)", number), LaTeX: fmt.Sprintf(`\mathbf{(%d)}`, number)}
}

// Describe writes a step that has been applied.
func (t *Theory) Describe(step Step, result Relation) (Line, error) {
	line := Line{Equation: t.Equation(result.Poly), Rule: step.Rule, Absurd: result.Poly.Number() != nil}
	var operands []Blocks
	err := t.Try(func() {
		for _, m := range step.Matrices {
			operands = append(operands, t.read(m))
		}
		t.explain(&line, step, operands)
	})
	from := step.From
	if step.Rule == Given {
		line.Reason = say(result.Reason)
		if result.origin > 0 {
			from = []int{result.origin}
		}
	}
	for i, number := range from {
		line.Reason = then(line.Reason, say([]string{", by ", ", "}[min(i, 1)], line.refer(number)))
	}
	slices.Sort(line.Uses)
	return line, err
}

// explain gives the line its reason and, if the rule yields no equation, its statement.
func (t *Theory) explain(line *Line, step Step, operands []Blocks) {
	var factors []syntax.Formula
	for _, m := range operands {
		factors = append(factors, t.factor(m))
	}
	zero := writeSum(nil)
	switch step.Rule {
	case Transpose:
		line.Reason = say("the transpose of ", line.refer(step.Of))
	case Scalar:
		line.Reason = say("a 1 by 1 matrix is a scalar")
	case Trace:
		line.Reason = say("the trace of ", append(t.factors(step.Word), line.refer(step.Of))...)
	case Swap:
		line.Reason = say("a one-sided inverse of a square matrix is two-sided, in ", line.refer(step.Of))
	case Sum:
		var summands []summand
		for _, term := range step.Terms {
			summands = append(summands, summand{coefficient(term.Coefficient), slices.Concat(t.factors(term.Left), []syntax.Formula{line.refer(term.Of)}, t.factors(term.Right))})
		}
		line.Reason = writeSum(summands)
	case Define:
		line.Equation = then(then(say(step.Function), bracket(t.written(operands[0]))), say(" exists"))
		line.Reason = say("a definition")
	case Generic:
		line.Equation = infix(join(t.factors(step.Word)).Apply(syntax.Det), " != ", ` \ne `, zero)
		line.Reason = say("true after adding a small multiple of I, and the claim passes to the limit")
	case Squares:
		sum := t.writeSquares(step.Squares, operands[0].IsScalar())
		line.Equation, line.Reason = infix(t.written(operands[0]), " >= ", ` \succeq `, zero), say("it equals ", sum)
		if operands[0].IsZero() {
			line.Equation, line.Reason = infix(sum, " == ", " = ", zero), say("multiplied out")
		}
	case Product:
		line.Reason = say("the determinant of ", factors[1:]...)
	case Deflate:
		line.Reason = say("rank reduction with the outer inverse ", t.written(operands[1]))
	case Equivalent:
		line.Reason = then(say("each is a multiple of the other, in ", factors[0]), say(" and ", factors[1]))
	case Mirror:
		line.Reason = say("the transpose has the same " + step.Function)
	case Kronecker:
		line.Reason = say("the "+step.Function+" of ", infix(factors[1], " ⊗ ", ` \otimes `, factors[2]))
	case Lifted:
		line.Reason = say("a Kronecker product of identities with ", line.refer(step.Of))
	case Entries:
		line.Reason = say("both sides have the same entries in index notation")
	}
}
