package syntax

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A Formula is one expression or equation, written in the language and in LaTeX.
type Formula struct{ Text, LaTeX string }

// How tightly a node binds.
const (
	sumLevel       = iota
	entrywiseLevel // read as a product, but bracketed beside one for clarity
	productLevel
	signLevel
	postfixLevel
	atomLevel
)

func (e *Expr) level() int {
	switch e.Op {
	case Add, Sub:
		return sumLevel
	case Mul, Div:
		return productLevel
	case Neg:
		return signLevel
	case Entrywise:
		return entrywiseLevel
	case Pow, SizePow, Transpose:
		return postfixLevel
	}
	return atomLevel
}

// Formula writes e, with lets by their names.
func (e *Expr) Formula() Formula {
	var text, latex printer
	text.plain(e, sumLevel)
	latex.latex(e, sumLevel)
	return Formula{text.String(), latex.String()}
}

// Apply writes one of the functions of one argument, applied to f.
func (f Formula) Apply(function Op) Formula {
	name := "sqrt"
	for text, op := range functions {
		if op == function {
			name = text
		}
	}
	bracketed := `\left(` + f.LaTeX + `\right)`
	superscript, raised := map[Op]string{Inv: "^{-1}", Pinv: "^{+}"}[function]
	switch {
	case !raised:
		return Formula{name + "(" + f.Text + ")", `\operatorname{` + name + "}" + bracketed}
	case strings.TrimFunc(f.Text, continuesName) == "":
		bracketed = f.LaTeX
	}
	return Formula{name + "(" + f.Text + ")", bracketed + superscript}
}

// Formula writes the equation.
func (eq Equation) Formula() Formula {
	left, right, latex := eq.Left.Formula(), eq.Right.Formula(), signs[eq.sign].latex
	if eq.Relation >= AtLeast && !eq.Left.IsScalar() {
		latex = map[string]string{">=": `\succeq`, "<=": `\preceq`, ">": `\succ`, "<": `\prec`}[eq.sign]
	}
	return Formula{left.Text + " " + eq.sign + " " + right.Text, left.LaTeX + " " + latex + " " + right.LaTeX}
}

// Definitions returns the lets that the claim depends on, in order, as "S = …".
func (c *Claim) Definitions() []Formula {
	uses := map[*definition]*Expr{}
	Walk(c.Equations(), func(e *Expr) {
		if e.Op == Named {
			uses[e.let] = e
		}
	})
	var definitions []Formula
	for _, e := range slices.SortedFunc(maps.Values(uses), func(x, y *Expr) int { return x.let.pos.compare(y.let.pos) }) {
		value := e.Args[0].Formula()
		definitions = append(definitions, Formula{e.text + " = " + value.Text, LaTeXName(e.text) + " = " + value.LaTeX})
	}
	return definitions
}

// Statements returns a source that holds this claim and only what it depends on.
func (c *Claim) Statements() []string {
	var lines []string
	for _, v := range c.declarations() {
		lines = append(lines, v.declaration)
	}
	for _, d := range c.Definitions() {
		lines = append(lines, "let "+d.Text)
	}
	for _, eq := range c.Assumptions {
		lines = append(lines, "assume "+eq.Formula().Text)
	}
	return append(lines, "claim "+c.Formula().Text)
}

type printer struct{ strings.Builder }

func (p *printer) put(texts ...string) {
	for _, text := range texts {
		p.WriteString(text)
	}
}

var operators = map[Op]string{Add: " + ", Sub: " - ", Mul: "*", Div: "/"}

