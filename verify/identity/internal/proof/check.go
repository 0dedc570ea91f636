package proof

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// A Proof is the stored form of an argument for a claim.
type Proof struct {
	// Pseudoinverses names variables whose pseudoinverses the steps use.
	Pseudoinverses []string `json:"pseudoinverses,omitempty"`
	Steps          []Step   `json:"steps"`
}

// The rules. Each yields a polynomial that vanishes if the earlier ones do.
const (
	Given     = "given"     // a relation of the theory
	Sum       = "sum"       // Σ Terms
	Transpose = "transpose" // the transpose of step Of
	Scalar    = "scalar"    // the 1×1 Word, minus the scalar that stands for it
	Trace     = "trace"     // the trace of Word times step Of
	Swap      = "swap"      // X·Y = I as Y·X = I, where step Of has the square Word as X or Y
)

// A Step states an equation and the rule that yields it. Steps count from 1.
type Step struct {
	Equation string   `json:"equation"`
	Rule     string   `json:"rule"`
	Of       int      `json:"of,omitempty"`
	Word     []string `json:"word,omitempty"`
	Terms    []Term   `json:"terms,omitempty"`
}

// A Term is Coefficient·Left·(step Of)·Right.
type Term struct {
	Coefficient string   `json:"coefficient"`
	Left        []string `json:"left,omitempty"`
	Of          int      `json:"of"`
	Right       []string `json:"right,omitempty"`
}

const maxCoefficientBytes = 100_000

var fractionPattern = regexp.MustCompile(`^-?[1-9][0-9]*(/[1-9][0-9]*)?$`)

func (t Term) coefficient() *big.Rat {
	if len(t.Coefficient) > maxCoefficientBytes || !fractionPattern.MatchString(t.Coefficient) {
		failf("the coefficient %.40q is not a nonzero integer or fraction", t.Coefficient)
	}
	x, _ := new(big.Rat).SetString(t.Coefficient) // it matches the pattern
	return x
}

// Check derives the claim's relations afresh, recomputes each step from those
// before it, and demands that each goal or its negative is among the steps.
func Check(ctx context.Context, claim *syntax.Claim, proof Proof) ([]Line, error) {
	t, err := NewTheory(ctx, claim, proof.Pseudoinverses)
	if err != nil {
		return nil, fmt.Errorf("translating the claim: %w", err)
	}
	given := map[string]Relation{}
	for _, r := range t.Relations {
		given[t.Equation(r.Poly).Text] = r
	}
	var lines []Line
	var earlier []Poly
	shown := map[string]bool{}
	for i, step := range proof.Steps {
		result, isGiven := given[step.Equation]
		switch {
		case !step.wellFormed():
			err = fmt.Errorf("the rule %.40q is unknown or has other fields", step.Rule)
		case step.Rule != Given:
			result.Poly, err = t.Apply(step, earlier)
		case !isGiven:
			err = errors.New("the claim does not give that equation")
		}
		if err != nil {
			return nil, fmt.Errorf("step %d: %w", i+1, err)
		}
		line := t.describe(step, result)
		if line.Equation.Text != step.Equation {
			return nil, fmt.Errorf("step %d: it yields %s, which is not its equation", i+1, abridge(line.Equation.Text))
		}
		lines, earlier, shown[result.Poly.Key()] = append(lines, line), append(earlier, result.Poly), true
	}
	for _, goal := range t.Goals {
		if !shown[goal.Key()] && !shown[goal.Negated().Key()] {
			return nil, fmt.Errorf("no step shows %s, which the claim needs", abridge(t.Equation(goal).Text))
		}
	}
	return lines, nil
}

func (s Step) wellFormed() bool {
	fields, known := map[string][3]bool{
		Given: {}, Sum: {2: true}, Transpose: {0: true}, Scalar: {1: true}, Trace: {true, true}, Swap: {true, true},
	}[s.Rule]
	return known && (fields[0] || s.Of == 0) && (fields[1] || len(s.Word) == 0) && (fields[2] || len(s.Terms) == 0)
}

