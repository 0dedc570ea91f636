package evaluate

import (
	"errors"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/verify/identity/internal/syntax"
)

// Kron returns the Kronecker product a⊗b.
func Kron[T any](a, b *exact.Matrix[T]) *exact.Matrix[T] {
	return exact.Build(a.Ring(), a.Rows()*b.Rows(), a.Cols()*b.Cols(), func(i, j int) T {
		return a.Ring().Mul(a.At(i/b.Rows(), j/b.Cols()), b.At(i%b.Rows(), j%b.Cols()))
	})
}

// rearrange computes the operations that only multiply and place entries.
func (ev *Evaluator[T]) rearrange(op syntax.Op, args []*exact.Matrix[T]) *exact.Matrix[T] {
	k, a, b := ev.Field, args[0], args[len(args)-1]
	switch op {
	case syntax.Kron:
		return Kron(a, b)
	case syntax.Vec:
		return exact.Build(k, a.Rows()*a.Cols(), 1, func(i, _ int) T { return a.At(i%a.Rows(), i/a.Rows()) })
	case syntax.Diag:
		return exact.Diagonal(k, a.Col(0))
	default:
		return exact.Build(k, a.Rows(), a.Cols(), func(i, j int) T { return k.Mul(a.At(i, j), b.At(i, j)) })
	}
}

const greatestExponent = 1 << 16

var errHugeExponent = errors.New("an exponent is too large")

// sizePower raises base to a polynomial in the sizes.
func (ev *Evaluator[T]) sizePower(base *exact.Matrix[T], exponent *syntax.Expr) (*exact.Matrix[T], error) {
	n := ev.integer(exponent)
	if n.CmpAbs(big.NewInt(greatestExponent)) > 0 {
		return nil, errHugeExponent
	}
	return ev.power(base, int(n.Int64()))
}

func (ev *Evaluator[T]) integer(e *syntax.Expr) *big.Int {
	n := new(big.Int)
	switch e.Op {
	case syntax.Number:
		n.Set(e.Value.Num())
	case syntax.Dimension:
		n.SetInt64(int64(ev.Sizes[e.SizeName()]))
	case syntax.Neg:
		n.Neg(ev.integer(e.Args[0]))
	case syntax.Add:
		n.Add(ev.integer(e.Args[0]), ev.integer(e.Args[1]))
	case syntax.Sub:
		n.Sub(ev.integer(e.Args[0]), ev.integer(e.Args[1]))
	case syntax.Mul:
		n.Mul(ev.integer(e.Args[0]), ev.integer(e.Args[1]))
	}
	return n
}
