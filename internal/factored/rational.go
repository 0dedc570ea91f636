package factored

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/denominators"
	"github.com/nerds/nerds/internal/engine"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/progress"
)

const (
	// runBits is the most by which the common denominator of a run of terms exceeds its first one.
	runBits = 256
	// Up to gcdBits, a GCD costs less than the longer products that it spares.
	gcdBits = 1 << 16
)

var one = big.NewInt(1)

// A sum is the matrix num/den.
type sum struct {
	num *intmat.Matrix
	den *big.Int
}

// throughQ returns R·D⁻¹·b as the sum of wᵢ·rᵢ·bᵢ, with integer columns rᵢ and rows bᵢ.
// One denominator for all the terms would make the work quadratic in n where D has
// many different entries. So runs of them share one, and the runs are added by halves.
func throughQ(ctx context.Context, s *Store[*big.Rat], b *exact.Matrix[*big.Rat]) (Scaled[*big.Rat], error) {
	left, leftScales := denominators.ClearRows(packed.Of(s.R).Transpose())
	right, rightScales := denominators.ClearRows(packed.Of(b))
	dens := make([]big.Int, len(s.D)) // of the weights, whose numerators are the denominators of D
	for i, d := range s.D {
		dens[i].Abs(d.Num())
		for _, scales := range [...][]big.Int{leftScales, rightScales} {
			if scales != nil {
				dens[i].Mul(&dens[i], &scales[i])
			}
		}
	}
	order := intmat.UpTo(len(dens))
	slices.SortFunc(order, func(i, j int) int { return dens[i].Cmp(&dens[j]) })

	sums := []sum{{intmat.New(left.Cols, right.Cols), one}}
	for len(order) > 0 {
		den, count := commonRun(dens, order)
		terms := order[:count]
		weighted := left.Select(terms, intmat.UpTo(left.Cols))
		var weight big.Int
		for k, i := range terms {
			if weight.Quo(den, &dens[i]); !s.D[i].IsInt() {
				weight.Mul(&weight, s.D[i].Denom())
			}
			if s.D[i].Sign() < 0 {
				weight.Neg(&weight)
			}
			scaleRow(weighted, k, &weight)
		}
		num, err := engine.Product(progress.Silence(ctx), weighted.Transpose(), right.Select(terms, intmat.UpTo(right.Cols)))
		if err != nil {
			return Scaled[*big.Rat]{}, err
		}
		sums, order = append(sums, sum{num, den}), order[count:]
	}
	total := addByHalves(ctx, sums)
	return Scaled[*big.Rat]{(&packed.Rats{Num: total.num}).Matrix(s.ring()), new(big.Rat).SetInt(total.den)}, ctx.Err()
}

// commonRun returns the least common multiple of as many of the first denominators as keep it short.
func commonRun(dens []big.Int, order []int) (multiple *big.Int, count int) {
	multiple = new(big.Int).Set(&dens[order[0]])
	var g big.Int
	for count = 1; count < len(order); count++ {
		den := &dens[order[count]]
		if den.Cmp(&dens[order[count-1]]) == 0 {
			continue
		}
		if multiple.BitLen() > dens[order[0]].BitLen()+runBits {
			break
		}
		multiple.Mul(multiple, g.Quo(den, g.GCD(nil, nil, multiple, den)))
	}
	return multiple, count
}

func scaleRow(m *intmat.Matrix, i int, scale *big.Int) {
	var x, product big.Int
	for k := i * m.Cols; k < (i+1)*m.Cols; k++ {
		if m.Big == nil && m.EntryBits(k)+scale.BitLen() < 64 {
			m.Small[k] *= scale.Int64()
		} else {
			m.Set(k, product.Mul(m.Entry(k, &x), scale))
		}
	}
}

