// Package tex typesets the text that a ring's Format writes.
//
// Working from that text serves every ring, the user's own too. What does not
// read as an expression is set as text, so no name can become a command.
package tex

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Math is LaTeX for math mode, with its rough width in digits.
type Math struct {
	TeX   string
	Width int
}

// Limits say what to abridge. A zero field sets no limit.
type Limits struct {
	// Digits is the length of the longest number that is shown whole.
	Digits int
	// Width is that of the longest line. A longer sum is broken or abridged.
	Width int
	// Lines is the number of lines over which the outermost sum may be broken.
	Lines int
}

// Text sets s upright, with no character special.
func Text(s string) Math { return Math{`\mathrm{` + escape(s) + `}`, utf8.RuneCountInString(s)} }

// escapes are for math mode, because MathJax and LaTeX disagree about commands inside \text.
var escapes = map[rune]string{
	'\\': `\backslash `, '{': `\{`, '}': `\}`, '$': `\$`, '%': `\%`, '&': `\&`, '#': `\#`, '_': `\_`,
	'^': `\hat{\ }`, '~': `{\sim}`, '<': `{\lt}`, '>': `{\gt}`, '-': `\text{-}`, '\'': `\text{'}`,
}

func escape(s string) string {
	var out strings.Builder
	for _, c := range s {
		switch escaped, special := escapes[c]; {
		case special:
			out.WriteString(escaped)
		case c == ' ' || !unicode.IsPrint(c):
			out.WriteString(`\ `)
		default:
			out.WriteRune(c)
		}
	}
	return out.String()
}

var (
	greek = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho
		sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega`)
	digits = "0123456789"
)

// variable sets a_1_2 as a with the subscript 1,2, and gamma as the letter.
func variable(name string) Math {
	stem := strings.TrimRight(name, digits+"_")
	indices := strings.Split(strings.TrimPrefix(name[len(stem):], "_"), "_")
	if stem == "" || slices.Contains(indices, "") {
		stem, indices = name, nil
	}
	m := Text(stem)
	switch {
	case slices.Contains(greek, stem):
		m = Math{`\` + stem + " ", 1}
	case m.Width == 1:
		m.TeX = escape(stem)
	}
	if indices != nil {
		subscript := strings.Join(indices, ",")
		m = Math{m.TeX + "_{" + subscript + "}", m.Width + (2*len(subscript)+2)/3}
	}
	return m
}

// number sets an unsigned integer or decimal. A long integer keeps its ends and its length.
func number(text string, limit int) Math {
	mantissa, exponent, scientific := strings.Cut(text, "e")
	m := Math{mantissa, len(mantissa)}
	if point := strings.IndexByte(mantissa, '.'); limit > 0 && len(mantissa) > limit {
		if end := max(limit/4, 2); point < 0 {
			m.TeX = fmt.Sprintf(`\underset{%d\text{ digits}}{%s\ldots %s}`, len(mantissa), mantissa[:end], mantissa[len(mantissa)-end:])
			m.Width = max(2*end+3, 8)
		} else if keep := max(limit, point+2); keep < len(mantissa) {
			m = Math{mantissa[:keep] + `\ldots `, keep + 3}
		}
	}
	if scientific {
		power := strings.TrimLeft(exponent, "+-0")
		if power == "" {
			return m
		}
		if exponent[0] == '-' {
			power = "-" + power
		}
		m = Math{m.TeX + `\cdot 10^{` + power + "}", m.Width + 3 + len(power)}
	}
	return m
}

func concat(parts ...Math) Math {
	var out strings.Builder
	width := 0
	for _, part := range parts {
		out.WriteString(part.TeX)
		width += part.Width
	}
	return Math{out.String(), width}
}

// layOut breaks signed terms into lines, and says how many there are if some do not fit.
func layOut(terms []Math, width, lines int) Math {
	var rows []Math
	var row []Math
	used := 0
	for _, term := range terms {
		if width > 0 && used+term.Width > width && len(row) > 0 {
			if len(rows)+1 == lines {
				rest := Math{fmt.Sprintf(`+\cdots\ (%d\text{ terms})`, len(terms)), 14}
				for len(row) > 1 && used+rest.Width > width {
					row, used = row[:len(row)-1], used-row[len(row)-1].Width
				}
				row = append(row, rest)
				break
			}
			rows, row, used = append(rows, concat(row...)), nil, 0
		}
		row, used = append(row, term), used+term.Width
	}
	if len(rows) == 0 {
		return concat(row...)
	}
	var out strings.Builder
	for _, full := range rows {
		out.WriteString("&" + full.TeX + `\\`)
	}
	return Math{`\begin{aligned}` + out.String() + "&" + concat(row...).TeX + `\end{aligned}`, width}
}
