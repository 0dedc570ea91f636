package exact

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/run"
)

// Pseudoinverse returns the Moore–Penrose inverse a⁺ of a matrix of any shape
// and rank: exactly over an exact field, and in floating point by
// [PseudoinverseSVD], or [PseudoinverseQR] if it is complex. A [Conjugator] is
// conjugated wherever it is transposed.
// Over a prime field there may be none; the error then matches [ErrIsotropic].
func Pseudoinverse[T any](a *Matrix[T], opts ...Option) (*Matrix[T], error) {
	if _, isComplex := any(a).(*Matrix[complex128]); isComplex {
		return PseudoinverseQR(a, opts...)
	}
	if Precision(a.ring) > 0 {
		return PseudoinverseSVD(a, opts...)
	}
	if a.rows < a.cols {
		x, err := Pseudoinverse(a.Transpose(), opts...)
		if err != nil {
			return nil, err
		}
		return x.Transpose(), nil
	}
	if a.rows == a.cols {
		if x, err := Inverse(a, opts...); !errors.Is(err, ErrSingular) {
			return x, err
		}
	}
	columns, err := RREF(a, opts...)
	if err != nil {
		return nil, err
	}
	// MacDuffee's formula: if the columns of C and the rows of F are bases of
	// those of A, then A⁺ = F*·(C*·A·F*)⁻¹·C*. At full rank F may be I.
	ct := a.Select(intmat.UpTo(a.rows), columns.Pivots).ConjTranspose()
	core, err := Mul(ct, a, opts...)
	if err != nil {
		return nil, err
	}
	if ct.rows == a.cols {
		return solveCore(core, ct, opts)
	}
	// Rows of A itself have far shorter entries than those of its echelon form.
	rows, err := RREF(ct, opts...)
	if err != nil {
		return nil, err
	}
	ft := a.Select(rows.Pivots, intmat.UpTo(a.cols)).ConjTranspose()
	if core, err = Mul(core, ft, opts...); err != nil {
		return nil, err
	}
	x, err := solveCore(core, ct, opts)
	if err != nil {
		return nil, err
	}
	return Mul(ft, x, opts...)
}

// solveCore returns core⁻¹·y. Core is singular only if the row or the column
// space of A holds a vector that is orthogonal to all of it.
func solveCore[T any](core, y *Matrix[T], opts []Option) (*Matrix[T], error) {
	s, err := Solve(core, y, opts...)
	if errors.Is(err, ErrInconsistent) || err == nil && s.Nullspace.cols > 0 {
		return nil, fmt.Errorf("the matrix has no pseudoinverse over %v, where %w", core.ring, ErrIsotropic)
	}
	if err != nil {
		return nil, err
	}
	return s.X, nil
}

// PseudoinverseSVD returns V·Σ⁺·Uᵀ from the [SVD] of a floating-point matrix.
// Σ⁺ inverts the singular values that [SVDFactors.Rank] counts, and drops the others.
func PseudoinverseSVD[T any](a *Matrix[T], opts ...Option) (*Matrix[T], error) {
	f, err := needReals("a singular value decomposition", a)
	if err != nil {
		return nil, err
	}
	work, e := f.moderated(a)
	s, err := SVD(work, opts...)
	if err != nil {
		return nil, err
	}
	rank := s.Rank()
	left := gather(a.ring, a.cols, rank, func(i, j int) T { return f.Div(s.V.at(i, j), s.Values[j]) })
	return f.scaledProduct(left, s.U.Slice(0, a.rows, 0, rank).Transpose(), -e, opts)
}

