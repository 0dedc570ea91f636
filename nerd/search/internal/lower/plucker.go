package lower

import (
	"context"
	"slices"

	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/grassmann"
	"github.com/nerds/nerds/nerd/search/internal/problem"
)

// The work grows as the cube of the coordinates, and as the sixth power of the dimension.
var (
	// fewCoordinates take under 0.1 s, and reach order 12.
	fewCoordinates = grassmann.Size{Coordinates: 1000, Dimension: 30}
	// manyCoordinates take seconds. Order 13 has the dimension 78, and order 16 has 4368 coordinates.
	manyCoordinates = grassmann.Size{Coordinates: 4400, Dimension: 80}
)

// PluckerFew excludes null spaces by their Plücker coordinates, where those are few.
func PluckerFew(ctx context.Context, p *problem.Problem) error {
	return plucker(ctx, p, grassmann.Size{}, fewCoordinates)
}

// PluckerMany goes on from PluckerFew, where that may close the gap over some field.
func PluckerMany(ctx context.Context, p *problem.Problem) error {
	const mostOrder = 16 // at which it meets the rank that a generic matrix has over C
	if p.N > mostOrder && p.Over(problem.Complex, p.Goal).Upper > p.Best(problem.AnyD).Lower+1 {
		return nil
	}
	return plucker(ctx, p, fewCoordinates, manyCoordinates)
}

// plucker raises the lower bound rank by rank, with systems that pass one size and not the other.
func plucker(ctx context.Context, p *problem.Problem, tried, limit grassmann.Size) error {
	const primeBits = 22
	mod := residue.RandomImage(p.Rand, primeBits, p.A)
	if mod.Field > kernel.MaxPrime {
		return nil
	}
	symmetric := p.Matrix().Equal(p.Matrix().Transpose())
	for rank := p.Best(p.Goal).Lower + 1; rank <= p.Over(problem.Complex, p.Goal).Upper; rank++ {
		// Each column left out saves two variables and one of the nullity, and loses some strength.
		for cols := rank + 1; cols <= p.N && p.Best(problem.AnyD).Lower < rank; cols++ {
			size, hopeful := forecast(p.N, cols, cols-rank+1, symmetric)
			if size.Coordinates > limit.Coordinates {
				break
			}
			if !hopeful || size.Within(tried) || !size.Within(limit) {
				continue
			}
			proof := &certificate.Plucker{Cols: slices.Sorted(slices.Values(p.Rand.Perm(p.N)[:cols])), Nullity: cols - rank + 1}
			holds, err := grassmann.Exclude(ctx, mod, p.Rand, proof, limit)
			if err != nil {
				return err
			}
			if holds {
				p.Prove(proof)
			}
		}
		if p.Best(problem.AnyD).Lower < rank {
			break
		}
	}
	return nil
}

// forecast returns the size of the system for a generic matrix, and whether that has
// more conditions than the Grassmannian has dimensions. If not, every matrix has solutions.
func forecast(n, cols, nullity int, symmetric bool) (size grassmann.Size, hopeful bool) {
	variables, wedges, conditions := 2*cols-n, cols, cols*(nullity-1)
	if symmetric { // the wedges add up to 0
		wedges, conditions = wedges-1, conditions-nullity*(nullity-1)/2
	}
	return grassmann.Generic(variables, wedges, nullity), conditions > nullity*(variables-nullity)
}
