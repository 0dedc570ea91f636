package lattice

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
)

// feedTriangle shortens the rows of a lower triangular l with a positive diagonal, and
// changes l. Once the rows are size-reduced, a column is as long as its Gram–Schmidt
// vector. So feeding starts from a flat profile, however steep the true one is.
func feedTriangle(ctx context.Context, l [][]*big.Int) (*shortener, error) {
	u, scratch, shortest := rowsOf(intmat.Identity(len(l))), new(big.Int), math.MaxInt
	for i, row := range l {
		for j := i - 1; j >= 0 && ctx.Err() == nil; j-- {
			if q := nearest(row[j], l[j][j]); q.Sign() != 0 {
				subtractMultiple(row[:j+1], q, l[j], scratch)
				subtractMultiple(u[i][:j+1], q, u[j], scratch)
			}
		}
		shortest = min(shortest, row[i].BitLen())
	}
	// What lies far below the shortest would only slow the rounds.
	dropped := uint(max(0, shortest-longBits-len(l)))
	for _, row := range l {
		for _, x := range row {
			x.Rsh(x, dropped)
		}
	}
	s := newShortener(matrixOf(l))
	s.transform = matrixOf(u)
	return s, s.feed(ctx)
}

// triangleOf returns b with its columns so ordered and signed that it is fit for
// [feedTriangle], as the lattices of Coppersmith's method are. It returns nil if none does that.
func triangleOf(b *intmat.Matrix) [][]*big.Int {
	if b.Rows != b.Cols {
		return nil
	}
	order := slices.Repeat([]int{-1}, b.Rows)
	for j := range b.Cols {
		top := 0
		for top < b.Rows && b.Sign(top*b.Cols+j) == 0 {
			top++
		}
		if top == b.Rows || order[top] >= 0 {
			return nil
		}
		order[top] = j
	}
	l := rowsOf(b.Select(intmat.UpTo(b.Rows), order))
	for j := range l {
		for i := len(l) - 1; l[j][j].Sign() < 0; i-- {
			l[i][j].Neg(l[i][j])
		}
	}
	return l
}

// follow takes the steps that shorten the triangle l, whose rows have the shape of those of s.
func (s *shortener) follow(ctx context.Context, l [][]*big.Int) error {
	t, err := feedTriangle(ctx, l)
	if err != nil {
		return err
	}
	return s.apply(ctx, t.transform)
}

// start takes the first rounds on b, the rows of a new s.
func (s *shortener) start(ctx context.Context, b *intmat.Matrix) error {
	if l := triangleOf(b); l != nil {
		return s.follow(ctx, l)
	}
	return s.feed(ctx)
}
