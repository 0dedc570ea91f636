package free

import (
	"cmp"
	"math/big"
	"slices"
)

// A Completion is what [Complete] found.
type Completion struct {
	// Basis generates the ideal, or part of it if the work stopped early.
	Basis []*Poly
	// Finished says that Basis is a Gröbner basis, so that a goal with a
	// remainder is not in the ideal.
	Finished bool
	// Goals has an entry for each goal.
	Goals []Reduction
	// Lemmas are the polynomials of the ideal that the goals' cofactors need.
	// Writing them out in the relations could take exponential space.
	Lemmas []Lemma
}

// A Reduction writes a goal as Remainder + Σ Multiples.
type Reduction struct {
	Remainder *Poly
	Multiples []Multiple
}

// A Lemma writes Poly as Σ Multiples, of relations and earlier lemmas.
type Lemma struct {
	Poly      *Poly
	Multiples []Multiple
}

// A Multiple is Coefficient·Left·p·Right, for a relation or a lemma p.
type Multiple struct {
	Coefficient *big.Rat
	// Left and Right are the cofactors, as products of letters.
	Left, Right []string
	// Of is p's index among the relations followed by the lemmas.
	Of int
}

// Reached reports whether every goal is shown to be in the ideal.
func (c *Completion) Reached() bool {
	return !slices.ContainsFunc(c.Goals, func(r Reduction) bool { return !r.Remainder.IsZero() })
}

func (c *completer) completion(relations int) *Completion {
	result := &Completion{Finished: len(c.waiting.items) == 0 && !c.partial && !c.exhausted()}
	for _, e := range c.basis {
		result.Basis = append(result.Basis, &Poly{c.algebra, e.terms})
	}
	index := map[*element]int{}
	export := func(multiples []multiple, sign coefficient) []Multiple {
		var list []Multiple
		for _, m := range multiples {
			m = m.direct()
			of := m.of.relation
			if of < 0 {
				of = index[m.of]
			}
			list = append(list, Multiple{m.coef.mul(sign).rat(), c.algebra.names(m.scalars + m.left), c.algebra.names(m.right), of})
		}
		return list
	}
	for i, e := range c.neededLemmas() {
		index[e] = relations + i
		result.Lemmas = append(result.Lemmas, Lemma{&Poly{c.algebra, e.terms}, export(e.multiples, unit)})
	}
	for _, g := range c.goals {
		result.Goals = append(result.Goals, Reduction{&Poly{c.algebra, g.remainder}, export(g.added, unit.neg())})
	}
	return result
}

// direct skips the elements that only rescale another.
func (m multiple) direct() multiple {
	for len(m.of.multiples) == 1 {
		m.coef, m.of = m.coef.mul(m.of.multiples[0].coef), m.of.multiples[0].of
	}
	return m
}

func (c *completer) neededLemmas() []*element {
	var needed []*element
	seen := map[*element]bool{}
	note := func(multiples []multiple) {
		for _, m := range multiples {
			if e := m.direct().of; e.relation < 0 && !seen[e] {
				seen[e], needed = true, append(needed, e)
			}
		}
	}
	for _, g := range c.goals {
		note(g.added)
	}
	for i := 0; i < len(needed); i++ {
		note(needed[i].multiples)
	}
	slices.SortFunc(needed, func(e, f *element) int { return cmp.Compare(e.age, f.age) })
	return needed
}
