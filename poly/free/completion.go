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

	completer *completer
	relations int
	index     map[*element]int // of the lemmas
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

// Reduce reduces one more polynomial by the basis, within the limit on work
// afresh, and appends to Lemmas what its cofactors need. It stops once the
// context given to [Complete] is done.
func (c *Completion) Reduce(p *Poly) (Reduction, error) {
	if c.completer == nil || c.completer.algebra == nil {
		return Reduction{Remainder: p}, nil
	}
	if p.algebra != c.completer.algebra {
		return Reduction{}, errAlgebras
	}
	c.completer.work, c.completer.polled = 0, 0
	c.completer.accumulate(unit, frame{}, p.terms)
	remainder, added := c.completer.reduce()
	return c.reductions(goal{remainder, added})[0], c.completer.err
}

func (c *completer) completion(relations int) *Completion {
	result := &Completion{Finished: len(c.waiting.items) == 0 && !c.partial && !c.exhausted(), completer: c, relations: relations, index: map[*element]int{}}
	for _, e := range c.basis {
		result.Basis = append(result.Basis, &Poly{c.algebra, e.terms})
	}
	c.waiting.items = nil
	result.Goals = result.reductions(c.goals...)
	return result
}

func (c *Completion) reductions(goals ...goal) []Reduction {
	for _, e := range c.newLemmas(goals) {
		c.index[e] = c.relations + len(c.Lemmas)
		c.Lemmas = append(c.Lemmas, Lemma{&Poly{c.completer.algebra, e.terms}, c.export(e.multiples, unit)})
	}
	var reductions []Reduction
	for _, g := range goals {
		reductions = append(reductions, Reduction{&Poly{c.completer.algebra, g.remainder}, c.export(g.added, unit.neg())})
	}
	return reductions
}

func (c *Completion) export(multiples []multiple, sign coefficient) []Multiple {
	var list []Multiple
	for _, m := range multiples {
		m = m.direct()
		of, algebra := m.of.relation, c.completer.algebra
		if of < 0 {
			of = c.index[m.of]
		}
		list = append(list, Multiple{m.coef.mul(sign).rat(), algebra.names(m.scalars + m.left), algebra.names(m.right), of})
	}
	return list
}

// direct skips the elements that only rescale another.
func (m multiple) direct() multiple {
	for len(m.of.multiples) == 1 {
		m.coef, m.of = m.coef.mul(m.of.multiples[0].coef), m.of.multiples[0].of
	}
	return m
}

func (c *Completion) newLemmas(goals []goal) []*element {
	var needed []*element
	seen := map[*element]bool{}
	note := func(multiples []multiple) {
		for _, m := range multiples {
			e := m.direct().of
			if _, exported := c.index[e]; e.relation < 0 && !seen[e] && !exported {
				seen[e], needed = true, append(needed, e)
			}
		}
	}
	for _, g := range goals {
		note(g.added)
	}
	for i := 0; i < len(needed); i++ {
		note(needed[i].multiples)
	}
	slices.SortFunc(needed, func(e, f *element) int { return cmp.Compare(e.age, f.age) })
	return needed
}
