package search

import (
	"slices"

	"github.com/nerds/nerds/nerd/search/internal/residue"
)

// A closure is a set of linear equations for a null vector x of A − D, modulo a
// prime. Seeds are equations xᵢ = 0 that are assumed. The others follow from
// (A·x)ᵢ = dᵢ·xᵢ, and each of those is a unit of rank.
type closure struct {
	f    residue.Field
	mode mode
	// forms[2i] is xᵢ and forms[2i+1] is (A·x)ᵢ, on a basis of the solutions so far.
	// Both are nil once they are known to vanish.
	forms               [][]uint64
	seeds, order, zeros []int
	work                *int
}

func (p *problem) newClosure(m mode, work *int) *closure {
	mod := p.modular()
	c := &closure{f: mod.Field, mode: m, forms: residue.Zeros(2*p.n, p.n), work: work}
	for i := range p.n {
		c.forms[2*i][i] = 1
		copy(c.forms[2*i+1], mod.Row(i))
	}
	c.propagate()
	return c
}

// seeded returns the closure with the seed i added. It leaves c as it is.
func (c *closure) seeded(i int) *closure {
	next := *c
	next.seeds, next.order, next.zeros = append(slices.Clip(c.seeds), i), slices.Clip(c.order), slices.Clip(c.zeros)
	next.forms = residue.Zeros(len(c.forms), len(c.forms[2*i]))
	for k, form := range c.forms {
		if copy(next.forms[k], form); form == nil {
			next.forms[k] = nil
		}
	}
	next.impose(2 * i)
	next.propagate()
	return &next
}

// fix imposes the equation of row i, given dᵢ, and is done with that index.
func (c *closure) fix(i int, d uint64) {
	if c.forms[2*i] == nil {
		return
	}
	if c.f.SubMultiple(c.forms[2*i+1], c.forms[2*i], d); !vanishes(c.forms[2*i+1]) {
		c.impose(2*i + 1)
	}
	c.forms[2*i], c.forms[2*i+1] = nil, nil
}

// open returns the indices at which a solution may still be nonzero, those fixed aside.
func (c *closure) open() []int {
	var open []int
	for i := range len(c.forms) / 2 {
		if c.forms[2*i] != nil {
			open = append(open, i)
		}
	}
	return open
}

func vanishes(form []uint64) bool {
	return !slices.ContainsFunc(form, func(x uint64) bool { return x != 0 })
}

func (c *closure) propagate() {
	for changed := true; changed; {
		changed = false
		for i := range len(c.forms) / 2 {
			if c.forms[2*i] == nil {
				continue
			}
			switch x, ax := vanishes(c.forms[2*i]), vanishes(c.forms[2*i+1]); {
			case x && ax:
			case x:
				c.impose(2*i + 1)
				c.order, changed = append(c.order, i), true
			case ax && c.mode == invertibleD:
				c.impose(2 * i)
				c.order, c.zeros, changed = append(c.order, i), append(c.zeros, i), true
			default:
				continue
			}
			c.forms[2*i], c.forms[2*i+1] = nil, nil
		}
	}
}

// impose restricts every form to the solutions of forms[k] = 0, which have one dimension less.
func (c *closure) impose(k int) {
	equation := slices.Clone(c.forms[k])
	pivot, last := slices.IndexFunc(equation, func(x uint64) bool { return x != 0 }), len(equation)-1
	inverse := c.f.Inv(equation[pivot])
	*c.work += len(c.forms) * len(equation)
	for l, form := range c.forms {
		if form != nil {
			c.f.SubMultiple(form, equation, c.f.Mul(form[pivot], inverse))
			form[pivot] = form[last]
			c.forms[l] = form[:last]
		}
	}
}

// key is the same for two closures only if their equations are equivalent.
func (c *closure) key() string {
	key := make([]byte, len(c.forms)/2)
	for i := range key {
		if c.forms[2*i] == nil {
			key[i] = 1
		}
	}
	return string(key)
}
