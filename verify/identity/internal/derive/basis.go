package derive

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/nerds/nerds/poly/free"
	"github.com/nerds/nerds/verify/identity/internal/linear"
	"github.com/nerds/nerds/verify/identity/internal/proof"
)

// A basis is a completion of the premises, perhaps cut short. It gives normal
// forms: polynomials with the same one are equal, though equal ones may have two.
type basis struct {
	*free.Completion
	algebra  *free.Algebra
	letters  map[rune]bool
	premises int
	numbers  []int // the records of the relations, and then of the lemmas so far
	forms    map[proof.Monomial]proof.Poly
}

type vector = linear.Vector[proof.Monomial]

var (
	one, minusOne = big.NewRat(1, 1), big.NewRat(-1, 1)

	// errUnshown ends a tactic whose equations are beyond a basis that was cut short.
	errUnshown = errors.New("an equation does not follow")
)

func check(err error) {
	if err != nil {
		proof.Fail(err)
	}
}

func term(m proof.Monomial) proof.Poly { return proof.Poly{m: one} }

func word(w string) proof.Poly { return term(proof.Monomial{Word: w}) }

// complete renews the basis. It stops early if there are goals and it reaches them.
func (d *deduction) complete(goals []proof.Poly) {
	polys := slices.Concat(d.premisePolys(), goals)
	b := &basis{letters: map[rune]bool{}, premises: len(d.active), numbers: slices.Clone(d.active), forms: map[proof.Monomial]proof.Poly{}}
	for _, p := range polys {
		for m := range p {
			for _, r := range m.Scalars + m.Word {
				b.letters[r] = true
			}
		}
	}
	for r, l := range d.Letters {
		if l.Rows != "" {
			b.letters[rune(r)] = true
		}
	}
	if len(b.letters) > free.MaxLetters {
		proof.Fail(proof.ErrTooLarge)
	}
	var err error
	b.algebra, err = free.NewAlgebra(d.order(b.letters)...)
	check(err)
	converted := make([]*free.Poly, len(polys))
	for i, p := range polys {
		converted[i] = d.exported(b.algebra, p)
	}
	b.Completion, err = free.Complete(d.ctx, converted[:b.premises], converted[b.premises:], free.Limits{Work: d.work})
	check(err)
	d.basis, d.unfinished = b, d.unfinished || !b.Finished
	for i, goal := range b.Goals {
		if goal.Remainder.IsZero() {
			d.recordSum(goals[i], goal.Multiples)
		}
	}
}

func (d *deduction) exported(algebra *free.Algebra, p proof.Poly) *free.Poly {
	var terms []free.Term
	for m, x := range p {
		terms = append(terms, free.Term{Coefficient: x, Letters: d.Names(m.Scalars + m.Word)})
	}
	converted, err := algebra.Poly(terms...)
	check(err)
	return converted
}

func (d *deduction) imported(poly *free.Poly) proof.Poly {
	result := proof.Poly{}
	for _, term := range poly.Terms() {
		var m proof.Monomial
		for _, name := range term.Letters {
			if r := d.Rank(name); d.Letters[r].Rows == "" {
				m.Scalars += string(r)
			} else {
				m.Word += string(r)
			}
		}
		result[m] = term.Coefficient
	}
	return result
}

// split separates the scalars that no premise has from the rest of m.
func (b *basis) split(m proof.Monomial) (foreign string, rest proof.Monomial) {
	keep := func(native bool) string {
		return strings.Map(func(r rune) rune {
			if b.letters[r] != native {
				return -1
			}
			return r
		}, m.Scalars)
	}
	return keep(false), proof.Monomial{Scalars: keep(true), Word: m.Word}
}

func (d *deduction) reduce(p proof.Poly) free.Reduction {
	reduction, err := d.basis.Reduce(d.exported(d.basis.algebra, p))
	check(err)
	return reduction
}

// normal returns the normal form of p, which is linear in p.
func (d *deduction) normal(p proof.Poly) proof.Poly {
	sum := vector{}
	for m, x := range p {
		if d.basis.forms[m] == nil {
			foreign, rest := d.basis.split(m)
			d.basis.forms[m] = d.Mul(term(proof.Monomial{Scalars: foreign}), d.imported(d.reduce(term(rest)).Remainder))
		}
		sum.AddMultiple(x, vector(d.basis.forms[m]))
	}
	return proof.Poly(sum)
}

func (d *deduction) normalMatrix(m proof.Blocks) proof.Blocks {
	return proof.Build(m.Rows, m.Cols, func(i, j int) proof.Poly { return d.normal(m.At(i, j)) })
}

// product returns the normal form of a product.
func (d *deduction) product(m proof.Blocks, others ...proof.Blocks) proof.Blocks {
	for _, n := range others {
		m = d.normalMatrix(d.Times(m, n))
	}
	return m
}

// show returns the number of a record that p ≠ 0 vanishes.
func (d *deduction) show(p proof.Poly) int {
	if number := d.known[p.Key()]; number > 0 {
		return number
	}
	parts := map[string]proof.Poly{}
	var foreigners []string
	for _, m := range p.Monomials() {
		foreign, rest := d.basis.split(m)
		if parts[foreign] == nil {
			parts[foreign], foreigners = proof.Poly{}, append(foreigners, foreign)
		}
		parts[foreign][rest] = p[m]
	}
	step := proof.Step{Rule: proof.Sum}
	for _, foreign := range foreigners {
		reduction := d.reduce(parts[foreign])
		if !reduction.Remainder.IsZero() {
			proof.Fail(errUnshown)
		}
		step.Terms = append(step.Terms, d.terms(foreign, reduction.Multiples)...)
	}
	return d.record(record{Step: step, poly: p})
}

// showEqual returns the records that the matrices of each pair agree.
func (d *deduction) showEqual(pairs ...proof.Blocks) []int {
	var numbers []int
	for pair := range slices.Chunk(pairs, 2) {
		for _, p := range d.Minus(pair[0], pair[1]).Cells {
			if len(p) > 0 {
				numbers = append(numbers, d.show(p))
			}
		}
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

func (d *deduction) recordSum(p proof.Poly, multiples []free.Multiple) int {
	return d.record(record{Step: proof.Step{Rule: proof.Sum, Terms: d.terms("", multiples)}, poly: p})
}

// terms returns the multiples times some scalars, and records the lemmas that they need.
func (d *deduction) terms(scalars string, multiples []free.Multiple) []proof.Term {
	var terms []proof.Term
	for _, m := range multiples {
		b := d.basis
		b.numbers = append(b.numbers, make([]int, max(0, m.Of+1-len(b.numbers)))...)
		x := m.Coefficient
		if m.Of >= b.premises {
			lemma := b.Lemmas[m.Of-b.premises]
			p := d.imported(lemma.Poly)
			if b.numbers[m.Of] == 0 {
				number := d.recordSum(p, lemma.Multiples)
				b.numbers[m.Of] = number
			}
			if lead := p.Monomials()[0]; d.polys[b.numbers[m.Of]-1][lead].Sign() != p[lead].Sign() {
				x = new(big.Rat).Neg(x) // an earlier record has the negative
			}
		}
		terms = append(terms, proof.Term{Coefficient: x.RatString(), Left: append(d.Names(scalars), m.Left...), Of: b.numbers[m.Of], Right: m.Right})
	}
	return terms
}
