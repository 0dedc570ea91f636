package entrywise

import (
	"context"
	"math/big"
	"slices"
	"strconv"

	"github.com/nerds/nerds/poly/multi"
)

const completionWork = 2_000_000

// A system asks whether the goals vanish wherever some polynomials do and others do not.
type system struct {
	ring                      multi.Ring
	vanishing, nonzero, goals []*multi.Poly
}

// eliminate substitutes for each symbol that an equation gives as a polynomial in the others.
func (s *system) eliminate() {
	for i := 0; i < len(s.vanishing); i++ {
		symbol, value := s.solved(s.vanishing[i])
		if value == nil {
			continue
		}
		for _, list := range [][]*multi.Poly{s.vanishing, s.nonzero, s.goals} {
			for k, p := range list {
				list[k] = s.ring.Substitute(p, symbol, value)
			}
		}
		i = -1
	}
	isZero := func(p *multi.Poly) bool { return p.Len() == 0 }
	s.vanishing, s.goals = slices.DeleteFunc(s.vanishing, isZero), slices.DeleteFunc(s.goals, isZero)
}

// solved finds a symbol x with p = c·(x − value), for a number c and a value without x.
func (s *system) solved(p *multi.Poly) (symbol string, value *multi.Poly) {
	terms, occurrences := p.Terms(), map[string]int{}
	for _, t := range terms {
		for _, power := range t.Powers {
			occurrences[power.Variable]++
		}
	}
	for _, t := range terms {
		if len(t.Powers) == 1 && t.Powers[0].Exponent == 1 && occurrences[t.Powers[0].Variable] == 1 {
			symbol = t.Powers[0].Variable
			return symbol, s.ring.Sub(multi.Var(symbol), s.ring.Mul(multi.Const(new(big.Rat).Inv(t.Coefficient)), p))
		}
	}
	return "", nil
}

// decide uses Rabinowitsch's device: p ≠ 0 just where z·p = 1 has a solution,
// and by the Nullstellensatz equations have no complex solution just if they imply 1 = 0.
func (s *system) decide(ctx context.Context) (Outcome, error) {
	if len(s.goals) == 0 {
		return Holds, nil
	}
	invertible := func(p *multi.Poly, i int) *multi.Poly {
		return s.ring.Sub(s.ring.Mul(multi.Var("z"+strconv.Itoa(i)), p), s.ring.One())
	}
	relations := slices.Clone(s.vanishing)
	for i, p := range s.nonzero {
		relations = append(relations, invertible(p, i+1))
	}
	direct, err := multi.Reduce(ctx, relations, s.goals, completionWork)
	if err != nil {
		return TooHard, err
	}
	for i, goal := range s.goals {
		if s.ring.IsZero(direct.Remainders[i]) {
			continue
		}
		denied, err := multi.Reduce(ctx, append(slices.Clip(relations), invertible(goal, 0)), []*multi.Poly{s.ring.One()}, completionWork)
		switch {
		case err != nil:
			return TooHard, err
		case s.ring.IsZero(denied.Remainders[0]):
		case denied.Finished:
			return Fails, nil
		default:
			return TooHard, nil
		}
	}
	return Holds, nil
}
