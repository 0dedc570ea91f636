package free

import "slices"

// An element is a polynomial of the ideal, with the reason that it is there.
type element struct {
	terms []term
	// relation is the index of a given relation, or −1 for the sum of the multiples.
	relation  int
	multiples []multiple
	// age orders the elements so that each comes after those that it is made of.
	age     int
	retired bool // another element's leading monomial divides this one's
}

func (e *element) lead() monomial { return e.terms[0].monomial }

// A multiple is coef·frame(of).
type multiple struct {
	coef coefficient
	frame
	of *element
}

// A trie finds the basis elements by their leading words.
type trie struct {
	ranks    []byte
	children []*trie
	elements []*element
}

func (t *trie) child(rank byte) *trie {
	if i := slices.Index(t.ranks, rank); i >= 0 {
		return t.children[i]
	}
	return nil
}

// at returns the node of the word, and makes it if need be.
func (t *trie) at(word string) *trie {
	for i := range len(word) {
		next := t.child(word[i])
		if next == nil {
			next = new(trie)
			t.ranks, t.children = append(t.ranks, word[i]), append(t.children, next)
		}
		t = next
	}
	return t
}

func (t *trie) dividing(scalars string) *element {
	for _, e := range t.elements {
		if scalarsDivide(e.lead().scalars, scalars) {
			return e
		}
	}
	return nil
}

// divisor returns an element whose leading monomial divides m, and where its word starts.
func (t *trie) divisor(m monomial) (*element, int) {
	if e := t.dividing(m.scalars); e != nil {
		return e, 0
	}
	for start := range len(m.word) {
		node := t
		for i := start; i < len(m.word); i++ {
			node = node.child(m.word[i])
			if node == nil {
				break
			}
			if e := node.dividing(m.scalars); e != nil {
				return e, start
			}
		}
	}
	return nil, 0
}

// An accumulator is a sum whose terms leave it in falling order.
type accumulator struct {
	coefs map[monomial]coefficient
	order queue[monomial]
}

func newAccumulator() accumulator {
	return accumulator{map[monomial]coefficient{}, queue[monomial]{before: func(m, n monomial) bool { return m.compare(n) > 0 }}}
}

// accumulate adds coef·f(terms) to the sum under reduction.
func (c *completer) accumulate(coef coefficient, f frame, terms []term) {
	for _, t := range terms {
		m, product := f.around(t.monomial), coef.mul(t.coef)
		old, present := c.sum.coefs[m]
		if !present {
			c.sum.order.push(m)
		}
		c.sum.coefs[m] = old.add(product)
		c.work += product.cost() + old.cost()/2 + len(m.word)/lettersPerWork
	}
}

// reduce empties the sum. It returns the terms that no leading monomial
// divides, and the multiples that it added to the sum to cancel the others. It
// cancels no more once the limits are reached.
func (c *completer) reduce() (remainder []term, added []multiple) {
	for len(c.sum.order.items) > 0 {
		m := c.sum.order.pop()
		coef := c.sum.coefs[m]
		delete(c.sum.coefs, m)
		if coef.isZero() {
			continue
		}
		c.work += 1 + len(c.leads.elements)/comparisonsPerWork
		divisor, start := c.leads.divisor(m)
		if divisor == nil || c.exhausted() {
			remainder = append(remainder, term{m, coef})
			continue
		}
		step := multiple{coef.neg(), m.frameAt(start, divisor.lead()), divisor}
		c.accumulate(step.coef, step.frame, divisor.terms[1:])
		added = append(added, step)
	}
	return remainder, added
}
