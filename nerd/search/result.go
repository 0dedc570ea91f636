package search

import (
	"context"

	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/nerd/search/internal/witness"
)

// fill copies the best bounds of p. Over R and C it gives D to so many digits.
func (r *Result) fill(ctx context.Context, p *problem.Problem, digits int) (err error) {
	p.Gather()
	if p.Field == problem.Rational {
		digits, r.Beyond = 0, beyond(p)
	}
	answer := func(f problem.Field, m problem.Mode, digits int) (a *Answer) {
		if err == nil {
			a, err = answerOf(ctx, p, p.Over(f, m), f, m, digits)
		}
		return a
	}
	ifBetter := func(f problem.Field) *Answer {
		if f > p.Field && p.Over(f, p.Asked()).Upper < p.Over(f-1, p.Asked()).Upper {
			return answer(f, p.Asked(), 0)
		}
		return nil
	}
	asked := answer(p.Field, p.Asked(), digits)
	r.Real, r.Complex = ifBetter(problem.Real), ifBetter(problem.Complex)
	if p.NeedsZeros() && !p.Proper {
		r.Other = answer(p.Field, p.Goal.Other(), digits)
	}
	if err != nil {
		return err
	}
	r.Answer = *asked
	switch {
	case r.Other == nil:
	case p.Goal == problem.AnyD:
		r.ZeroD = zerosOf(r.Certificate)
	default:
		r.ZeroD = zerosOf(r.Other.Certificate)
	}
	return nil
}

func zerosOf(c *certificate.Certificate) []int {
	if c.Witness == nil {
		return problem.ZerosOf(c.D)
	}
	var zeros []int
	for i, z := range c.Decimals {
		if z.Re.Sign() == 0 && z.Im.Sign() == 0 {
			zeros = append(zeros, i)
		}
	}
	return zeros
}

// beyond returns a rank that a real D attains, or else one that no rational D can.
func beyond(p *problem.Problem) *Beyond {
	rationals, reals, all := p.Over(problem.Rational, p.Asked()), p.Over(problem.Real, p.Asked()), p.Over(problem.Complex, p.Asked())
	switch {
	case reals.Upper < rationals.Upper:
		return &Beyond{Rank: reals.Upper, Exact: reals.Upper < rationals.Lower}
	case all.Upper < reals.Lower:
		return &Beyond{Rank: all.Upper, Exact: true, Complex: true}
	}
	return nil
}

func answerOf(ctx context.Context, p *problem.Problem, best problem.Bounds, f problem.Field, m problem.Mode, digits int) (*Answer, error) {
	c := &certificate.Certificate{
		N: p.N, Over: f, AllowZeroD: m == problem.AnyD, Lower: best.Lower, Upper: best.Upper, Minimal: !best.Open(),
		LowerProof: best.Proof, Digits: digits, Proper: m == problem.ProperD,
	}
	answer := &Answer{Lower: c.Lower, Upper: c.Upper, Certificate: c, a: p.Matrix()}
	w, err := best.Witness()
	if err == nil && digits > 0 {
		w, c.Decimals, err = witness.Decimals(ctx, answer.a, w, digits)
	}
	if err != nil {
		return nil, err
	}
	if factors, ok := w.(*certificate.Factors); ok {
		c.D, c.C, c.R = factors.D, factors.C, factors.R
		answer.Decomposition, err = best.Decomposition()
	} else {
		c.Witness = w
	}
	return answer, err
}
