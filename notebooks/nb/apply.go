package nb

import (
	"cmp"
	"context"
	"fmt"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/notebooks/show"
	"github.com/nerds/nerds/rational"
)

// A Method says how to run an operation, as the command's flags of the same names do.
type Method struct {
	// Name is that of an algorithm, such as "dodgson" or "nerd". By default the fastest runs.
	Name string
	// Strict stops at a zero pivot, and Steps displays the steps and repairs.
	Strict, Steps bool
}

// An operation has the name of its method of [Matrix].
type operation string

const (
	opInv       operation = "Inv"
	opDet       operation = "Det"
	opRank      operation = "Rank"
	opCharPoly  operation = "CharPoly"
	opRREF      operation = "RREF"
	opNullspace operation = "Nullspace"
	opPinv      operation = "Pinv"
	opTranspose operation = "T"
	opExpand    operation = "Expand"
	opAdd       operation = "Add"
	opSub       operation = "Sub"
	opMul       operation = "Mul"
	opScale     operation = "Scale"
	opSolve     operation = "Solve"
)

func (op operation) restsOnRank() bool {
	return op == opRank || op == opRREF || op == opNullspace || op == opPinv || op == opSolve
}

// labelsOf returns those of the result's rows and columns.
func labelsOf(op operation, x, y operand) (rows, cols []string) {
	switch op {
	case opInv, opPinv, opTranspose:
		return x.ColLabels, x.RowLabels
	case opAdd, opSub, opScale, opExpand:
		return x.RowLabels, x.ColLabels
	case opMul:
		return x.RowLabels, y.ColLabels
	case opSolve:
		return x.ColLabels, y.ColLabels
	case opNullspace:
		return x.ColLabels, nil
	case opRREF:
		return nil, x.ColLabels
	}
	return nil, nil
}

// apply takes an operation to the library. The other entries are over T too.
func (a over[T]) apply(ctx context.Context, op operation, how Method, other entries) (operand, error) {
	c := call[T]{a: a.Matrix, b: other.(over[T]).Matrix, method: cmp.Or(how.Name, methods.Auto), opts: []exact.Option{exact.WithContext(ctx)}}
	if how.Strict {
		c.opts = append(c.opts, exact.Strict())
	}
	if how.Steps {
		c.opts = append(c.opts, show.Steps(a.Matrix))
	}
	if c.method != methods.Auto || op == opAdd || op == opSub || op == opScale || op == opExpand {
		var err error
		if c.a, err = exact.Expand(c.a, c.opts...); err != nil {
			return operand{}, err
		}
		if c.b, err = exact.Expand(c.b, c.opts...); err != nil {
			return operand{}, err
		}
	}
	return c.run(op)
}

type call[T any] struct {
	a, b   *exact.Matrix[T]
	method string
	opts   []exact.Option
}

func (c call[T]) run(op operation) (operand, error) {
	ring := c.a.Ring()
	switch op {
	case opInv:
		return unary(c, methods.Inverse(nerd.Invert[T]), operandOf[T])
	case opPinv:
		return unary(c, methods.Pseudoinverse[T](), operandOf[T])
	case opDet:
		return unary(c, methods.Det(nerd.Det[T]), func(det T) operand { return formed(asNumber, exact.Column(ring, det)) })
	case opRank:
		return unary(c, methods.Rank[T](), func(rank int) operand {
			return formed(asNumber, exact.Column(rational.Q, rational.Q.FromInt(int64(rank))))
		})
	case opCharPoly:
		return unary(c, methods.CharPoly[T](), func(p []T) operand { return formed(asPolynomial, exact.Column(ring, p...).Transpose()) })
	case opRREF:
		return unary(c, methods.RREF[T](), func(e *exact.Echelon[T]) operand { return operandOf(e.Matrix) })
	case opMul:
		return binary(c, methods.Mul[T](), operandOf[T])
	case opSolve:
		return binary(c, methods.Solve(nerd.Solve[T]), solution[T])
	case opNullspace:
		return matrixOrError(exact.Nullspace(c.a, c.opts...))
	case opAdd:
		return matrixOrError(exact.Add(c.a, c.b))
	case opSub:
		return matrixOrError(exact.Sub(c.a, c.b))
	case opScale:
		return operandOf(c.a.Scale(c.b.At(0, 0))), nil
	case opTranspose:
		return operandOf(c.a.Transpose()), nil
	default: // opExpand, which is done
		return operandOf(c.a), nil
	}
}

func unary[T, R any](c call[T], table methods.Table[methods.Unary[T, R]], wrap func(R) operand) (operand, error) {
	run, err := table.Lookup(c.method)
	if err != nil {
		return operand{}, err
	}
	result, err := run(c.a, c.opts...)
	if err != nil {
		return operand{}, err
	}
	return wrap(result), nil
}

func binary[T, R any](c call[T], table methods.Table[methods.Binary[T, R]], wrap func(R) operand) (operand, error) {
	run, err := table.Lookup(c.method)
	if err != nil {
		return operand{}, err
	}
	withB := func(a *exact.Matrix[T], opts ...exact.Option) (R, error) { return run(a, c.b, opts...) }
	return unary(c, methods.Table[methods.Unary[T, R]]{{Name: c.method, Run: withB}}, wrap)
}

func matrixOrError[T any](m *exact.Matrix[T], err error) (operand, error) {
	if err != nil {
		return operand{}, err
	}
	return operandOf(m), nil
}

func formed[T any](f form, m *exact.Matrix[T]) operand {
	x := operandOf(m)
	x.Form = f
	return x
}

func solution[T any](s *exact.Solution[T]) operand {
	x := operandOf(s.X)
	if free := s.Nullspace.Cols(); free > 0 {
		x.Notes = []string{fmt.Sprintf("That is one solution of many: the null space has dimension %d.", free)}
	}
	return x
}
