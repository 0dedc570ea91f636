package syntax

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// A definition is a let. Its tree is shaped anew for each use if its shape
// depends on the use, as that of [0, I; I, 0] does.
type definition struct {
	pos    Pos
	tree   *Expr
	shaped *Expr // nil if the shape depends on the use
}

type parser struct {
	tokens  []token
	nesting int
	work    int
	// In an exponent a name means the size, even if a variable has it too.
	inExponent int

	vars        map[string]*Var
	lets        map[string]*definition
	sizes       map[string]*Var // the first variable to have each
	used        map[string]Pos  // the names that have served as a function or a size
	assumptions []Equation
	claims      []*Claim
}

// Parse returns the claims of the source. The error is an [*Error].
func Parse(source string) (claims []*Claim, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Error:
			claims, err = nil, cause
		default:
			panic(cause)
		}
	}()
	if len(source) > MaxSourceBytes {
		failf(Pos{1, 1}, "the text may have at most %d bytes", MaxSourceBytes)
	}
	p := &parser{tokens: lex(source), vars: map[string]*Var{}, lets: map[string]*definition{}, sizes: map[string]*Var{}, used: map[string]Pos{}}
	for count := 0; p.peek().kind != endOfFile; {
		if p.peek().kind == endOfLine || p.peek().text == ";" {
			p.next()
			continue
		}
		count++
		if count > maxStatements {
			failf(p.peek().pos, "the text may have at most %d statements", maxStatements)
		}
		p.statement()
		if t := p.peek(); t.kind != endOfLine && t.kind != endOfFile && t.text != ";" {
			p.unexpected("the end of the statement")
		}
	}
	if len(p.claims) == 0 {
		failf(p.peek().pos, "there is no claim; state one as in: claim A*B == B*A")
	}
	if used := len(p.claims[len(p.claims)-1].Assumptions); used < len(p.assumptions) {
		failf(p.assumptions[used].Pos, "an assumption applies to the claims after it, and there is none; move it up")
	}
	return p.claims, nil
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) next() token {
	t := p.tokens[0]
	if t.kind != endOfFile {
		p.tokens = p.tokens[1:]
	}
	return t
}

func (p *parser) accept(text string) bool {
	found := p.peek().text == text
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(text string) {
	if p.peek().text != text {
		p.unexpected(strconv.Quote(text))
	}
	p.next()
}

func (p *parser) unexpected(wanted string) {
	failf(p.peek().pos, "expected %s, found %v", wanted, p.peek())
}

var keywords = []string{"matrix", "vector", "diagonal", "scalar", "let", "assume", "claim"}

// reserved names cannot be declared. A declaration hides any other function.
var reserved = []string{"I", "inv", "pinv", "det", "tr"}

func (p *parser) statement() {
	if !slices.Contains(keywords, p.peek().text) {
		p.unexpected("matrix, vector, diagonal, scalar, let, assume or claim")
	}
	switch keyword := p.next(); keyword.text {
	case "let":
		name := p.newName()
		p.expect("=")
		tree := p.sum()
		p.checkUnused(name)
		p.lets[name.text] = &definition{name.pos, tree, p.shapeDefinition(tree)}
	case "assume":
		p.assumptions = append(p.assumptions, p.equation(keyword.pos))
	case "claim":
		p.claims = append(p.claims, &Claim{p.equation(keyword.pos), slices.Clip(p.assumptions)})
	default:
		p.declaration(keyword.text)
	}
}

func (p *parser) equation(start Pos) Equation {
	left := p.sum()
	meaning, known := signs[p.peek().text]
	if !known {
		p.unexpected(`one of ==, !=, >=, >, <= and <`)
	}
	sign := p.next()
	eq := Equation{Pos: start, Relation: meaning.Relation, sign: sign.text}
	eq.Left, eq.Right = p.shapeEquation(sign, left, p.sum())
	return eq
}

func (p *parser) newName() token {
	if p.peek().kind != word {
		p.unexpected("a name")
	}
	name := p.next()
	if slices.Contains(reserved, name.text) || slices.Contains(keywords, name.text) {
		failf(name.pos, "%s is a reserved word", name.text)
	}
	if v := p.vars[name.text]; v != nil {
		failf(name.pos, "%s is already declared, on line %d", name.text, v.pos.Line)
	}
	if d := p.lets[name.text]; d != nil {
		failf(name.pos, "%s is already defined, on line %d", name.text, d.pos.Line)
	}
	p.checkUnused(name)
	return name
}

// checkUnused keeps one name from meaning two things in a claim and its assumptions.
func (p *parser) checkUnused(name token) {
	if pos, used := p.used[name.text]; used {
		failf(name.pos, "%s is already used as a function or a size, on line %d", name.text, pos.Line)
	}
}

func (p *parser) declaration(kind string) {
	var vars []*Var
	for more := true; more; more = p.accept(",") {
		name := p.newName()
		p.vars[name.text] = &Var{Name: name.text, Diagonal: kind == "diagonal", pos: name.pos}
		vars = append(vars, p.vars[name.text])
	}
	shape, suffix := scalarShape, ""
	if kind != "scalar" {
		p.expect(":")
		shape.Rows = p.size()
		suffix = ": " + shape.Rows[0].String()
	}
	switch kind {
	case "diagonal":
		shape.Cols = shape.Rows
	case "matrix":
		p.times()
		shape.Cols = p.size()
		suffix += " x " + shape.Cols[0].String()
	}
	for _, v := range vars {
		v.Shape, v.declaration = shape, kind+" "+v.Name+suffix
	}
	for _, name := range vars[0].appendSizeNames(nil) {
		p.sizes[name] = cmp.Or(p.sizes[name], vars[0])
	}
}

// times reads the x between two sizes, which in "2x3" is part of a word.
func (p *parser) times() {
	t := p.peek()
	switch rest, joined := strings.CutPrefix(t.text, "x"); {
	case p.accept("x") || p.accept("×"):
	case !joined:
		p.unexpected(`"x" and the number of columns, as in "n x k"`)
	default:
		p.tokens[0] = token{numeric, rest, Pos{t.pos.Line, t.pos.Col + 1}}
		if startsName([]rune(rest)[0]) {
			p.tokens[0].kind = word
		}
	}
}

func (p *parser) size() Size {
	size := p.factor()
	for p.peek().text == "*" {
		size = multiply(p.next().pos, size, p.factor())
	}
	return size
}

func (p *parser) factor() Size {
	t := p.peek()
	if t.kind != word && t.kind != numeric {
		p.unexpected("a size, which is a name or a number")
	}
	p.next()
	if t.kind == word {
		return Size{{Name: t.text}}
	}
	n, err := strconv.Atoi(t.text)
	if err != nil || n < 1 || n > maxNumericSize {
		failf(t.pos, "a size is a name or a whole number from 1 to %d, not %s", maxNumericSize, t.text)
	}
	return Size{{Number: n}}
}
