package numeric

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nerds/nerds/internal/long"
	"github.com/nerds/nerds/internal/skeleton"
)

// The smallest singular values of a symmetric matrix belong to eigenvalues on
// both sides of zero, and a descent on them stays with the inertia that it starts
// near. So a descent names the inertia: it drives a window of consecutive
// eigenvalues to zero, and leaves so many below it.

// noWindow stands for the eigenvalues nearest to zero, or for singular values.
const noWindow = -1

// windowOrder is the largest order that gets a window, since LAPACK's eigenvalues cannot be interrupted.
const windowOrder = 256

// centre shifts the diagonal so that the eigenvalues in the window have the mean zero.
func (g *newton) centre(p point, nullity, window int) {
	g.visit(p)
	floats.AddConst(-g.svd.factorWindow(g.m, window, nullity), p.x)
}

// factorWindow decomposes the symmetric m into terms, with the count eigenvalues after the lowest few first.
// It returns the mean of those.
func (s *svd) factorWindow(m []float64, below, count int) (mean float64) {
	n := len(s.terms)
	var eigen mat.EigenSym
	var vectors mat.Dense
	converged := eigen.Factorize(mat.NewSymDense(n, m), true)
	if !converged {
		return 0 // the last decomposition stands, and the descent stalls
	}
	eigen.VectorsTo(&vectors)
	values := eigen.RawValues()
	order := slices.Concat(skeleton.All(n)[below:below+count], skeleton.All(below), skeleton.All(n)[below+count:])
	for l, k := range order {
		t := &s.terms[l]
		t.sigma = math.Abs(values[k])
		floats.ScaleTo(t.u, math.Copysign(1, values[k]), mat.Col(t.v, k, &vectors))
	}
	slices.SortFunc(s.terms[:count], bySigma)
	slices.SortFunc(s.terms[count:], bySigma)
	return floats.Sum(values[below:below+count]) / float64(count)
}

// symmetrize scales the rows so as to make the matrix symmetric, if that can be done.
func (p *primitive) symmetrize() {
	n := p.n
	factors := make([]*big.Rat, n)
	var spread func(i int)
	spread = func(i int) {
		for j := range n {
			if factors[j] == nil && p.off[i*n+j].Sign() != 0 && p.off[j*n+i].Sign() != 0 {
				factors[j] = new(big.Rat).SetFrac(&p.off[i*n+j], &p.off[j*n+i])
				factors[j].Mul(factors[j], factors[i])
				spread(j)
			}
		}
	}
	for i := range n {
		if factors[i] == nil {
			factors[i] = big.NewRat(1, 1)
			spread(i)
		}
	}
	common, off := new(big.Rat).SetInt(long.CommonDenominator(factors)), make([]big.Int, n*n)
	for i, factor := range factors {
		factor.Mul(factor, common)
		for j := range n {
			off[i*n+j].Mul(&p.off[i*n+j], factor.Num())
			if j < i && off[i*n+j].Cmp(&off[j*n+i]) != 0 {
				return
			}
		}
	}
	p.off, p.symmetric = off, true
	for i, factor := range factors {
		p.scale[i].Mul(p.scale[i], factor)
		p.diagonal[i].Mul(p.diagonal[i], factor)
	}
}
