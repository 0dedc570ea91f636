package upper

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/nerd/search/internal/numeric"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
)

// Eigenvalues tries D = λI for each eigenvalue λ whose multiplicity could beat the best D of its field.
//
// It does the same for the off-diagonal part with its rows and columns scaled to
// coprime integers. That recovers the eigenvalues of a graph whatever scales and
// diagonal its adjacency matrix was given.
func Eigenvalues(ctx context.Context, p *problem.Problem) error {
	if p.N > numeric.MaxOrder {
		return nil
	}
	a := p.Matrix()
	err := tryEigenvalues(ctx, p, a, func(lambda algebraic.Element) []algebraic.Element {
		return slices.Repeat([]algebraic.Element{lambda}, p.N)
	})
	if err != nil || !p.Best(p.Goal).Open() {
		return err
	}
	hollow, diagonal, err := numeric.Hollow(ctx, a)
	if err != nil || hollow.Equal(a) {
		return err
	}
	return tryEigenvalues(ctx, p, hollow, diagonal)
}

// tryEigenvalues offers the diagonal that each promising eigenvalue of m stands for.
func tryEigenvalues(ctx context.Context, p *problem.Problem, m *exact.Matrix[*big.Rat], diagonal func(algebraic.Element) []algebraic.Element) error {
	factors, err := repeatedFactors(ctx, m)
	if err != nil {
		return err
	}
	for _, factor := range factors {
		rank, degree := p.N-factor.Multiplicity-1, factor.Poly.Degree()
		improves := func(f problem.Field) bool { return rank < p.Over(f, problem.InvertibleD).Upper }
		if !improves(problem.Rational) || degree > 1 && !improves(problem.Real) || degree > numeric.HighestDegree(p.N) {
			continue
		}
		root, err := plainestRoot(ctx, factor.Poly)
		if err == nil && (root.IsReal() || improves(problem.Complex)) {
			err = p.ProposeAlgebraic(ctx, root, diagonal(algebraic.NewField(root).Generator()))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// plainestRoot returns the largest real root of f, or else any. Conjugates give the same rank.
func plainestRoot(ctx context.Context, f *poly.Poly[*big.Rat]) (*algebraic.Number, error) {
	roots, err := algebraic.Roots(f, exact.WithContext(ctx))
	if err != nil {
		return nil, err
	}
	for _, root := range slices.Backward(roots) {
		if root.IsReal() {
			return root, nil
		}
	}
	return roots[len(roots)-1], nil
}

// repeatedFactors factors gcd(χ, χ′) for the characteristic polynomial χ of m. That has
// each factor of χ once less. The most repeated come first, and of those the simplest.
func repeatedFactors(ctx context.Context, m *exact.Matrix[*big.Rat]) ([]poly.Factor[*big.Rat], error) {
	quiet := exact.WithContext(progress.Silence(ctx))
	coefficients, err := exact.CharPoly(m, quiet)
	if err != nil {
		return nil, err
	}
	chi := poly.New(m.Ring(), coefficients...)
	repeated, err := poly.GCD(chi, chi.Derivative(), quiet)
	if err != nil {
		return nil, err
	}
	factors, err := poly.Factors(repeated, quiet)
	slices.SortStableFunc(factors, func(x, y poly.Factor[*big.Rat]) int {
		return cmp.Or(cmp.Compare(y.Multiplicity, x.Multiplicity), cmp.Compare(x.Poly.Degree(), y.Poly.Degree()))
	})
	return factors, err
}
