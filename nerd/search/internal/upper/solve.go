package upper

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/search/internal/minors"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational"
)

// Solve solves the equations of the minors outright, where the order allows,
// for a rational D or else one with a square root.
func Solve(ctx context.Context, p *problem.Problem) error {
	for _, m := range []problem.Mode{p.Goal, p.Goal.Other()} {
		for rank := p.Over(problem.Complex, m).Lower; rank < p.Best(m).Upper && minors.Solvable(p.N, rank+1); rank++ {
			if err := solveFor(ctx, p, m, rank); err != nil && !errors.Is(err, minors.ErrTooHard) {
				return err
			}
		}
	}
	return nil
}

func solveFor(ctx context.Context, p *problem.Problem, m problem.Mode, rank int) error {
	v, err := minors.Solve(ctx, p.N, minors.All(p.A, rank+1), m == problem.InvertibleD)
	for _, f := range problem.Fields {
		if b := p.Over(f, m); err == nil && b.Lower <= rank && rank < b.Upper {
			// A family of order 4 has at most two dimensions, and its trial values at most 1600 branches.
			s := &pointSearch{Problem: p, field: f, branches: 1600 >> (3 * max(p.N-4, 0))}
			_, err = s.find(ctx, v)
		}
	}
	return err
}

// A pointSearch looks on a variety for a point of a field, with at most one square root in it.
type pointSearch struct {
	*problem.Problem
	field    problem.Field
	branches int
}

// trialValues are tried for an unknown that ranges over a family. Only a few
// values of it can lie on no admissible solution.
var trialValues = []int64{1, -1, 2, -2, 3, -3, 4, -4, 5, -5}

// A choice is a value for an entry of D.
type choice struct {
	index int
	value *big.Rat
}

// find proposes a point of v, and reports whether it found one.
func (s *pointSearch) find(ctx context.Context, v *minors.Variety) (bool, error) {
	if v.Empty() {
		return false, nil
	}
	d := make([]algebraic.Element, s.N)
	var alpha *algebraic.Number
	generator := 0
	for i := range d {
		relation := v.Relation(i)
		if relation == nil {
			continue
		}
		if relation.Degree() == 1 {
			d[i] = poly.New(rational.Q, relation.Coeff(0)).Neg()
			continue
		}
		roots, err := algebraic.Roots(relation, exact.WithContext(ctx))
		switch {
		case err != nil:
			return false, err
		case roots[0].MinPoly().Degree() == 1:
			return s.branch(ctx, v, rationalChoices(i, roots))
		case problem.FieldOf(roots[0]) > s.field:
			return false, nil
		case alpha == nil:
			alpha, generator = roots[1], i
		}
		d[i] = v.InTermsOf(i, generator)
		if d[i] == nil {
			return false, nil
		}
	}
	if !slices.Contains(d, nil) {
		return true, s.ProposeAlgebraic(ctx, alpha, d)
	}
	return s.branch(ctx, v, trialChoices(d))
}

// rationalChoices returns the roots as values of entry i, the shorter first.
func rationalChoices(i int, roots []*algebraic.Number) (choices []choice) {
	for _, root := range roots {
		choices = append(choices, choice{i, rational.Q.Neg(root.MinPoly().Coeff(0))})
	}
	slices.SortStableFunc(choices, func(x, y choice) int { return x.value.Denom().Cmp(y.value.Denom()) })
	return choices
}

// trialChoices returns the trial values for each entry of d that is nil.
func trialChoices(d []algebraic.Element) (choices []choice) {
	for _, value := range trialValues {
		for i := range d {
			if d[i] == nil {
				choices = append(choices, choice{i, big.NewRat(value, 1)})
			}
		}
	}
	return choices
}

func (s *pointSearch) branch(ctx context.Context, v *minors.Variety, choices []choice) (found bool, err error) {
	for k := 0; k < len(choices) && s.branches > 0 && !found && err == nil; k++ {
		s.branches--
		var narrowed *minors.Variety
		narrowed, err = v.With(ctx, multi.Polynomials.Sub(minors.D[choices[k].index], multi.Const(choices[k].value)))
		if err == nil {
			found, err = s.find(ctx, narrowed)
		}
	}
	return found, err
}
