package derive

import (
	"slices"

	"github.com/nerds/nerds/poly/free"
	"github.com/nerds/nerds/verify/identity/internal/proof"
)

// write returns the steps from the premises to the goals, which have been reached.
func (p *premises) write(completion *free.Completion) []proof.Step {
	steps := slices.Clone(p.steps)
	for i, poly := range p.polys {
		steps[i].Equation = p.Equation(poly).Text
	}
	for _, lemma := range completion.Lemmas {
		steps = append(steps, p.sum(p.imported(lemma.Poly), lemma.Multiples))
	}
	var conclusions []int
	for i, goal := range completion.Goals {
		step := p.sum(p.Goals[i], goal.Multiples)
		reversed := p.Equation(p.Goals[i].Negated()).Text
		same := slices.IndexFunc(steps, func(s proof.Step) bool { return s.Equation == step.Equation || s.Equation == reversed })
		if same < 0 {
			same, steps = len(steps), append(steps, step)
		}
		conclusions = append(conclusions, same+1)
	}
	return prune(steps, conclusions)
}

func (p *premises) sum(result proof.Poly, multiples []free.Multiple) proof.Step {
	step := proof.Step{Equation: p.Equation(result).Text, Rule: proof.Sum}
	for _, m := range multiples {
		step.Terms = append(step.Terms, proof.Term{Coefficient: m.Coefficient.RatString(), Left: m.Left, Of: m.Of + 1, Right: m.Right})
	}
	return step
}

func (p *premises) imported(poly *free.Poly) proof.Poly {
	result := proof.Poly{}
	for _, term := range poly.Terms() {
		var m proof.Monomial
		for _, name := range term.Letters {
			if r := p.Rank(name); p.Letters[r].Rows == "" {
				m.Scalars += string(r)
			} else {
				m.Word += string(r)
			}
		}
		result[m] = term.Coefficient
	}
	return result
}

// prune keeps the numbered steps and those that they rest on, and numbers them anew.
func prune(steps []proof.Step, conclusions []int) []proof.Step {
	needed := make([]bool, len(steps)+1)
	for _, number := range conclusions {
		needed[number] = true
	}
	for i, step := range slices.Backward(steps) {
		if needed[i+1] {
			needed[step.Of] = true
			for _, term := range step.Terms {
				needed[term.Of] = true
			}
		}
	}
	var kept []proof.Step
	renumbered := make([]int, len(needed))
	for i, step := range steps {
		if !needed[i+1] {
			continue
		}
		step.Of = renumbered[step.Of]
		for k, term := range step.Terms {
			step.Terms[k].Of = renumbered[term.Of]
		}
		kept = append(kept, step)
		renumbered[i+1] = len(kept)
	}
	return kept
}
