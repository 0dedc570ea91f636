package residue

import "slices"

// A Closure is a set of linear equations for a null vector x of A − D, modulo a
// prime. Seeds are equations xᵢ = 0 that are assumed. The others follow from
// (A·x)ᵢ = dᵢ·xᵢ, and each of those is a unit of rank.
type Closure struct {
	f Field
	// invertible says that D has no zeros.
	invertible bool
	// forms[2i] is xᵢ and forms[2i+1] is (A·x)ᵢ, on a basis of the solutions so far.
	// Both are nil once they are known to vanish.
	forms [][]uint64
	// Order lists the indices of the equations that followed, and Zeros those among them that needed dᵢ ≠ 0.
	Seeds, Order, Zeros []int
	work                *int
}

// NewClosure returns the equations that need no seed. Its multiplications, and those of its offspring, are added to work.
func NewClosure(mod *Image, invertible bool, work *int) *Closure {
	n := len(mod.rows)
	c := &Closure{f: mod.Field, invertible: invertible, forms: Zeros(2*n, n), work: work}
	for i := range n {
		c.forms[2*i][i] = 1
		copy(c.forms[2*i+1], mod.Row(i))
	}
	c.Propagate()
	return c
}

// Seeded returns the closure with the seed i added. It leaves c as it is.
func (c *Closure) Seeded(i int) *Closure {
	next := *c
	next.Seeds, next.Order, next.Zeros = append(slices.Clip(c.Seeds), i), slices.Clip(c.Order), slices.Clip(c.Zeros)
	next.forms = Zeros(len(c.forms), len(c.forms[2*i]))
	for k, form := range c.forms {
		copy(next.forms[k], form)
		if form == nil {
			next.forms[k] = nil
		}
	}
	next.impose(2 * i)
	next.Propagate()
	return &next
}

// Fix imposes the equation of row i, given dᵢ, and is done with that index.
func (c *Closure) Fix(i int, d uint64) {
	if c.forms[2*i] == nil {
		return
	}
	c.f.SubMultiple(c.forms[2*i+1], c.forms[2*i], d)
	if !Vanishes(c.forms[2*i+1]) {
		c.impose(2*i + 1)
	}
	c.forms[2*i], c.forms[2*i+1] = nil, nil
}

// IsOpen reports whether Open would list i.
func (c *Closure) IsOpen(i int) bool { return c.forms[2*i] != nil }

// Open returns the indices at which a solution may still be nonzero, those fixed aside.
func (c *Closure) Open() []int {
	var open []int
	for i := range len(c.forms) / 2 {
		if c.forms[2*i] != nil {
			open = append(open, i)
		}
	}
	return open
}

// Vanishes reports whether a form is zero.
func Vanishes(form []uint64) bool {
	return !slices.ContainsFunc(form, func(x uint64) bool { return x != 0 })
}

// Propagate adds the equations that follow from the others.
func (c *Closure) Propagate() {
	for changed := true; changed; {
		changed = false
		for i := range len(c.forms) / 2 {
			if c.forms[2*i] == nil {
				continue
			}
			switch x, ax := Vanishes(c.forms[2*i]), Vanishes(c.forms[2*i+1]); {
			case x && ax:
			case x:
				c.impose(2*i + 1)
				c.Order, changed = append(c.Order, i), true
			case ax && c.invertible:
				c.impose(2 * i)
				c.Order, c.Zeros, changed = append(c.Order, i), append(c.Zeros, i), true
			default:
				continue
			}
			c.forms[2*i], c.forms[2*i+1] = nil, nil
		}
	}
}

// impose restricts every form to the solutions of forms[k] = 0, which have one dimension less.
func (c *Closure) impose(k int) {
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

// Key is the same for two closures only if their equations are equivalent.
func (c *Closure) Key() string {
	key := make([]byte, len(c.forms)/2)
	for i := range key {
		if c.forms[2*i] == nil {
			key[i] = 1
		}
	}
	return string(key)
}
