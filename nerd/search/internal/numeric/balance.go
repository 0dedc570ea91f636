package numeric

import (
	"context"
	"math"
	"math/big"
)

// balanceRounds bounds Sinkhorn's iteration, which does not converge on
// matrices such as triangular ones.
const balanceRounds = 12

// A balanced form is a primitive form in float64, scaled by powers of two so
// that its rows and columns have lengths near 1. Singular values then weigh all
// of them alike, and no entry overflows.
type balanced struct {
	*primitive
	// Entry (i, j) was multiplied by 2^(rowShift[i] + colShift[j]).
	rowShift, colShift []int
	entries            []float64
}

func newBalanced(ctx context.Context, p *primitive) (*balanced, error) {
	n := p.n
	logs := make([]float64, n*n)
	for k := range logs {
		logs[k] = math.Inf(-1)
		if length := p.off[k].BitLen(); length > 0 {
			logs[k] = math.Log2(math.Abs(scaledFloat(&p.off[k], -length))) + float64(length)
		}
	}
	guessDiagonal(logs, n)
	rows, cols := make([]float64, n), make([]float64, n)
	for range balanceRounds {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i := range rows {
			rows[i] = -logLength(logs[i*n:], 1, cols)
		}
		for j := range cols {
			cols[j] = -logLength(logs[j:], n, rows)
		}
	}
	b := &balanced{primitive: p, rowShift: make([]int, n), colShift: make([]int, n), entries: make([]float64, n*n)}
	for i := range n {
		if p.symmetric {
			rows[i] = (rows[i] + cols[i]) / 2
			cols[i] = rows[i]
		}
		b.rowShift[i], b.colShift[i] = int(math.Round(rows[i])), int(math.Round(cols[i]))
	}
	for k := range b.entries {
		b.entries[k] = scaledFloat(&p.off[k], b.rowShift[k/n]+b.colShift[k%n])
	}
	return b, nil
}

// guessDiagonal fills in the logarithms of diagonal entries of the size that their
// rows and columns suggest. Without them the scales of a sparse matrix drift apart.
func guessDiagonal(logs []float64, n int) {
	type mean struct{ sum, count float64 }
	rows, cols, all := make([]mean, n), make([]mean, n), mean{}
	for k, x := range logs {
		if !math.IsInf(x, -1) {
			for _, m := range []*mean{&rows[k/n], &cols[k%n], &all} {
				m.sum, m.count = m.sum+x, m.count+1
			}
		}
	}
	overall := all.sum / max(all.count, 1)
	excess := func(m mean) float64 { return (m.sum - m.count*overall) / max(m.count, 1) }
	for i := range n {
		logs[i*n+i] = overall + excess(rows[i]) + excess(cols[i])
	}
}

// logLength returns log₂ of the length of the vector with entries
// 2^(logs[k·stride] + shifts[k]), or 0 if that vector is zero.
func logLength(logs []float64, stride int, shifts []float64) float64 {
	top := math.Inf(-1)
	for k, shift := range shifts {
		top = max(top, logs[k*stride]+shift)
	}
	if math.IsInf(top, -1) {
		return 0
	}
	sum := 0.0
	for k, shift := range shifts {
		sum += math.Exp2(2 * (logs[k*stride] + shift - top))
	}
	return top + math.Log2(sum)/2
}

// shift returns the exponent of the power of two that unknown i received.
func (b *balanced) shift(i int) int { return b.rowShift[i%b.n] + b.colShift[i%b.n] }

// toFloat returns the balanced value of unknown i. It may be infinite.
func (b *balanced) toFloat(i int, x *big.Rat) float64 {
	f, _ := scaledRat(x, b.shift(i)).Float64()
	return f
}

// toRat is the inverse of toFloat, for a finite x.
func (b *balanced) toRat(i int, x float64) *big.Rat {
	return scaledRat(new(big.Rat).SetFloat64(x), -b.shift(i))
}

// toApproximateD returns the D that the balanced unknowns x stand for. It has imaginary parts if x has.
func (b *balanced) toApproximateD(x []float64) (re, im []*big.Float) {
	parts := make([]*big.Float, len(x))
	for i := range parts {
		d := b.toRat(i, -x[i])
		if i < b.n {
			d.Add(d, b.diagonal[i])
		}
		parts[i] = new(big.Float).SetRat(d.Quo(d, b.scale[i%b.n]))
	}
	if len(x) > b.n {
		im = parts[b.n:]
	}
	return parts[:b.n], im
}

// scaledFloat returns x·2^shift, rounded.
func scaledFloat(x *big.Int, shift int) float64 {
	if x.IsInt64() {
		return math.Ldexp(float64(x.Int64()), shift)
	}
	excess := x.BitLen() - 62
	return math.Ldexp(float64(new(big.Int).Rsh(x, uint(excess)).Int64()), shift+excess)
}

// scaledInt returns x·2^shift, rounded down, for a finite x.
func scaledInt(x float64, shift int) *big.Int {
	fraction, exponent := math.Frexp(x)
	z := big.NewInt(int64(math.Ldexp(fraction, 53)))
	return shiftInt(z, z, exponent-53+shift)
}

// shiftInt sets z to x·2^shift, rounded down, and returns z.
func shiftInt(z, x *big.Int, shift int) *big.Int {
	if shift < 0 {
		return z.Rsh(x, uint(-shift))
	}
	return z.Lsh(x, uint(shift))
}

// scaledRat returns x·2^shift.
func scaledRat(x *big.Rat, shift int) *big.Rat {
	return new(big.Rat).SetFrac(
		new(big.Int).Lsh(x.Num(), uint(max(shift, 0))),
		new(big.Int).Lsh(x.Denom(), uint(max(-shift, 0))))
}
