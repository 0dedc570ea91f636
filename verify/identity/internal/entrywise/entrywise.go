// Package entrywise proves a claim at one choice of sizes, with a symbol for
// every entry.
//
// Where the written inverses exist, each value is a matrix of rational
// functions that are defined there, so an equation holds where the numerators
// of its difference vanish. No formula gives a pseudoinverse at every rank, so
// its entries are further symbols, bound by Penrose's four equations.
package entrywise

import (
	"context"
	"errors"
	"math/big"
	"strconv"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/verify/identity/internal/evaluate"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

const (
	maxTerms   = 100_000 // of one polynomial
	maxSide    = 16
	maxSymbols = 1000
)

// An Outcome is the result at one choice of sizes.
type Outcome int

// The outcomes.
const (
	TooHard Outcome = iota // a limit was passed
	Holds                  // perhaps because nothing meets the assumptions
	Vacuous                // an inverse never exists
	Fails                  // for some complex matrices, though perhaps for no real ones
)

type matrix = *exact.Matrix[*multi.Fraction]

// A problem collects what the evaluation of a claim on symbols takes for granted.
type problem struct {
	field          multi.Field
	inverted       []matrix
	pseudoinverses [][2]matrix // of the first is the second
	vanishing      []*multi.Poly
	weakened       bool // some assumption says more than is used
}

// Decide evaluates the claim on symbols. An inequality is TooHard, as is
// everything once ctx is done.
func Decide(ctx context.Context, claim *syntax.Claim, sizes map[string]int) Outcome {
	if ctx.Err() != nil || claim.Relation != syntax.Equal {
		return TooHard
	}
	vars, symbols := syntax.Vars(claim.Equations()...), 0
	for _, v := range vars {
		symbols += v.Rows.At(sizes) * v.Cols.At(sizes)
	}
	if symbols > maxSymbols || evaluate.LongestSide(claim, sizes) > maxSide {
		return TooHard
	}
	outcome := TooHard
	err := multi.Bounded(ctx, maxTerms, func(ring multi.Ring, field multi.Field) error {
		p := &problem{field: field}
		ev := evaluate.Evaluator[*multi.Fraction]{
			Context: progress.Silence(ctx), Field: field, Sizes: sizes, Det: det, Rank: p.rank, Inverse: p.inverse, Pinv: p.pseudoinverse,
			Number: func(x *big.Rat) *multi.Fraction { return field.FromPoly(multi.Const(x)) },
		}
		values := p.symbols(vars, sizes)
		claimed, err := ev.Sides(values, claim.Equation)
		if err != nil {
			return err
		}
		goals := p.differences(claimed[0][0], claimed[0][1])
		if len(goals) == 0 {
			outcome = Holds
			return nil
		}
		assumed, err := ev.Sides(values, claim.Assumptions...)
		if err != nil {
			return err
		}
		for i, sides := range assumed {
			p.assume(claim.Assumptions[i].Relation, sides[0], sides[1])
		}
		outcome, err = p.decide(ctx, ring, goals)
		if outcome == Fails && p.weakened {
			outcome = TooHard
		}
		return err
	})
	switch {
	case errors.Is(err, exact.ErrSingular):
		return Vacuous
	case err != nil:
		return TooHard
	}
	return outcome
}

// assume uses what equations can say of an inequality: that its difference is
// symmetric if it is semidefinite, and invertible if it is definite or a nonzero scalar.
func (p *problem) assume(relation syntax.Relation, left, right matrix) {
	if relation == syntax.Equal {
		p.vanishing = append(p.vanishing, p.differences(left, right)...)
		return
	}
	p.weakened = true
	m, _ := exact.Sub(left, right) // the shapes are checked
	if relation != syntax.Unequal {
		p.vanishing = append(p.vanishing, p.differences(m, m.Transpose())...)
	}
	if relation == syntax.Above || relation == syntax.Unequal && len(m.RawEntries()) == 1 {
		p.inverted = append(p.inverted, m)
	}
}

// rank is the trace of the projector M·M⁺.
func (p *problem) rank(m matrix) (*multi.Fraction, error) {
	x, err := p.pseudoinverse(m)
	if err != nil {
		return nil, err
	}
	projector, _ := exact.Mul(m, x) // the shapes fit
	return evaluate.Trace(projector), nil
}

func (p *problem) symbols(vars []*syntax.Var, sizes map[string]int) evaluate.Values[*multi.Fraction] {
	values := evaluate.Values[*multi.Fraction]{}
	for i, v := range vars {
		name := "v" + strconv.Itoa(i) // a user's names could run together with the indices
		if v.Diagonal {
			values[v] = exact.Diagonal(p.field, multi.Vector(p.field, name, v.Rows.At(sizes)))
		} else {
			values[v] = multi.Matrix(p.field, name, v.Rows.At(sizes), v.Cols.At(sizes))
		}
	}
	return values
}

// Expansion by minors never divides, which on symbols is worth its n! products up to this order.
const greatestExpanded = 6

func det(m matrix) (*multi.Fraction, error) {
	if m.Rows() <= greatestExpanded {
		return exact.DetCofactor(m)
	}
	return exact.DetGauss(m)
}

func (p *problem) inverse(m matrix) (matrix, error) {
	p.inverted = append(p.inverted, m)
	return exact.InverseGauss(m)
}

func (p *problem) pseudoinverse(m matrix) (matrix, error) {
	for _, known := range p.pseudoinverses {
		if known[0].Equal(m) {
			return known[1], nil
		}
	}
	x := multi.Matrix(p.field, "w"+strconv.Itoa(len(p.pseudoinverses)), m.Cols(), m.Rows())
	p.pseudoinverses = append(p.pseudoinverses, [2]matrix{m, x})
	for _, pair := range [][2]matrix{{m, x}, {x, m}} {
		projector, _ := exact.Mul(pair[0], pair[1]) // the shapes fit
		again, _ := exact.Mul(projector, pair[0])
		p.vanishing = append(p.vanishing, p.differences(projector, projector.Transpose())...)
		p.vanishing = append(p.vanishing, p.differences(again, pair[0])...)
	}
	return x, nil
}

// differences returns the numerators of a − b that are not zero.
func (p *problem) differences(a, b matrix) []*multi.Poly {
	var numerators []*multi.Poly
	for k, x := range a.RawEntries() {
		if y := b.RawEntries()[k]; !p.field.Equal(x, y) {
			numerators = append(numerators, p.field.Sub(x, y).Num())
		}
	}
	return numerators
}

func (p *problem) decide(ctx context.Context, ring multi.Ring, goals []*multi.Poly) (Outcome, error) {
	if len(p.vanishing) == 0 {
		return Fails, nil
	}
	s := system{ring: ring, vanishing: p.vanishing, goals: goals}
	for _, m := range p.inverted {
		d, err := det(m)
		if err != nil {
			return TooHard, err
		}
		s.nonzero = append(s.nonzero, d.Num())
	}
	s.eliminate()
	return s.decide(ctx)
}
