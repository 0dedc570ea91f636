package compare

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/rational"
)

// An Op is a job whose methods can be compared.
type Op string

// The jobs, named as the commands are.
const (
	Det           Op = "det"
	Inverse       Op = "inv"
	Solve         Op = "solve"
	CharPoly      Op = "charpoly"
	Mul           Op = "mul"
	Pseudoinverse Op = "pinv"
)

// Ops returns every Op.
func Ops() []Op { return []Op{Det, Inverse, Solve, CharPoly, Mul, Pseudoinverse} }

// A task is a method in one form for every Op: its answer is a matrix, and it
// ignores b unless the Op has two operands.
type task[T any] = methods.Binary[T, *exact.Matrix[T]]

func tasks[T any](op Op) (methods.Table[task[T]], error) {
	itself := func(_ exact.Ring[T], m *exact.Matrix[T]) *exact.Matrix[T] { return m }
	switch op {
	case Det:
		return unaryTasks(methods.Det(nerd.Det[T]), func(r exact.Ring[T], det T) *exact.Matrix[T] { return exact.Column(r, det) }), nil
	case Inverse:
		return unaryTasks(methods.Inverse(nerd.Invert[T]), itself), nil
	case Solve:
		return solveTasks[T](), nil
	case CharPoly:
		return unaryTasks(methods.CharPoly[T](), func(r exact.Ring[T], p []T) *exact.Matrix[T] { return exact.Column(r, p...) }), nil
	case Mul:
		return methods.Mul[T](), nil
	case Pseudoinverse:
		return unaryTasks(methods.Pseudoinverse[T](), itself), nil
	}
	var names []string
	for _, known := range Ops() {
		names = append(names, string(known))
	}
	return nil, fmt.Errorf("cannot compare %q: choose from %s", op, strings.Join(names, ", "))
}

func unaryTasks[T, R any](table methods.Table[methods.Unary[T, R]], asMatrix func(exact.Ring[T], R) *exact.Matrix[T]) (all methods.Table[task[T]]) {
	for _, m := range table {
		run := func(a, _ *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
			answer, err := m.Run(a, opts...)
			if err != nil {
				return nil, err
			}
			return asMatrix(a.Ring(), answer), nil
		}
		all = append(all, methods.Method[task[T]]{Name: m.Name, Run: run})
	}
	return all
}

func solveTasks[T any]() (all methods.Table[task[T]]) {
	for _, m := range methods.Solve(nerd.Solve[T]) {
		run := func(a, y *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
			solution, err := m.Run(a, y, opts...)
			if err != nil {
				return nil, err
			}
			if solution.Nullspace.Cols() > 0 {
				return nil, fmt.Errorf("%w, so there is no single solution to compare", exact.ErrSingular)
			}
			return solution.X, nil
		}
		all = append(all, methods.Method[task[T]]{Name: m.Name, Run: run})
	}
	return all
}

// secondOperand returns the given one, or the default for op.
func secondOperand(op Op, a, given *exact.Matrix[*big.Rat]) (*exact.Matrix[*big.Rat], error) {
	switch {
	case given != nil && op != Solve && op != Mul:
		return nil, fmt.Errorf("%s takes one matrix, got two", op)
	case given != nil:
		return given, nil
	case op == Mul && a.Rows() == a.Cols():
		return a, nil
	case op == Mul:
		return a.Transpose(), nil
	default:
		return exact.Build(rational.Q, a.Rows(), 1, func(_, _ int) *big.Rat { return rational.Q.One() }), nil
	}
}
