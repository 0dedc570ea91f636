package identify

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/nerd/search/internal/witness"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/rational"
)

// byJacobian looks near the best D alone, where the rank is kept exactly if a Schur complement
// stays zero. If the Jacobian of those equations has rank n, D is isolated. If they are independent,
// their solutions are a manifold, by the implicit function theorem. It is real if D is,
// and near D nothing changes sign, so its points are invertible or proper if D is.
func byJacobian(ctx context.Context, p *problem.Problem, f *Finding) error {
	w, err := f.Best.Witness()
	if err != nil {
		return err
	}
	switch w := w.(type) {
	case *certificate.Enclosure: // its test shows that the equations are independent
		f.near(p.N-len(w.Free), p.N-len(w.Free))
	case *certificate.Factors:
		all := skeleton.All(p.N)
		return lookNear(ctx, p, f, skeleton.Difference{A: p.A, D: w.D}.Select(all, all).Matrix(rational.Q))
	case *certificate.Algebraic:
		alpha, err := witness.Root(ctx, w)
		if err != nil {
			return err
		}
		var d []algebraic.Element
		for _, coefficients := range w.D {
			d = append(d, poly.New(rational.Q, coefficients...))
		}
		return lookNear(ctx, p, f, negatedDifference(p, algebraic.NewField(alpha), d))
	}
	return nil
}

// near records that the solutions near the best D have a dimension from least to most.
func (f *Finding) near(least, most int) {
	switch {
	case most == 0:
		f.Extent, f.Reason = certificate.Isolated, "the equations of the rank have a Jacobian of full rank here"
	case least == 0:
		f.Reason = cmp.Or(f.Reason, fmt.Sprintf("those near this one form a set of dimension at most %d", most))
	default:
		f.Extent, f.Dimension = certificate.Family, least
		f.Reason = fmt.Sprintf("near this D, the equations of the rank are independent, and leave %d of the entries free", least)
		if least < most {
			f.Reason += fmt.Sprintf(" (in all, the dimension there is at most %d)", most)
		}
	}
}

// lookNear is byJacobian for m = ±(A − D).
//
// It moves only the entries that the Jacobian leaves loose, or else a least set of them. Null
// vectors that are zero there stay null vectors, and only the others make equations. Those
// may be independent where the whole are not, as for a factor with just two loadings.
func lookNear[T any](ctx context.Context, p *problem.Problem, f *Finding, m *exact.Matrix[T]) error {
	ring, with, symmetric := m.Ring(), exact.WithContext(ctx), m.Equal(m.Transpose())
	left, right, err := nullVectors(ctx, p, m, f.Best.Upper)
	if right == nil {
		return err
	}
	// For null vectors u and v, the gradient of uᵀ·m·v is their entrywise product. Random pairs give no more than the true rank.
	gradients := exact.Build(ring, right.Cols(), p.N, func(k, i int) T { return ring.Mul(left.At(i, k), right.At(i, k)) })
	tangents, err := exact.Nullspace(gradients, with)
	if err != nil {
		return err
	}
	pairs := skeleton.All(right.Cols())
	for _, moved := range looseSets(tangents) {
		u, errU := exact.Rank(left.Select(moved, pairs), with)
		v, errV := exact.Rank(right.Select(moved, pairs), with)
		rank, err := exact.Rank(gradients.Select(pairs, moved), with)
		if err := cmp.Or(errU, errV, err); err != nil {
			return err
		}
		equations := u * v
		if symmetric {
			equations = v * (v + 1) / 2
		}
		if rank == equations && rank < len(moved) {
			// An equation is linear in each entry. Of the three of a symmetric complement, two just give entries of their own.
			f.Rational = equations <= 1 || symmetric && v == 2
			f.near(len(moved)-rank, tangents.Cols())
			return nil
		}
	}
	f.near(0, tangents.Cols())
	return nil
}

// nullVectors returns, as columns, equally many vectors that span the left and the right
// null space of m, with over n random ones among them. They are nil unless m has the rank.
func nullVectors[T any](ctx context.Context, p *problem.Problem, m *exact.Matrix[T], rank int) (left, right *exact.Matrix[T], err error) {
	const spare, spread = 8, 1 << 10 // further vectors, and the range of their coefficients
	ring, nullity := m.Ring(), p.N-rank
	var spanning [2]*exact.Matrix[T]
	for k, side := range []*exact.Matrix[T]{m.Transpose(), m} {
		basis, err := exact.Nullspace(side, exact.WithContext(ctx))
		if err != nil || basis.Cols() != nullity {
			return nil, nil, err
		}
		// The weights are triangular, with no zero on the diagonal.
		weights := exact.Build(ring, nullity, nullity+p.N+spare, func(i, j int) T {
			if j < i {
				return ring.Zero()
			}
			return ring.FromInt(1 + p.Rand.Int64N(spread))
		})
		spanning[k], err = exact.Mul(basis, weights, exact.WithContext(ctx))
		if err != nil {
			return nil, nil, err
		}
	}
	return spanning[0], spanning[1], nil
}

// looseSets returns the entries that some tangent moves, and then those that each one moves.
func looseSets[T any](tangents *exact.Matrix[T]) (sets [][]int) {
	if tangents.Cols() > 1 {
		sets = append(sets, support(tangents, skeleton.All(tangents.Cols())))
	}
	for k := range tangents.Cols() {
		sets = append(sets, support(tangents, []int{k}))
	}
	return sets
}

// support returns the rows in which m is not zero in one of the columns.
func support[T any](m *exact.Matrix[T], cols []int) []int {
	return slices.DeleteFunc(skeleton.All(m.Rows()), func(i int) bool {
		return !slices.ContainsFunc(cols, func(j int) bool { return !m.Ring().IsZero(m.At(i, j)) })
	})
}
