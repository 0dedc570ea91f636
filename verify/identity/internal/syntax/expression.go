package syntax

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// The grammar of expressions. The trees that it makes have no shapes yet.
//
//	sum     = product {("+" | "-") product}
//	product = signed {("*" | "/") signed}
//	signed  = ("+" | "-") signed | primary {"'" | "^" integer}
//	primary = name | number | [function] "(" sum ")" | "[" row {";" row} "]"
//	row     = sum {"," sum}

var functions = map[string]Op{"inv": Inv, "pinv": Pinv, "det": Det, "tr": Trace}

func (p *parser) sum() *Expr { return p.chain(p.product, "+", Add, "-", Sub) }

func (p *parser) product() *Expr {
	e := p.chain(p.signed, "*", Mul, "/", Div)
	if t := p.peek(); t.kind == numeric || t.text == "(" || t.text == "[" || t.kind == word && !slices.Contains(keywords, t.text) {
		failf(t.pos, "expected an operator before %v; a product needs *, and blocks need commas", t)
	}
	return e
}

// chain reads operands joined by either of two operators, grouping from the left.
func (p *parser) chain(operand func() *Expr, first string, firstOp Op, second string, secondOp Op) *Expr {
	e := operand()
	for p.peek().text == first || p.peek().text == second {
		t, op := p.next(), firstOp
		if t.text == second {
			op = secondOp
		}
		e = &Expr{Op: op, Args: []*Expr{e, operand()}, pos: t.pos}
	}
	return e
}

func (p *parser) signed() *Expr {
	pos := p.peek().pos
	if p.nesting++; p.nesting > maxNesting {
		failf(pos, "an expression may be nested at most %d deep", maxNesting)
	}
	defer func() { p.nesting-- }()
	if p.accept("+") {
		return p.signed()
	}
	if p.accept("-") {
		return &Expr{Op: Neg, Args: []*Expr{p.signed()}, pos: pos}
	}
	for e, raised := p.primary(), false; ; {
		switch pos := p.peek().pos; {
		case p.accept("'"):
			e, raised = &Expr{Op: Transpose, Args: []*Expr{e}, pos: pos}, false
		case !p.accept("^"):
			return e
		case raised:
			failf(pos, "a power of a power needs parentheses, as in (A^2)^3")
		default:
			e, raised = &Expr{Op: Pow, Args: []*Expr{e}, Exponent: p.exponent(), pos: pos}, true
		}
	}
}

func (p *parser) exponent() int {
	opening, sign := p.peek(), 1
	bracketed := p.accept("(")
	if p.accept("-") {
		sign = -1
	}
	t := p.peek()
	if t.text == "T" {
		failf(t.pos, "an exponent is an integer; write the transpose as A'")
	}
	n, err := strconv.Atoi(t.text)
	if err != nil || n > maxExponent {
		p.unexpected("an integer exponent from -" + strconv.Itoa(maxExponent) + " to " + strconv.Itoa(maxExponent))
	}
	if p.next(); bracketed {
		p.closing(opening, ")")
	}
	return sign * n
}

func (p *parser) closing(opening token, text string) {
	if !p.accept(text) {
		failf(p.peek().pos, "expected %q to close the %v at line %d, column %d, found %v", text, opening, opening.pos.Line, opening.pos.Col, p.peek())
	}
}

func (p *parser) primary() *Expr {
	t := p.peek()
	switch {
	case t.kind == numeric:
		return number(p.next())
	case p.accept("("):
		e := p.sum()
		p.closing(t, ")")
		return e
	case p.accept("["):
		return p.block(t)
	case t.kind != word || slices.Contains(keywords, t.text):
		p.unexpected("an expression")
	}
	p.next()
	if op, ok := functions[t.text]; ok {
		opening := p.peek()
		p.expect("(")
		e := &Expr{Op: op, Args: []*Expr{p.sum()}, pos: t.pos, text: t.text}
		p.closing(opening, ")")
		return e
	}
	switch {
	case t.text == "I":
		return &Expr{Op: Identity, pos: t.pos, text: t.text}
	case p.vars[t.text] != nil:
		return &Expr{Op: Variable, Var: p.vars[t.text], pos: t.pos, text: t.text}
	case p.lets[t.text] != nil:
		return &Expr{Op: Named, let: p.lets[t.text], pos: t.pos, text: t.text}
	case p.peek().text == "(":
		failf(t.pos, "%s is not a function; the functions are inv, pinv, det and tr", t.text)
	case p.sizeNames[t.text]:
		failf(t.pos, "%s is a size, which cannot be used as a value", t.text)
	}
	failf(t.pos, "%s is not declared", t.text)
	return nil
}

func number(t token) *Expr {
	if _, exponent, found := strings.Cut(strings.ToLower(t.text), "e"); found {
		if n, err := strconv.Atoi(exponent); err != nil || n < -maxDigits || n > maxDigits {
			failf(t.pos, "the exponent in a number may be from -%d to %d", maxDigits, maxDigits)
		}
	}
	value, _ := new(big.Rat).SetString(t.text) // it matches numeralPattern
	if value.Sign() == 0 {
		return &Expr{Op: Zero, pos: t.pos, text: "0"}
	}
	return &Expr{Op: Number, Value: value, pos: t.pos, text: t.text}
}

func (p *parser) block(opening token) *Expr {
	e := &Expr{Op: Block, pos: opening.pos}
	for more := true; more; more = p.accept(";") {
		start, before := p.peek().pos, len(e.Args)
		for more := true; more; more = p.accept(",") {
			e.Args = append(e.Args, p.sum())
		}
		if before == 0 {
			e.Width = len(e.Args)
		} else if count := len(e.Args) - before; count != e.Width {
			failf(start, "the rows differ in their numbers of blocks: %d here, %d in the first", count, e.Width)
		}
	}
	p.closing(opening, "]")
	return e
}
