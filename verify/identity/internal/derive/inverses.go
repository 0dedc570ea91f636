package derive

import (
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/nerds/nerds/verify/identity/internal/linear"
	"github.com/nerds/nerds/verify/identity/internal/proof"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// maxGuesses bounds the words of which an inverse may be a combination.
const maxGuesses = 40

// inverses finds inverses of single blocks in normal form. Inner inverses, the
// G with P·G·P = P, serve for ranks as well as true ones.
type inverses struct {
	*deduction
	inner bool
	found map[string][]proof.Blocks
}

// learnInverses searches thoroughly for those of the letters, of what the claim inverts, and of the given blocks.
func (d *deduction) learnInverses(inner bool, blocks []proof.Blocks) *inverses {
	v := &inverses{deduction: d, inner: inner, found: map[string][]proof.Blocks{}}
	for _, r := range slices.Sorted(maps.Keys(d.basis.letters)) {
		blocks = append(blocks, d.letterMatrix(r))
	}
	for _, f := range d.Functions {
		if (f.Op == syntax.Inv || f.Op == syntax.Pinv) && len(f.Arg.Cells) == 1 {
			blocks = append(blocks, f.Arg, d.Flip(f.Arg))
		}
	}
	for _, m := range blocks {
		_, m = d.content(d.normalMatrix(m))
		if _, known := v.found[m.Key()]; !known && !m.IsZero() {
			v.found[m.Key()] = v.search(m)
		}
	}
	return v
}

// content splits a single block into a coefficient times scalars, and a rest
// whose first coefficient is 1. A monomial in scalars alone keeps its last one.
func (d *deduction) content(m proof.Blocks) (proof.Poly, proof.Blocks) {
	p := m.Cells[0]
	monomials := slices.SortedFunc(maps.Keys(p), compareMonomials)
	if len(monomials) == 0 {
		return constant(1), m
	}
	common, x := "", p[monomials[0]]
	scalars := []rune(monomials[0].Scalars)
	if len(p) == 1 && p.IsScalar() {
		scalars = scalars[:max(0, len(scalars)-1)]
	}
	for _, r := range scalars {
		if !slices.ContainsFunc(monomials, func(n proof.Monomial) bool {
			return strings.Count(n.Scalars, string(r)) <= strings.Count(common, string(r))
		}) {
			common += string(r)
		}
	}
	rest := proof.Poly{}
	for n, y := range p {
		for _, r := range common {
			n.Scalars = strings.Replace(n.Scalars, string(r), "", 1)
		}
		rest[n] = new(big.Rat).Quo(y, x)
	}
	return proof.Poly{{Scalars: common}: x}, proof.Single(m.Rows[0], m.Cols[0], rest)
}

// sides returns what must be equal for g to be an inverse of m.
func (v *inverses) sides(m, g proof.Blocks) (got, want proof.Blocks) {
	if v.inner && !m.Cells[0].IsScalar() {
		return v.product(m, g, m), m
	}
	return v.product(m, g), proof.Identity(m.Rows)
}

func (v *inverses) inverts(m, g proof.Blocks) bool {
	got, want := v.sides(m, g)
	return v.Minus(got, want).IsZero()
}

// search returns the guesses that invert m, or else one combination of them.
func (v *inverses) search(m proof.Blocks) []proof.Blocks {
	if !v.inner && m.Rows[0] != m.Cols[0] {
		return nil
	}
	guesses := v.guesses(m.Cols[0], m.Rows[0], m.Cells[0].IsScalar())
	span := linear.NewSpan(compareMonomials)
	var found []proof.Blocks
	var goal proof.Poly
	for _, p := range guesses {
		g := proof.Single(m.Cols[0], m.Rows[0], p)
		got, want := v.sides(m, g)
		if v.Minus(got, want).IsZero() {
			found = append(found, g)
		}
		if len(found) > 0 && (!v.inner || len(found) > 1) {
			break
		}
		span.Add(vector(got.Cells[0]))
		goal = want.Cells[0]
	}
	rest, combination := span.Reduce(vector(goal))
	if len(found) > 0 || len(rest) > 0 || len(combination) == 0 {
		return found
	}
	sum := vector{}
	for k, x := range combination {
		sum.AddMultiple(x, vector(guesses[k]))
	}
	return []proof.Blocks{proof.Single(m.Cols[0], m.Rows[0], proof.Poly(sum))}
}

// guesses lists short polynomials of the shape: words, what the claim inverts, and those times a scalar.
func (v *inverses) guesses(rows, cols string, scalar bool) []proof.Poly {
	var guesses []proof.Poly
	if rows == cols {
		guesses = append(guesses, constant(1))
	}
	if !scalar {
		for _, w := range v.words(rows, cols) {
			guesses = append(guesses, word(w))
		}
		for _, f := range v.Functions {
			if len(f.Arg.Cells) == 1 && f.Arg.Rows[0] == rows && f.Arg.Cols[0] == cols {
				guesses = append(guesses, f.Arg.Cells[0])
			}
		}
	}
	const scaled = 12
	for _, p := range guesses[:min(len(guesses), scaled)] {
		for _, r := range slices.Sorted(maps.Keys(v.basis.letters)) {
			if v.Letters[r].Rows == "" && len(guesses) < 2*maxGuesses {
				guesses = append(guesses, v.Mul(v.Letter(r), p))
			}
		}
	}
	return guesses
}

// words lists the shortest words of the shape that do not rewrite.
func (d *deduction) words(rows, cols string) []string {
	const longest = 3
	var words []string
	level := []string{""}
	for range longest {
		var next []string
		for _, w := range level {
			for r, l := range d.Letters {
				longer := w + string(rune(r))
				fits := l.Rows == rows && w == "" || l.Rows != "" && w != "" && d.joins(w, string(rune(r)))
				if !fits || len(words) >= maxGuesses || len(next) >= 2*maxGuesses || d.normal(word(longer))[proof.Monomial{Word: longer}] == nil {
					continue
				}
				next = append(next, longer)
				if l.Cols == cols {
					words = append(words, longer)
				}
			}
		}
		level = next
	}
	return words
}

// of returns the inverses of a single block that are known or follow factor by factor.
func (v *inverses) of(m proof.Blocks) []proof.Blocks {
	found, known := v.found[m.Key()]
	if len(found) > 0 || m.IsZero() {
		return found
	}
	if x := m.Cells[0].Number(); x != nil {
		return []proof.Blocks{proof.Single(m.Cols[0], m.Rows[0], proof.Constant(new(big.Rat).Inv(x)))}
	}
	if known && len(m.Cells[0]) > 1 {
		return nil
	}
	content, rest := v.content(m)
	lead := content.Monomials()[0]
	g := proof.Constant(new(big.Rat).Inv(content[lead]))
	var factors []proof.Blocks
	for _, r := range lead.Scalars {
		factors = append(factors, v.letterMatrix(r))
	}
	if only := rest.Cells[0].Monomials()[0]; len(rest.Cells[0]) == 1 && len(v.found[rest.Key()]) == 0 {
		for _, r := range only.Scalars + only.Word {
			factors = append(factors, v.letterMatrix(r))
		}
	} else {
		factors = append(factors, rest)
	}
	for _, factor := range factors {
		inverse := v.found[factor.Key()]
		if len(inverse) == 0 {
			return nil
		}
		g = v.Mul(inverse[0].Cells[0], g)
	}
	if inverse := proof.Single(m.Cols[0], m.Rows[0], v.normal(g)); v.inverts(m, inverse) {
		v.found[m.Key()] = []proof.Blocks{inverse}
	}
	return v.found[m.Key()]
}