// plain writes e so that it reads back as the same tree where the given level is expected.
func (p *printer) plain(e *Expr, level int) {
	if e.level() < level {
		p.put("(")
		defer p.put(")")
	}
	switch e.Op {
	case Add, Sub, Mul, Div:
		p.plain(e.Args[0], e.level())
		p.put(operators[e.Op])
		p.plain(e.Args[1], e.level()+1)
	case Entrywise:
		p.plain(e.Args[0], signLevel)
		p.put(" .* ")
		p.plain(e.Args[1], signLevel)
	case Neg:
		p.put("-")
		p.plain(e.Args[0], signLevel)
	case Transpose:
		p.plain(e.Args[0], postfixLevel)
		p.put("'")
	case Pow, SizePow:
		if base := e.Args[0]; base.Op == Pow || base.Op == SizePow {
			p.plain(base, atomLevel)
		} else {
			p.plain(base, postfixLevel)
		}
		p.put("^")
		if e.Op == Pow {
			p.put(strconv.Itoa(e.Exponent))
		} else {
			p.plain(e.Args[1], atomLevel)
		}
	case Inv, Pinv, Det, Trace, Rank, Adj, Kron, Vec, Diag:
		p.put(e.text, "(")
		p.plain(e.Args[0], sumLevel)
		if e.Op == Kron {
			p.put(", ")
			p.plain(e.Args[1], sumLevel)
		}
		p.put(")")
	case Block:
		p.cells(e, p.plain, "[", ", ", "; ", "]")
	default:
		p.put(e.text)
	}
}

func (p *printer) cells(e *Expr, write func(*Expr, int), opening, betweenCells, betweenRows, closing string) {
	for i, cell := range e.Args {
		switch {
		case i == 0:
			p.put(opening)
		case i%e.Width == 0:
			p.put(betweenRows)
		default:
			p.put(betweenCells)
		}
		write(cell, sumLevel)
	}
	p.put(closing)
}

func (p *printer) latex(e *Expr, level int) {
	superscript := e.Op == Inv || e.Op == Pinv
	if e.level() < level || superscript && level == atomLevel || e.Op == Kron && level > entrywiseLevel {
		p.put(`\left(`)
		defer p.put(`\right)`)
	}
	raise := func(exponent string) {
		p.latex(e.Args[0], atomLevel)
		p.put("^{", exponent, "}")
	}
	switch e.Op {
	case Add, Sub:
		p.latex(e.Args[0], sumLevel)
		p.put(operators[e.Op])
		p.latex(e.Args[1], entrywiseLevel)
	case Kron, Entrywise:
		p.latex(e.Args[0], postfixLevel)
		p.put(map[Op]string{Kron: ` \otimes `, Entrywise: ` \circ `}[e.Op])
		p.latex(e.Args[1], postfixLevel)
	case Mul:
		p.latex(e.Args[0], productLevel)
		p.put(" ")
		if e.Args[1].startsWithDigit() {
			p.put(`\cdot `)
		}
		p.latex(e.Args[1], postfixLevel)
	case Div:
		p.put(`\frac{`)
		p.latex(e.Args[0], sumLevel)
		p.put("}{")
		p.latex(e.Args[1], sumLevel)
		p.put("}")
	case Neg:
		p.put("-")
		p.latex(e.Args[0], postfixLevel)
	case Transpose:
		raise(`\top`)
	case Pow:
		raise(strconv.Itoa(e.Exponent))
	case SizePow:
		raise(e.Args[1].Formula().LaTeX)
	case Inv:
		raise("-1")
	case Pinv:
		raise("+")
	case Det, Trace, Rank, Adj, Vec, Diag:
		p.put(`\operatorname{`, e.text, `}\left(`)
		p.latex(e.Args[0], sumLevel)
		p.put(`\right)`)
	case Block:
		p.cells(e, p.latex, `\begin{bmatrix} `, " & ", ` \\ `, ` \end{bmatrix}`)
	case Variable, Named, Dimension:
		p.put(LaTeXName(e.text))
	default:
		p.put(e.text)
	}
}

func (e *Expr) startsWithDigit() bool {
	return e.Op == Number || e.Op == Zero || e.level() == postfixLevel && e.Args[0].startsWithDigit()
}

var greek = strings.Fields("alpha beta gamma delta epsilon theta kappa lambda mu nu rho sigma tau phi psi omega Gamma Delta Lambda Sigma Phi Psi Omega")

// LaTeXName writes a name of the language, with its final digits as a subscript.
func LaTeXName(name string) string {
	stem := strings.TrimRight(name, "0123456789")
	subscript := name[len(stem):]
	if subscript != "" {
		stem, subscript = strings.TrimSuffix(stem, "_"), "_{"+subscript+"}"
	}
	switch {
	case slices.Contains(greek, stem):
		stem = `\` + stem
	case len([]rune(stem)) != 1 || stem == "_":
		stem = `\mathit{` + strings.ReplaceAll(stem, "_", `\_`) + "}"
	}
	return stem + subscript
}
