package search

import (
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd/certificate"
)

func (s *searcher) result() (*Result, error) {
	p := s.root
	p.gatherAll()
	answer, err := p.answer(s.goal)
	if err != nil {
		return nil, err
	}
	r := &Result{Answer: *answer, Singular: s.singular, Stopped: s.stopped}
	if beyond := p.beyond; beyond != nil && beyond.Rank < r.Upper {
		r.Beyond = beyond
	}
	if !p.needsZeros() {
		return r, nil
	}
	if r.Other, err = p.answer(s.goal.other()); err != nil {
		return nil, err
	}
	withZeros := r.Other
	if s.goal == anyD {
		withZeros = &r.Answer
	}
	r.ZeroD = zerosOf(withZeros.Certificate.D)
	return r, nil
}

func (p *problem) answer(m mode) (*Answer, error) {
	best := p.best[m]
	dec, err := best.decomposition()
	if err != nil {
		return nil, err
	}
	return &Answer{
		Lower: best.lower, Upper: best.upper, Decomposition: dec,
		Certificate: &certificate.Certificate{
			N: p.n, AllowZeroD: m == anyD, Lower: best.lower, Upper: best.upper, Minimal: best.lower == best.upper,
			D: dec.D(), C: rowsOf(dec.C()), R: rowsOf(dec.R()), LowerProof: best.proof,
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

func zerosOf(d []*big.Rat) []int {
	var zeros []int
	for i, x := range d {
		if x.Sign() == 0 {
			zeros = append(zeros, i)
		}
	}
	return zeros
}
