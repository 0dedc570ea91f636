package lattice

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/nerds/nerds/internal/kernel"
)

const (
	// trustedBits of a vector survive the rounding in a round.
	trustedBits = 40
	// A coefficient of 1/2 would otherwise change its sign for ever.
	largestMu = 0.5 + 1e-6
	// Lengths lie between 2^−rangeBits and 2^rangeBits, so that the squares of their parts are in range.
	rangeBits = 440
	// exactLimit bounds the entries of the transform, which float64 then holds exactly.
	exactLimit = 1 << (kernel.ExactBits - 1)
)

// A floating is the LLL algorithm on the triangular factor L of the vectors, B = L·Q.
// It keeps L triangular by Givens rotations, so a step's cost does not depend on
// the length of the vectors.
type floating struct {
	// Each row is that of the transform, then that of L.
	rows [][]float64
	// No entry in row i of the transform exceeds reach[i].
	reach []float64
}

// newFloating factors the vectors by modified Gram–Schmidt, in place. Their last
// len(vectors) entries are zero.
//
// There each vector gets a coordinate of its own, 2^−trustedBits of its length.
// That makes them independent, and makes a combination that is short only
// through rounding look long. So the transform stays short too.
func newFloating(vectors [][]float64) *floating {
	n := len(vectors)
	f := &floating{rows: make([][]float64, n), reach: make([]float64, n)}
	for i, v := range vectors {
		v = v[:len(v)-n+i+1]
		v[len(v)-1] = math.Ldexp(math.Sqrt(floats.Dot(v, v)), -trustedBits)
		row := make([]float64, 2*n)
		for j, q := range vectors[:i] {
			row[n+j] = floats.Dot(q, v[:len(q)])
			floats.AddScaled(v[:len(q)], -row[n+j], q)
		}
		row[i], row[n+i] = 1, math.Sqrt(floats.Dot(v, v))
		floats.Scale(1/row[n+i], v)
		vectors[i], f.rows[i], f.reach[i] = v, row, 1
	}
	return f
}

// reduce runs until the basis is reduced or ctx is done, and reports whether it changed anything.
func (f *floating) reduce(ctx context.Context, delta float64) (changed bool) {
	const stepsPerLook = 1 << 10
	n := len(f.rows)
	for k, steps := 1, 1; k < n && (steps%stepsPerLook != 0 || ctx.Err() == nil); steps++ {
		changed = f.sizeReduce(k, k-1) || changed
		above, along, across := f.rows[k-1][n+k-1], f.rows[k][n+k-1], f.rows[k][n+k]
		if along*along+across*across < delta*above*above {
			f.exchange(k)
			k, changed = max(k-1, 1), true
			continue
		}
		for j := k - 2; j >= 0; j-- {
			if math.Abs(f.rows[k][n+j]) > largestMu*f.rows[j][n+j] {
				changed = f.sizeReduce(k, j) || changed
			}
		}
		k++
	}
	return changed
}

// sizeReduce takes from row k the nearest multiple of row j, if |μₖⱼ| > 1/2 and the
// transform stays exact, and reports whether it did.
func (f *floating) sizeReduce(k, j int) bool {
	n, row, other := len(f.rows), f.rows[k], f.rows[j]
	mu := row[n+j] / other[n+j]
	if !(math.Abs(mu) > largestMu) {
		return false
	}
	q := math.RoundToEven(mu)
	if f.reach[k]+math.Abs(q)*f.reach[j] > exactLimit {
		f.reach[k], f.reach[j] = floats.Norm(row[:n], 1), floats.Norm(other[:n], 1)
		if f.reach[k]+math.Abs(q)*f.reach[j] > exactLimit {
			return false
		}
	}
	f.reach[k] += math.Abs(q) * f.reach[j]
	floats.AddScaled(row[:n+j+1], -q, other[:n+j+1])
	return true
}

// exchange swaps rows k−1 and k, and rotates columns k−1 and k of L to make it triangular again.
func (f *floating) exchange(k int) {
	f.rows[k-1], f.rows[k] = f.rows[k], f.rows[k-1]
	f.reach[k-1], f.reach[k] = f.reach[k], f.reach[k-1]
	at := len(f.rows) + k - 1
	x, y := f.rows[k-1][at], f.rows[k-1][at+1]
	length := math.Sqrt(x*x + y*y)
	cos, sin := x/length, y/length
	for _, row := range f.rows[k:] {
		pair := row[at : at+2]
		pair[0], pair[1] = cos*pair[0]+sin*pair[1], sin*pair[0]-cos*pair[1]
	}
	f.rows[k-1][at], f.rows[k-1][at+1] = length, 0
}
