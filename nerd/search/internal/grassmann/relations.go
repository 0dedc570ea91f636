package grassmann

import (
	"context"
	"math/bits"
	"math/rand/v2"

	"github.com/nerds/nerds/nerd/certificate"
)

// A relation is a [certificate.Relation].
type relation struct{ short, long set }

// chooseRelations looks among random Plücker relations for a basis of the quadrics on the solutions.
func (s *system) chooseRelations(ctx context.Context, rng *rand.Rand, proof *certificate.Plucker) (bool, error) {
	monomials := s.dimension * (s.dimension + 1) / 2
	if monomials == 0 || len(s.nonzero) < 2 {
		return monomials == 0, nil
	}
	// Few relations are dependent where there are many, but structure can make most of a small number so.
	const spareShare, spareTimes, spareMost = 16, 20, 1000
	relations := make([]relation, monomials+max(monomials/spareShare, min(spareTimes*monomials, spareMost)))
	for l := range relations {
		relations[l] = s.randomRelation(rng)
	}
	e, err := s.eliminate(ctx, len(relations), monomials, func(l int, row []uint64) { s.expand(relations[l], row) })
	if err != nil || e.Rank < monomials {
		return false, err
	}
	for _, l := range e.Rows {
		proof.Relations = append(proof.Relations, certificate.Relation{Short: s.indices(relations[l].short), Long: s.indices(relations[l].long)})
	}
	return true, nil
}

// randomRelation returns one with a term that is not zero, if it can.
func (s *system) randomRelation(rng *rand.Rand) relation {
	k, l := rng.IntN(len(s.nonzero)), 1+rng.IntN(len(s.nonzero)-1)
	x, y := s.nonzero[k], s.nonzero[(k+l)%len(s.nonzero)]
	movable := x &^ y
	for range rng.IntN(bits.OnesCount64(movable)) {
		movable &= movable - 1
	}
	moved := movable & -movable
	return relation{x ^ moved, y | moved}
}

// expand adds the coefficients of the relation to row, that of yₐ·y_b at a(a+1)/2 + b for b ≤ a.
func (s *system) expand(r relation, row []uint64) {
	for j := range s.variables {
		if (r.long&^r.short)>>j&1 == 0 {
			continue
		}
		x, y := s.coordinates[r.short|1<<j], s.coordinates[r.long^1<<j]
		for a := range x {
			to := row[a*(a+1)/2:]
			s.SubMultiple(to[:a+1], y[:a+1], s.signed(x[a], r.short^r.long, j))
			s.SubMultiple(to[:a], x[:a], s.signed(y[a], r.short^r.long, j))
		}
	}
}

func (s *system) indices(t set) []int {
	indices := []int{}
	for j, i := range s.variables {
		if t>>j&1 == 1 {
			indices = append(indices, i)
		}
	}
	return indices
}
