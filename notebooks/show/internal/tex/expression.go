package tex

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// maxDepth bounds the nesting of brackets, and so the recursion.
const maxDepth = 50

var (
	numberToken   = regexp.MustCompile(`^[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?`)
	nameToken     = regexp.MustCompile(`^[\pL_][\pL0-9_]*`)
	exponentToken = regexp.MustCompile(`^\^(-?[0-9]+|T\b)`)
)

// Expression typesets text such as "-7/2", "1.5e-09", "det(A)" or "(x_1 + 1)/(x^2*y - 2)".
func Expression(text string, limits Limits) Math {
	p := parser{rest: text, limits: limits}
	terms := p.terms()
	if p.failed || p.rest != "" {
		if limits.Width > 0 && utf8.RuneCountInString(text) > limits.Width {
			text = string([]rune(text)[:limits.Width]) + "…"
		}
		return Text(text)
	}
	return layOut(terms, limits.Width, limits.Lines)
}

type parser struct {
	rest   string
	limits Limits
	depth  int
	failed bool
}

func (p *parser) accept(prefix string) (ok bool) {
	p.rest, ok = strings.CutPrefix(p.rest, prefix)
	return ok
}

func (p *parser) match(token *regexp.Regexp) string {
	text := token.FindString(p.rest)
	p.rest = p.rest[len(text):]
	return text
}

// terms reads a sum, and returns each term with its sign.
func (p *parser) terms() []Math {
	var terms []Math
	var sign Math
	if p.accept("-") {
		sign = Math{"-", 2}
	}
	for !p.failed {
		terms = append(terms, concat(sign, p.product()))
		switch {
		case p.accept(" + "), p.accept("+"):
			sign = Math{"+", 3}
		case p.accept(" - "), p.accept("-"):
			sign = Math{"-", 3}
		default:
			return terms
		}
	}
	return nil
}

// A factor is set bare in a fraction, and otherwise with the brackets that it came in.
type factor struct{ bare, bracketed Math }

func (p *parser) product() Math {
	left := p.power()
	for !p.failed {
		var m Math
		switch {
		case p.accept("*"):
			times := Math{`\,`, 0}
			if numberToken.MatchString(p.rest) {
				times = Math{`\cdot `, 1}
			}
			m = concat(left.bracketed, times, p.power().bracketed)
		case p.accept("/"):
			below := p.power().bare
			m = Math{`\frac{` + left.bare.TeX + "}{" + below.TeX + "}", max(left.bare.Width, below.Width) + 1}
		default:
			return left.bracketed
		}
		left = factor{m, m}
	}
	return Math{}
}

func (p *parser) power() factor {
	base := p.atom()
	if exponent := p.match(exponentToken); exponent != "" {
		m := Math{"{" + base.bracketed.TeX + "}^{" + exponent[1:] + "}", base.bracketed.Width + len(exponent) - 1}
		return factor{m, m}
	}
	return base
}

func (p *parser) atom() factor {
	switch {
	case strings.HasPrefix(p.rest, "sqrt("):
		p.accept("sqrt")
		inner := p.brackets().bare
		m := Math{`\sqrt{` + inner.TeX + "}", inner.Width + 2}
		return factor{m, m}
	case p.depth < maxDepth && p.accept("root("):
		return p.root()
	}
	if text := p.match(numberToken); text != "" {
		m := number(text, p.limits.Digits)
		return factor{m, m}
	}
	if name := p.match(nameToken); name != "" {
		m := variable(name)
		if strings.HasPrefix(p.rest, "(") {
			m = concat(m, p.brackets().bracketed)
		}
		return factor{m, m}
	}
	return p.brackets()
}

// root reads the rest of "root(x^3-2,1.25992105)": a polynomial, and a decimal that tells which root.
func (p *parser) root() factor {
	p.depth++
	polynomial := layOut(p.terms(), p.limits.Width, 1)
	p.failed = p.failed || !p.accept(",")
	near := concat(p.terms()...)
	p.failed = p.failed || !p.accept(")")
	p.depth--
	m := Math{`\underset{` + polynomial.TeX + "=0}{" + near.TeX + `\ldots }`, max(near.Width+3, 3*polynomial.Width/4+2)}
	return factor{m, m}
}

func (p *parser) brackets() factor {
	if p.depth == maxDepth || !p.accept("(") {
		p.failed = true
		return factor{}
	}
	p.depth++
	inner := layOut(p.terms(), p.limits.Width, 1)
	p.depth--
	p.failed = p.failed || !p.accept(")")
	return factor{inner, concat(Math{`\left(`, 1}, inner, Math{`\right)`, 1})}
}
