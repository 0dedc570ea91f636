package engine

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/progress"
)

// ErrTransform reports a transform that does not multiply out. No input should cause it.
var ErrTransform = errors.New("internal error: a transform failed its check; please report this matrix")

// Hermite returns the Hermite form of the rows of a, in a's shape.
//
// A row of the lattice is fixed by its entries in the pivot columns of the
// reduced echelon form. There the lattice has full rank, and is that of an
// invertible block with the other rows put in.
func Hermite(ctx context.Context, a *intmat.Matrix) (*intmat.Matrix, error) {
	e, rows, err := rankProfile(ctx, a)
	if err != nil {
		return nil, err
	}
	t, err := hermiteInvertible(ctx, a.Select(rows, e.Pivots))
	if err != nil {
		return nil, err
	}
	others := a.Select(intmat.Without(a.Rows, rows), e.Pivots)
	for i := range others.Rows {
		if err := progress.Report(ctx, "taking in rows", i, others.Rows); err != nil {
			return nil, err
		}
		if err := t.insert(ctx, copyRow(others, i)); err != nil {
			return nil, err
		}
	}
	atPivots := t.matrix()
	atFree, err := integralProduct(ctx, atPivots, e.Fractions)
	if err != nil {
		return nil, err
	}
	h := intmat.NewFor(a.Rows, a.Cols, max(atPivots.Bits(), atFree.Bits()))
	scatter(h, atPivots, e.Pivots)
	scatter(h, atFree, e.Free)
	return h, nil
}

// HermiteTransform also returns a u of determinant ±1 with u·a = h, checked by multiplying.
//
// Unit columns complete the pivot columns to an invertible s. Its Hermite form spans
// the same lattice, so is u·s for such a u, and no entry of u exceeds n² minors of s.
func HermiteTransform(ctx context.Context, a *intmat.Matrix) (h, u *intmat.Matrix, err error) {
	e, rows, err := rankProfile(ctx, a)
	if err != nil {
		return nil, nil, err
	}
	unit := intmat.Identity(a.Rows)
	all := intmat.UpTo(a.Rows)
	s := intmat.Beside(a.Select(all, e.Pivots), unit.Select(all, intmat.Without(a.Rows, rows)))
	t, err := hermiteInvertible(ctx, s)
	if err != nil {
		return nil, nil, err
	}
	inverse, err := Solve(ctx, s, unit)
	if err != nil {
		return nil, nil, err
	}
	form := t.matrix()
	if u, err = integralProduct(ctx, form, inverse); err != nil {
		return nil, nil, err
	}
	if h, err = Product(ctx, u, a); err != nil {
		return nil, nil, err
	}
	if !equal(h.Select(all, e.Pivots), form.Select(all, intmat.UpTo(len(rows)))) {
		return nil, nil, ErrTransform
	}
	return h, u, nil
}

// rankProfile returns the echelon form of a, and rows that are a basis of its row space.
func rankProfile(ctx context.Context, a *intmat.Matrix) (*Echelon, []int, error) {
	e, err := RREF(ctx, a)
	if err != nil {
		return nil, nil, err
	}
	if rank := len(e.Pivots); rank == 0 || rank == a.Rows {
		return e, intmat.UpTo(rank), nil
	}
	for profiles := newProfiler(a.Select(intmat.UpTo(a.Rows), e.Pivots).Transpose()); ; {
		_, rows, err := profiles.next(ctx)
		if err != nil || len(rows) == len(e.Pivots) {
			return e, rows, err
		}
	}
}

// hermiteInvertible returns the Hermite basis of the rows of an invertible a.
//
// An integer v is in their lattice exactly if v·a⁻¹ is integral. So each column a⁻¹·b
// gives a congruence that the lattice satisfies, and once the congruences leave a
// lattice of index |det a|, that is the one. A few random b usually suffice, and the
// columns of the identity always do.
func hermiteInvertible(ctx context.Context, a *intmat.Matrix) (*triangle, error) {
	n, t := a.Rows, unitTriangle(a.Rows)
	det, err := Det(ctx, a)
	if err != nil {
		return nil, err
	}
	const firstColumns, growth = 4, 4
	for count := firstColumns; t.index().CmpAbs(det) != 0; count *= growth {
		b := intmat.Identity(n)
		if 2*count < n {
			b = randomColumns(n, count)
		}
		x, err := Solve(ctx, a, b)
		if err != nil {
			return nil, err
		}
		columns := x.Num.Transpose()
		for j := 0; j < b.Cols && t.index().CmpAbs(det) != 0; j++ {
			if err := progress.Report(ctx, "narrowing the lattice", t.index().BitLen(), det.BitLen()); err != nil {
				return nil, err
			}
			if err := t.restrict(ctx, copyRow(columns, j), x.Den); err != nil {
				return nil, err
			}
		}
	}
	return t, nil
}

func randomColumns(n, count int) *intmat.Matrix {
	b, random := intmat.New(n, count), rand.NewPCG(uint64(count), uint64(n))
	for i := range b.Small {
		b.Small[i] = int64(random.Uint64()) >> 56
	}
	return b
}

// integralProduct returns h·x, which must be integral.
func integralProduct(ctx context.Context, h *intmat.Matrix, x Fractions) (*intmat.Matrix, error) {
	num, err := Product(ctx, h, x.Num)
	if err != nil {
		return nil, err
	}
	product := intmat.NewBig(num.Rows, num.Cols)
	var scratch, rest big.Int
	for k := range product.Big {
		product.Big[k].QuoRem(num.Entry(k, &scratch), x.Den, &rest)
		if rest.Sign() != 0 {
			return nil, ErrTransform
		}
	}
	return product.Narrow(), nil
}

// copyRow returns entries that may be changed.
func copyRow(m *intmat.Matrix, i int) []big.Int {
	row := make([]big.Int, m.Cols)
	for j := range row {
		row[j].Set(m.Entry(i*m.Cols+j, &row[j]))
	}
	return row
}

// scatter puts the columns of part in the given columns of m, from the top.
func scatter(m, part *intmat.Matrix, cols []int) {
	var scratch big.Int
	for k := range part.Len() {
		if part.Sign(k) != 0 {
			m.Set(k/part.Cols*m.Cols+cols[k%part.Cols], part.Entry(k, &scratch))
		}
	}
}

func equal(a, b *intmat.Matrix) bool {
	var x, y big.Int
	return !slices.ContainsFunc(intmat.UpTo(a.Len()), func(k int) bool { return a.Entry(k, &x).Cmp(b.Entry(k, &y)) != 0 })
}
