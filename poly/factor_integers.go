package poly

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/internal/progress"
)

const (
	// factorPrimesFrom is large enough that a thousand roots seldom collide modulo
	// the prime, and small because splitting takes a squaring for each of its bits.
	factorPrimesFrom = 1 << 22
	// With more than fewFactors modulo a prime, the lattice costs more than
	// trying another, up to mostPrimes.
	fewFactors, mostPrimes = 16, 5
)

// splitIntegers returns the irreducible factors of a primitive square-free f.
func splitIntegers(ctx context.Context, f intPoly, primesFrom uint64) ([]intPoly, error) {
	var factors []intPoly
	if f[0].Sign() == 0 {
		factors, f = []intPoly{{new(big.Int), big.NewInt(1)}}, f[1:]
	}
	if len(f) == 1 {
		return factors, nil
	}
	r, images, err := fewestFactors(ctx, f, primesFrom)
	for err == nil && len(images) > 1 {
		var found []intPoly
		found, f, images, err = recombine(ctx, r, f, images)
		factors = append(factors, found...)
	}
	if len(images) == 1 {
		factors = append(factors, f)
	}
	return factors, err
}

// fewestFactors factors f modulo the best of a few primes.
func fewestFactors(ctx context.Context, f intPoly, primesFrom uint64) (residueField, []*Poly[uint64], error) {
	var (
		best     residueField
		splitter *splitter[uint64]
		parts    []part[uint64]
	)
	for tries, fewest := 0, len(f); tries == 0 || tries < mostPrimes && fewest > fewFactors; tries++ {
		r, s, err := squareFreeImage(ctx, f, primesFrom)
		if err != nil {
			return r, nil, err
		}
		found, err := s.byDegree(ctx)
		if err != nil {
			return r, nil, err
		}
		count := 0
		for _, g := range found {
			count += g.product.Degree() / g.degree
		}
		if count < fewest {
			best, splitter, parts, fewest = r, s, found, count
		}
		primesFrom = r.prime.Uint64() + 1
	}
	images, err := splitter.irreducibles(ctx, parts...)
	return best, images, err
}

// squareFreeImage returns a square-free f modulo the first prime at which it
// stays so, and keeps its degree.
func squareFreeImage(ctx context.Context, f intPoly, primesFrom uint64) (residueField, *splitter[uint64], error) {
	for r := residueFieldFrom(primesFrom); ; r = r.next() {
		image := monic(r.field, r.image(f))
		common, err := euclid(ctx, r.field, image, image.Derivative())
		if err != nil || common.Degree() == 0 && len(image.coeffs) == len(f) {
			return r, newSplitter(r.field, image), err
		}
	}
}

// recombine finds at least one irreducible factor of f, each of whose factors is
// known to be a product of some of the images. It also returns the rest of f,
// with images of which the same holds.
//
// It lifts the images ever further, and lets a knapsack lattice show which of
// them belong together. A group that gives a divisor gives an irreducible one,
// since no factor can split a group. So no bound on the factors is needed.
func recombine(ctx context.Context, r residueField, f intPoly, images []*Poly[uint64]) (found []intPoly, rest intPoly, left []*Poly[uint64], err error) {
	locals, err := tryMapped(images, func(g *Poly[uint64]) (*localFactor, error) { return newLocalFactor(ctx, r, f, g) })
	if err != nil {
		return nil, nil, nil, err
	}
	lattice := newKnapsack(f, len(images))
	for {
		for i, l := range locals {
			if err := progress.Report(ctx, "lifting factors", i, len(locals)); err != nil {
				return nil, nil, nil, err
			}
			l.lift()
		}
		// Single images that are factors are cheaper to find by trial.
		if found, rest, left = divideByGroups(f, lattice.groups(), locals, images); found != nil {
			return found, rest, left, nil
		}
		if err := lattice.feed(ctx, locals); err != nil {
			return nil, nil, nil, err
		}
		if len(lattice.groups()) == 1 {
			return []intPoly{f}, nil, nil, nil
		}
		if found, rest, left = divideByGroups(f, lattice.groups(), locals, images); found != nil {
			return found, rest, left, nil
		}
	}
}

// divideByGroups takes from f the groups that give divisors, and merges the images of each other group.
func divideByGroups(f intPoly, groups [][]int, locals []*localFactor, images []*Poly[uint64]) (found []intPoly, rest intPoly, left []*Poly[uint64]) {
	for _, group := range groups {
		g := candidate(mapped(group, func(i int) *localFactor { return locals[i] })...)
		if quotient, ok := f.over(g); ok {
			found, f = append(found, g), quotient
			continue
		}
		product := images[group[0]]
		for _, i := range group[1:] {
			product = product.Mul(images[i])
		}
		left = append(left, product)
	}
	return found, f, left
}
