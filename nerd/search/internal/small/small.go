// Package small decides the pseudo-rank of matrices up to order four.
//
// The diagonals that give A − D a rank below m are the common zeros of its m×m
// minors. A Gröbner basis of these either leads to a rational zero, or holds a
// polynomial that no admissible rational D annuls, which proves the bound m.
package small

import (
	"context"
	"fmt"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
)

// MaxOrder is the largest order that [Decide] takes.
const MaxOrder = 4

// A Decision is the least rank found for A − D over rational D.
type Decision struct {
	Rank int
	// D attains Rank.
	D []*big.Rat
	// Proof shows that no admissible rational D gives less. It is nil if Rank is the
	// bound given, or if a family of solutions gave neither a rational point nor a proof.
	Proof *certificate.Combination
	// Beyond says which other numbers give a lower rank, which is then Rank − 1.
	Beyond Numbers
}

// Numbers names a kind of entry for D.
type Numbers int

// The kinds of entry that may do better than rational ones.
const (
	None       Numbers = iota // not even complex entries lower the rank
	Irrational                // real quadratic irrationals do
	Complex                   // complex entries do, and real ones do not
)

// Decide finds the pseudo-rank of a, given a proved lower bound on it, which may be 0.
func Decide(ctx context.Context, a *exact.Matrix[*big.Rat], lower int, allowZeroD bool) (*Decision, error) {
	n := a.Rows()
	if a.Cols() != n || n > MaxOrder {
		need := fmt.Sprintf("a square matrix of order at most %d", MaxOrder)
		return nil, &exact.ShapeError{Op: "the complete search", Need: need, Shapes: []exact.Shape{a.Shape()}}
	}
	var ruledOut *system
	for rank := min(max(lower, 0), n); ; rank++ {
		s, err := newSystem(ctx, a, rank+1, allowZeroD)
		if err != nil {
			return nil, err
		}
		d, err := s.admissible.rationalPoint(ctx, make([]*big.Rat, n))
		if err != nil {
			return nil, err
		}
		if d == nil {
			ruledOut = s // never at rank n, where there are no equations
			continue
		}
		decision := &Decision{Rank: rank, D: d}
		if ruledOut != nil {
			decision.Proof, decision.Beyond, err = ruledOut.refute(ctx)
		}
		return decision, err
	}
}

// A system says that all minors of one order vanish.
type system struct {
	n      int
	minors []minor
	// admissible is their ideal, with the zeros that D may not have removed.
	admissible ideal
	allowZeroD bool
}

func newSystem(ctx context.Context, a *exact.Matrix[*big.Rat], order int, allowZeroD bool) (*system, error) {
	s := &system{n: a.Rows(), minors: minors(a, order), allowZeroD: allowZeroD}
	generators := make([]member, len(s.minors))
	for k, m := range s.minors {
		generators[k].value = m.value
	}
	var err error
	if s.admissible, err = s.admissible.with(ctx, generators...); err != nil || allowZeroD {
		return s, err
	}
	// Rabinowitsch's equation t·d₁ ⋯ dₙ = 1 can be met exactly if no entry is zero.
	nonzero := constant(minusOne).plus(term{productOfAll(s.n).times(unknown(reciprocal)), one}, constant(one))
	s.admissible, err = s.admissible.with(ctx, member{value: nonzero})
	return s, err
}