// Apply returns the polynomial that a rule other than [Given] yields.
func (t *Theory) Apply(step Step, earlier []Poly) (_ Poly, err error) {
	defer catch(&err)
	t.work = 0
	of := func(number int) Poly {
		if number < 1 || number > len(earlier) {
			failf("there is no step %d before it", number)
		}
		return earlier[number-1]
	}
	word := t.productOf(step.Word)
	switch step.Rule {
	case Sum:
		return t.sum(step.Terms, of), nil
	case Transpose:
		return t.transpose(of(step.Of)), nil
	case Scalar:
		if t.shapeOf(word) != (shape{UnitSize, UnitSize}) {
			failf("the word is not 1×1")
		}
		return t.plus(word, ratMinusOne, t.trace(word, UnitSize)), nil
	case Trace:
		p := t.checkedProduct(word, of(step.Of))
		s := t.shapeOf(p)
		if s.rows == "" || s.rows != s.cols {
			failf("a trace needs a square matrix")
		}
		return t.trace(p, s.rows), nil
	default:
		return t.swap(of(step.Of), word), nil
	}
}

// A shape is empty for a polynomial in scalars alone.
type shape struct{ rows, cols string }

func (t *Theory) shapeOf(p Poly) shape {
	for m := range p {
		if rows, cols := t.Shape(m.Word); m.Word != "" {
			return shape{rows, cols}
		}
	}
	return shape{}
}

func (t *Theory) checkedProduct(p, q Poly) Poly {
	if x, y := t.shapeOf(p), t.shapeOf(q); x.cols != "" && y.rows != "" && x.cols != y.rows {
		failf("cannot multiply %s×%s by %s×%s", x.rows, x.cols, y.rows, y.cols)
	}
	return t.mul(p, q)
}

func (t *Theory) productOf(names []string) Poly {
	var scalars, word []rune
	for _, name := range names {
		if !t.has(name) {
			failf("the claim has nothing named %.80q", name)
		}
		switch r := t.byName[name]; {
		case t.Letters[r].Rows == "":
			scalars = append(scalars, r)
		case len(word) > 0 && t.Letters[word[len(word)-1]].Cols != t.Letters[r].Rows:
			failf("cannot multiply by %s there", name)
		default:
			word = append(word, r)
		}
	}
	return Poly{{sortedRunes(string(scalars)), string(word)}: ratOne}
}

func (t *Theory) sum(terms []Term, of func(int) Poly) Poly {
	sum, shapes := Poly{}, map[shape]bool{}
	for _, term := range terms {
		p := t.checkedProduct(t.checkedProduct(t.productOf(term.Left), of(term.Of)), t.productOf(term.Right))
		shapes[t.shapeOf(p)] = true
		t.addProduct(sum, constant(term.coefficient()), p)
	}
	hasScalar := shapes[shape{}]
	delete(shapes, shape{})
	for s := range shapes {
		if len(shapes) > 1 || hasScalar && s.rows != s.cols {
			failf("the terms differ in shape")
		}
	}
	return sum
}

// swap moves a square factor of all but the constant term of p to the other
// side. A one-sided inverse of a square matrix is two-sided.
func (t *Theory) swap(p, factor Poly) Poly {
	s, word := t.shapeOf(factor), factor.Monomials()[0].Word
	if p[Monomial{}] == nil || s != t.shapeOf(p) { // with a constant term, p is square
		failf("only X*Y == I with square X and Y can be swapped")
	}
	for _, fromLeft := range []bool{true, false} {
		swapped := Poly{{}: p[Monomial{}]}
		for m, x := range p {
			if rest, found := strings.CutPrefix(m.Word, word); found && fromLeft {
				swapped[Monomial{m.Scalars, rest + word}] = x
			}
			if rest, found := strings.CutSuffix(m.Word, word); found && !fromLeft {
				swapped[Monomial{m.Scalars, word + rest}] = x
			}
		}
		if len(swapped) == len(p) {
			return swapped
		}
	}
	failf("the word is not a factor")
	return nil
}
