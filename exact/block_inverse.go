package exact

import (
	"context"
	"errors"
	"fmt"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// InverseBlock returns a⁻¹ by recursion on halves, or a [SingularError]. With
// a = [A B; C D] and the Schur complement S = D − C·A⁻¹·B,
//
//	a⁻¹ = [A⁻¹ + A⁻¹·B·S⁻¹·C·A⁻¹   −A⁻¹·B·S⁻¹;   −S⁻¹·C·A⁻¹   S⁻¹].
//
// The recursion needs every leading block of a to be invertible. With [Strict],
// the first that is not is a [PivotError] whose Row is its last row. Otherwise
// the rows are put in the order that [LU] finds; over floats they always are.
func InverseBlock[T any](a *Matrix[T], opts ...Option) (*Matrix[T], error) {
	f, err := needSquareOverField("an inverse", a)
	if err != nil {
		return nil, err
	}
	settings := run.Apply(opts)
	blocks := &blockInversion[T]{field: f, ctx: settings.Context, order: a.rows}
	if settings.Strict || Precision(a.ring) == 0 {
		inverse, err := blocks.general(a, 0)
		if _, stopped := errors.AsType[*PivotError](err); !stopped || settings.Strict {
			return inverse, err
		}
	}
	// A zero pivot of LU is the last entry of a singular leading block.
	lu, err := factorLU(a, run.Settings{Context: settings.Context, OnRepair: func(zero error, repair string) {
		if pivot, ok := errors.AsType[*PivotError](zero); ok {
			settings.Repaired(singularBlock(pivot.Row), repair)
		}
	}})
	if err != nil {
		return nil, err
	}
	if err := zeroOnDiagonal(lu.both); err != nil {
		return nil, err
	}
	all := intmat.UpTo(a.rows)
	inverse, err := blocks.general(a.Select(lu.order, all), 0)
	if pivot, stopped := errors.AsType[*PivotError](err); stopped { // rounded differently from LU
		return nil, &SingularError{Column: pivot.Col}
	}
	if err != nil {
		return nil, err
	}
	// a⁻¹ = (P·a)⁻¹·P
	cols := make([]int, a.rows)
	for i, row := range lu.order {
		cols[row] = i
	}
	return inverse.Select(all, cols), nil
}

func singularBlock(last int) *PivotError {
	return &PivotError{Kind: SingularBlock, Step: last, Row: last, Col: last}
}

// InverseTriangular returns the inverse of an upper or lower triangular matrix
// by recursion on halves, or a [SingularError]:
//
//	[A B; 0 D]⁻¹ = [A⁻¹   −A⁻¹·B·D⁻¹;   0   D⁻¹].
func InverseTriangular[T any](a *Matrix[T], opts ...Option) (*Matrix[T], error) {
	f, err := needSquareOverField("an inverse", a)
	if err != nil {
		return nil, err
	}
	ctx, transposed := run.Apply(opts).Context, a.Transpose()
	blocks := &blockInversion[T]{field: f, ctx: ctx, order: a.rows}
	below, lower := nonzeroBelowDiagonal(a)
	above, upper := nonzeroBelowDiagonal(transposed)
	switch {
	case lower && upper:
		return nil, fmt.Errorf("the matrix is not triangular: entries (%d, %d) and (%d, %d) are both nonzero",
			above.Col+1, above.Row+1, below.Row+1, below.Col+1)
	case zeroOnDiagonal(a) != nil && lower:
		return nil, explainZeroDet(ctx, a)
	case zeroOnDiagonal(a) != nil:
		return nil, zeroOnDiagonal(a)
	case !lower:
		return blocks.upper(a, 0)
	}
	inverse, err := blocks.upper(transposed, 0)
	if err != nil {
		return nil, err
	}
	return inverse.Transpose(), nil
}

func nonzeroBelowDiagonal[T any](m *Matrix[T]) (Position, bool) {
	for i := range m.rows {
		for j := range i {
			if !m.ring.IsZero(m.at(i, j)) {
				return Position{i, j}, true
			}
		}
	}
	return Position{}, false
}

// A blockInversion inverts a matrix of the given order. Its methods take a
// block and the row of the whole matrix at which that block starts.
type blockInversion[T any] struct {
	field Field[T]
	ctx   context.Context
	order int
	err   error // the first failure of product
}

// product lets a formula read as one. The caller checks b.err afterwards.
func (b *blockInversion[T]) product(x, y *Matrix[T]) *Matrix[T] {
	if b.err == nil {
		var z *Matrix[T]
		z, b.err = innerProduct(b.ctx, x, y)
		if b.err == nil {
			return z
		}
	}
	return Zeros(b.field, x.rows, y.cols)
}

// reciprocal inverts a block of order 0 or 1.
func (b *blockInversion[T]) reciprocal(m *Matrix[T], start int) (*Matrix[T], error) {
	if err := progress.Report(b.ctx, "inverting blocks", start, b.order); err != nil {
		return nil, err
	}
	switch {
	case m.rows == 0:
		return m.Clone(), nil
	case !m.IsZero():
		return divideEntries(Identity(b.field, 1), m.at(0, 0))
	case start == b.order-1:
		return nil, &SingularError{Column: start}
	default:
		return nil, singularBlock(start)
	}
}

func (b *blockInversion[T]) general(m *Matrix[T], start int) (*Matrix[T], error) {
	n, h := m.rows, m.rows/2
	if n <= 1 {
		return b.reciprocal(m, start)
	}
	leading, err := b.general(m.Slice(0, h, 0, h), start)
	if err != nil {
		return nil, err
	}
	below := m.Slice(h, n, 0, h)
	right, left := b.product(leading, m.Slice(0, h, h, n)), b.product(below, leading) // A⁻¹·B and C·A⁻¹
	schur := sub(m.Slice(h, n, h, n), b.product(below, right))
	if b.err != nil {
		return nil, b.err
	}
	trailing, err := b.general(schur, start+h)
	if err != nil {
		return nil, err
	}
	topRight, bottomLeft := b.product(right, trailing).Neg(), b.product(trailing, left).Neg()
	topLeft := sub(leading, b.product(topRight, left))
	if b.err != nil {
		return nil, b.err
	}
	return finiteMatrix(stack(beside(topLeft, topRight), beside(bottomLeft, trailing)))
}

func (b *blockInversion[T]) upper(m *Matrix[T], start int) (*Matrix[T], error) {
	n, h := m.rows, m.rows/2
	if n <= 1 {
		return b.reciprocal(m, start)
	}
	leading, err := b.upper(m.Slice(0, h, 0, h), start)
	if err != nil {
		return nil, err
	}
	trailing, err := b.upper(m.Slice(h, n, h, n), start+h)
	if err != nil {
		return nil, err
	}
	corner := b.product(b.product(leading, m.Slice(0, h, h, n)), trailing).Neg()
	if b.err != nil {
		return nil, b.err
	}
	return stack(beside(leading, corner), beside(Zeros(b.field, n-h, h), trailing)), nil
}
