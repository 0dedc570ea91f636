package derive

import (
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// candidates collects monomials in normal form, the likeliest first.
type candidates struct {
	*deduction
	target proof.Blocks
	list   []candidate
}

func (c *candidates) add(p proof.Poly, rows, cols string) {
	for _, m := range c.normal(p).Monomials() {
		for column, size := range c.target.Cols {
			next := candidate{m, rows, cols, column}
			if (size == cols || c.target.IsScalar()) && len(c.list) < maxElements && !slices.Contains(c.list, next) {
				c.list = append(c.list, next)
			}
		}
	}
}

func (c *candidates) addWord(w string) {
	rows, cols := c.Shape(w)
	c.add(word(w), rows, cols)
}

// addEnds adds the ends of p's words, since a word of F'·H·F ends in a word of F.
// Under a trace, any stretch of a word or of its transpose may be the end.
func (c *candidates) addEnds(p proof.Poly) {
	const longest = 16
	for _, m := range slices.Concat(p.Monomials(), c.normal(p).Monomials()) {
		if len([]rune(m.Word)) > longest {
			continue
		}
		for _, w := range []string{m.Word, c.TransposeWord(m.Word)} {
			runes := []rune(w)
			for i := range slices.Backward(runes) {
				c.addWord(string(runes[i:]))
			}
		}
		for _, r := range m.Scalars {
			if c.target.IsScalar() {
				c.addStretches(r)
			}
		}
	}
}

func (c *candidates) addStretches(scalar rune) {
	l := c.Letters[scalar]
	if l.Counts != "" {
		c.add(constant(1), l.Counts, l.Counts)
	}
	if l.Traced == "" {
		return
	}
	size, _ := c.Shape(l.Traced)
	c.add(constant(1), size, size)
	for _, m := range append(c.normal(word(l.Traced)).Monomials(), proof.Monomial{Word: l.Traced}) {
		for _, w := range [][]rune{[]rune(m.Word), []rune(c.TransposeWord(m.Word))} {
			for length := 1; length <= len(w); length++ {
				for start := range w {
					switch stretch := slices.Concat(w, w)[start : start+length]; {
					case size == proof.UnitSize && start+length == len(w), size != proof.UnitSize && length <= (len(w)+1)/2:
						c.addWord(string(stretch))
					}
				}
			}
		}
	}
}

// weigh adds the candidates so far times a square root of the scalars in each term.
func (c *candidates) weigh(polys []proof.Poly) {
	plain := slices.Clone(c.list)
	for _, p := range polys {
		for _, m := range c.normal(p).Monomials() {
			root := c.rootOf([]rune(m.Scalars))
			for _, old := range plain {
				c.add(c.Mul(root, term(old.Monomial)), old.rows, old.cols)
			}
		}
	}
}

// rootOf returns a square root of a product of scalars, in rising order. It
// passes over those that have none, such as the trace that is the square itself.
func (d *deduction) rootOf(scalars []rune) proof.Poly {
	switch {
	case len(scalars) == 0:
		return constant(1)
	case len(scalars) > 1 && scalars[0] == scalars[1]:
		return d.Mul(d.Letter(scalars[0]), d.rootOf(scalars[2:]))
	}
	letter, rest := d.letterMatrix(scalars[0]), d.rootOf(scalars[1:])
	if root, known := d.Known(syntax.Sqrt, letter); known {
		return d.Mul(root.Cells[0], rest)
	}
	for _, f := range d.Functions {
		root, known := d.Known(syntax.Sqrt, f.Arg)
		if !known || f.Value.Key() != letter.Key() {
			continue
		}
		if det, known := d.Known(syntax.Det, root); known && f.Op == syntax.Det {
			return d.Mul(det.Cells[0], rest)
		}
		if f.Op == syntax.Inv { // 1/x = (√x/x)²
			return d.Mul(d.Mul(root.Cells[0], letter.Cells[0]), rest)
		}
	}
	return rest
}

// multiply adds the candidates so far times each scalar that the polynomials have.
func (c *candidates) multiply(polys []proof.Poly) {
	var scalars []rune
	for _, p := range polys {
		for _, m := range slices.Concat(c.normal(p).Monomials(), p.Monomials()) {
			for _, r := range m.Scalars {
				// A trace that stands alone is a square by its word.
				if !slices.Contains(scalars, r) && (c.Letters[r].Traced == "" || m != proof.Monomial{Scalars: string(r)}) {
					scalars = append(scalars, r)
				}
			}
		}
	}
	for _, old := range slices.Clone(c.list) {
		for _, r := range scalars {
			c.add(c.Mul(c.Letter(r), term(old.Monomial)), old.rows, old.cols)
		}
	}
}

// unfold puts the ends of M's words before each candidate that starts with the
// inverse of M, since that inverse is inv(M)'·M·inv(M) if M is symmetric.
func (c *candidates) unfold() {
	for _, old := range slices.Clone(c.list) {
		if old.Word == "" {
			continue
		}
		for _, p := range c.Letters[[]rune(old.Word)[0]].Inverts {
			for _, m := range p.Monomials() {
				for i := range m.Word {
					if c.joins(m.Word[i:], old.Word) {
						c.addWord(m.Word[i:] + old.Word)
					}
				}
			}
		}
	}
}

// pair adds the outer products of the columns, as in Lagrange's identity.
func (c *candidates) pair() {
	columns := slices.DeleteFunc(slices.Clone(c.list), func(v candidate) bool { return v.cols != proof.UnitSize || v.rows == proof.UnitSize || v.Scalars != "" })
	for i, u := range columns {
		for j, v := range columns {
			if i != j && c.target.IsScalar() && !c.target.IsZero() {
				c.addWord(u.Word + c.TransposeWord(v.Word))
			}
		}
	}
}

// extend adds the candidates so far with one more letter in front.
func (c *candidates) extend() {
	for _, old := range slices.Clone(c.list) {
		for r, l := range c.Letters {
			if l.Cols == old.rows {
				c.add(c.Mul(c.Letter(rune(r)), term(old.Monomial)), l.Rows, old.cols)
			}
		}
	}
}

// findSquares looks for squares that add up to the target, from the words of
// the hints. It widens the choice of words up to the given number of times.
func (d *deduction) findSquares(target proof.Blocks, hints []proof.Poly, widenings int) ([]square, bool) {
	c := &candidates{deduction: d, target: target}
	for _, size := range target.Cols {
		c.add(constant(1), size, size)
	}
	for _, p := range hints {
		c.addEnds(p)
	}
	tried := 0
	for _, widen := range []func(){
		func() { c.weigh(hints) },
		func() { c.unfold(); c.pair(); c.multiply(slices.Concat(hints, d.scalarHints())) },
		c.extend,
		func() { c.multiply(slices.Concat(hints, d.scalarHints())); c.extend() },
	}[:min(widenings, 3)+1] {
		widen()
		if len(c.list) == tried {
			continue
		}
		tried = len(c.list)
		squares, found := d.newGram(target, c.list).solve()
		if found && (!target.IsZero() || slices.ContainsFunc(squares, d.isNews)) {
			return squares, true
		}
	}
	return nil, false
}

// isNews reports whether it would be new that s vanishes.
func (d *deduction) isNews(s square) bool {
	if s.middle != nil {
		return !d.product(*s.middle, s.f).IsZero()
	}
	return !d.normalMatrix(s.f).IsZero()
}

// scalarHints returns the scalar inverses and roots, and the determinants of roots.
func (d *deduction) scalarHints() []proof.Poly {
	var hints []proof.Poly
	for _, f := range d.Functions {
		r, isLetter := soleLetter(f.Value)
		if isLetter && d.Letters[r].Rows == "" && d.basis.letters[r] {
			hints = append(hints, f.Value.Cells[0])
		}
	}
	return hints
}
