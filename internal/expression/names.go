package expression

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
)

// name reads what follows from a name: a call, the imaginary unit or a symbol.
func (p *parser) name(name string) (*Node, error) {
	declared := slices.Contains(p.Symbols, name)
	function := name[strings.LastIndexByte(name, '.')+1:]
	if closers[p.token] != "" && !declared && arity(function) > 0 {
		arguments, err := p.arguments(arity(function))
		if err == nil && function == "frac" && len(arguments) == 1 && p.token == "{" {
			var below []*Node
			below, err = p.arguments(1)
			arguments = append(arguments, below...)
		}
		if err != nil {
			return nil, err
		}
		return p.call(function, arguments)
	}
	kind := numeral.Word
	if !declared && len(name) > 1 {
		kind = numeral.Classify(name)
	}
	switch {
	case !declared && (name == "i" || name == "I" || name == "%i"):
		return imaginaryUnit(), nil
	case closers[p.token] != "" && !p.spaced:
		return nil, fmt.Errorf("%s is no function that an entry may hold: there is only sqrt, and a product needs *", numeral.Quote(name))
	case kind != numeral.Word:
		return nil, &numeral.Error{Text: name, Kind: kind}
	case declared || p.AnyName && IsSymbol(name):
		return &Node{Op: Symbol, Name: name}, nil
	default:
		return nil, &NameError{Name: name}
	}
}

// arity returns the most arguments that a function takes, or 0 if it is unknown.
func arity(function string) int {
	switch strings.TrimRight(function, "0123456789") {
	case "sqrt", "S", "Integer", "int", "Float", "float":
		return 1
	case "Rational", "Fraction", "frac", "complex", "Complex":
		return 2
	default:
		return 0
	}
}

func (p *parser) call(function string, arguments []*Node) (*Node, error) {
	switch {
	case function == "sqrt":
		return p.raise(arguments[0], number(big.NewRat(1, 2)))
	case len(arguments) == 1:
		return arguments[0], nil
	case strings.HasPrefix(strings.ToLower(function), "complex"):
		imaginary, err := p.combine(Product, arguments[1], imaginaryUnit())
		if err != nil {
			return nil, err
		}
		return p.combine(Sum, arguments[0], imaginary)
	default:
		reciprocal, err := p.raise(arguments[1], integer(-1))
		if err != nil {
			return nil, err
		}
		return p.combine(Product, arguments[0], reciprocal)
	}
}
