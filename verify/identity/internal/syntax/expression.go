package syntax

import (
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// The grammar of expressions. The trees that it makes have no shapes yet.
//
//	sum     = product {("+" | "-") product}
//	product = signed {("*" | "/" | ".*") signed}
//	signed  = ("+" | "-") signed | primary {"'" | "^" ["-"] primary}
//	primary = name | number | "(" sum ")" | function "(" row ")" | "[" row {";" row} "]"
//	row     = sum {"," sum}

var (
	functions = map[string]Op{"inv": Inv, "pinv": Pinv, "det": Det, "tr": Trace, "rank": Rank, "adj": Adj, "kron": Kron, "vec": Vec, "diag": Diag}

	sumOperators     = map[string]Op{"+": Add, "-": Sub}
	productOperators = map[string]Op{"*": Mul, "/": Div, ".*": Entrywise}
)

func (p *parser) sum() *Expr { return p.chain(p.product, sumOperators) }

func (p *parser) product() *Expr {
	const advice = "a product needs *, and blocks need commas"
	e := p.chain(p.signed, productOperators)
	switch t := p.peek(); {
	case t.text == "(" || t.text == "[":
		failf(t.pos, "expected an operator before %v; %s. Indices cannot be written: select a block as in [I, 0]*M*[0; I], or an entry as u'*A*v", t, advice)
	case t.kind == numeric || t.kind == word && !slices.Contains(keywords, t.text):
		failf(t.pos, "expected an operator before %v; %s", t, advice)
	}
	return e
}

// chain reads operands joined by the operators, grouping from the left.
func (p *parser) chain(operand func() *Expr, operators map[string]Op) *Expr {
	e := operand()
	for {
		op, more := operators[p.peek().text]
		if !more {
			return e
		}
		pos := p.next().pos
		e = &Expr{Op: op, Args: []*Expr{e, operand()}, pos: pos}
	}
}

func (p *parser) signed() *Expr {
	pos := p.peek().pos
	p.nesting++
	if p.nesting > maxNesting {
		failf(pos, "an expression may be nested at most %d deep", maxNesting)
	}
	defer func() { p.nesting-- }()
	switch p.peek().text {
	case "+":
		p.next()
		return p.signed()
	case "-":
		p.next()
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
			e, raised = p.power(e, pos), true
		}
	}
}

func (p *parser) closing(opening token, text string) {
	if p.peek().text != text {
		failf(p.peek().pos, "expected %q to close the %v at line %d, column %d, found %v", text, opening, opening.pos.Line, opening.pos.Col, p.peek())
	}
	p.next()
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
	return p.named(p.next())
}

func (p *parser) named(t token) *Expr {
	op, isFunction := functions[t.text]
	switch {
	case p.inExponent > 0 && p.sizes[t.text] != nil:
		return &Expr{Op: Dimension, sized: p.sizes[t.text], pos: t.pos, text: t.text}
	case t.text == "I":
		return &Expr{Op: Identity, pos: t.pos, text: t.text}
	case p.vars[t.text] != nil:
		return &Expr{Op: Variable, Var: p.vars[t.text], pos: t.pos, text: t.text}
	case p.lets[t.text] != nil:
		return &Expr{Op: Named, let: p.lets[t.text], pos: t.pos, text: t.text}
	case isFunction && (p.peek().text == "(" || p.sizes[t.text] == nil):
		p.used[t.text] = t.pos
		return p.call(op, t)
	case p.sizes[t.text] != nil:
		p.used[t.text] = t.pos
		return &Expr{Op: Dimension, sized: p.sizes[t.text], pos: t.pos, text: t.text}
	case strings.HasPrefix(t.text, "sqrt"):
		failf(t.pos, noRoots)
	case p.peek().text == "(":
		failf(t.pos, "%s is not a function; the functions are %s", t.text, strings.Join(slices.Sorted(maps.Keys(functions)), ", "))
	}
	failf(t.pos, "%s is not declared", t.text)
	return nil
}

func (p *parser) call(op Op, name token) *Expr {
	opening := p.peek()
	p.expect("(")
	e := &Expr{Op: op, Args: []*Expr{p.sum()}, pos: name.pos, text: name.text}
	if op == Kron {
		p.expect(",")
		e.Args = append(e.Args, p.sum())
	}
	p.closing(opening, ")")
	return e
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
