package engine

import (
	"context"
	"errors"
	"math/bits"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/modp"
)

// MinPoly returns the minimal polynomial of a square a as a row, the constant first.
// It returns nil if that is the characteristic polynomial, as one prime usually shows.
//
// Its degree is at least that modulo any prime. A polynomial of that degree which
// annuls a modulo M annuls it over Z, if the entries of its value are below M.
func MinPoly(ctx context.Context, a *intmat.Matrix) (*intmat.Matrix, error) {
	for degree := 0; degree < a.Rows; {
		m, err := minPolyOfDegree(ctx, a, degree)
		higher, again := errors.AsType[higherDegree](err)
		if !again {
			return m, err
		}
		degree = int(higher)
	}
	return nil, nil
}

// higherDegree is what a prime showed the degree to be at least.
type higherDegree int

func (higherDegree) Error() string { return "the minimal polynomial has a higher degree" }

func minPolyOfDegree(ctx context.Context, a *intmat.Matrix, degree int) (*intmat.Matrix, error) {
	n, reducer := a.Rows, modp.NewReducer(a)
	c := &modp.Collector{
		Expansion: modp.Expansion{Rows: 1, Cols: degree + 1},
		Stage:     "minimal polynomial modulo primes", Work: min(n*n*n, modp.SplitWork-1),
	}
	c.NewSampler = func() modp.Sampler {
		krylov := modp.NewKrylov(n)
		return func(ctx context.Context, m kernel.Modulus, shared bool, plane []float32) error {
			reducer.Fill(krylov.A, m, shared)
			f, err := krylov.VectorPoly(ctx, m)
			switch {
			case err != nil:
				return err
			case len(f) > len(plane):
				return higherDegree(len(f) - 1)
			case len(f) < len(plane) || !krylov.IsRootOf(m, f):
				return modp.ErrUnlucky
			}
			modp.Narrow(plane, f)
			return nil
		}
	}
	// No row of aᵏ has a sum of magnitudes above 2^(k·rowBits).
	rowBits := rowSumBits(a)
	for needed := degree*rowBits + 1; ; {
		if err := c.Extend(ctx, needed); err != nil {
			return nil, err
		}
		m, err := c.Reader(c.Bits()).All(ctx, nil)
		if err != nil {
			return nil, err
		}
		longest := 0
		for k := range m.Cols {
			longest = max(longest, m.EntryBits(k)+k*rowBits)
		}
		if longest+bits.Len(uint(m.Cols)) <= c.Bits() {
			return m, nil
		}
		// No eigenvalue exceeds the row sums, so the true polynomial needs no more than this.
		needed = max(c.Bits()+1, min(longest, degree*(rowBits+1))+bits.Len(uint(m.Cols)))
	}
}

func rowSumBits(a *intmat.Matrix) int { return (largest(normsOf(a).rows, 1) + rootOf(a.Cols)).Ceil() }
