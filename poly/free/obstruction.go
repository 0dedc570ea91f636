package free

import "strings"

// An obstruction is a monomial that two elements rewrite, the first at the start
// of its word. Without a second element, it asks for the first to be reduced.
type obstruction struct {
	monomial
	first, second *element
	secondAt      int
	age           int
}

func (o *obstruction) before(p *obstruction) bool {
	if (o.second == nil) != (p.second == nil) {
		return o.second == nil
	}
	if o.degree() != p.degree() {
		return o.degree() < p.degree()
	}
	return o.age < p.age
}

func (c *completer) schedule(o *obstruction) {
	if o.second != nil && c.limits.Degree > 0 && o.degree() > c.limits.Degree {
		c.partial = true
		return
	}
	c.work++
	c.clock++
	o.age = c.clock
	c.waiting.push(o)
}

// obstruct schedules the monomials in which g's leading word comes first or holds h's.
func (c *completer) obstruct(g, h *element) {
	u, v := g.lead(), h.lead()
	scalars := scalarLCM(u.scalars, v.scalars)
	shareScalar := len(scalars) < len(u.scalars)+len(v.scalars)
	at := func(start int) {
		tail := v.word[min(len(v.word), len(u.word)-start):]
		c.schedule(&obstruction{monomial: monomial{u.weight + c.algebra.weight(tail), u.word + tail, scalars}, first: g, second: h, secondAt: start})
	}
	if u.word == v.word && g.age < h.age && (u.word != "" || shareScalar) {
		at(0)
	}
	if u.word == "" {
		return
	}
	if v.word == "" {
		if shareScalar {
			at(0)
		}
		return
	}
	for start := range len(u.word) {
		rest := u.word[start:]
		inside := strings.HasPrefix(rest, v.word) && u.word != v.word
		if inside || start > 0 && len(rest) < len(v.word) && strings.HasPrefix(v.word, rest) {
			at(start)
		}
	}
	// A shared scalar obstructs u·w·v for every word w. Only the empty one is tried.
	if shareScalar {
		c.partial = true
		if c.algebra.joins(u.word, v.word) {
			at(len(u.word))
		}
	}
}

// redundant is Buchberger's chain criterion: a third leading monomial splits o
// into two smaller obstructions.
func (c *completer) redundant(o *obstruction) bool {
	if o.scalars == "" {
		inner, _ := c.leads.divisor(monomial{word: o.word[1 : len(o.word)-1]})
		return inner != nil
	}
	if o.word != "" {
		return false
	}
	c.work += len(c.leads.elements) / comparisonsPerWork
	for _, e := range c.leads.elements {
		if s := e.lead().scalars; scalarsDivide(s, o.scalars) &&
			scalarLCM(s, o.first.lead().scalars) != o.scalars && scalarLCM(s, o.second.lead().scalars) != o.scalars {
			return true
		}
	}
	return false
}
