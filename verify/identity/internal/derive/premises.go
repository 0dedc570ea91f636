package derive

import (
	"slices"
	"strings"

	"github.com/nerds/nerds/poly/free"
	"github.com/nerds/nerds/verify/identity/internal/proof"
)

// Rules other than "given" add premises only up to these numbers.
const (
	maxPremises     = 2000
	maxTraceLetters = 200
)

// premises are the steps that a completion starts from: the theory's relations,
// and what follows from them by the rules that are not sums.
type premises struct {
	*proof.Theory
	steps []proof.Step
	polys []proof.Poly
	known map[string]bool // the keys of the polynomials and their negatives

	transposes bool // the claim has some
	explored   int  // the letters whose traced words have been looked into
}

func newPremises(theory *proof.Theory) *premises {
	p := &premises{Theory: theory, known: map[string]bool{"": true}}
	for _, r := range theory.Relations {
		p.record(proof.Step{Rule: proof.Given}, r.Poly)
	}
	for i, poly := range p.polys {
		p.swap(i+1, poly)
	}
	for _, poly := range slices.Concat(p.polys, theory.Goals) {
		for _, m := range poly.Monomials() {
			p.transposes = p.transposes || p.hasTranspose(m.Word)
			p.nameScalars(m.Word)
		}
	}
	for _, l := range theory.Letters {
		p.transposes = p.transposes || p.hasTranspose(l.Traced)
	}
	if p.transposes {
		for i := range p.polys {
			p.apply(proof.Step{Rule: proof.Transpose, Of: i + 1})
		}
	}
	p.exploreTraces()
	return p
}

func (p *premises) hasTranspose(word string) bool {
	return strings.ContainsFunc(word, func(r rune) bool { return p.Letters[r].Transposed })
}

func (p *premises) record(step proof.Step, poly proof.Poly) {
	key := poly.Key()
	if p.known[key] {
		return
	}
	p.known[key], p.known[poly.Negated().Key()] = true, true
	p.steps, p.polys = append(p.steps, step), append(p.polys, poly)
}

// apply records the step if its rule allows it.
func (p *premises) apply(step proof.Step) {
	if len(p.steps) >= maxPremises {
		return
	}
	if poly, err := p.Apply(step, p.polys); err == nil {
		p.record(step, poly)
	}
}

// swap tries each beginning and each end of a word as the factor to move.
func (p *premises) swap(number int, poly proof.Poly) {
	const longest = 16
	monomials := poly.Monomials()
	word := []rune(monomials[len(monomials)-1].Word)
	for i := 1; i <= min(len(word), longest) && poly[proof.Monomial{}] != nil; i++ {
		p.apply(proof.Step{Rule: proof.Swap, Of: number, Word: p.Names(string(word[:i]))})
		p.apply(proof.Step{Rule: proof.Swap, Of: number, Word: p.Names(string(word[len(word)-i:]))})
	}
}

// nameScalars makes a scalar of each 1×1 factor of the word.
func (p *premises) nameScalars(word string) {
	start := -1
	for i, r := range word {
		if p.Letters[r].Rows == proof.UnitSize {
			start = i
		}
		if p.Letters[r].Cols == proof.UnitSize && start >= 0 && len(p.Letters) < maxTraceLetters {
			factor := word[start:i] + string(r)
			p.apply(proof.Step{Rule: proof.Scalar, Word: p.Names(factor)})
			p.apply(proof.Step{Rule: proof.Scalar, Word: p.Names(p.TransposeWord(factor))})
		}
	}
}

// exploreTraces ties each trace to the relations. One of a 1×1 word is that
// word. In any other, a relation may apply across the word's two ends.
func (p *premises) exploreTraces() {
	for ; p.explored < min(len(p.Letters), maxTraceLetters); p.explored++ {
		word := p.Letters[p.explored].Traced
		if size, _ := p.Shape(word); size == proof.UnitSize {
			p.nameScalars(word)
			continue
		}
		for _, w := range []string{word, p.TransposeWord(word)} {
			for i := range w[:min(len(w), maxTraceLetters)] {
				p.traceRelationsEnding(w[i:] + w[:i])
			}
		}
	}
}

// traceRelationsEnding takes the trace of each relation that has one of its
// longest words at the end of the given word, times the rest.
func (p *premises) traceRelationsEnding(word string) {
	for i, poly := range p.polys {
		if p.steps[i].Rule == proof.Trace {
			continue
		}
		longest := 1
		for m := range poly {
			longest = max(longest, len([]rune(m.Word)))
		}
		for _, m := range poly.Monomials() {
			if rest, found := strings.CutSuffix(word, m.Word); found && len([]rune(m.Word)) == longest && len(p.Letters) < maxTraceLetters {
				p.apply(proof.Step{Rule: proof.Trace, Of: i + 1, Word: p.Names(rest)})
			}
		}
	}
}

// learn names the 1×1 factors of the remainders, and reports whether any is new.
func (p *premises) learn(completion *free.Completion) bool {
	before := len(p.steps)
	for _, goal := range completion.Goals {
		for _, m := range p.imported(goal.Remainder).Monomials() {
			p.nameScalars(m.Word)
		}
	}
	return len(p.steps) > before
}
