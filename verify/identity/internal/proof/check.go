package proof

import (
	"context"
	"errors"
	"fmt"

	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// Check derives the claim's relations afresh, recomputes each step from those
// before it, and demands that each goal or its negative is among the steps.
func Check(ctx context.Context, claim *syntax.Claim, proof Proof) ([]Line, error) {
	t, err := NewTheory(ctx, claim, proof.Pseudoinverses)
	if err != nil {
		return nil, fmt.Errorf("translating the claim: %w", err)
	}
	given, read := map[string]Relation{}, 0
	var lines []Line
	var earlier []Poly
	shown := map[string]bool{}
	for i, step := range proof.Steps {
		for ; read < len(t.Relations); read++ {
			given[t.Equation(t.Relations[read].Poly).Text] = t.Relations[read]
		}
		result, isGiven := given[step.Equation]
		switch {
		case !step.wellFormed():
			err = fmt.Errorf("the rule %.40q is unknown or has other fields", step.Rule)
		case step.Rule != Given:
			result.Poly, err = t.Apply(step, earlier)
		case !isGiven:
			err = errors.New("the claim does not give that equation")
		}
		var line Line
		if err == nil {
			line, err = t.Describe(step, result)
		}
		if err != nil {
			return nil, fmt.Errorf("step %d: %w", i+1, err)
		}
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
	if t.Signed() {
		return nil, fmt.Errorf("no step shows %s >= 0, which the claim needs", abridge(t.written(t.Claimed).Text))
	}
	return lines, nil
}

// An application is a step at work, with its matrices read.
type application struct {
	*Theory
	Step
	earlier  []Poly
	operands []Blocks
}

// Apply returns the polynomial that a rule other than [Given] yields. A rule
// that only adds letters and relations to the theory yields 0.
func (t *Theory) Apply(step Step, earlier []Poly) (result Poly, err error) {
	before := len(t.Relations)
	err = t.Try(func() {
		a := application{Theory: t, Step: step, earlier: earlier}
		for _, m := range step.Matrices {
			a.operands = append(a.operands, t.read(m))
		}
		for _, number := range step.From {
			a.step(number)
		}
		result = rules[step.Rule].apply(a)
	})
	for i := before; i < len(t.Relations); i++ {
		t.Relations[i].origin = len(earlier) + 1
	}
	return result, err
}

func (a application) step(number int) Poly {
	if number < 1 || number > len(a.earlier) {
		failf("there is no step %d before it", number)
	}
	return a.earlier[number-1]
}

// needEqual demands that m and n agree in each block, outright or by one of the steps From.
func (a application) needEqual(m, n Blocks) {
	shown := map[string]bool{"": true}
	for _, number := range a.From {
		a.spend(len(a.step(number)))
		shown[a.step(number).Key()] = true
	}
	for _, p := range a.Minus(m, n).Cells {
		if !shown[p.Key()] && !shown[p.Negated().Key()] {
			failf("none of the steps that it names shows %s", abridge(a.Theory.Equation(p).Text))
		}
	}
}
