package multi

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/nerds/nerds/internal/expression"
	"github.com/nerds/nerds/internal/run"
)

// ParseOptions steer [Parse]. The zero value takes every name for a symbol.
type ParseOptions struct {
	// Symbols are names that stand for themselves, even i and I.
	Symbols []string
	// OnlySymbols refuses every other name, so that a stray word is an error.
	OnlySymbols bool
	// Typeset reads factors side by side as a product, as LaTeX and Mathematica write them.
	Typeset bool
	// MaxDigits and MaxExponent, if positive, replace the limits of a million digits
	// in a number and of 10000 on the exponent of a decimal.
	MaxDigits, MaxExponent int
}

// Multiplying out a text may take so many steps, and so many more for each byte.
// (a+b+c+d)^40 and (1+x)^500 are within that, and a refusal takes under a second.
const (
	parseSteps        = 3e6
	parseStepsPerByte = 200
)

// Parse reads an expression such as "x1/(1+y)", "t^2-1", "1+2i" or "(1+sqrt(5))/2",
// also as SymPy, NumPy, Octave, PARI and LaTeX write it. A square root is that of a
// rational number. The error matches [ErrTooLarge] if multiplying out would take long.
func Parse(text string, options ...ParseOptions) (*Fraction, error) {
	o := run.Last(options)
	tree, err := expression.Syntax{
		Symbols: o.Symbols, AnyName: !o.OnlySymbols, Typeset: o.Typeset, MaxDigits: max(o.MaxDigits, 0), MaxExponent: o.MaxExponent,
	}.Parse(text)
	if err != nil {
		return nil, err
	}
	// Where i is a symbol it is in every layout, which makes the unit print as sqrt(-1).
	names := map[string]bool{}
	if slices.Contains(o.Symbols, "i") {
		names["i"] = true
	}
	collectNames(tree, names)
	l := newLayout(slices.Sorted(maps.Keys(names)), narrowestField)
	return attempt(context.Background(), parseSteps+parseStepsPerByte*float64(len(text)), func(k Field) *Fraction {
		return k.evaluate(tree, l)
	})
}

func collectNames(x *expression.Node, names map[string]bool) {
	if x.Op == expression.Symbol {
		names[x.Name] = true
	}
	for _, operand := range x.Operands {
		collectNames(operand, names)
	}
}

func (k Field) evaluate(x *expression.Node, l *layout) *Fraction {
	operands := make([]*Fraction, len(x.Operands))
	for i, operand := range x.Operands {
		operands[i] = k.evaluate(operand, l)
	}
	switch x.Op {
	case expression.Number:
		return k.FromPoly(Const(x.Value))
	case expression.Root:
		root := must(Sqrt(x.Value))
		return k.FromPoly(root.repack(commonLayout(l, root.layout, 0)))
	case expression.Symbol:
		v, _ := slices.BinarySearch(l.names, x.Name)
		return k.FromPoly(l.variable(v))
	case expression.Sum:
		return sum(k, operands)
	case expression.Product:
		product := operands[0]
		for _, operand := range operands[1:] {
			product = k.Mul(product, operand)
		}
		return product
	default:
		return k.power(operands[0], x.Exponent)
	}
}

// power keeps to the limit on exponents, which a power of a power could pass.
func (k Field) power(x *Fraction, n int) *Fraction {
	if n < 0 {
		if k.IsZero(x) {
			panic(stop{expression.ErrZeroDivisor})
		}
		x, n = k.Div(k.One(), x), -n
	}
	if n == 0 {
		return k.One()
	}
	degree, den := 0, slices.Clone(x.den)
	for i, f := range den {
		den[i].exponent *= n
		degree += f.exponent * f.base.Degree()
	}
	if n > 1 && n*max(degree, x.num.Degree()) > expression.MaxExponent {
		panic(stop{fmt.Errorf("its degree %w of %d", expression.ErrLimit, expression.MaxExponent)})
	}
	return &Fraction{k.ring.pow(x.num, n), den}
}
