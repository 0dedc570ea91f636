package skeleton

import (
	"context"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/packed"
)

const (
	// floatBits bounds the integers of a lattice, so that float64 combines them exactly.
	floatBits = 51
	lovasz    = 0.99
)

// reduce returns a short basis of the lattice of the rows of z, which may be
// dependent, or false if that is too much work.
func reduce(ctx context.Context, q exact.Ring[*big.Rat], z *intmat.Matrix) (*intmat.Matrix, bool) {
	if z.Bits() > floatBits {
		return reduceExactly(ctx, q, z)
	}
	l := lattice{b: make([][]float64, z.Rows), mu: make([][]float64, z.Rows), norms: make([]float64, z.Rows)}
	block := asFloats(z)
	for i := range l.b {
		l.b[i], l.mu[i] = block.Row(i), make([]float64, z.Rows)
	}
	if !l.reduce(ctx) {
		return nil, false
	}
	basis := intmat.New(len(l.b), z.Cols)
	for i, row := range l.b {
		for j, x := range row {
			basis.Small[i*z.Cols+j] = int64(x)
		}
	}
	return basis, true
}

// reduceExactly is reduce for long entries, in the few dimensions where that is quick.
func reduceExactly(ctx context.Context, q exact.Ring[*big.Rat], z *intmat.Matrix) (*intmat.Matrix, bool) {
	const mostBits = 1500 // in a determinant
	if min(z.Rows, z.Cols)*z.Bits() > mostBits {
		return nil, false
	}
	reduction, err := exact.ReduceLLL((&packed.Rats{Num: z}).Matrix(q), exact.WithContext(ctx))
	if err != nil {
		return nil, false
	}
	return packed.Of(reduction.Basis).Num, true
}

// A lattice is the state of Schnorr and Euchner's form of the LLL algorithm. The
// vectors are exact and the Gram–Schmidt data are rounded, which can leave a
// basis longer than it need be but cannot change the lattice.
type lattice struct {
	b, mu [][]float64
	norms []float64 // the squared lengths of the orthogonalized vectors
	// products holds mu[k][j]·norms[j] for the vector in hand.
	products []float64
}

func (l *lattice) reduce(ctx context.Context) bool {
	const stepsPerPair = 200 // some ten times what random lattices take
	steps := stepsPerPair * (len(l.b) + 1) * (len(l.b) + 1)
	for k := 0; k < len(l.b); steps-- {
		if steps == 0 || ctx.Err() != nil || !l.sizeReduce(k) {
			return false
		}
		length := floats.Dot(l.b[k], l.b[k])
		if length == 0 {
			l.b = slices.Delete(l.b, k, k+1)
			continue
		}
		// The vector sinks as far as a run of exchanges would take it.
		l.products = append(l.products, 0)
		lengths := l.products // of its projections, each in place of the product that it follows from
		for j, product := range lengths {
			lengths[j], length = length, length-product*l.mu[k][j]
		}
		to := k
		for to > 0 && lengths[to-1] < lovasz*l.norms[to-1] {
			to--
		}
		b, mu := l.b[k], l.mu[k]
		copy(l.b[to+1:k+1], l.b[to:k])
		copy(l.mu[to+1:k+1], l.mu[to:k])
		l.b[to], l.mu[to], l.norms[to] = b, mu, lengths[to]
		k = to + 1
	}
	return true
}

// sizeReduce makes the coefficients of vector k about 1/2 at most. It reports
// false if the entries grow too long, or rounding keeps it from settling.
func (l *lattice) sizeReduce(k int) bool {
	const passes, tolerance = 16, 0.51
	b, mu := l.b[k], l.mu[k]
	for range passes {
		l.products = l.products[:0]
		for j := range k {
			product := floats.Dot(b, l.b[j]) - floats.Dot(l.mu[j][:j], l.products)
			l.products, mu[j] = append(l.products, product), product/l.norms[j]
		}
		changed := false
		for j := k - 1; j >= 0; j-- {
			if math.Abs(mu[j]) <= tolerance {
				continue
			}
			q := math.Round(mu[j])
			floats.AddScaled(b, -q, l.b[j])
			floats.AddScaled(mu[:j], -q, l.mu[j][:j])
			if changed = true; !(floats.Dot(b, b) < 1<<(2*floatBits)) {
				return false
			}
		}
		if !changed {
			return true
		}
	}
	return false
}
