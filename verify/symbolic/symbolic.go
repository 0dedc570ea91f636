// Package symbolic checks claims about matrices whose entries hold symbols, i and square
// roots, as package verify does for rational ones. A claim with symbols is an identity
// of rational functions, so it holds wherever its entries have values.
//
// It takes the terms of each entry from package multi, which also reads the text of a
// certificate. All arithmetic on them is its own: polynomials are multiplied out term by
// term, and fractions are compared by cross-multiplication.
package symbolic

import (
	"context"
	"fmt"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/verify"
)

// A MismatchError names the first entry, row by row, at which the two sides of an
// equation differ. It matches [verify.ErrFailed].
type MismatchError struct {
	// Left and Right name the sides, such as "A·Z" and "I".
	Left, Right string
	Row, Col    int
}

func (e *MismatchError) Error() string {
	return fmt.Sprintf("%s ≠ %s: they differ in row %d, column %d", e.Left, e.Right, e.Row+1, e.Col+1)
}

func (e *MismatchError) Unwrap() error { return verify.ErrFailed }

// Inverse checks that a·z = I for square a and z. Like the other checks, it
// returns a [verify.WorkError] once it has passed the limit on work.
func Inverse(ctx context.Context, a, z *exact.Matrix[*multi.Fraction], opts ...verify.CertificateOptions) error {
	if a.Rows() != a.Cols() || z.Shape() != a.Shape() {
		return &exact.ShapeError{Op: "checking an inverse", Need: "two square matrices of one order", Shapes: []exact.Shape{a.Shape(), z.Shape()}}
	}
	k := newChecker(ctx, opts)
	identity := table(a.Rows(), a.Rows(), func(i, j int) fraction {
		if i == j {
			return fraction{one, one}
		}
		return fraction{nil, one}
	})
	return k.equation("A·Z", "I", nil, k.matrix(a), k.matrix(z), identity)
}

// Solution checks that a·x = y. The matrix a may have any shape and rank.
func Solution(ctx context.Context, a, x, y *exact.Matrix[*multi.Fraction], opts ...verify.CertificateOptions) error {
	if x.Rows() != a.Cols() || y.Rows() != a.Rows() || x.Cols() != y.Cols() {
		return &exact.ShapeError{Op: "checking A·X = Y", Need: "shapes m×n, n×k and m×k", Shapes: []exact.Shape{a.Shape(), x.Shape(), y.Shape()}}
	}
	k := newChecker(ctx, opts)
	return k.equation("A·X", "Y", nil, k.matrix(a), k.matrix(x), k.matrix(y))
}

// Decomposition checks that diag(d) + c·r = a. It accepts zeros in d.
func Decomposition(ctx context.Context, a *exact.Matrix[*multi.Fraction], d []*multi.Fraction, c, r *exact.Matrix[*multi.Fraction],
	opts ...verify.CertificateOptions) error {
	if n := len(d); a.Rows() != n || a.Cols() != n || c.Rows() != n || r.Cols() != n || c.Cols() != r.Rows() {
		return &exact.ShapeError{
			Op: "checking A = D + C·R", Need: "shapes n×n, n×n, n×m and m×n",
			Shapes: []exact.Shape{a.Shape(), {Rows: n, Cols: n}, c.Shape(), r.Shape()},
		}
	}
	k := newChecker(ctx, opts)
	diagonal := make([]fraction, len(d))
	for i, x := range d {
		diagonal[i] = k.fraction(x)
	}
	return k.equation("D + C·R", "A", diagonal, k.matrix(c), k.matrix(r), k.matrix(a))
}

func table[E any](rows, cols int, entry func(i, j int) E) [][]E {
	m := make([][]E, rows)
	for i := range m {
		for j := range cols {
			m[i] = append(m[i], entry(i, j))
		}
	}
	return m
}

func (k *checker) matrix(a *exact.Matrix[*multi.Fraction]) [][]fraction {
	return table(a.Rows(), a.Cols(), func(i, j int) fraction { return k.fraction(a.At(i, j)) })
}

// equation checks that diag(d) + p·q = want, where d may be nil.
func (k *checker) equation(left, right string, d []fraction, p, q, want [][]fraction) error {
	minusOne := polynomial{"": big.NewInt(-1)}
	for i, row := range want {
		for j, x := range row {
			var difference sum
			difference.add(k, fraction{minusOne, one}, x)
			if d != nil && i == j {
				difference.add(k, fraction{one, one}, d[i])
			}
			for l := range q {
				difference.add(k, p[i][l], q[l][j])
			}
			zero := difference.isZero(k)
			if k.err != nil {
				return k.err
			}
			if !zero {
				return &MismatchError{left, right, i, j}
			}
		}
	}
	return nil
}
