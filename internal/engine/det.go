package engine

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/long"
	"github.com/nerds/nerds/internal/modp"
)

// Det returns the determinant of a square matrix.
//
// The denominator of any A⁻¹·b divides it, and for a random b is nearly all of it.
// Primes then have only the quotient to find.
func Det(ctx context.Context, a *intmat.Matrix) (*big.Int, error) {
	t, err := eliminateDirectly(ctx, a, nil)
	if err != nil {
		return nil, err
	}
	if t != nil {
		return t.det(a.Rows), nil
	}
	if blocks := diagonalBlocks(a); blocks != nil {
		return detByBlocks(ctx, a, blocks)
	}
	ofA := normsOf(a)
	bound, divisor := ofA.minorBits(a.Rows), big.NewInt(1)
	if solveRoute(a, 0, bound) == onePrime {
		divisor, err = detDivisor(ctx, a, ofA)
		if _, singular := errors.AsType[*SingularError](err); singular {
			return new(big.Int), nil
		}
		if err != nil {
			return nil, err
		}
	}
	// The better bound costs about as much as this many bits' worth of primes, once
	// the order is large enough for products to outweigh the rest.
	const orthogonalCost, orthogonalOrder = 8 * modp.LimbBits, 200
	if bound-divisor.BitLen() > orthogonalCost && a.Rows >= orthogonalOrder || forced == onePrime {
		if better, ok := orthogonalBits(a); ok {
			bound = min(bound, better)
		}
	}
	quotient, err := detQuotient(ctx, a, big.NewInt(1), divisor, bound-(divisor.BitLen()-1))
	if err != nil {
		return nil, err
	}
	return quotient.Mul(quotient, divisor), nil
}

// detDivisor returns the least common denominator of entries of a⁻¹·b, for a fixed random b.
func detDivisor(ctx context.Context, a *intmat.Matrix, ofA norms) (*big.Int, error) {
	b, random := intmat.New(a.Rows, 1), rand.NewPCG(1, uint64(a.Rows))
	for i := range b.Small {
		b.Small[i] = int64(random.Uint64()) >> 56
	}
	s := newSystem(a, ofA, b)
	var divisor *big.Int
	err := s.liftUntil(ctx, func(expansion *modp.Expansion, gap int) (bool, error) {
		if expansion.Bits() >= s.numBits+s.detBits {
			if divisor = s.sampledDenominator(ctx, expansion); divisor != nil {
				return true, nil
			}
		}
		x, found, err := s.recover(ctx, expansion, gap)
		if found {
			divisor = leastDenominator(x)
		}
		return found, err
	})
	return divisor, err
}

func leastDenominator(x Fractions) *big.Int {
	common := new(big.Int).Set(x.Den)
	var scratch big.Int
	for k := 0; k < x.Num.Len() && common.BitLen() > 1; k++ {
		long.GCD(common, common, x.Num.Entry(k, &scratch))
	}
	return common.Quo(x.Den, common)
}

// sampledDenominator returns the least common denominator of a few entries of the
// solution, or nil if the expansion is too short to prove it.
//
// If d divides det A, Cramer's rule makes d times an entry n/D, within the system's bounds.
// A guess r/t for it has r·D ≡ t·n modulo M, and is right if both sides are below M/2.
func (s *system) sampledDenominator(ctx context.Context, x *modp.Expansion) *big.Int {
	const samples = 3 // the small factors that they miss cost a few bits of the quotient
	reader, d := x.Reader(x.Bits()), big.NewInt(1)
	half := reader.Modulus().BitLen() - 2 // 2^half ≤ M/2
	for _, k := range spread(x.Rows*x.Cols, samples) {
		r, t := modp.Reconstruct(ctx, reader.Entry(k, d), reader.Modulus(), modp.MinGap)
		if r == nil || r.BitLen()+s.detBits > half || t.BitLen()+s.numBits > half {
			return nil
		}
		d.Mul(d, t)
	}
	return d
}

// DetTimes returns det a · num/den, which the caller knows to be an integer. Where
// that is much shorter than det a, primes have only it to find.
func DetTimes(ctx context.Context, a *intmat.Matrix, num, den *big.Int) (*big.Int, error) {
	whole := normsOf(a).minorBits(a.Rows)
	if bound := whole + num.BitLen() - (den.BitLen() - 1); 2*bound < whole && bound < modp.SupplyBits/2 && !favoursDirect(a) {
		return detQuotient(ctx, a, num, den, bound)
	}
	det, err := Det(ctx, a)
	if err != nil {
		return nil, err
	}
	return det.Quo(det.Mul(det, num), den), nil
}

// detQuotient returns det a · factor/divisor, which is an integer of at most 2^bound.
func detQuotient(ctx context.Context, a *intmat.Matrix, factor, divisor *big.Int, bound int) (*big.Int, error) {
	n, reducer := a.Rows, modp.NewReducer(a)
	c := &modp.Collector{Extra: 1, Stage: "determinant modulo primes", Work: int(eliminationCost(n, n, n, bound/n))}
	c.NewSampler = func() modp.Sampler {
		e := modp.NewElimination(n, n, 0)
		return func(ctx context.Context, m kernel.Modulus, shared bool, plane []float32) error {
			d := modp.Residue(divisor, m)
			if d == 0 {
				return modp.ErrUnlucky
			}
			reducer.Fill(e.Work, m, shared)
			err := e.Run(ctx, m, shared)
			plane[0] = float32(m.Reduce(m.Reduce(e.Det*modp.Residue(factor, m)) * m.Invert(d)))
			return err
		}
	}
	bits := max(bound, 0) + signBits
	if err := c.Extend(ctx, bits); err != nil {
		return nil, err
	}
	return c.Reader(bits).Entry(0, nil), nil
}
