package multi

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nerds/nerds/internal/intmat"
)

// A notation is a way to write expressions. Its formats take their parts in order.
type notation struct {
	plus, minus, times   string
	power, root, bracket string
	name                 func(string) string
}

var (
	spaced  = notation{" + ", " - ", "*", "^%d", "sqrt(%v)", "(%s)", func(name string) string { return name }}
	compact = notation{"+", "-", "*", "^%d", "sqrt(%v)", "(%s)", spaced.name}
	latex   = notation{" + ", " - ", " ", "^{%d}", `\sqrt{%v}`, `\left(%s\right)`, latexName}
)

// String writes p as in "x^2*y - 1/2*z + 3".
func (p *Poly) String() string { return spaced.poly(p) }

// String writes x as in "(x + 1)/(x*y - 2)".
func (x *Fraction) String() string {
	p := x.Num()
	num := p.String()
	if len(x.den) == 0 {
		return num
	}
	if p.Len() > 1 || !isUnit(p.den) {
		num = "(" + num + ")"
	}
	den := x.Denom().String()
	if strings.ContainsAny(den, " *") {
		den = "(" + den + ")"
	}
	return num + "/" + den
}

// Text writes x without spaces and with one division at most, as in
// "(1+sqrt(5))/2" or "-b/(a*d-b*c)". [Parse] reads it back.
func (x *Fraction) Text() string {
	num, den := compact.quotient(x)
	if den == "1" {
		return compact.poly(num)
	}
	if strings.ContainsAny(den, "+-*") {
		den = "(" + den + ")"
	}
	return compact.factor(num) + "/" + den
}

// Equation says that p is zero, as in "a*d-b*c = 0". If p is linear in its one
// variable, the root follows: "2*t-1 = 0 (t = 1/2)".
func (p *Poly) Equation() string {
	x := Fractions.FromPoly(p)
	text, names := x.Text()+" = 0", x.Symbols()
	if p.Degree() != 1 || len(names) > 1 || p.groupEnd(0) == p.Len() {
		return text
	}
	root := Polynomials.Sub(Var(names[0]), Polynomials.monic(p))
	return fmt.Sprintf("%s (%s = %s)", text, names[0], Fractions.FromPoly(root).Text())
}

// LaTeX writes x for math mode.
func (x *Fraction) LaTeX() string {
	num, den := latex.quotient(x)
	text, sign := latex.poly(num), ""
	if den == "1" {
		return text
	}
	if num.Len() == 1 && text[0] == '-' {
		text, sign = text[1:], "-"
	}
	return sign + `\frac{` + text + "}{" + den + "}"
}

// maxExpandedTerms is the most terms that a denominator may need to be multiplied
// out for print. That of a 5×5 Cauchy determinant has 25 factors and a million terms.
const maxExpandedTerms = 10_000

// quotient returns a whole numerator, and the denominator as text.
func (n notation) quotient(x *Fraction) (num *Poly, den string) {
	num = x.Num()
	r, expanded := Polynomials, &Poly{layout: constantLayout, monomials: onePoly.monomials, coefs: []*big.Int{num.den}, den: unit}
	for _, f := range x.den {
		for range f.exponent {
			if expanded.Len() > 1 && expanded.Len()*f.base.Len() > maxExpandedTerms {
				return num.whole(), n.product(num.den, x.den)
			}
			expanded = r.Mul(expanded, f.base.whole())
		}
	}
	if !slices.ContainsFunc(x.den, func(f factor) bool { return f.base.hasRadicals() }) {
		return num.whole(), n.poly(expanded)
	}
	common := num.contentWith(expanded.contentWith(new(big.Int))) // Gauss's lemma fails for radicals
	return num.rescaled(unit, common, unit), n.poly(expanded.rescaled(unit, common, unit))
}

func (n notation) product(scale *big.Int, factors []factor) string {
	var parts []string
	for _, f := range factors {
		parts = append(parts, n.factor(f.base.whole())+n.exponent(f.exponent))
	}
	slices.Sort(parts)
	if !isUnit(scale) {
		parts = slices.Insert(parts, 0, scale.String())
	}
	return strings.Join(parts, n.times)
}

func (n notation) factor(p *Poly) string {
	if p.Len() > 1 {
		return fmt.Sprintf(n.bracket, n.poly(p))
	}
	return n.poly(p)
}

func (n notation) exponent(e int) string {
	if e == 1 {
		return ""
	}
	return strings.Replace(n.power, "%d", strconv.Itoa(e), 1)
}

func (n notation) poly(p *Poly) string {
	if p.Len() == 0 {
		return "0"
	}
	var text []byte
	for _, i := range p.printOrder() {
		switch negative := p.coefs[i].Sign() < 0; {
		case negative && len(text) == 0:
			text = append(text, '-')
		case negative:
			text = append(text, n.minus...)
		case len(text) > 0:
			text = append(text, n.plus...)
		}
		text = n.appendTerm(text, p, i)
	}
	return string(text)
}

// printOrder writes the parts of a coefficient as people do: 1+sqrt(2)+i.
func (p *Poly) printOrder() []int {
	order := intmat.UpTo(p.Len())
	for start := 0; start < p.Len() && len(p.squares) > 0; {
		end := p.groupEnd(start)
		slices.SortFunc(order[start:end], func(i, j int) int {
			x, xImaginary := p.radicand(i)
			y, yImaginary := p.radicand(j)
			switch {
			case xImaginary == yImaginary:
				return x.Cmp(y)
			case xImaginary:
				return 1
			default:
				return -1
			}
		})
		start = end
	}
	return order
}

// appendTerm writes term i without its sign.
func (n notation) appendTerm(text []byte, p *Poly, i int) []byte {
	start := len(text)
	part := func(s string) {
		if len(text) > start {
			text = append(text, n.times...)
		}
		text = append(text, s...)
	}
	switch c := p.coefs[i]; {
	case !isUnit(p.den):
		if size := strings.TrimPrefix(new(big.Rat).SetFrac(c, p.den).RatString(), "-"); size != "1" {
			part(size)
		}
	case c.BitLen() > 1:
		part(decimal(c))
	}
	if len(p.squares) > 0 {
		root, imaginary := p.radicand(i)
		if !isUnit(root) {
			part(fmt.Sprintf(n.root, root))
		}
		if imaginary && slices.Contains(p.names, "i") {
			part(fmt.Sprintf(n.root, -1))
		} else if imaginary {
			part("i")
		}
	}
	for v, e := range p.powers(p.monomial(i)) {
		if v < p.symbols {
			part(n.name(p.names[v]) + n.exponent(e))
		}
	}
	if len(text) == start {
		text = append(text, '1')
	}
	return text
}

// decimal writes |c|.
func decimal(c *big.Int) string {
	if c.IsInt64() {
		return strconv.FormatUint(intmat.Abs(c.Int64()), 10)
	}
	return strings.TrimPrefix(c.String(), "-")
}

var greek = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho
	sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega`)

// latexName sets x_1_2 as x_{1,2}, and alpha as α. Whatever a name holds, it stays text.
func latexName(name string) string {
	name = strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' {
			return c
		}
		return '?'
	}, name)
	stem, subscript, _ := strings.Cut(name, "_")
	if subscript != "" {
		subscript = "_{" + strings.ReplaceAll(subscript, "_", ",") + "}"
	}
	switch {
	case strings.HasSuffix(name, "_"):
	case slices.Contains(greek, stem):
		return `\` + stem + subscript
	case utf8.RuneCountInString(stem) == 1:
		return stem + subscript
	}
	return `\mathit{` + strings.ReplaceAll(name, "_", `\_`) + "}"
}
