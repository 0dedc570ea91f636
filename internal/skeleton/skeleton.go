// Package skeleton finds a diagonal D modulo a prime from blocks of A, writes A − D
// as a product C·R from rows and columns that span it, and confirms that exactly.
// The search and the field Q both start with it.
package skeleton

import (
	"context"
	"errors"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
)

// ErrRank says that the rows and columns do not span the matrix.
var ErrRank = errors.New("the rank is higher than it seemed")

// A Difference is the matrix A − diag(D), which is never formed whole.
type Difference struct {
	// Q is the field Q, which lives above this package. Select does without it.
	Q exact.Ring[*big.Rat]
	A packed.View
	// D may hold nil at an index that no selection has as both a row and a column.
	D []*big.Rat
}

// Select returns the given rows and columns.
func (m Difference) Select(rows, cols []int) *packed.Rats {
	selected := m.A.Select(rows, cols)
	for k, i := range rows {
		for l, j := range cols {
			if i == j {
				selected.Set(k*len(cols)+l, m.diagonal(i))
			}
		}
	}
	return selected
}

func (m Difference) diagonal(i int) *big.Rat {
	x := m.A.At(i, i)
	if x.IsInt() && m.D[i].IsInt() { // spares a GCD
		return x.SetInt(x.Num().Sub(x.Num(), m.D[i].Num()))
	}
	return x.Sub(x, m.D[i])
}

// Factors are the two sides of a product C·R.
type Factors struct{ C, R *packed.Rats }

// Factor returns factors of m with an inner dimension of len(rows), or [ErrRank].
// The submatrix on rows and cols is invertible. Where it can, Factor gives
// short entries, and integers if m has only integers.
func (m Difference) Factor(ctx context.Context, rows, cols []int) (Factors, error) {
	all := All(len(m.D))
	top, left := m.Select(rows, all), m.Select(all, cols)
	if f, ok := shorten(ctx, m.Q, top, left, rows, cols); ok {
		if err := m.Confirm(ctx, f); !errors.Is(err, ErrRank) {
			return f, err
		}
	}
	r, err := divide(ctx, m.Q, m.Select(rows, cols), top)
	if err != nil {
		return Factors{}, err
	}
	f := Factors{C: left, R: r}
	return f, m.Confirm(ctx, f)
}

// divide returns square⁻¹·y, for an invertible square.
func divide(ctx context.Context, q exact.Ring[*big.Rat], square, y *packed.Rats) (*packed.Rats, error) {
	x, err := exact.Solve(square.Matrix(q), y.Matrix(q), exact.WithContext(ctx))
	if err != nil {
		return nil, err
	}
	return packed.Of(x.X), nil
}

// Schur returns the value that each entry (i, i) of m has to take, for i among
// targets, if it is not to raise the rank of the invertible block on rows and cols.
func (m Difference) Schur(ctx context.Context, rows, cols, targets []int) ([]*big.Rat, error) {
	x, err := divide(ctx, m.Q, m.Select(rows, cols), m.Select(rows, targets))
	if err != nil {
		return nil, err
	}
	left, leftScales := integerRows(m.Select(targets, cols))
	right, rightScales := integerRows(x.Transpose())
	values := make([]*big.Rat, len(targets))
	var sum, term, a, b big.Int
	for k := range values {
		sum.SetInt64(0)
		for l := k * len(cols); l < (k+1)*len(cols); l++ {
			sum.Add(&sum, term.Mul(left.Entry(l, &a), right.Entry(l, &b)))
		}
		values[k] = new(big.Rat).SetFrac(&sum, term.Mul(&leftScales[k], &rightScales[k]))
	}
	return values, nil
}
