package multi

import (
	"context"
	"maps"
	"slices"

	"github.com/nerds/nerds/poly/free"
)

// A Reduction is what [Reduce] found.
type Reduction struct {
	// Basis generates the ideal of the relations, or part of it if the work stopped early.
	Basis []*Poly
	// Finished says that Basis is a Gröbner basis, for the graded reverse
	// lexicographic order. A goal with a remainder is then not in the ideal.
	Finished bool
	// Remainders holds what is left of each goal.
	Remainders []*Poly

	variables  *layout
	relations  int
	completion *free.Completion
}

// Reduce divides the goals by the ideal that the relations generate, by
// Buchberger's algorithm. It stops when there are goals and all have come to
// zero, when the basis is finished, or after so many operations on terms.
func Reduce(ctx context.Context, relations, goals []*Poly, work int) (*Reduction, error) {
	all, names := slices.Concat(relations, goals), map[string]bool{}
	sums := make([][]free.Term, len(all))
	for i, p := range all {
		if p.Len()*p.Degree() > work {
			return nil, ErrTooLarge
		}
		for _, t := range p.Terms() {
			term := free.Term{Coefficient: t.Coefficient}
			for _, power := range t.Powers {
				names[power.Variable] = true
				term.Letters = append(term.Letters, slices.Repeat([]string{power.Variable}, power.Exponent)...)
			}
			sums[i] = append(sums[i], term)
		}
	}
	// A completion in which every letter is a scalar is Buchberger's algorithm.
	r := &Reduction{variables: newLayout(slices.Sorted(maps.Keys(names)), narrowestField), relations: len(relations)}
	var letters []free.Letter
	for _, name := range r.variables.names {
		letters = append(letters, free.Letter{Name: name})
	}
	algebra, err := free.NewAlgebra(letters...)
	polys := make([]*free.Poly, len(sums))
	for i := 0; i < len(sums) && err == nil; i++ {
		polys[i], err = algebra.Poly(sums[i]...)
	}
	if err == nil {
		r.completion, err = free.Complete(ctx, polys[:r.relations], polys[r.relations:], free.Limits{Work: work})
	}
	if err != nil {
		return nil, err
	}
	r.Finished = r.completion.Finished
	for _, p := range r.completion.Basis {
		r.Basis = append(r.Basis, r.sum(p.Terms()...))
	}
	for _, goal := range r.completion.Goals {
		r.Remainders = append(r.Remainders, r.sum(goal.Remainder.Terms()...))
	}
	return r, nil
}

func (r *Reduction) sum(terms ...free.Term) *Poly {
	if half := len(terms) / 2; half > 0 {
		return Polynomials.Add(r.sum(terms[:half]...), r.sum(terms[half:]...))
	}
	if len(terms) == 0 {
		return zeroPoly
	}
	product := Const(terms[0].Coefficient)
	for _, name := range terms[0].Letters {
		v, _ := slices.BinarySearch(r.variables.names, name)
		product = Polynomials.Mul(product, r.variables.variable(v))
	}
	return product
}

// Cofactors returns a polynomial for each relation, such that the goal with the
// given index is its remainder plus the sum of the relations times these.
func (r *Reduction) Cofactors(goal int) []*Poly {
	// A lemma is made of relations and earlier lemmas, so the last is spelled out first.
	lemmas := r.completion.Lemmas
	cofactors := slices.Repeat([]*Poly{zeroPoly}, r.relations+len(lemmas))
	add := func(factor *Poly, multiples []free.Multiple) {
		for _, m := range multiples {
			term := r.sum(free.Term{Coefficient: m.Coefficient, Letters: slices.Concat(m.Left, m.Right)})
			cofactors[m.Of] = Polynomials.Add(cofactors[m.Of], Polynomials.Mul(factor, term))
		}
	}
	add(onePoly, r.completion.Goals[goal].Multiples)
	for k, lemma := range slices.Backward(lemmas) {
		add(cofactors[r.relations+k], lemma.Multiples)
	}
	return cofactors[:r.relations:r.relations]
}
