package lattice

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/internal/intmat"
)

// ReduceGram is [Reduce] for vectors known by the symmetric matrix of their inner
// products. If that is not positive semidefinite, it returns [ErrIndefinite].
func ReduceGram(ctx context.Context, gram *intmat.Matrix) (Reduction, error) {
	vectors, err := cholesky(ctx, gram)
	if err != nil {
		return Reduction{}, err
	}
	s := newShortener(matrixOf(vectors))
	if err := s.follow(ctx, vectors); err != nil {
		return Reduction{}, err
	}
	r, err := s.finish(ctx, func(t *intmat.Matrix) (*intmat.Matrix, error) { return product(ctx, t, gram, t.Transpose()) })
	if err != nil {
		return Reduction{}, err
	}
	// The form is positive on the basis, so it is semidefinite if it annuls the rest.
	all := intmat.UpTo(gram.Rows)
	rest, err := product(ctx, r.Transform.Select(all[r.Rank:], all), gram)
	if err == nil && rest.Bits() > 0 {
		err = ErrIndefinite
	}
	return r, err
}

// cholesky returns a triangular integer L with L·Lᵀ near a multiple of G + ε·I, for
// an ε below 1/|G|. That ridge outweighs the rounding, and so keeps the pivots positive
// where G is singular: one that is not shows that G is indefinite.
func cholesky(ctx context.Context, gram *intmat.Matrix) ([][]*big.Int, error) {
	const guardBits = 32
	n, length := gram.Rows, uint(gram.Bits()+guardBits)
	shift, ridge := 4*length, new(big.Int).Lsh(big.NewInt(1), 3*length)
	l := rowsOf(gram)
	for i, row := range l {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j, x := range row[:i+1] {
			x.Sub(x.Lsh(x, shift), dot(row[:j], l[j]))
			if j < i {
				x.Quo(x, l[j][j])
			}
		}
		if row[i].Add(row[i], ridge); row[i].Sign() <= 0 {
			return nil, ErrIndefinite
		}
		row[i].Sqrt(row[i])
		for j := i + 1; j < n; j++ {
			row[j].SetInt64(0)
		}
	}
	for _, row := range l {
		for _, x := range row {
			x.Rsh(x, 3*length/2-guardBits) // what lies far below the ridge would only slow the rounds
		}
	}
	return l, nil
}
