package modp

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/parallel"
)

// combine returns Σ planeᵢ·basisᵢ − t·M for every entry, where t is the integer
// nearest to Σ planeᵢ·(basisᵢ/M). With the basis and M split into limbs, that is
// one matrix product over the integers and a carry along each row. Floating point
// only chooses t: whatever t is, the result is in the right class.
func (r *Reader) combine(ctx context.Context, basis func(p kernel.Modulus, i int) *big.Int) (*intmat.Matrix, error) {
	planes, modulus := r.source.planes[:r.root.hi], r.Modulus()
	// A digit is below 2^22.6 and t below their sum, so 2^23.6·planes·2^width bounds a limb's sum.
	width := min(24, 29-bits.Len(uint(len(planes))))
	limbs := make([]float64, (modulus.BitLen()+width-1)/width)
	table := kernel.NewPanels(len(planes)+1, len(limbs))
	setRow := func(i int, x *big.Int) (leading float64) {
		split(x, width, limbs)
		for l, limb := range limbs {
			table.Set(i, l, float32(limb))
			leading = leading/float64(int64(1)<<width) + limb
		}
		return leading
	}
	whole := setRow(len(planes), modulus)
	shares := make([]float64, len(planes))
	for i := range planes {
		shares[i] = setRow(i, basis(r.source.primes[i].Modulus, i)) / whole
	}

	all := intmat.NewFor(r.source.Rows, r.source.Cols, modulus.BitLen())
	grain := min(all.Len(), max(32, 4096/len(planes)))
	workers := min(parallel.Workers(), 1+all.Len()*(len(planes)+32)*(len(limbs)+32)/parallelWork)
	var next atomic.Int64
	parallel.Each(workers, func(int) {
		digits, sums := kernel.NewBlock(grain, len(planes)+1), kernel.NewBlock(grain, len(limbs))
		estimates := make([]float64, grain)
		for ctx.Err() == nil {
			lo := int(next.Add(int64(grain))) - grain
			count := min(grain, all.Len()-lo)
			if count <= 0 {
				return
			}
			gatherDigits(digits, planes, lo, shares, estimates[:count])
			kernel.Modulus{}.Product().ApplyPanels(sums.Window(0, count, 0, sums.Cols), digits, table)
			joiner := newJoiner(all, count, width, modulus.BitLen())
			for k := range count {
				joiner.set(lo+k, sums.Row(k))
			}
		}
	})
	return all.Narrow(), ctx.Err()
}

// gatherDigits gives each entry from first on a row: its digits, then −t.
func gatherDigits(to kernel.Block, planes [][]float32, first int, shares, estimates []float64) {
	clear(estimates)
	for i, plane := range planes {
		share, column := shares[i], to.Data[i:]
		for k, digit := range plane[first:][:len(estimates)] {
			column[k*to.Stride] = float64(digit)
			estimates[k] += share * float64(digit)
		}
	}
	for k, estimate := range estimates {
		to.Row(k)[len(planes)] = -math.RoundToEven(estimate)
	}
}
