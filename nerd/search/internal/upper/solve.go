package upper

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/nerd/search/internal/minors"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/multi"
)

// Solve solves the equations of the minors outright, where the order allows.
func Solve(ctx context.Context, p *problem.Problem) error {
	if p.N > minors.SolvedOrder {
		return nil
	}
	for _, m := range []problem.Mode{p.Goal, p.Goal.Other()} {
		for rank := p.Best(m).Lower; rank < p.Best(m).Upper; rank++ {
			v, err := minors.Solve(ctx, p.N, minors.All(p.A, rank+1), m == problem.InvertibleD)
			if err != nil {
				return err
			}
			d, err := rationalPoint(ctx, v, make([]*big.Rat, p.N))
			if d != nil {
				err = p.Propose(ctx, d)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// trialValues are tried for an unknown that ranges over a family. Only a few
// values of it can lie on no admissible solution.
var trialValues = []int64{1, -1, 2, -2, 3, -3, 4, -4, 5, -5}

// rationalPoint completes d, whose nil entries are unknown, to a rational point
// of v. It returns nil if it finds none.
func rationalPoint(ctx context.Context, v *minors.Variety, d []*big.Rat) ([]*big.Rat, error) {
	if v.Empty() {
		return nil, nil
	}
	choices, err := choicesOn(v, d)
	if err != nil || !slices.Contains(d, nil) {
		return d, err
	}
	for _, c := range choices {
		narrowed, err := v.With(ctx, multi.Polynomials.Sub(minors.D[c.index], multi.Const(c.value)))
		if err != nil {
			return nil, err
		}
		d := slices.Clone(d)
		d[c.index] = c.value
		if point, err := rationalPoint(ctx, narrowed, d); point != nil || err != nil {
			return point, err
		}
	}
	return nil, nil
}

// A choice is a value for an entry of D.
type choice struct {
	index int
	value *big.Rat
}

// choicesOn returns the rational values of the first unknown entry that has few values on v, or else trial values for each.
func choicesOn(v *minors.Variety, d []*big.Rat) (choices []choice, err error) {
	for i := range d {
		if relation := v.Relation(i); d[i] == nil && relation != nil {
			roots, err := poly.RationalRoots(relation)
			for _, root := range roots {
				choices = append(choices, choice{i, root.Value})
			}
			slices.SortStableFunc(choices, func(x, y choice) int { return x.value.Denom().Cmp(y.value.Denom()) })
			return choices, err
		}
	}
	for _, value := range trialValues {
		for i := range d {
			if d[i] == nil {
				choices = append(choices, choice{i, big.NewRat(value, 1)})
			}
		}
	}
	return choices, nil
}
