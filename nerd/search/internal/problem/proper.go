package problem

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/definite"
	"github.com/nerds/nerds/nerd/search/internal/witness"
	"github.com/nerds/nerds/rational"
)

// ErrNotDefinite matches the refusal of a matrix that has no proper D.
var ErrNotDefinite = errors.New("a proper D needs a symmetric, positive definite matrix")

// Asked returns the mode of the answer. The general methods serve ProperD by working on InvertibleD.
func (p *Problem) Asked() Mode {
	if p.Proper {
		return ProperD
	}
	return p.Goal
}

// StartProper records a proper D of rank n − 1, or says why there is no proper D at all.
func (p *Problem) StartProper(ctx context.Context) error {
	for i := range p.N {
		for j := range i {
			if p.A.At(i, j).Cmp(p.A.At(j, i)) != 0 {
				return fmt.Errorf("%w, and this one is not symmetric: row %d, column %d differs from row %[3]d, column %[2]d", ErrNotDefinite, j+1, i+1)
			}
		}
	}
	return p.startDefinite(ctx)
}

func (p *Problem) startDefinite(ctx context.Context) error {
	if p.Separate {
		for _, part := range p.Parts {
			if err := part.startDefinite(ctx); err != nil {
				return err
			}
		}
		p.Gather()
		return nil
	}
	d, err := definite.Margin(ctx, p.Matrix())
	switch {
	case err != nil:
		return fmt.Errorf("testing whether the matrix is positive definite: %w", err)
	case d == nil:
		return fmt.Errorf("%w, and this one is not positive definite: it has an eigenvalue that is zero or negative", ErrNotDefinite)
	case p.N == 0:
		p.attain(ProperD, 0, p.withIdentity)
		return nil
	}
	// The last entry rises from the margin until A − D is singular.
	p.attain(ProperD, p.N-1, func() (*Decomposition, error) {
		due, last := context.WithoutCancel(ctx), p.N-1
		m, block := skeleton.Difference{Q: rational.Q, A: p.A, D: d}, skeleton.All(last)
		schur, err := m.Schur(due, block, block, []int{last})
		if err != nil {
			return nil, err
		}
		d[last] = rational.Q.Sub(p.A.At(last, last), schur[0])
		f, err := m.Factor(due, block, block)
		if err != nil {
			return nil, err
		}
		return newDecomposition(d, f)
	})
	return nil
}

// Impropriety returns indices on which d shows that it is not proper, or nil if it is
// proper. The given rows of the symmetric A − D are a basis of them all, so their
// principal submatrix is invertible, and is definite exactly if A − D is semidefinite.
func (p *Problem) Impropriety(ctx context.Context, d []*big.Rat, rows []int) ([]int, error) {
	if i := slices.IndexFunc(d, func(x *big.Rat) bool { return x.Sign() <= 0 }); i >= 0 {
		return []int{i}, nil
	}
	margin, err := definite.Margin(ctx, skeleton.Difference{A: p.A, D: d}.Select(rows, rows).Matrix(rational.Q))
	if margin != nil {
		return nil, nil
	}
	return rows, err
}

// wantsProper reports whether a proper D of the field and rank would be the best so far.
func (p *Problem) wantsProper(f Field, rank int) bool {
	return p.Proper && f <= Real && rank < p.Over(f, ProperD).Upper
}

// ProveProper records a proof for proper D if the checker accepts it.
func (p *Problem) ProveProper(ctx context.Context, proof certificate.Proof) error {
	w, err := p.Over(Real, ProperD).Witness()
	if err != nil {
		return err
	}
	holds, err := p.holdsProper(ctx, w, proof)
	if holds {
		p.Prove(proof)
	}
	return err
}

func (p *Problem) holdsProper(ctx context.Context, w certificate.Witness, proof certificate.Proof) (bool, error) {
	err := witness.ConfirmProper(ctx, p.Matrix(), w, proof)
	if errors.Is(err, witness.ErrNone) {
		return false, nil
	}
	return err == nil, err
}
