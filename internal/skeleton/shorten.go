package skeleton

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/lattice"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/residue"
)

const (
	// maxShortRank is the highest rank at which lattice reduction is worth its time.
	maxShortRank = 100
	// maxShortBits bounds the rank times the length of the entries, for the same reason.
	maxShortBits = 10_000
	// compareBelow is the size of a factor, in entries, below which several ways are tried.
	compareBelow = 2000
	// spareColumns more than the rank nearly always generate the lattice of all the columns.
	spareColumns = 12
	// guessField is the greatest prime below 2⁵⁶.
	guessField residue.Field = 1<<56 - 5
)

// shorten proposes short factors for the matrix whose given rows are top and whose given columns are left.
func shorten(ctx context.Context, q exact.Ring[*big.Rat], top, left *packed.Rats, rows, cols []int) (best Factors, found bool) {
	if len(rows) == 0 || len(rows) > maxShortRank {
		return best, false
	}
	// Fractions may come from the scales of rows or of columns, on either side.
	ways := 1
	if top.Den != nil || left.Den != nil {
		ways = 4
	}
	for way := range ways {
		var f Factors
		var ok bool
		if scaleColumns := way >= 2; way%2 == 0 {
			f, ok = factorByRows(ctx, q, top, left, cols, scaleColumns)
		} else if f, ok = factorByRows(ctx, q, left.Transpose(), top.Transpose(), rows, scaleColumns); ok {
			f = Factors{C: f.R.Transpose(), R: f.C.Transpose()}
		}
		if ok && ways > 1 {
			f = f.balanced()
		}
		if ok && (!found || length(f.C)+length(f.R) < length(best.C)+length(best.R)) {
			best, found = f, true
		}
		if found && (top.Num.Len() >= compareBelow || top.Num.Big != nil) {
			break
		}
	}
	return best, found
}

// factorByRows takes for R a reduced basis of all the integer vectors in the row
// space. Every integer row of the matrix is then an integer combination of R.
func factorByRows(ctx context.Context, q exact.Ring[*big.Rat], top, left *packed.Rats, cols []int, scaleColumns bool) (Factors, bool) {
	var z *intmat.Matrix
	var scales []big.Int
	if scaleColumns {
		z, scales = integerRows(top.Transpose())
		z = z.Transpose()
	} else {
		z, _ = integerRows(top)
	}
	basis, ok := saturate(ctx, q, z, cols)
	if !ok {
		return Factors{}, false
	}
	if basis, ok = reduce(ctx, basis); !ok || basis.Rows != z.Rows {
		return Factors{}, false
	}
	r := rowsOf(basis, scales)
	square := r.Gather(len(cols), len(cols), func(k, l int) int { return l*basis.Cols + cols[k] })
	c, err := guessQuotient(ctx, q, square, left.Transpose())
	if err != nil {
		return Factors{}, false
	}
	return Factors{C: c.Transpose(), R: r}, true
}

// reduce returns a short basis of the lattice of the rows of z, which may be
// dependent, or false if that is too much work.
func reduce(ctx context.Context, z *intmat.Matrix) (*intmat.Matrix, bool) {
	if min(z.Rows, z.Cols)*z.Bits() > maxShortBits {
		return nil, false
	}
	basis, err := lattice.Shorten(progress.Silence(ctx), z)
	return basis, err == nil
}

// saturate returns H⁻¹·z, for H a basis of the lattice of the columns of z. Its
// rows generate every integer vector in the row space. The given columns are independent.
func saturate(ctx context.Context, q exact.Ring[*big.Rat], z *intmat.Matrix, cols []int) (*intmat.Matrix, bool) {
	const rounds = 8
	m, n := z.Rows, z.Cols
	sample := slices.Clone(cols)
	for j := 0; j < n && len(sample) < m+spareColumns; j++ {
		if !slices.Contains(cols, j) {
			sample = append(sample, j)
		}
	}
	for range rounds {
		h, ok := reduce(ctx, z.Select(All(m), sample).Transpose())
		if !ok || h.Rows != m {
			return nil, false
		}
		quotient, err := guessQuotient(ctx, q, &packed.Rats{Num: h.Transpose()}, &packed.Rats{Num: z})
		if err != nil {
			return nil, false
		}
		had := len(sample)
		for k := 0; quotient.Den != nil && k < m*n && len(sample) < had+m+spareColumns; k++ {
			if quotient.Den.EntryBits(k) > 1 && !slices.Contains(sample, k%n) {
				sample = append(sample, k%n)
			}
		}
		if len(sample) == had {
			return quotient.Num, true
		}
	}
	return nil, false
}

// rowsOf returns basis with its columns divided by scales, unless that is nil,
// and with the first nonzero entry of each row positive.
func rowsOf(basis *intmat.Matrix, scales []big.Int) *packed.Rats {
	r := packed.New(basis.Rows, basis.Cols)
	one := big.NewInt(1)
	var x big.Rat
	var num big.Int
	for i := range basis.Rows {
		sign := 0
		for j := range basis.Cols {
			k, den := i*basis.Cols+j, one
			if sign == 0 {
				sign = basis.Sign(k)
			}
			if scales != nil {
				den = &scales[j]
			}
			if small, ok := basis.Int64(k); ok && den.IsInt64() {
				r.SetFrac64(k, int64(sign)*small, den.Int64())
			} else {
				r.Set(k, x.SetFrac(num.Mul(basis.Entry(k, &num), big.NewInt(int64(sign))), den))
			}
		}
	}
	return r
}

// guessQuotient returns what is very likely square⁻¹·y. A quotient of short
// fractions shows modulo one prime, however long the inverse is.
func guessQuotient(ctx context.Context, q exact.Ring[*big.Rat], square, y *packed.Rats) (*packed.Rats, error) {
	const f = guessField
	m, n := y.Num.Rows, y.Num.Cols
	s, columns := residue.NewImage(f, square), residue.NewImage(f, y.Transpose())
	if s == nil || columns == nil {
		return divide(ctx, q, square, y)
	}
	inverse, ok := residue.Inverse(f, s.Select(All(m), All(m)))
	if !ok {
		return divide(ctx, q, square, y)
	}
	x := packed.New(m, n)
	for j := range n {
		for i, row := range inverse {
			num, den, ok := residue.Fraction(f, f.Dot(row, columns.Row(j)))
			if !ok {
				return divide(ctx, q, square, y)
			}
			x.SetFrac64(i*n+j, num, den)
		}
	}
	return x, nil
}
