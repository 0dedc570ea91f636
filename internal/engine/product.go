package engine

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/long"
	"github.com/nerds/nerds/internal/modp"
	"github.com/nerds/nerds/internal/parallel"
	"github.com/nerds/nerds/internal/progress"
)

// A product is a·b, with the lengths of the factors' entries.
type product struct {
	a, b         *intmat.Matrix
	aBits, bBits int
}

// Product returns a·b.
func Product(ctx context.Context, a, b *intmat.Matrix) (*intmat.Matrix, error) {
	p := product{a: a, b: b, aBits: a.Bits(), bBits: b.Bits()}
	if p.aBits == 0 || p.bBits == 0 {
		return intmat.New(a.Rows, b.Cols), nil
	}
	switch r := choose(p.route()); {
	case r == direct && p.bits() <= 63:
		return p.inWords(), nil
	case r == direct:
		return p.schoolbook(ctx)
	case r == transforms:
		return p.byTransforms(ctx)
	case r == onePrime && p.limbWidth() > 0:
		return p.byLimbs(ctx)
	default:
		return p.byPrimes(ctx)
	}
}

// bits is a length that no entry of the result, nor any partial sum, exceeds.
func (p product) bits() int { return p.aBits + p.bBits + bits.Len(uint(p.a.Cols-1)) }

// limbWidth is the length of the pieces into which the factor with the longer
// entries must be cut for the kernel to multiply exactly.
func (p product) limbWidth() int { return kernel.ExactBits - 1 - (p.bits() - max(p.aBits, p.bBits)) }

func (p product) route() route {
	const wordTerms = 1500 // so few are done before the kernel's blocks are set up
	m, k, n := float64(p.a.Rows), float64(p.a.Cols), float64(p.b.Cols)
	if p.bits() <= 63 && (m*k*n <= wordTerms || min(m, k, n) <= 2) {
		return direct
	}
	if p.limbWidth() >= max(p.aBits, p.bBits) {
		return onePrime
	}
	primes := limbsOf(p.bits())
	best, cost := manyPrimes, primes*(m*k*n+pivotCost+
		m*k*(entryCost+thinPenalty*limbsOf(p.aBits))+k*n*(entryCost+thinPenalty*limbsOf(p.bBits))+m*n*(4*entryCost+primes))
	const bitsPerValue = 27
	values := float64(p.bits()/bitsPerValue + 8)
	if byTransforms := values * (m*k*n*spectrumCost + (m*k+k*n+m*n)*transformCost); byTransforms < cost || p.bits() > modp.SupplyBits {
		best, cost = transforms, byTransforms
	}
	if p.limbWidth() > 0 {
		cut := k * n
		if p.aBits > p.bBits {
			cut = m * k
		}
		limbs := float64(max(p.aBits, p.bBits)/p.limbWidth() + 1)
		if byLimbs := limbs * (m*k*n + 3*entryCost*(cut+m*n)); byLimbs < cost {
			best, cost = onePrime, byLimbs
		}
	}
	if m*k*n*termCost(p.a.MeanBits(), p.b.MeanBits()) < cost {
		return direct
	}
	return best
}

func (p product) inWords() *intmat.Matrix {
	a, b, c := p.a.Narrowed(), p.b.Narrowed(), intmat.New(p.a.Rows, p.b.Cols)
	for i := range a.Rows {
		row, left := c.Small[i*c.Cols:][:c.Cols], a.Small[i*a.Cols:][:a.Cols]
		right, n := b.Small, len(row)
		for ; len(left) >= 4; left, right = left[4:], right[4*n:] {
			addFourRows(row, (*[4]int64)(left), right)
		}
		for k, x := range left {
			for j, y := range right[k*n:][:n] {
				row[j] += x * y
			}
		}
	}
	return c
}

func addFourRows(to []int64, x *[4]int64, rows []int64) {
	n := len(to)
	r0, r1, r2, r3 := rows[:n], rows[n:][:n], rows[2*n:][:n], rows[3*n:][:n]
	for j := range to {
		to[j] += x[0]*r0[j] + x[1]*r1[j] + x[2]*r2[j] + x[3]*r3[j]
	}
}

