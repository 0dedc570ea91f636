package search

import (
	"context"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// isSingular decides exactly whether A is singular. That is so when one of its parts is.
func isSingular(ctx context.Context, p *problem.Problem) (bool, error) {
	for _, part := range p.Parts {
		if singular, err := isSingular(ctx, part.Problem); singular || err != nil {
			return singular, err
		}
	}
	if len(p.Parts) > 0 || p.N == 0 {
		return false, nil
	}
	if p.N == 1 {
		return p.IsZero(0, 0), nil
	}
	a := p.Matrix()
	if b := p.Over(problem.Rational, problem.InvertibleD); 4*b.Upper < p.N {
		// det A = det D · det N, with N = I + R·D⁻¹·C of the order of the rank.
		dec, err := b.Decomposition()
		if err != nil || reducedIsInvertible(p.Modular().Field, dec) {
			return false, err
		}
		if a, err = dec.Reduced(exact.WithContext(ctx)); err != nil {
			return false, err
		}
	}
	rank, err := exact.Rank(a, exact.WithContext(ctx))
	return err == nil && rank < a.Rows(), err
}

// reducedIsInvertible reports whether N is defined and invertible modulo f.
func reducedIsInvertible(f residue.Field, dec *problem.Decomposition) bool {
	c, r := residue.NewImage(f, packed.Of(dec.C()).Transpose()), residue.NewImage(f, packed.Of(dec.R()))
	if c == nil || r == nil {
		return false
	}
	n, m := dec.Order(), dec.Rank()
	inverses := make([]uint64, n)
	for i, d := range dec.D() {
		x, ok := f.Rat(d)
		if !ok || x == 0 {
			return false
		}
		inverses[i] = f.Inv(x)
	}
	reduced, scaled := residue.Zeros(m, m), make([]uint64, n)
	for k, row := range reduced {
		for i, x := range r.Row(k) {
			scaled[i] = f.Mul(x, inverses[i])
		}
		for l := range row {
			row[l] = f.Dot(scaled, c.Row(l))
		}
		row[k] = f.Add(row[k], 1)
	}
	_, ok := residue.Complement(f, reduced, m)
	return ok
}
