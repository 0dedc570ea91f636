// Package evaluate computes the value of an expression at given sizes, over
// the rationals or over symbols.
package evaluate

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// Values gives each variable a matrix.
type Values[T any] map[*syntax.Var]*exact.Matrix[T]

// An Evaluator works at one choice of the named sizes.
type Evaluator[T any] struct {
	Context context.Context
	Field   exact.Field[T]
	Sizes   map[string]int

	// Number converts a constant.
	Number func(*big.Rat) T
	// Det, Rank, Inverse and Pinv compute those functions.
	Det, Rank     func(*exact.Matrix[T]) (T, error)
	Inverse, Pinv func(*exact.Matrix[T]) (*exact.Matrix[T], error)
	// Admit, if not nil, sees each value and may stop the work.
	Admit func(*exact.Matrix[T]) error
}

// Sides returns the left and the right side of each equation in turn. The error
// matches exact.ErrSingular if an inverse that they write does not exist.
func (ev *Evaluator[T]) Sides(values Values[T], equations ...syntax.Equation) (sides [][2]*exact.Matrix[T], err error) {
	known := map[*syntax.Expr]*exact.Matrix[T]{}
	var value func(e *syntax.Expr) *exact.Matrix[T]
	value = func(e *syntax.Expr) *exact.Matrix[T] {
		if e.Op == syntax.Variable {
			return values[e.Var]
		}
		if known[e] != nil {
			return known[e]
		}
		args := make([]*exact.Matrix[T], len(e.Args))
		for i, arg := range e.Args {
			args[i] = value(arg)
			if err != nil {
				return nil
			}
		}
		known[e], err = ev.operate(e, args)
		if err == nil {
			err = ev.admit(known[e])
		}
		return known[e]
	}
	for _, eq := range equations {
		var pair [2]*exact.Matrix[T]
		for i, side := range []*syntax.Expr{eq.Left, eq.Right} {
			pair[i] = value(side)
			if err != nil {
				return nil, err
			}
		}
		sides = append(sides, pair)
	}
	return sides, nil
}

func (ev *Evaluator[T]) admit(m *exact.Matrix[T]) error {
	if err := ev.Context.Err(); err != nil || ev.Admit == nil {
		return err
	}
	return ev.Admit(m)
}

func (ev *Evaluator[T]) operate(e *syntax.Expr, args []*exact.Matrix[T]) (*exact.Matrix[T], error) {
	k := ev.Field
	switch e.Op {
	case syntax.Number:
		return exact.Column(k, ev.Number(e.Value)), nil
	case syntax.Zero:
		return exact.Zeros(k, e.Rows.At(ev.Sizes), e.Cols.At(ev.Sizes)), nil
	case syntax.Identity:
		return exact.Identity(k, e.Rows.At(ev.Sizes)), nil
	case syntax.Neg:
		return args[0].Neg(), nil
	case syntax.Add:
		return exact.Add(args[0], args[1])
	case syntax.Sub:
		return exact.Sub(args[0], args[1])
	case syntax.Mul:
		// Where a named size is 1, both readings of the product agree.
		for i, arg := range args {
			if arg.Rows() == 1 && arg.Cols() == 1 {
				return args[1-i].Scale(arg.At(0, 0)), nil
			}
		}
		return exact.Mul(args[0], args[1], exact.WithContext(ev.Context))
	case syntax.Div:
		reciprocal, err := ev.Inverse(args[1])
		if err != nil {
			return nil, err
		}
		return args[0].Scale(reciprocal.At(0, 0)), nil
	case syntax.Pow:
		return ev.power(args[0], e.Exponent)
	case syntax.Transpose:
		return args[0].Transpose(), nil
	case syntax.Inv:
		return ev.Inverse(args[0])
	case syntax.Pinv:
		return ev.Pinv(args[0])
	case syntax.Det:
		return ev.scalar(ev.Det(args[0]))
	case syntax.Rank:
		return ev.scalar(ev.Rank(args[0]))
	case syntax.Trace:
		return exact.Column(k, Trace(args[0])), nil
	case syntax.Adj:
		return exact.Adjugate(args[0], exact.WithContext(ev.Context))
	case syntax.Dimension:
		return exact.Column(k, k.FromInt(int64(ev.Sizes[e.SizeName()]))), nil
	case syntax.SizePow:
		return ev.sizePower(args[0], e.Args[1])
	case syntax.Kron, syntax.Vec, syntax.Diag, syntax.Entrywise:
		return ev.rearrange(e.Op, args), nil
	case syntax.Block:
		return assemble(args, e.Width)
	default: // a let
		return args[0], nil
	}
}

func (ev *Evaluator[T]) scalar(x T, err error) (*exact.Matrix[T], error) {
	if err != nil {
		return nil, err
	}
	return exact.Column(ev.Field, x), nil
}

// Trace returns the sum of m's diagonal.
func Trace[T any](m *exact.Matrix[T]) T {
	sum := m.Ring().Zero()
	for i := range m.Rows() {
		sum = m.Ring().Add(sum, m.At(i, i))
	}
	return sum
}

func (ev *Evaluator[T]) power(base *exact.Matrix[T], exponent int) (power *exact.Matrix[T], err error) {
	switch {
	case exponent == 0:
		return exact.Identity(ev.Field, base.Rows()), nil
	case exponent == 1:
		return base, nil
	case exponent < 0:
		base, err = ev.Inverse(base)
		if err != nil {
			return nil, err
		}
		return ev.power(base, -exponent)
	}
	power, err = ev.power(base, exponent/2)
	if err != nil {
		return nil, err
	}
	power, err = exact.Mul(power, power, exact.WithContext(ev.Context))
	if err == nil && exponent%2 == 1 {
		power, err = exact.Mul(power, base, exact.WithContext(ev.Context))
	}
	if err != nil {
		return nil, err
	}
	return power, ev.admit(power)
}

func assemble[T any](cells []*exact.Matrix[T], width int) (*exact.Matrix[T], error) {
	var rows []*exact.Matrix[T]
	for cells := range slices.Chunk(cells, width) {
		row, err := fold(exact.Beside[T], cells)
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	return fold(exact.Stack[T], rows)
}

func fold[T any](join func(a, b *exact.Matrix[T]) (*exact.Matrix[T], error), parts []*exact.Matrix[T]) (whole *exact.Matrix[T], err error) {
	whole = parts[0]
	for i := 1; i < len(parts) && err == nil; i++ {
		whole, err = join(whole, parts[i])
	}
	return whole, err
}
