package poly

import (
	"slices"
	"strconv"
	"strings"
)

// String writes p in the variable x, highest degree first: "x^2 - 1/2*x + 3".
func (p *Poly[T]) String() string { return p.format("x") }

func (p *Poly[T]) format(variable string) string {
	if p.IsZero() {
		return "0"
	}
	var text strings.Builder
	for k, c := range slices.Backward(p.coeffs) {
		if p.ring.IsZero(c) {
			continue
		}
		factor := p.ring.Format(c)
		if strings.Contains(factor, " ") || isSum(factor) && p.Degree() > 0 {
			factor = "(" + factor + ")"
		}
		factor, negative := strings.CutPrefix(factor, "-")
		switch first := k == p.Degree(); {
		case first && negative:
			text.WriteString("-")
		case negative:
			text.WriteString(" - ")
		case !first:
			text.WriteString(" + ")
		}
		text.WriteString(term(factor, variable, k))
	}
	return text.String()
}

func term(factor, variable string, degree int) string {
	if degree == 0 {
		return factor
	}
	if degree > 1 {
		variable += "^" + strconv.Itoa(degree)
	}
	if factor == "1" {
		return variable
	}
	return factor + "*" + variable
}

// isSum reports whether a text without spaces has a sign that is not its first
// character, inside parentheses or that of a float's exponent.
func isSum(text string) bool {
	depth := 0
	for i, c := range text {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case (c == '+' || c == '-') && i > 0 && depth == 0:
			if i < 2 || text[i-1] != 'e' || text[i-2] < '0' || text[i-2] > '9' {
				return true
			}
		}
	}
	return false
}
