package free

import (
	"context"
	"errors"
	"slices"
)

// Limits bound a completion. They do not depend on the clock, so runs repeat.
type Limits struct {
	// Work bounds the number of operations on terms, and with it time and
	// memory. 0 means a million, which takes a fraction of a second.
	Work int
	// Degree, unless 0, leaves out the overlaps of a greater weight.
	Degree int
}

const (
	defaultWork        = 1_000_000
	workPerPoll        = 1024
	comparisonsPerWork = 16 // of two monomials
	lettersPerWork     = 16
)

type goal struct {
	remainder []term
	added     []multiple // goal + Σ added = remainder
}

type completer struct {
	ctx     context.Context
	algebra *Algebra
	limits  Limits

	basis   []*element // monic
	leads   trie
	waiting queue[*obstruction]
	goals   []goal
	sum     accumulator

	clock, work, polled int
	partial             bool // some obstruction was left out
	err                 error
}

// Complete extends the relations towards a Gröbner basis of the two-sided ideal
// that they generate, by the procedure of Buchberger and Mora, and reduces the
// goals by it. It stops when there are goals and all have reduced to zero, when
// the basis is complete, or at the limits. None of these is an error.
func Complete(ctx context.Context, relations, goals []*Poly, limits Limits) (*Completion, error) {
	c := &completer{ctx: ctx, limits: limits, sum: newAccumulator(), waiting: queue[*obstruction]{before: (*obstruction).before}, err: ctx.Err()}
	if limits.Work < 0 || limits.Degree < 0 {
		return nil, errors.New("a limit is negative")
	}
	if limits.Work == 0 {
		c.limits.Work = defaultWork
	}
	for _, p := range slices.Concat(relations, goals) {
		if c.algebra != nil && p.algebra != c.algebra {
			return nil, errAlgebras
		}
		c.algebra = p.algebra
	}
	for i, p := range relations {
		if !p.IsZero() {
			c.schedule(&obstruction{monomial: p.terms[0].monomial, first: &element{terms: p.terms, relation: i}})
		}
	}
	for _, p := range goals {
		c.goals = append(c.goals, goal{remainder: p.terms})
	}
	for len(c.waiting.items) > 0 && !c.reached() && !c.exhausted() {
		c.resolve(c.waiting.pop())
	}
	if c.err != nil {
		return nil, c.err
	}
	return c.completion(len(relations)), nil
}

func (c *completer) reached() bool {
	return len(c.goals) > 0 && !slices.ContainsFunc(c.goals, func(g goal) bool { return len(g.remainder) > 0 })
}

func (c *completer) exhausted() bool {
	if c.work-c.polled > workPerPoll {
		c.polled, c.err = c.work, c.ctx.Err()
	}
	return c.err != nil || c.work > c.limits.Work
}

// resolve reduces the difference of the two rewritings of o, and keeps what remains.
func (c *completer) resolve(o *obstruction) {
	multiples := []multiple{{coef: unit, of: o.first}}
	if o.second != nil {
		if o.first.retired || o.second.retired || c.redundant(o) {
			return
		}
		multiples = []multiple{
			{unit, o.frameAt(0, o.first.lead()), o.first},
			{unit.neg(), o.frameAt(o.secondAt, o.second.lead()), o.second},
		}
	}
	for _, m := range multiples {
		c.accumulate(m.coef, m.frame, m.of.terms)
	}
	remainder, added := c.reduce()
	if len(remainder) == 0 || c.exhausted() {
		return
	}
	c.clock++
	e := &element{terms: remainder, relation: -1, multiples: append(multiples, added...), age: c.clock}
	scale := remainder[0].coef.inverse()
	for i := range e.terms {
		e.terms[i].coef = e.terms[i].coef.mul(scale)
	}
	for i := range e.multiples {
		e.multiples[i].coef = e.multiples[i].coef.mul(scale)
	}
	c.admit(e)
}

func (c *completer) admit(e *element) {
	c.basis = slices.DeleteFunc(c.basis, func(old *element) bool {
		old.retired = e.lead().divides(old.lead())
		if old.retired {
			node := c.leads.at(old.lead().word)
			node.elements = slices.DeleteFunc(node.elements, func(x *element) bool { return x == old })
			c.schedule(&obstruction{monomial: old.lead(), first: old})
		}
		return old.retired
	})
	for _, old := range c.basis {
		c.obstruct(old, e)
		c.obstruct(e, old)
	}
	c.obstruct(e, e)
	c.work += len(c.basis) * (1 + len(e.lead().word)/lettersPerWork)
	c.basis = append(c.basis, e)
	node := c.leads.at(e.lead().word)
	node.elements = append(node.elements, e)

	for i, g := range c.goals {
		c.work += len(g.remainder) / comparisonsPerWork
		if slices.ContainsFunc(g.remainder, func(t term) bool { return e.lead().divides(t.monomial) }) {
			c.accumulate(unit, frame{}, g.remainder)
			remainder, added := c.reduce()
			c.goals[i] = goal{remainder, append(g.added, added...)}
		}
	}
}
