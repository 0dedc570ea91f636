package numeric

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/rational"
)

// Eigenvalues tries D = λI for each rational eigenvalue λ whose multiplicity
// could beat opts.Upper, and calls found with each improvement, confirmed exactly.
//
// It does the same for the off-diagonal part with its rows and columns scaled to
// coprime integers. That recovers the eigenvalues of a graph whatever scales and
// diagonal its adjacency matrix was given.
func Eigenvalues(ctx context.Context, a *exact.Matrix[*big.Rat], opts Options, found func(d []*big.Rat, rank int)) error {
	best, err := newRecord(a, opts, found)
	n := a.Rows()
	if err != nil || best.settled() || n > maxOrder {
		return err
	}
	err = best.tryEigenvalues(ctx, a, func(lambda *big.Rat) []*big.Rat {
		d := make([]*big.Rat, n)
		for i := range d {
			d[i] = new(big.Rat).Set(lambda)
		}
		return d
	})
	if err != nil || best.settled() {
		return err
	}
	p, err := newPrimitive(ctx, a)
	if err != nil {
		return err
	}
	hollow := exact.Build(rational.Q, n, n, func(i, j int) *big.Rat { return new(big.Rat).SetInt(&p.off[i*n+j]) })
	if hollow.Equal(a) {
		return nil
	}
	return best.tryEigenvalues(ctx, hollow, func(lambda *big.Rat) []*big.Rat {
		return p.toD(slices.Repeat([]*big.Rat{new(big.Rat).Neg(lambda)}, n))
	})
}

// tryEigenvalues offers the diagonal that each promising eigenvalue of m stands for.
func (r *record) tryEigenvalues(ctx context.Context, m *exact.Matrix[*big.Rat], diagonal func(lambda *big.Rat) []*big.Rat) error {
	if err := progress.Report(ctx, "trying eigenvalues", 0, 0); err != nil {
		return err
	}
	quiet := exact.WithContext(progress.Silence(ctx))
	coefficients, err := exact.CharPoly(m, quiet)
	if err != nil {
		return err
	}
	roots, err := poly.RationalRoots(poly.New(m.Ring(), coefficients...), quiet)
	if err != nil {
		return err
	}
	slices.SortStableFunc(roots, func(x, y poly.Root) int { return cmp.Compare(y.Multiplicity, x.Multiplicity) })
	for _, root := range roots {
		if r.settled() || m.Rows()-root.Multiplicity >= r.Upper {
			break
		}
		if err := r.offer(ctx, diagonal(root.Value)); err != nil {
			return err
		}
	}
	return nil
}
