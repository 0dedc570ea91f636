package verify

import (
	"fmt"
	"math"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/verify/internal/plain"
)

// ErrFailed matches every error that shows a claim to be false.
var ErrFailed = plain.ErrFailed

// A MismatchError names the first entry, row by row, at which the two sides of
// an equation differ. It matches [ErrFailed].
type MismatchError struct {
	// Left and Right name the sides, such as "A·Z" and "I".
	Left, Right string
	Row, Col    int
	// Got is the entry of the left side and Want that of the right.
	Got, Want *big.Rat
}

func (e *MismatchError) Error() string {
	return fmt.Sprintf("%s ≠ %s: row %d, column %d is %s, not %s",
		e.Left, e.Right, e.Row+1, e.Col+1, abridged(e.Got), abridged(e.Want))
}

func (e *MismatchError) Unwrap() error { return ErrFailed }

func mismatch(left, right string) plain.Mismatch {
	return func(row, col int, got, want *big.Rat) error { return &MismatchError{left, right, row, col, got, want} }
}

func abridged(x *big.Rat) string {
	const kept = 24 // digits at each end of a long integer
	short := func(n *big.Int) string {
		s := n.String()
		if len(s) <= 3*kept {
			return s
		}
		return s[:kept] + "…" + s[len(s)-kept:]
	}
	if x.IsInt() {
		return short(x.Num())
	}
	return short(x.Num()) + "/" + short(x.Denom())
}

// Inverse checks that a·z = I for square a and z, which makes z the inverse of a.
func Inverse(a, z *exact.Matrix[*big.Rat], opts ...exact.Option) error {
	if a.Rows() != a.Cols() || z.Shape() != a.Shape() {
		return &exact.ShapeError{
			Op: "checking an inverse", Need: "two square matrices of one order",
			Shapes: []exact.Shape{a.Shape(), z.Shape()},
		}
	}
	ctx, wrong := run.Apply(opts).Context, mismatch("A·Z", "I")
	if plain.IsFactored(z) {
		return plain.CompactOf(a).CheckInverse(ctx, plain.CompactOf(z), wrong)
	}
	entries, err := whole(ctx, z)
	if err != nil {
		return err
	}
	return checkProduct(ctx, a, entries[0], identity(a.Rows()), wrong)
}

// Solution checks that a·x = y. The matrix a may have any shape and rank.
func Solution(a, x, y *exact.Matrix[*big.Rat], opts ...exact.Option) error {
	if x.Rows() != a.Cols() || y.Rows() != a.Rows() || x.Cols() != y.Cols() {
		return &exact.ShapeError{
			Op: "checking A·X = Y", Need: "shapes m×n, n×k and m×k",
			Shapes: []exact.Shape{a.Shape(), x.Shape(), y.Shape()},
		}
	}
	ctx := run.Apply(opts).Context
	entries, err := whole(ctx, x, y)
	if err != nil {
		return err
	}
	return checkProduct(ctx, a, entries[0], entries[1], mismatch("A·X", "Y"))
}

// Decomposition checks that diag(d) + c·r = a. It accepts zeros in d.
func Decomposition(a *exact.Matrix[*big.Rat], d []*big.Rat, c, r *exact.Matrix[*big.Rat], opts ...exact.Option) error {
	if n := len(d); a.Rows() != n || a.Cols() != n || c.Rows() != n || r.Cols() != n || c.Cols() != r.Rows() {
		return &exact.ShapeError{
			Op: "checking A = D + C·R", Need: "shapes n×n, n×n, n×m and m×n",
			Shapes: []exact.Shape{a.Shape(), {Rows: n, Cols: n}, c.Shape(), r.Shape()},
		}
	}
	ctx := run.Apply(opts).Context
	want, err := viewOf(ctx, a)
	if err != nil {
		return err
	}
	factors, err := whole(ctx, c, r)
	if err != nil {
		return err
	}
	return plain.CheckFactors(&plain.Budget{Ctx: ctx, Max: math.Inf(1)}, want, d, factors[0], factors[1], mismatch("D + C·R", "A"))
}
