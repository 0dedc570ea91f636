package nerd

import (
	"cmp"
	"fmt"

	"github.com/nerds/nerds/exact"
)

// A SingularError reports that a reduced matrix N = I + R·D⁻¹·C is singular,
// and with it A. It matches [exact.ErrSingular].
type SingularError struct {
	// Order is the order of N.
	Order int
}

func (e *SingularError) Error() string {
	return fmt.Sprintf("%v: so is its reduced matrix N = I + R·D⁻¹·C, of order %d", exact.ErrSingular, e.Order)
}

func (e *SingularError) Unwrap() error { return exact.ErrSingular }

func zeroD(level, index int) *exact.PivotError {
	return &exact.PivotError{Kind: exact.ZeroD, Step: level, Row: index, Col: index}
}

func zeroGamma(step int) *exact.PivotError {
	return &exact.PivotError{Kind: exact.ZeroGamma, Step: step, Row: step, Col: step}
}

// squareOverField returns the field of a, which op needs to be square.
func squareOverField[T any](op string, a *exact.Matrix[T]) (exact.Field[T], error) {
	if a.Rows() != a.Cols() {
		return nil, &exact.ShapeError{Op: op, Need: "a square matrix", Shapes: []exact.Shape{a.Shape()}}
	}
	return exact.AsField(a.Ring())
}

// needRows checks that x can stand to the right of a matrix of order n over ring.
func needRows[T any](op string, ring exact.Ring[T], n int, x *exact.Matrix[T]) error {
	if x.Rows() != n {
		return &exact.ShapeError{
			Op: op, Need: "as many rows on the right as the matrix has",
			Shapes: []exact.Shape{{Rows: n, Cols: n}, x.Shape()},
		}
	}
	return needRing(op, ring, x)
}

func needRing[T any](op string, ring exact.Ring[T], x *exact.Matrix[T]) error {
	if mine, other := ring.String(), x.Ring().String(); mine != other {
		return fmt.Errorf("%s: %w, %s and %s", op, exact.ErrRingMismatch, mine, other)
	}
	return nil
}

// finite returns m unless floating point overflowed on the way to it.
func finite[T any](m *exact.Matrix[T]) (*exact.Matrix[T], error) {
	if err := m.CheckFinite(); err != nil {
		return nil, err
	}
	return m, nil
}

// finiteParts is finite for a decomposition.
func finiteParts[T any](d []T, c, r *exact.Matrix[T]) (*Decomposition[T], error) {
	if exact.Precision(c.Ring()) > 0 {
		if err := cmp.Or(exact.Column(c.Ring(), d...).CheckFinite(), c.CheckFinite(), r.CheckFinite()); err != nil {
			return nil, err
		}
	}
	return &Decomposition[T]{d: d, c: c, r: r}, nil
}
