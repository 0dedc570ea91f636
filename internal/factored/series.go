package factored

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/denominators"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/modp"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/wordfield"
)

// charPolyByWords returns the characteristic polynomial modulo a prime, given Cᵀ and R row by row.
// With t = 1/x, its reverse is ∏(1 − dᵢt)·det(I − Σ tᵏ⁺¹·R·Dᵏ·C). That matrix of power
// series is I at t = 0, so elimination finds every pivot a unit.
func charPolyByWords(ctx context.Context, f wordfield.Field, d, c, r []uint64) ([]uint64, error) {
	n := len(d)
	m := len(r) / n
	weights, matrix := make([][]uint64, m*m), make([][]uint64, m*m)
	for k := range matrix {
		weights[k], matrix[k] = make([]uint64, n), make([]uint64, n+1)
		for i := range n {
			weights[k][i] = f.Neg(f.Mul(r[k/m*n+i], c[k%m*n+i]))
		}
		if k/m == k%m {
			matrix[k][0] = 1
		}
	}
	powers, det := slices.Repeat([]uint64{1}, n), make([]uint64, n+1)
	det[0] = 1
	for step := 0; step < n && ctx.Err() == nil; step++ {
		for k := range matrix {
			matrix[k][step+1] = f.Dot(weights[k], powers)
		}
		for i, x := range d {
			powers[i] = f.Mul(powers[i], x)
		}
		f.SubMultiple(det[1:step+2], slices.Clone(det[:step+1]), d[step])
	}
	for k := range m {
		pivot := matrix[k*m+k]
		det = seriesProduct(f, det, pivot)
		for i := k + 1; i < m && ctx.Err() == nil; i++ {
			factor := seriesQuotient(f, matrix[i*m+k], pivot)
			for j := k + 1; j < m; j++ {
				f.SubMultiple(matrix[i*m+j], seriesProduct(f, factor, matrix[k*m+j]), 1)
			}
		}
	}
	slices.Reverse(det)
	return det, ctx.Err()
}

func reversed(x []uint64) []uint64 {
	x = slices.Clone(x)
	slices.Reverse(x)
	return x
}

// seriesProduct returns x·y, to their common length.
func seriesProduct(f wordfield.Field, x, y []uint64) []uint64 {
	z, back := make([]uint64, len(x)), reversed(y)
	for k := range z {
		z[k] = f.Dot(x[:k+1], back[len(y)-1-k:])
	}
	return z
}

// seriesQuotient returns x/y, for a y that starts with one.
func seriesQuotient(f wordfield.Field, x, y []uint64) []uint64 {
	z, back := make([]uint64, len(x)), reversed(y)
	for k := range z {
		z[k] = f.Sub(x[k], f.Dot(z[:k], back[len(y)-1-k:]))
	}
	return z
}

// charPolyQ finds K·det(xI − A) from its residues, for K the product of the row scales.
func charPolyQ(ctx context.Context, s *Store[*big.Rat]) ([]*big.Rat, error) {
	c, r, scales := rowScales(s)
	n, clearing := len(s.D), denominators.Product(scales)
	parts := [...][]*big.Rat{s.D, s.C.Transpose().RawEntries(), s.R.RawEntries()}
	collector := &modp.Collector{Expansion: modp.Expansion{Rows: 1, Cols: n + 1}, Stage: "characteristic polynomial modulo primes", Work: modp.SplitWork - 1}
	sample := func(ctx context.Context, m kernel.Modulus, _ bool, plane []float32) error {
		f := wordfield.Field(m.Prime())
		scale := f.Big(clearing)
		if scale == 0 {
			return modp.ErrUnlucky
		}
		var words [len(parts)][]uint64
		for k, part := range parts {
			for _, x := range part {
				word, _ := f.Rat(x) // every denominator divides K
				words[k] = append(words[k], word)
			}
		}
		p, err := charPolyByWords(ctx, f, words[0], words[1], words[2])
		for i, x := range p {
			plane[i] = float32(m.Reduce(float64(f.Mul(scale, x))))
		}
		return err
	}
	collector.NewSampler = func() modp.Sampler { return sample }
	const signBits = 2
	bits := coefficientBound(s.D, c, r, scales).BitLen() + signBits
	if err := collector.Extend(ctx, bits); err != nil {
		return nil, err
	}
	nums, err := collector.Reader(bits).All(ctx, nil)
	if err != nil {
		return nil, err
	}
	p, den := (&packed.Rats{Num: nums}).Matrix(s.ring()).Row(0), new(big.Rat).SetInt(clearing)
	for i := range p {
		p[i] = s.ring().(exact.Field[*big.Rat]).Div(p[i], den)
	}
	return p, nil
}

// coefficientBound bounds the coefficients of K·det(xI − A), given the integer rows of C
// and columns of R. By Cauchy's estimate none exceeds its largest value on |x| = 1.
// There Hadamard's bound applies, and row i is no longer than
// scaleᵢ·(1 + |dᵢ|) + den(dᵢ)·Σ |cᵢₖ|·‖row k of R‖.
func coefficientBound(d []*big.Rat, c, r *intmat.Matrix, scales []big.Int) *big.Int {
	var x, term big.Int
	lengths := make([]big.Int, c.Cols)
	for k := range r.Len() {
		entry := r.Entry(k, &x)
		lengths[k%r.Cols].Add(&lengths[k%r.Cols], term.Mul(entry, entry))
	}
	for k := range lengths {
		lengths[k].Add(lengths[k].Sqrt(&lengths[k]), one)
	}
	rows := make([]big.Int, len(d))
	for i := range rows {
		row := &rows[i]
		for k := range lengths {
			row.Add(row, term.Mul(x.Abs(c.Entry(i*c.Cols+k, &x)), &lengths[k]))
		}
		row.Mul(row, d[i].Denom())
		term.Mul(term.Quo(&scales[i], d[i].Denom()), x.Abs(d[i].Num()))
		row.Add(row.Add(row, &term), &scales[i])
	}
	return denominators.Product(rows)
}
