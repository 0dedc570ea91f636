package derive

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/nerds/nerds/verify/identity/internal/linear"
	"github.com/nerds/nerds/verify/identity/internal/proof"
)

// maxClosure bounds the monomials whose relations a closure looks for.
const maxClosure = 2000

// A closure holds linear relations among monomials of one shape that rewriting
// misses: those that hold under a trace, where a word can be turned, and those
// of index notation. Only the relations that prove useful become premises.
type closure struct {
	*deduction
	rows, cols string
	span       *linear.Span[proof.Monomial]
	premise    []func() // for each relation: makes it follow from the premises
	visited    map[proof.Monomial]bool
	byEntry    map[string]proof.Monomial
}

func compareMonomials(m, n proof.Monomial) int {
	return cmp.Or(cmp.Compare(len(m.Word), len(n.Word)), strings.Compare(m.Word, n.Word),
		cmp.Compare(len(m.Scalars), len(n.Scalars)), strings.Compare(m.Scalars, n.Scalars))
}

func (d *deduction) newClosure(rows, cols string) *closure {
	return &closure{
		deduction: d, rows: rows, cols: cols, span: linear.NewSpan(compareMonomials),
		visited: map[proof.Monomial]bool{}, byEntry: map[string]proof.Monomial{},
	}
}

// includeTraces adds the scalar premises and the traces of the given relations,
// also times an inverse. They may join words that do not rewrite.
func (c *closure) includeTraces() {
	for _, number := range c.active {
		p := c.polys[number-1]
		if p.IsScalar() {
			c.relate(p, func() {})
		}
		if p.IsScalar() || c.records[number-1].Rule != proof.Given {
			continue
		}
		rows, cols := c.shapeOf(p)
		trace := func(factor string) {
			c.relate(c.Trace(c.Mul(word(factor), p), cols), func() { c.apply(proof.Step{Rule: proof.Trace, Of: number, Word: c.Names(factor)}) })
		}
		if rows == cols {
			trace("")
		}
		for r, l := range c.Letters {
			if l.Inverts != nil && !l.Transposed && l.Rows == cols && l.Cols == rows && c.round > 0 && c.records[number-1].isAssumed {
				trace(string(rune(r)))
			}
		}
	}
}

func (c *closure) relate(p proof.Poly, premise func()) {
	if len(p) > 0 {
		c.span.Add(vector(p))
		c.premise = append(c.premise, premise)
		c.include(p)
	}
}

// include adds the relations that p's monomials lead to.
func (c *closure) include(p proof.Poly) {
	for _, m := range p.Monomials() {
		if c.visited[m] || len(c.visited) >= maxClosure {
			continue
		}
		c.visited[m] = true
		c.relate(c.Plus(term(m), minusOne, c.normal(term(m))), func() {})
		for i, r := range m.Scalars {
			if w := c.Letters[r].Traced; w != "" {
				c.turn(w, proof.Monomial{Scalars: m.Scalars[:i] + m.Scalars[i+len(string(r)):], Word: m.Word})
			}
		}
		if c.hasIndices() {
			c.compareEntries(m)
		}
	}
}

// turn rewrites each rotation of a traced word and of its transpose.
func (c *closure) turn(traced string, cofactor proof.Monomial) {
	for _, w := range []string{traced, c.TransposeWord(traced)} {
		for i := range w {
			turned := w[i:] + w[:i]
			size, _ := c.Shape(turned)
			change := c.Plus(word(turned), minusOne, c.normal(word(turned)))
			c.relate(c.Mul(term(cofactor), c.Trace(change, size)), func() { c.apply(proof.Step{Rule: proof.Trace, Of: c.show(change)}) })
		}
	}
}

func (c *closure) compareEntries(m proof.Monomial) {
	entry := c.Entry(m, c.rows)
	if other, found := c.byEntry[entry]; found {
		p := c.Plus(term(m), minusOne, term(other))
		c.relate(p, func() { c.sameEntries(proof.Single(c.rows, c.cols, p)) })
		return
	}
	c.byEntry[entry] = m
}

func (d *deduction) sameEntries(m proof.Blocks) {
	d.apply(proof.Step{Rule: proof.Entries, Matrices: d.stored(m)})
}

// settle makes premises of relations by which p vanishes, if there are such.
func (c *closure) settle(p proof.Poly) {
	c.include(p)
	if rest, used := c.span.Reduce(vector(p)); len(rest) == 0 {
		for _, k := range slices.Sorted(maps.Keys(used)) {
			c.premise[k]()
		}
	}
}

// settleGoals tries traces and index notation on what is left of the goals.
func (d *deduction) settleGoals() {
	d.learn(d.remainders())
	for _, goal := range d.Goals {
		if len(d.normal(goal)) == 0 {
			continue
		}
		c := d.newClosure(d.shapeOf(goal))
		if goal.IsScalar() {
			c.includeTraces()
		}
		c.settle(goal)
	}
}

// shapeOf takes a polynomial in scalars alone to be 1×1.
func (d *deduction) shapeOf(p proof.Poly) (rows, cols string) {
	for m := range p {
		if m.Word != "" {
			return d.Shape(m.Word)
		}
	}
	return proof.UnitSize, proof.UnitSize
}
