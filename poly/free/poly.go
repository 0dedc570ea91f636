package free

import (
	"math/big"
	"slices"
	"strings"
)

// A Poly is a polynomial of an [Algebra], all of whose terms have one shape.
type Poly struct {
	algebra *Algebra
	terms   []term // in falling order, none zero
}

type term struct {
	monomial
	coef coefficient
}

// IsZero reports whether p = 0.
func (p *Poly) IsZero() bool { return len(p.terms) == 0 }

// Shape returns the names of p's sizes, which are empty if p is a scalar or zero.
func (p *Poly) Shape() (rows, cols string) { return p.algebra.shape(p.leadingWord()) }

func (p *Poly) leadingWord() string {
	if p.IsZero() {
		return ""
	}
	return p.terms[0].word
}

// Terms returns the terms, the leading one first. In each the scalars come first.
func (p *Poly) Terms() []Term {
	terms := make([]Term, len(p.terms))
	for i, t := range p.terms {
		terms[i] = Term{t.coef.rat(), p.algebra.names(t.scalars + t.word)}
	}
	return terms
}

// Add returns p + q.
func (p *Poly) Add(q *Poly) (*Poly, error) {
	if p.algebra != q.algebra {
		return nil, errAlgebras
	}
	return p.algebra.sum(slices.Concat(p.terms, q.terms))
}

// Sub returns p − q.
func (p *Poly) Sub(q *Poly) (*Poly, error) { return p.Add(q.scaled(unit.neg())) }

// Mul returns p·q.
func (p *Poly) Mul(q *Poly) (*Poly, error) {
	if p.algebra != q.algebra {
		return nil, errAlgebras
	}
	if !p.algebra.joins(p.leadingWord(), q.leadingWord()) {
		return nil, p.algebra.shapeError("product", p.leadingWord(), q.leadingWord())
	}
	var terms []term
	for _, s := range p.terms {
		for _, t := range q.terms {
			terms = append(terms, term{frame{weight: s.weight, scalars: s.scalars, left: s.word}.around(t.monomial), s.coef.mul(t.coef)})
		}
	}
	return p.algebra.sum(terms)
}

// scaled returns c·p for c ≠ 0.
func (p *Poly) scaled(c coefficient) *Poly {
	terms := slices.Clone(p.terms)
	for i := range terms {
		terms[i].coef = terms[i].coef.mul(c)
	}
	return &Poly{p.algebra, terms}
}

// String writes p as in "t*A*B - 1/2*B*A + 1".
func (p *Poly) String() string {
	if p.IsZero() {
		return "0"
	}
	var text strings.Builder
	for i, t := range p.Terms() {
		if t.Coefficient.Sign() < 0 {
			text.WriteString([]string{"-", " - "}[min(i, 1)])
		} else if i > 0 {
			text.WriteString(" + ")
		}
		if size := new(big.Rat).Abs(t.Coefficient).RatString(); size != "1" || len(t.Letters) == 0 {
			t.Letters = slices.Insert(t.Letters, 0, size)
		}
		text.WriteString(strings.Join(t.Letters, "*"))
	}
	return text.String()
}