func (p product) schoolbook(ctx context.Context) (*intmat.Matrix, error) {
	const grainTerms = 4096
	a, b, c := p.a, p.b, intmat.NewBig(p.a.Rows, p.b.Cols)
	parallel.Ranges(c.Len(), grainTerms/a.Cols/(p.bits()/512+1), func(lo, hi int) {
		var x, y, term big.Int
		for at := lo; at < hi && ctx.Err() == nil; at++ {
			i, j, sum := at/c.Cols, at%c.Cols, &c.Big[at]
			for k := range a.Cols {
				sum.Add(sum, long.Mul(&term, a.Entry(i*a.Cols+k, &x), b.Entry(k*b.Cols+j, &y)))
			}
		}
	})
	return c.Narrow(), ctx.Err()
}

// byTransforms takes the spectrum of each entry once, however many products it is in.
func (p product) byTransforms(ctx context.Context) (*intmat.Matrix, error) {
	a, b, depth := p.a, p.b.Transpose(), p.a.Cols
	plan, spectra := long.NewPlan(p.aBits+p.bBits, depth), make([]long.Spectrum, a.Len()+b.Len())
	const grainBits = 50_000
	parallel.Ranges(len(spectra), grainBits/p.bits(), func(lo, hi int) {
		var scratch big.Int
		for k := lo; k < hi && ctx.Err() == nil; k++ {
			if k < a.Len() {
				spectra[k] = plan.Transform(a.Entry(k, &scratch))
			} else {
				spectra[k] = plan.Transform(b.Entry(k-a.Len(), &scratch))
			}
		}
	})
	c := intmat.NewBig(a.Rows, b.Rows)
	parallel.Ranges(c.Len(), grainBits/p.bits(), func(lo, hi int) {
		for k := lo; k < hi && ctx.Err() == nil; k++ {
			plan.Dot(&c.Big[k], spectra[k/c.Cols*depth:][:depth], spectra[a.Len()+k%c.Cols*depth:][:depth])
		}
	})
	return c.Narrow(), ctx.Err()
}

// byLimbs sets the limbs of b's entries side by side, and multiplies once.
func (p product) byLimbs(ctx context.Context) (*intmat.Matrix, error) {
	width := p.limbWidth()
	if p.aBits > max(p.bBits, width) {
		flipped := product{a: p.b.Transpose(), b: p.a.Transpose(), aBits: p.bBits, bBits: p.aBits}
		c, err := flipped.byLimbs(ctx)
		if err != nil {
			return nil, err
		}
		return c.Transpose(), nil
	}
	limbs := (p.bBits + width - 1) / width
	room := kernel.BorrowRoom()
	defer room.Release()
	a, b := room.Left.Block(p.a.Rows, p.a.Cols), room.Right.Block(p.b.Rows, p.b.Cols*limbs)
	modp.Floats(a, p.a.Narrowed(), true)
	modp.SplitRows(b, p.b, width)

	// Strips bound the memory, and the time between looks at the context.
	const stripRows = 512
	c := intmat.NewFor(p.a.Rows, p.b.Cols, p.bits())
	strip := room.Sums.Block(min(stripRows, c.Rows), b.Cols)
	for top := 0; top < c.Rows; top += stripRows {
		if err := progress.Report(ctx, "multiplying", top, c.Rows); err != nil {
			return nil, err
		}
		sums := strip.Window(0, min(stripRows, c.Rows-top), 0, b.Cols)
		kernel.Modulus{}.Product().OnAllCores(true).Apply(sums, a.Window(top, top+sums.Rows, 0, a.Cols), b)
		modp.JoinRows(c, top, sums, width, p.bits())
	}
	return c.Narrow(), nil
}

func (p product) byPrimes(ctx context.Context) (*intmat.Matrix, error) {
	rows, depth, cols := p.a.Rows, p.a.Cols, p.b.Cols
	left, right := modp.NewReducer(p.a), modp.NewReducer(p.b)
	c := &modp.Collector{
		Expansion: modp.Expansion{Rows: rows, Cols: cols},
		Stage:     "multiplying modulo primes", Work: rows*depth*cols + entryCost*(p.a.Len()+p.b.Len()),
	}
	c.NewSampler = func() modp.Sampler {
		a, b, ab := kernel.NewBlock(rows, depth), kernel.NewBlock(depth, cols), kernel.NewBlock(rows, cols)
		return func(_ context.Context, m kernel.Modulus, shared bool, plane []float32) error {
			left.Fill(a, m, shared)
			right.Fill(b, m, shared)
			m.Product().OnAllCores(shared).Apply(ab, a, b)
			for i := range rows {
				modp.Narrow(plane[i*cols:], ab.Row(i))
			}
			return nil
		}
	}
	if err := c.Extend(ctx, p.bits()+signBits); err != nil {
		return nil, err
	}
	return c.Reader(c.Bits()).All(ctx, nil)
}