// addByHalves returns the total, or anything if ctx is done.
func addByHalves(ctx context.Context, sums []sum) sum {
	if len(sums) == 1 || ctx.Err() != nil {
		return sums[0]
	}
	x, y := addByHalves(ctx, sums[:len(sums)/2]), addByHalves(ctx, sums[len(sums)/2:])
	forX, forY := y.den, x.den
	if min(x.den.BitLen(), y.den.BitLen()) <= gcdBits {
		g := new(big.Int).GCD(nil, nil, x.den, y.den)
		forX, forY = new(big.Int).Quo(y.den, g), new(big.Int).Quo(x.den, g)
	}
	num := intmat.NewBig(x.num.Rows, x.num.Cols)
	var entry, term big.Int
	for k := 0; k < num.Len() && ctx.Err() == nil; k++ {
		num.Big[k].Mul(x.num.Entry(k, &entry), forX)
		num.Big[k].Add(&num.Big[k], term.Mul(y.num.Entry(k, &entry), forY))
	}
	return sum{num.Narrow(), new(big.Int).Mul(x.den, forX)}
}

// rowScales returns for each i a number that clears row i and column i of A between them:
// the denominator of dᵢ, times those of row i of C and of column i of R.
func rowScales(s *Store[*big.Rat]) (c, r *intmat.Matrix, scales []big.Int) {
	c, ofC := denominators.ClearRows(packed.Of(s.C))
	r, ofR := denominators.ClearRows(packed.Of(s.R).Transpose())
	scales = make([]big.Int, len(s.D))
	for i, d := range s.D {
		if scales[i] = *one; !d.IsInt() {
			scales[i] = *d.Denom()
		}
		for _, of := range [...][]big.Int{ofC, ofR} {
			if of != nil {
				scales[i] = *new(big.Int).Mul(&scales[i], &of[i])
			}
		}
	}
	return c, r, scales
}

// detQ returns det D · det M / Lᵐ for N = M/L. Most of Lᵐ cancels where L is long.
// The product K of the row scales clears det A, so that is an exact division, and
// the only GCD is with K.
func detQ(ctx context.Context, s *Store[*big.Rat], n Scaled[*big.Rat]) (*big.Rat, error) {
	nums, dens := make([]big.Int, len(s.D)), make([]big.Int, 0, len(s.D)+1)
	for i, d := range s.D {
		if nums[i] = *d.Num(); !d.IsInt() {
			dens = append(dens, *d.Denom())
		}
	}
	power := new(big.Int).Exp(n.Scale.Num(), big.NewInt(int64(s.rank())), nil)
	num, den := denominators.Product(nums), denominators.Product(append(dens, *power))
	_, _, scales := rowScales(s)
	scaleBits := 0
	for i := range scales {
		scaleBits += scales[i].BitLen() - 1
	}
	clearing := den
	if scaleBits < den.BitLen() {
		clearing = denominators.Product(scales)
		num.Mul(num, clearing)
	} else {
		den = one
	}
	det, err := engine.DetTimes(ctx, packed.Of(n.M).Num, num, den)
	if err != nil {
		return nil, err
	}
	return s.ring().(exact.Field[*big.Rat]).Div(new(big.Rat).SetInt(det), new(big.Rat).SetInt(clearing)), nil
}

// withWholeR moves R's denominators into C if they have a short common multiple. The
// entries of a row of C·R then share a denominator, and one GCD serves many of them.
func withWholeR(s *Store[*big.Rat]) (c, r *exact.Matrix[*big.Rat]) {
	dens := packed.Of(s.R).Den
	if dens == nil {
		return s.C, s.R
	}
	multiple := big.NewInt(1)
	var x, g big.Int
	for k := range dens.Len() {
		den := dens.Entry(k, &x)
		if multiple.Mul(multiple, g.Quo(den, g.GCD(nil, nil, multiple, den))); !multiple.IsInt64() {
			return s.C, s.R
		}
	}
	scale := new(big.Rat).SetInt(multiple)
	return s.C.Scale(new(big.Rat).Inv(scale)), s.R.Scale(scale)
}

// Pays reports whether the work on N, whose entries are as long as all the different
// entries of D together, is less than that on the n² entries of A.
func Pays(s *Store[*big.Rat]) bool {
	const limbBits = 23
	seen, bits := map[string]bool{}, 0
	for _, d := range s.D {
		if key := string(d.Num().Bytes()); !seen[key] {
			seen[key], bits = true, bits+d.Num().BitLen()
		}
	}
	n, m := float64(len(s.D)), float64(s.rank())
	return m*m*float64(bits)/limbBits < n*n
}
