package nb

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/poly/multi"
)

// Inv returns the inverse of a.
func (a *Matrix) Inv(how ...Method) *Matrix { return a.apply(opInv, "%s^-1", how) }

// Det returns the determinant of a.
func (a *Matrix) Det(how ...Method) *Matrix { return a.apply(opDet, "det(%s)", how) }

// Rank returns the rank of a.
func (a *Matrix) Rank(how ...Method) *Matrix { return a.apply(opRank, "rank(%s)", how) }

// CharPoly returns det(x·I − a). As a matrix, it is the row of the coefficients, the constant first.
func (a *Matrix) CharPoly(how ...Method) *Matrix { return a.apply(opCharPoly, "charpoly(%s)", how) }

// RREF returns the reduced row echelon form of a.
func (a *Matrix) RREF(how ...Method) *Matrix { return a.apply(opRREF, "rref(%s)", how) }

// Nullspace returns a matrix whose columns are a basis of the null space of a.
func (a *Matrix) Nullspace() *Matrix { return a.apply(opNullspace, "nullspace(%s)", nil) }

// Pinv returns the Moore–Penrose inverse of a.
func (a *Matrix) Pinv(how ...Method) *Matrix { return a.apply(opPinv, "pinv(%s)", how) }

// T returns the transpose of a.
func (a *Matrix) T() *Matrix { return a.apply(opTranspose, "%s^T", nil) }

// Expand returns a decomposition, or a sparse matrix, with all its entries.
func (a *Matrix) Expand() *Matrix { return a.apply(opExpand, "", nil).Named(a.name) }

// Add returns a + b.
func (a *Matrix) Add(b *Matrix) *Matrix { return a.apply(opAdd, "%s + %s", nil, b) }

// Sub returns a − b.
func (a *Matrix) Sub(b *Matrix) *Matrix { return a.apply(opSub, "%s - %s", nil, b) }

// Mul returns a·b.
func (a *Matrix) Mul(b *Matrix, how ...Method) *Matrix { return a.apply(opMul, "%s*%s", how, b) }

// Solve returns an x with a·x = y, and says so if there are more.
func (a *Matrix) Solve(y *Matrix, how ...Method) *Matrix {
	return a.apply(opSolve, "", how, y).Named("x")
}

// Scale returns a times a number such as "2/3", "sqrt(2)" or "1-t".
func (a *Matrix) Scale(factor string) *Matrix {
	number := &Matrix{recipe: newRecipe("Scale", factor, func(context.Context) (operand, error) {
		x, err := multi.Parse(factor)
		if err != nil {
			return operand{}, err
		}
		return operandOf(exact.Column(multi.Fractions, x)), nil
	})}
	return a.apply(opScale, "", nil, number)
}

// Float returns a rounded to float64, in which what follows from it is computed.
func (a *Matrix) Float() *Matrix {
	return derive(a, "Float", "", a.name, func(_ context.Context, x operand) (operand, error) {
		m, err := x.floats()
		if err != nil {
			return x, err
		}
		y := formed(x.Form, m)
		y.RowLabels, y.ColLabels = x.RowLabels, x.ColLabels
		return y, nil
	})
}

// Subs returns a with a value such as "1/2" or "s+1" in place of a symbol.
func (a *Matrix) Subs(symbol, value string) *Matrix {
	return derive(a, "Subs", fmt.Sprintf("%q %q", symbol, value), a.name, func(ctx context.Context, x operand) (operand, error) {
		m, err := x.fractions()
		if err != nil {
			return x, err
		}
		if !slices.ContainsFunc(m.RawEntries(), func(x *multi.Fraction) bool { return slices.Contains(x.Symbols(), symbol) }) {
			return x, fmt.Errorf("no entry has the symbol %q", symbol)
		}
		if m, err = substitute(m, symbol, value); err != nil {
			return x, err
		}
		y := operandOf(m)
		y.Form, y.RowLabels, y.ColLabels = x.Form, x.RowLabels, x.ColLabels
		if len(x.Unless) > 0 {
			y.Notes = []string{fmt.Sprintf("Here %s = %s went into a result for generic values; to be sure of it, substitute first.", symbol, value)}
		}
		return y, y.exclude(ctx, false)
	})
}

func substitute(m *exact.Matrix[*multi.Fraction], symbol, text string) (*exact.Matrix[*multi.Fraction], error) {
	k, ring := multi.Fractions, multi.Polynomials
	parsed, err := multi.Parse(text)
	if err != nil {
		return nil, err
	}
	value, err := ring.Quo(parsed.Num(), parsed.Denom())
	if err != nil {
		return nil, errors.New("the value may have no symbol in its denominator")
	}
	return exact.Map(m, k, func(x *multi.Fraction) (*multi.Fraction, error) {
		below := ring.Substitute(x.Denom(), symbol, value)
		if ring.IsZero(below) {
			return nil, multi.ErrPole
		}
		return k.Div(k.FromPoly(ring.Substitute(x.Num(), symbol, value)), k.FromPoly(below)), nil
	})
}

// apply describes an operation on a, and on the other matrix if there is one.
func (a *Matrix) apply(op operation, pattern string, methods []Method, others ...*Matrix) *Matrix {
	how, operands := run.Last(methods), append([]*Matrix{a}, others...)
	name := ""
	if pattern != "" {
		name = nameOf(pattern, operands...)
	}
	return &Matrix{newRecipe(string(op), fmt.Sprint(how), func(ctx context.Context) (operand, error) {
		x, y := recipeOf(a).get(), recipeOf(operands[len(operands)-1]).get()
		left, right, err := alike(x, y)
		if err != nil {
			return x, err
		}
		result, err := left.apply(ctx, op, how, right)
		if err != nil {
			return result, err
		}
		result.RowLabels, result.ColLabels = labelsOf(op, x, y)
		return result, result.exclude(ctx, op.restsOnRank(), x, y)
	}, inputsOf(operands)...), name}
}

func inputsOf(matrices []*Matrix) []input {
	inputs := make([]input, len(matrices))
	for k, m := range matrices {
		inputs[k] = m
	}
	return inputs
}
