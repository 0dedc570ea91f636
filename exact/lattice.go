package exact

import (
	"context"
	"fmt"
	"math/big"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/lattice"
	"github.com/nerds/nerds/internal/long"
	"github.com/nerds/nerds/internal/run"
)

// A Reduction is a short basis of the lattice that the rows of a matrix
// generate: the set of their combinations with integer coefficients.
type Reduction struct {
	// Basis has a row for each dimension of the lattice.
	Basis *Matrix[*big.Rat]
	// Transform is a square integer matrix of determinant ±1. Its product with
	// the original is Basis followed by zero rows, so its last rows are a basis
	// of the integer relations among the original rows.
	Transform *Matrix[*big.Rat]
}

// ReduceLLL reduces the lattice of the rows of a, which may be dependent, by
// the algorithm of Lenstra, Lenstra and Lovász. Floating point finds the basis,
// and exact arithmetic proves it reduced.
//
// In terms of [GramSchmidt] on the basis, |μᵢⱼ| ≤ 1/2 and
// |bᵢ*|² ≥ (δ − μᵢ,ᵢ₋₁²)·|bᵢ₋₁*|² with δ = 99/100. So the first of r rows is at
// most 1.17^(r−1) times as long as a shortest vector. The relations in the
// transform are reduced in the same way.
func ReduceLLL(a *Matrix[*big.Rat], opts ...Option) (*Reduction, error) {
	return reduceLattice(run.Apply(opts).Context, a, a, lattice.Reduce)
}

// ReduceGram is [ReduceLLL] for vectors that are known by their inner products:
// gram is symmetric and positive semidefinite. Basis is then the Gram matrix of the
// short basis, the leading block of U·gram·Uᵀ for the Transform U. The rest is zero.
func ReduceGram(gram *Matrix[*big.Rat], opts ...Option) (*Reduction, error) {
	if err := needSquare("reduction of a Gram matrix", gram); err != nil {
		return nil, err
	}
	for i := range gram.rows {
		for j := range i {
			if gram.at(i, j).Cmp(gram.at(j, i)) != 0 {
				return nil, fmt.Errorf("a Gram matrix must be symmetric, but row %d, column %d differs from row %[2]d, column %[1]d", j+1, i+1)
			}
		}
	}
	ctx := run.Apply(opts).Context
	r, err := reduceLattice(ctx, gram, gram, lattice.ReduceGram)
	if err != nil {
		return nil, err
	}
	if r.Basis, err = innerProduct(ctx, r.Basis, r.Transform.Slice(0, r.Basis.rows, 0, gram.rows).Transpose()); err != nil {
		return nil, err
	}
	return r, nil
}

// ReduceGauss reduces the lattice of the two rows of a by Gauss's algorithm,
// which is Euclid's for vectors. The first row of the basis is a shortest
// nonzero vector of the lattice, and the second a shortest one independent of
// it. The rows may have any length, and may be dependent.
func ReduceGauss(a *Matrix[*big.Rat], opts ...Option) (*Reduction, error) {
	if a.rows != 2 {
		return nil, &ShapeError{Op: "Gauss's lattice reduction", Need: "two rows", Shapes: []Shape{a.Shape()}}
	}
	ctx := run.Apply(opts).Context
	gram, err := innerProduct(ctx, a, a.Transpose())
	if err != nil {
		return nil, err
	}
	return reduceLattice(ctx, a, gram, lattice.Gauss)
}

type latticeMethod func(context.Context, *intmat.Matrix) (lattice.Reduction, error)

// reduceLattice runs a method on an integer multiple of input, and applies its transform to a.
func reduceLattice(ctx context.Context, a, input *Matrix[*big.Rat], method latticeMethod) (*Reduction, error) {
	entries := input.RawEntries()
	common, scratch := long.CommonDenominator(entries), new(big.Int)
	integers := intmat.New(input.rows, input.cols)
	for k, x := range entries {
		integers.Set(k, scratch.Mul(x.Num(), scratch.Quo(common, x.Denom())))
	}
	r, err := method(ctx, integers)
	if err != nil {
		return nil, err
	}
	n := a.rows
	transform := gather(a.ring, n, n, func(i, j int) *big.Rat { return new(big.Rat).SetInt(r.Transform.Entry(i*n+j, scratch)) })
	basis, err := innerProduct(ctx, transform.Slice(0, r.Rank, 0, n), a)
	if err != nil {
		return nil, err
	}
	return &Reduction{Basis: basis, Transform: transform}, nil
}
