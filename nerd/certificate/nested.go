package certificate

import (
	"fmt"
	"slices"
	"strings"
)

// An Inverse carries a bound for A⁻¹ across to A. For invertible A and D,
// A − D = A·(D⁻¹ − A⁻¹)·D, so the two have the same pseudo-rank.
type Inverse struct {
	// Proof speaks of A⁻¹.
	Proof Proof
}

// Kind returns "inverse".
func (*Inverse) Kind() string { return "inverse" }

// Rank returns that of the inner proof.
func (p *Inverse) Rank() int { return p.Proof.Rank() }

// Scope returns the invertible D of the inner proof's scope.
func (p *Inverse) Scope() Scope { return p.Proof.Scope().Meet(Scope{Invertible: true}) }

func (p *Inverse) String() string {
	return "A and its inverse have the same pseudo-rank, and with the inverse for A, " + p.Proof.String()
}

func (p *Inverse) fields() []field { return []field{proof("proof", &p.Proof)} }

// A Sum adds bounds for disjoint principal submatrices. A is zero in the rows
// of each part and the columns of every later part, so that together they form
// a block triangular matrix. They need not cover A.
type Sum struct {
	Parts []Part
}

// A Part is the principal submatrix on Indices, in that order, with a bound for it.
type Part struct {
	Indices []int
	// Proof numbers rows and columns by their places in Indices.
	Proof Proof
}

// Kind returns "sum".
func (*Sum) Kind() string { return "sum" }

// Rank returns the sum of the parts' bounds.
func (p *Sum) Rank() int {
	rank := 0
	for _, part := range p.Parts {
		rank += part.Proof.Rank()
	}
	return rank
}

// Scope returns what the scopes of the parts have in common.
func (p *Sum) Scope() Scope {
	var common Scope
	for _, part := range p.Parts {
		common = common.Meet(part.Proof.Scope())
	}
	return common
}

func (p *Sum) String() string {
	const listed = 8
	var ranks, kinds []string
	for _, part := range p.Parts {
		ranks = append(ranks, fmt.Sprint(part.Proof.Rank()))
		if !slices.Contains(kinds, part.Proof.Kind()) {
			kinds = append(kinds, part.Proof.Kind())
		}
	}
	if len(ranks) > listed {
		ranks = append(ranks[:listed], "…")
	}
	return fmt.Sprintf("reordered, A is block triangular, and its diagonal blocks need rank %s (proofs: %s)",
		strings.Join(ranks, " + "), strings.Join(kinds, ", "))
}

func (p *Sum) fields() []field { return []field{objects("parts", &p.Parts, (*Part).fields)} }

func (p *Part) fields() []field {
	return []field{indices("indices", &p.Indices), proof("proof", &p.Proof)}
}