// PseudoinverseQR returns a⁺ from two QR decompositions. In floating point the
// first exchanges columns, and the rank is read from its R as [SVDFactors.Rank]
// reads it from Σ. Over an exact field both are [GramSchmidt], and a⁺ is exact.
func PseudoinverseQR[T any](a *Matrix[T], opts ...Option) (*Matrix[T], error) {
	if Precision(a.ring) == 0 {
		return pseudoinverseGramSchmidt(a, opts)
	}
	f, err := needFloats("a QR decomposition", a)
	if err != nil {
		return nil, err
	}
	ctx, order := run.Apply(opts).Context, intmat.UpTo(a.cols)
	work, e := f.moderated(a)
	first, err := f.householderQR(ctx, work, order)
	if err != nil {
		return nil, err
	}
	diagonal := first.R.diagonalEntries()
	rank := f.countAbove(diagonal, f.rankThreshold(a.Shape(), f.largest(diagonal...)))
	// A = Q·S with independent rows in S, and S* = Z·T, so A⁺ = Z·(T*)⁻¹·Q*.
	st := blank(a.ring, a.cols, rank)
	for j, original := range order {
		copy(st.rawRow(original), conjugates(a.ring, first.R.Col(j)...))
	}
	second, err := f.householderQR(ctx, st, nil)
	if err != nil {
		return nil, err
	}
	x := first.Q.Slice(0, a.rows, 0, rank).ConjTranspose()
	if err := substituteRows(ctx, f, second.R.ConjTranspose(), x); err != nil {
		return nil, err
	}
	return f.scaledProduct(second.Q, x, -e, opts)
}

// scaledProduct returns 2ᵉ·a·b.
func (f *reals[T]) scaledProduct(a, b *Matrix[T], e int, opts []Option) (*Matrix[T], error) {
	product, err := Mul(a, b, opts...)
	if err != nil {
		return nil, err
	}
	return finiteMatrix(f.scaled(product, e))
}

// pseudoinverseGramSchmidt writes A = Wᵀ·S, where W has orthogonal rows and S
// independent ones, and S = M·Z likewise. Then A⁺ = Z⁺·M⁻¹·(Wᵀ)⁺.
func pseudoinverseGramSchmidt[T any](a *Matrix[T], opts []Option) (*Matrix[T], error) {
	f, err := AsField(a.ring)
	if err != nil {
		return nil, err
	}
	mu, x, err := orthogonalDual(f, a.Transpose(), opts)
	if err != nil {
		return nil, err
	}
	m, dual, err := orthogonalDual(f, mu.Transpose(), opts)
	if err != nil {
		return nil, err
	}
	if err := substituteRows(run.Apply(opts).Context, f, m, x); err != nil {
		return nil, err
	}
	return Mul(dual.Transpose(), x, opts...)
}

// orthogonalDual writes a = mu·W with nonzero orthogonal rows in W, and returns
// mu and (Wᵀ)⁺, which is W̄ with each row over its squared length.
func orthogonalDual[T any](f Field[T], a *Matrix[T], opts []Option) (mu, dual *Matrix[T], err error) {
	o, err := GramSchmidt(a, opts...)
	if err != nil {
		return nil, nil, err
	}
	if last := a.rows - 1; last >= 0 && f.IsZero(o.SquaredNorms[last]) && !o.Vectors.Slice(last, a.rows, 0, a.cols).IsZero() {
		return nil, nil, zeroNormError(f, last)
	}
	kept := slices.DeleteFunc(intmat.UpTo(a.rows), func(i int) bool { return f.IsZero(o.SquaredNorms[i]) })
	dual = gather(a.ring, len(kept), a.cols, func(i, j int) T { return f.Div(o.Vectors.at(kept[i], j), o.SquaredNorms[kept[i]]) })
	dual.data = conjugates(f, dual.data...)
	return o.Mu.Select(intmat.UpTo(a.rows), kept), dual, nil
}

// substituteRows replaces x with l⁻¹·x for a lower triangular l.
func substituteRows[T any](ctx context.Context, f Field[T], l, x *Matrix[T]) error {
	for i := range x.rows {
		if err := ctx.Err(); err != nil {
			return err
		}
		if f.IsZero(l.at(i, i)) {
			return fmt.Errorf("rounding over %v leaves the rank unclear", f)
		}
		row := x.rawRow(i)
		for k := range i {
			subtractScaled(f, row, l.at(i, k), x.rawRow(k))
		}
		copy(row, mapSlice(row, func(y T) T { return f.Div(y, l.at(i, i)) }))
	}
	return nil
}
