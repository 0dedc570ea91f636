package expression

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
)

// A Syntax says how names are read. The zero value takes none.
type Syntax struct {
	// Symbols are names that stand for themselves, even i and I.
	Symbols []string
	// AnyName makes a symbol of every other name too, unless it has a meaning: i, I, NA, inf.
	AnyName bool
	// Typeset reads factors side by side as a product, as LaTeX and Mathematica write them.
	Typeset bool
	// MaxDigits and MaxExponent are those of a [numeral.Parser]. The first also limits powers.
	MaxDigits, MaxExponent int
}

// A NameError reports a name that is not among the symbols.
type NameError struct{ Name string }

func (e *NameError) Error() string { return numeral.Quote(e.Name) + " is not a number" }

// Parse returns the tree of text.
func (s Syntax) Parse(text string) (*Node, error) {
	s.MaxDigits = cmp.Or(s.MaxDigits, numeral.DefaultDigits)
	p := &parser{Syntax: s, rest: text}
	p.advance()
	x, err := p.sum()
	if err == nil && p.token != "" {
		return nil, p.unexpected()
	}
	return x, err
}

type parser struct {
	Syntax
	token  string // "" at the end
	spaced bool   // whether a space stands before the token
	rest   string
	depth  int
	digits float64
}

func (p *parser) advance() { p.token, p.spaced, p.rest = nextToken(p.rest) }

func (p *parser) unexpected() error {
	switch {
	case p.token == "":
		return errors.New("it ends too soon")
	case isName(p.token) || p.token == "(":
		return fmt.Errorf("an operator such as * is missing before %s", numeral.Quote(p.token))
	default:
		return fmt.Errorf("%s is out of place", numeral.Quote(p.token))
	}
}

func (p *parser) sum() (*Node, error) {
	var terms []*Node
	for len(terms) == 0 || p.token == "+" || p.token == "-" {
		term, err := p.product()
		if err != nil {
			return nil, err
		}
		terms = append(terms, term)
	}
	return p.combine(Sum, terms...)
}

func (p *parser) product() (*Node, error) {
	var factors []*Node
	for divide := false; ; {
		x, err := p.signed(divide)
		if err == nil && divide {
			x, err = p.raise(x, integer(-1))
		}
		if err != nil {
			return nil, err
		}
		factors = append(factors, x)
		switch {
		case p.token == "*" || p.token == "/":
			divide = p.token == "/"
			p.advance()
		case !p.juxtaposed(x):
			return p.combine(Product, factors...)
		case divide:
			return nil, fmt.Errorf("it is unclear whether %s is above or below the line; use * or brackets", numeral.Quote(p.token))
		}
	}
}

// juxtaposed reports whether the token starts a factor that multiplies last without a sign.
func (p *parser) juxtaposed(last *Node) bool {
	if p.Typeset {
		return isName(p.token) || p.token == "(" || p.token == "√"
	}
	return last.Op == Number && !p.spaced && (p.token == "sqrt" || p.token == "√")
}

// signed reads a power with any sign before it: −2^2 is −4.
func (p *parser) signed(isDivisor bool) (*Node, error) {
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > MaxDepth {
		return nil, fmt.Errorf("its nesting %w of %d levels", ErrLimit, MaxDepth)
	}
	if sign := p.token; sign == "+" || sign == "-" {
		p.advance()
		if p.token == "+" || p.token == "-" && sign == "-" {
			return nil, p.unexpected()
		}
		x, err := p.signed(isDivisor)
		if err != nil || sign == "+" {
			return x, err
		}
		if x.Op == Number {
			return number(new(big.Rat).Neg(x.Value)), nil
		}
		return p.combine(Product, integer(-1), x)
	}
	base, err := p.atom(isDivisor)
	if err != nil || p.token != "^" {
		return base, err
	}
	p.advance()
	exponent, err := p.signed(false)
	if err != nil {
		return nil, err
	}
	return p.raise(base, exponent)
}

func (p *parser) atom(isDivisor bool) (*Node, error) {
	token := p.token
	switch {
	case closers[token] != "":
		inside, err := p.arguments(1)
		if err != nil {
			return nil, err
		}
		return inside[0], nil
	case token == "√":
		p.advance()
		if p.token == "√" {
			return nil, p.unexpected()
		}
		x, err := p.atom(false)
		if err != nil {
			return nil, err
		}
		return p.call("sqrt", []*Node{x})
	case isName(token):
		p.advance()
		return p.name(token)
	case isNumeral(token):
		p.advance()
		return p.numeral(token, isDivisor)
	default:
		return nil, p.unexpected()
	}
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

// arguments reads a bracket that holds up to most expressions.
func (p *parser) arguments(most int) (all []*Node, err error) {
	closer := closers[p.token]
	for len(all) == 0 || p.token == "," && len(all) < most {
		p.advance()
		x, err := p.sum()
		if err != nil {
			return nil, err
		}
		all = append(all, x)
	}
	if p.token != closer {
		return nil, p.unexpected()
	}
	p.advance()
	return all, nil
}

func imaginaryUnit() *Node { return &Node{Op: Root, Value: new(big.Rat).SetInt64(-1)} }

// numeral reads a decimal, and the mark that makes it imaginary.
func (p *parser) numeral(text string, isDivisor bool) (*Node, error) {
	x, err := p.decimal(text)
	if err != nil {
		return nil, err
	}
	if p.spaced || !slices.Contains([]string{"i", "j", "I", "J", "im"}, p.token) || slices.Contains(p.Symbols, p.token) {
		return number(x), nil
	}
	if isDivisor { // Octave reads 3/4i as 3/(4i), and prints it for 3i/4
		return nil, fmt.Errorf("it is unclear whether %s is above or below the line; write 3*i/4 or 3/(4*i)", p.token)
	}
	p.advance()
	return p.combine(Product, number(x), imaginaryUnit())
}

func (p *parser) decimal(text string) (*big.Rat, error) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil && len(text) <= p.MaxDigits {
		return new(big.Rat).SetInt64(n), nil
	}
	return (&numeral.Parser{MaxDigits: p.MaxDigits, MaxExponent: p.MaxExponent}).Rat(strings.Replace(text, " ", "", 1))
}
