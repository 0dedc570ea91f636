package syntax

import (
	"fmt"
	"strconv"
)

const noRoots = `a root cannot be written; declare a matrix S and state "assume S >= 0; assume S^2 == A"`

// notExponents holds advice on what people write after a ^.
var notExponents = map[string]string{
	"T": "write the transpose as A'",
	"H": "the matrices are real, so write the transpose A'",
	"*": "the matrices are real, so write the transpose A'",
	"+": "write the pseudoinverse as pinv(A)",
	"†": "write the pseudoinverse as pinv(A), and the transpose as A'",
}

// power reads the exponent that follows base and the ^ at pos.
func (p *parser) power(base *Expr, pos Pos) *Expr {
	start := p.peek().pos
	p.inExponent++
	negative := p.accept("-")
	t := p.peek()
	if t.text == "(" && p.tokens[1].text == "+" {
		t = p.tokens[1]
	}
	if advice := notExponents[t.text]; advice != "" && p.sizes[t.text] == nil {
		failf(t.pos, "an exponent is an integer; %s", advice)
	}
	if t.kind != numeric && t.kind != word && t.text != "(" {
		p.unexpected(`an integer exponent; for an inner inverse, declare G and state "assume A*G*A == A"`)
	}
	exponent := p.primary()
	p.inExponent--
	if negative {
		exponent = &Expr{Op: Neg, Args: []*Expr{exponent}, pos: start}
	}
	checkExponent(exponent)
	numeral, sign := exponent, 1
	if exponent.Op == Neg {
		numeral, sign = exponent.Args[0], -1
	}
	if n, err := strconv.Atoi(numeral.text); err == nil {
		return &Expr{Op: Pow, Args: []*Expr{base}, Exponent: sign * n, pos: pos}
	}
	return &Expr{Op: SizePow, Args: []*Expr{base, exponent}, pos: pos}
}

// checkExponent demands a polynomial in the sizes with integer coefficients.
func checkExponent(e *Expr) {
	wanted := fmt.Sprintf("expected an integer exponent from -%d to %d, or sums and products of integers and sizes", maxExponent, maxExponent)
	switch e.Op {
	case Dimension, Zero, Neg, Add, Sub, Mul:
		for _, arg := range e.Args {
			checkExponent(arg)
		}
	case Number, Div:
		if e.Op == Div || !e.Value.IsInt() {
			failf(e.pos, "%s; %s", wanted, noRoots)
		}
		if n, err := strconv.Atoi(e.text); err != nil || n > maxExponent {
			failf(e.pos, "%s", wanted)
		}
	default:
		failf(e.pos, "%s", wanted)
	}
}
