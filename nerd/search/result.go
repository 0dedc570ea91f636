package search

import (
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// fill copies the best bounds of p.
func (r *Result) fill(p *problem.Problem) error {
	p.Gather()
	answer, err := answerOf(p, p.Goal)
	if err != nil {
		return err
	}
	r.Answer, r.Beyond = *answer, beyond(p)
	if !p.NeedsZeros() {
		return nil
	}
	r.Other, err = answerOf(p, p.Goal.Other())
	if err != nil {
		return err
	}
	withZeros := r.Other
	if p.Goal == problem.AnyD {
		withZeros = &r.Answer
	}
	r.ZeroD = problem.ZerosOf(withZeros.Certificate.D)
	return nil
}

// beyond returns a rank that is attained, and that the lower bounds rule out for rational D.
func beyond(p *problem.Problem) *Beyond {
	rational, reals, all := p.Over(problem.Rational, p.Goal), p.Over(problem.Real, p.Goal), p.Over(problem.Complex, p.Goal)
	switch {
	case reals.Upper < rational.Lower:
		return &Beyond{Rank: reals.Upper, Exact: true}
	case all.Upper < rational.Lower:
		return &Beyond{Rank: all.Upper, Exact: true, Complex: all.Upper < reals.Lower}
	}
	return nil
}

func answerOf(p *problem.Problem, m problem.Mode) (*Answer, error) {
	best := p.Best(m)
	dec, err := best.Decomposition()
	if err != nil {
		return nil, err
	}
	return &Answer{
		Lower: best.Lower, Upper: best.Upper, Decomposition: dec,
		Certificate: &certificate.Certificate{
			N: p.N, AllowZeroD: m == problem.AnyD, Lower: best.Lower, Upper: best.Upper, Minimal: !best.Open(),
			D: dec.D(), C: rowsOf(dec.C()), R: rowsOf(dec.R()), LowerProof: best.Proof,
		},
	}, nil
}

// rowsOf returns the entries of m. Equal short integers are one value, as the
// factors of a large matrix that does not compress are millions of those.
func rowsOf(m *exact.Matrix[*big.Rat]) [][]*big.Rat {
	const short = 1 << 10
	entries := packed.Of(m)
	shared := map[int64]*big.Rat{}
	rows := make([][]*big.Rat, m.Rows())
	for i := range rows {
		rows[i] = make([]*big.Rat, m.Cols())
		for j := range rows[i] {
			k := i*m.Cols() + j
			x, ok := entries.Num.Int64(k)
			if !ok || x < -short || x > short || entries.Den != nil && entries.Den.EntryBits(k) > 1 {
				rows[i][j] = entries.At(i, j)
				continue
			}
			if rows[i][j] = shared[x]; rows[i][j] == nil {
				rows[i][j] = big.NewRat(x, 1)
				shared[x] = rows[i][j]
			}
		}
	}
	return rows
}
