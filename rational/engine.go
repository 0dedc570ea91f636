package rational

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/denominators"
	"github.com/nerds/nerds/internal/engine"
	"github.com/nerds/nerds/internal/factored"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/modp"
	"github.com/nerds/nerds/internal/packed"
)

// Product is how [exact.Mul] multiplies over Q.
func (q Field) Product(ctx context.Context, a, b *Matrix) (*Matrix, error) {
	if a.Cols() != b.Rows() {
		return exact.MulNaive(a, b) // for its error
	}
	left, rows := denominators.ClearRows(packed.Of(a))
	right, cols := denominators.ClearColumns(packed.Of(b))
	num, err := engine.Product(ctx, left, right)
	if err != nil {
		return nil, err
	}
	return q.matrix(ctx, quotient{num: num, rows: rows, cols: cols})
}

// Det is how [exact.Det] works over Q.
func (q Field) Det(ctx context.Context, a *Matrix) (*big.Rat, error) {
	if a.Rows() != a.Cols() {
		return exact.DetGauss(a) // for its error
	}
	entries := packed.Of(a)
	if s, err := q.look(ctx, entries, lookShare, factored.Pays); err != nil {
		return nil, err
	} else if s != nil {
		return s.Det(unlimited(ctx), a)
	}
	integers, scales := denominators.ClearEither(entries)
	det, err := engine.Det(ctx, integers)
	switch {
	case errors.Is(err, modp.ErrNoPrimes):
		return exact.DetGauss(a, exact.WithContext(ctx))
	case err != nil:
		return nil, err
	case scales == nil:
		x := new(big.Rat)
		*x.Num() = *det
		return x, nil
	}
	return q.Div(new(big.Rat).SetInt(det), new(big.Rat).SetInt(denominators.Product(scales))), nil
}

// Rank is how [exact.Rank] works over Q.
func (q Field) Rank(ctx context.Context, a *Matrix) (int, error) {
	entries := packed.Of(a)
	if s, err := q.look(ctx, entries, rankShare, factored.Pays); err != nil {
		return 0, err
	} else if s != nil {
		return s.Rank(unlimited(ctx), a)
	}
	integers, _ := denominators.ClearEither(entries)
	return engine.Rank(ctx, integers)
}

// Inverse is how [exact.Inverse] works over Q.
func (q Field) Inverse(ctx context.Context, a *Matrix) (*Matrix, error) {
	if a.Rows() != a.Cols() {
		return exact.InverseGauss(a) // for its error
	}
	entries := packed.Of(a)
	if s, err := q.look(ctx, entries, lookShare, factored.Pays); err != nil {
		return nil, err
	} else if s != nil {
		return expandedInverse(unlimited(ctx), s)
	}
	integers, scales := denominators.ClearRows(entries)
	x, err := solveIntegers(ctx, integers, denominators.ScaleRows(&packed.Rats{Num: intmat.Identity(a.Rows())}, scales))
	if err != nil {
		return nil, err
	}
	return q.matrix(ctx, quotient{num: x.Num, den: x.Den, cramer: x.Cramer})
}

// SolveSquare is how [exact.Solve] works over Q where a is invertible. Otherwise
// it returns an [exact.SingularError].
func (q Field) SolveSquare(ctx context.Context, a, y *Matrix) (*Matrix, error) {
	if a.Rows() != a.Cols() || a.Rows() != y.Rows() {
		return nil, &exact.ShapeError{
			Op: "a square system", Need: "a square matrix, and as many rows on the right", Shapes: []exact.Shape{a.Shape(), y.Shape()},
		}
	}
	left, rows := denominators.ClearRows(packed.Of(a))
	right, cols := denominators.ClearColumns(packed.Of(y)) // so that y's denominators stay out of a
	x, err := solveIntegers(ctx, left, denominators.ScaleRows(&packed.Rats{Num: right}, rows))
	if err != nil {
		return nil, err
	}
	return q.matrix(ctx, quotient{num: x.Num, den: x.Den, cols: cols, cramer: x.Cramer && cols == nil})
}

func solveIntegers(ctx context.Context, a, b *intmat.Matrix) (engine.Fractions, error) {
	x, err := engine.Solve(ctx, a, b)
	if singular, ok := errors.AsType[*engine.SingularError](err); ok {
		return x, &exact.SingularError{Column: singular.Column}
	}
	return x, err
}

// RREF is how [exact.RREF] works over Q.
func (q Field) RREF(ctx context.Context, a *Matrix) (*exact.Echelon[*big.Rat], error) {
	integers, _ := denominators.ClearRows(packed.Of(a))
	e, err := engine.RREF(ctx, integers)
	if err != nil {
		return nil, err
	}
	free, err := quotient{num: e.Num, den: e.Den}.lowestTerms(ctx)
	if err != nil {
		return nil, err
	}
	whole := &packed.Rats{Num: embed(a.Shape(), e, free.Num, 0)}
	if free.Den != nil {
		whole.Den = embed(a.Shape(), e, free.Den, 1)
	}
	for i, pivot := range e.Pivots {
		whole.Num.Share(i*a.Cols()+pivot, one)
	}
	return &exact.Echelon[*big.Rat]{Matrix: whole.Matrix(q), Pivots: e.Pivots}, nil
}

// embed spreads part over the free columns of a matrix that is otherwise all filler.
func embed(shape exact.Shape, e *engine.Echelon, part *intmat.Matrix, filler int64) *intmat.Matrix {
	whole := &intmat.Matrix{Rows: shape.Rows, Cols: shape.Cols}
	if part.Big == nil {
		whole.Small = slices.Repeat([]int64{filler}, whole.Len())
	} else {
		whole.Big = slices.Repeat([]big.Int{*big.NewInt(filler)}, whole.Len())
	}
	var scratch big.Int
	for i := range part.Rows {
		for j, col := range e.Free {
			whole.Share(i*whole.Cols+col, part.Entry(i*part.Cols+j, &scratch))
		}
	}
	return whole
}

// CharPoly is how [exact.CharPoly] works over Q.
func (q Field) CharPoly(ctx context.Context, a *Matrix) ([]*big.Rat, error) {
	if a.Rows() != a.Cols() {
		return exact.CharPolyBerkowitz(a) // for its error
	}
	entries := packed.Of(a)
	if s, err := q.look(ctx, entries, lookShare, (*factored.Store[*big.Rat]).CharPolyPays); err != nil {
		return nil, err
	} else if s != nil {
		return s.CharPoly(unlimited(ctx), a)
	}
	integers, scales := denominators.ClearEither(entries)
	num, err := engine.CharPoly(ctx, integers, scales)
	if errors.Is(err, modp.ErrNoPrimes) {
		return exact.CharPolyBerkowitz(a, exact.WithContext(ctx))
	} else if err != nil {
		return nil, err
	}
	coefficients, err := q.matrix(ctx, quotient{num: num, den: denominators.Product(scales)})
	if err != nil {
		return nil, err
	}
	return coefficients.Row(0), nil
}

func (q Field) matrix(ctx context.Context, x quotient) (*Matrix, error) {
	r, err := x.lowestTerms(ctx)
	if err != nil {
		return nil, err
	}
	return r.Matrix(q), nil
}
