package packed

import (
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
)

// Assemble returns the matrix whose entry (i, j) is entry k of r or of other,
// as source says. With it, package exact slices, transposes and joins packed
// matrices without unpacking them.
func (r *Rats) Assemble(other *exact.Matrix[*big.Rat], rows, cols int, source func(i, j int) (inOther bool, k int)) exact.Store[*big.Rat] {
	s := Of(other)
	out := &Rats{Num: assembleInts(r.Num, s.Num, rows, cols, source)}
	if r.Den != nil || s.Den != nil {
		out.Den = assembleInts(r.Den, s.Den, rows, cols, source)
		if out.Den.Bits() <= 1 {
			out.Den = nil
		}
	}
	return out
}

// assembleInts reads a nil matrix as all ones.
func assembleInts(a, b *intmat.Matrix, rows, cols int, source func(i, j int) (inB bool, k int)) *intmat.Matrix {
	out := intmat.New(rows, cols)
	for i := range rows {
		for j := range cols {
			from := a
			inB, k := source(i, j)
			if inB {
				from = b
			}
			if from == nil {
				out.SetInt64(i*cols+j, 1)
			} else if x, small := from.Int64(k); small && (from.Big == nil || out.Big == nil) {
				out.SetInt64(i*cols+j, x)
			} else {
				out.Widen()
				out.Big[i*cols+j] = from.Big[k]
			}
		}
	}
	return out
}

// Negated returns −r, which shares the words of r's entries.
func (r *Rats) Negated() exact.Store[*big.Rat] {
	num := r.Num.Gather(r.Num.Rows, r.Num.Cols, func(i, j int) int { return i*r.Num.Cols + j })
	for k, x := range num.Small {
		num.Small[k] = -x
	}
	for k := range num.Big {
		num.Big[k].Neg(&num.Big[k])
	}
	return &Rats{Num: num, Den: r.Den}
}
