// Package denominators turns matrices of fractions into matrices of integers.
package denominators

import (
	"math/big"
	"math/bits"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/long"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/parallel"
)

// grainEntries fractions are worth handing to another core.
const grainEntries = 2048

// rowScales returns the least common denominator of each row, or nil if r has
// only integers.
func rowScales(r *packed.Rats) []big.Int {
	if r.Den == nil || r.Den.Bits() <= 1 {
		return nil
	}
	scales := make([]big.Int, r.Den.Rows)
	parallel.Ranges(len(scales), grainEntries/r.Den.Cols, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			commonMultiple(&scales[i], r.Den, i*r.Den.Cols, (i+1)*r.Den.Cols)
		}
	})
	return scales
}

// commonMultiple sets z to the least common multiple of the entries lo to hi−1.
func commonMultiple(z *big.Int, m *intmat.Matrix, lo, hi int) {
	// Entries gather in a word until it is full, which spares most long operations.
	var x big.Int
	word := uint64(1)
	flush := func() {
		word /= intmat.GCD(intmat.AbsMod(z, word), word)
		z.Mul(z, x.SetUint64(word))
	}
	z.SetInt64(1)
	for k := lo; k < hi; k++ {
		den, small := m.Int64(k)
		if !small {
			long.Mul(z, z, x.Quo(&m.Big[k], long.GCD(&x, z, &m.Big[k])))
			continue
		}
		if rest := word % uint64(den); rest != 0 {
			overflow, multiple := bits.Mul64(word, uint64(den)/intmat.GCD(rest, uint64(den)))
			if overflow != 0 {
				flush()
				multiple = uint64(den)
			}
			word = multiple
		}
	}
	flush()
}

// ScaleRows returns r with row i times scales[i], which must clear its denominators.
func ScaleRows(r *packed.Rats, scales []big.Int) *intmat.Matrix {
	if scales == nil {
		return r.Num
	}
	num, cols := r.Num.Narrowed(), r.Num.Cols
	scaled := intmat.NewFor(num.Rows, cols, num.Bits()+Longest(scales))
	parallel.Ranges(num.Rows, grainEntries/max(1, cols), func(lo, hi int) {
		var x, quotient, rest big.Int
		for k := lo * cols; k < hi*cols; k++ {
			scale := &scales[k/cols]
			if scaled.Big == nil {
				factor := scale.Int64()
				if r.Den != nil {
					den, _ := r.Den.Int64(k)
					factor /= den
				}
				scaled.Small[k] = num.Small[k] * factor
				continue
			}
			if r.Den != nil {
				scale, _ = quotient.QuoRem(scale, r.Den.Entry(k, &x), &rest)
			}
			long.Mul(&scaled.Big[k], scale, num.Entry(k, &x))
		}
	})
	return scaled.Narrow()
}

// ClearRows returns integers and scales with r = diag(scales)⁻¹·integers.
func ClearRows(r *packed.Rats) (*intmat.Matrix, []big.Int) {
	scales := rowScales(r)
	return ScaleRows(r, scales), scales
}

// ClearColumns returns integers and scales with r = integers·diag(scales)⁻¹.
func ClearColumns(r *packed.Rats) (*intmat.Matrix, []big.Int) {
	if r.Den == nil {
		return r.Num, nil
	}
	integers, scales := ClearRows(r.Transpose())
	return integers.Transpose(), scales
}

// ClearEither is ClearRows of r or of its transpose, whichever has the shorter scales.
func ClearEither(r *packed.Rats) (*intmat.Matrix, []big.Int) {
	scales := rowScales(r)
	if scales == nil {
		return r.Num, nil
	}
	if other := rowScales(&packed.Rats{Den: r.Den.Transpose()}); totalBits(other) < totalBits(scales) {
		return ScaleRows(r.Transpose(), other), other
	}
	return ScaleRows(r, scales), scales
}

func totalBits(xs []big.Int) int {
	total := 0
	for i := range xs {
		total += xs[i].BitLen() - 1
	}
	return total
}

// Product multiplies by halves, which keeps the factors of each product alike in length.
func Product(xs []big.Int) *big.Int {
	switch len(xs) {
	case 0:
		return big.NewInt(1)
	case 1:
		return new(big.Int).Set(&xs[0])
	}
	left := Product(xs[:len(xs)/2])
	return long.Mul(left, left, Product(xs[len(xs)/2:]))
}

// Longest returns the greatest bit length among xs.
func Longest(xs []big.Int) int {
	length := 0
	for i := range xs {
		length = max(length, xs[i].BitLen())
	}
	return length
}
