package main

import (
	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly"
)

func (c *computation[T]) hasSymbols() bool {
	a, ok := any(c.operands[0]).(fractionMatrix)
	return ok && hasSymbols(a)
}

// holdsUnlessDependent is holdsUnlessPole for a result that rests on the columns of m being independent.
func (c *computation[T]) holdsUnlessDependent(m *exact.Matrix[T]) error {
	about := *c
	about.operands = []*exact.Matrix[T]{m}
	return about.holdsUnlessRankDrops(c.operands...)
}

// noteLowerDegree says where the powers of A below the degree of its minimal polynomial may be dependent.
func noteLowerDegree[T any](c *computation[T], degree int) error {
	if !c.hasSymbols() {
		return nil
	}
	a := c.operands[0]
	powers := []*exact.Matrix[T]{exact.Identity(c.ring, a.Rows())}
	for len(powers) < degree {
		next, err := exact.Mul(a, powers[len(powers)-1], exact.WithContext(c.ctx))
		if err != nil {
			return err
		}
		powers = append(powers, next)
	}
	return c.holdsUnlessDependent(exact.Build(c.ring, a.Rows()*a.Rows(), degree, func(i, k int) T {
		return powers[k].At(i/a.Rows(), i%a.Rows())
	}))
}

// A genericBasis gathers what makes Jordan chains with symbols a basis: their coefficients
// are independent, and the roots of each factor are distinct.
type genericBasis[T any] struct {
	c            *computation[T]
	coefficients [][]T
	resultants   []*exact.Matrix[T] // Sylvester's matrix of each factor and its derivative
}

func (b *genericBasis[T]) add(f *poly.Poly[T], chains []*exact.Matrix[*poly.Poly[T]]) {
	if !b.c.hasSymbols() {
		return
	}
	d, slope := f.Degree(), f.Derivative()
	for _, chain := range chains {
		for k := range d * chain.Cols() {
			column := make([]T, chain.Rows())
			for i := range column {
				column[i] = chain.At(i, k/d).Coeff(k % d)
			}
			b.coefficients = append(b.coefficients, column)
		}
	}
	b.resultants = append(b.resultants, exact.Build(b.c.ring, 2*d-1, 2*d-1, func(i, j int) T {
		if i < d {
			return slope.Coeff(j - i)
		}
		return f.Coeff(j - i + d)
	}))
}

// note says where that may fail, which is where a block diagonal matrix is singular.
func (b *genericBasis[T]) note() error {
	if !b.c.hasSymbols() {
		return nil
	}
	whole, _ := exact.FromRows(b.c.ring, b.coefficients) // the rows are equally long
	for _, block := range b.resultants {
		corner, n := whole, whole.Rows()
		whole = exact.Build(b.c.ring, n+block.Rows(), n+block.Rows(), func(i, j int) T {
			switch {
			case i < n && j < n:
				return corner.At(i, j)
			case i >= n && j >= n:
				return block.At(i-n, j-n)
			}
			return b.c.ring.Zero()
		})
	}
	return b.c.holdsUnlessDependent(whole)
}
