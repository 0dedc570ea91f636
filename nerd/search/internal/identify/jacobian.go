package identify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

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
	nullity := p.N - f.Best.Upper
	equations := nullity * nullity
	if a := p.Matrix(); a.Equal(a.Transpose()) {
		equations = nullity * (nullity + 1) / 2
	}
	rank, err := jacobianRank(ctx, p, w)
	switch {
	case err != nil:
		return err
	case rank == p.N:
		f.Extent, f.Reason = certificate.Isolated, "the equations of the rank have a Jacobian of full rank here"
	case rank == equations:
		f.Extent, f.Dimension = certificate.Family, p.N-rank
		f.Reason = fmt.Sprintf("near this D, the equations of the rank are independent, and fix %d of the %d entries", rank, p.N)
	case rank > 0:
		f.Reason = cmp.Or(f.Reason, fmt.Sprintf("those near this one form a set of dimension at most %d", p.N-rank))
	}
	return nil
}

// jacobianRank returns a lower bound on the rank of the Jacobian at the D of w, or −1 if it has none.
func jacobianRank(ctx context.Context, p *problem.Problem, w certificate.Witness) (int, error) {
	switch w := w.(type) {
	case *certificate.Enclosure:
		return len(w.Free), nil // its test shows that the Jacobian in those entries is invertible
	case *certificate.Factors:
		field, err := exact.NewPrimeField(uint64(p.Modular().Field))
		if err != nil {
			return -1, err
		}
		all := skeleton.All(p.N)
		m, err := exact.Convert[*big.Rat, uint64](skeleton.Difference{A: p.A, D: w.D}.Select(all, all).Matrix(rational.Q), field)
		if err != nil {
			return -1, nil //nolint:nilerr // the prime divides a denominator, and shows nothing
		}
		return rankAt(ctx, p, m, w.Rank())
	case *certificate.Algebraic:
		alpha, err := witness.Root(ctx, w)
		if err != nil {
			return -1, err
		}
		var d []algebraic.Element
		for _, coefficients := range w.D {
			d = append(d, poly.New(rational.Q, coefficients...))
		}
		return rankAt(ctx, p, negatedDifference(p, algebraic.NewField(alpha), d), w.Rank())
	}
	return -1, nil
}

// rankAt returns the rank of some combinations of the equations, if m has the given rank. For
// null vectors u and v on the left and the right, the gradient of uᵀ·m·v is their entrywise product.
func rankAt[T any](ctx context.Context, p *problem.Problem, m *exact.Matrix[T], rank int) (int, error) {
	const spare, spread = 8, 1 << 10 // further combinations, and the range of their coefficients
	ring, with := m.Ring(), exact.WithContext(ctx)
	nullVectors := func(m *exact.Matrix[T]) (*exact.Matrix[T], error) {
		basis, err := exact.Nullspace(m, with)
		if err != nil || basis.Cols() != p.N-rank {
			return nil, err
		}
		return exact.Mul(basis, exact.Build(ring, basis.Cols(), p.N+spare, func(int, int) T { return ring.FromInt(p.Rand.Int64N(spread)) }), with)
	}
	left, errLeft := nullVectors(m.Transpose())
	right, errRight := nullVectors(m)
	if left == nil || right == nil {
		return -1, errors.Join(errLeft, errRight)
	}
	return exact.Rank(exact.Build(ring, p.N, p.N+spare, func(i, k int) T { return ring.Mul(left.At(i, k), right.At(i, k)) }), with)
}
