package engine

import (
	"context"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/modp"
)

// Rank returns the rank of a. A prime gives a lower bound. The upper bound comes
// from a basis of the nullspace where that is narrow, and otherwise from minors.
func Rank(ctx context.Context, a *intmat.Matrix) (int, error) {
	if a.Big != nil && forced == cheapest && favoursDirect(a) { // one prime usually spares the long elimination
		if _, pivots, err := newProfiler(a).next(ctx); err != nil || len(pivots) == min(a.Rows, a.Cols) {
			return len(pivots), err
		}
	}
	t, err := eliminateDirectly(ctx, a, nil)
	if err != nil {
		return 0, err
	}
	if t != nil {
		return len(t.Pivots), nil
	}
	if a.Rows < a.Cols {
		a = a.Transpose()
	}
	for profiles := newProfiler(a); ; {
		rows, pivots, err := profiles.next(ctx)
		rank := len(pivots)
		if err != nil || rank == a.Cols {
			return rank, err
		}
		ofA := normsOf(a)
		if rankRoute(a, rank, ofA.minorBits(rank+1)) == manyPrimes {
			return rankByMinors(ctx, a, profiles.reducer, ofA, rank)
		}
		if _, spanned, err := express(ctx, a, rows, pivots, intmat.Without(a.Cols, pivots)); spanned || err != nil {
			return rank, err
		}
	}
}

func rankRoute(a *intmat.Matrix, rank, boundBits int) route {
	primes, length, nullity := limbsOf(boundBits), a.MeanBits(), a.Cols-rank
	check := primes * (float64(rank)*limbsOf(length) + 3*entryCost) * float64((a.Rows-rank)*nullity)
	// Reading the nullspace back is quadratic in its length.
	read := float64(rank*nullity) * primes * (primes + 3*entryCost)
	nullspace := liftingCost(rank, nullity, a.Bits(), primes) + read + check
	if boundBits > modp.SupplyBits || nullspace < primes*eliminationCost(a.Rows, a.Cols, rank, length) {
		return choose(onePrime)
	}
	return choose(manyPrimes)
}

// rankByMinors raises a lower bound until it is proved. If no prime has shown a rank
// above r, all minors of order r+1 are multiples of every prime so far, and so are
// zero once the primes' product passes Hadamard's bound.
func rankByMinors(ctx context.Context, a *intmat.Matrix, reducer *modp.Reducer, ofA norms, rank int) (int, error) {
	c := &modp.Collector{Extra: 1, Stage: "rank modulo primes", Work: int(eliminationCost(a.Rows, a.Cols, rank, 0))}
	c.NewSampler = func() modp.Sampler {
		e := modp.NewElimination(a.Rows, a.Cols, 0)
		return func(ctx context.Context, m kernel.Modulus, shared bool, plane []float32) error {
			reducer.Fill(e.Work, m, shared)
			err := e.Run(ctx, m, shared)
			plane[0] = float32(e.Rank) // exact, as no matrix in memory has a rank of 2²⁴
			return err
		}
	}
	for rank < a.Cols && c.Bits() <= ofA.minorBits(rank+1) {
		if err := c.Extend(ctx, ofA.minorBits(rank+1)+1); err != nil {
			return 0, err
		}
		for _, plane := range c.Planes() {
			rank = max(rank, int(plane[0]))
		}
	}
	return rank, nil
}
