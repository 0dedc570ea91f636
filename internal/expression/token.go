package expression

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// spellings are other ways to write a token. An empty one is skipped.
var spellings = [...][2]string{
	{"**", "^"}, {"//", "/"}, {"−", "-"}, {"·", "*"}, {"⋅", "*"}, {"ⅈ", "%i"},
	{`\cdot`, "*"}, {`\times`, "*"}, {`\dfrac`, "frac"}, {`\tfrac`, "frac"},
	{`\left`, ""}, {`\right`, ""}, {`\,`, ""},
}

// nextToken returns a name, a decimal, one other character, or "" at the end.
func nextToken(text string) (token string, spaced bool, rest string) {
	rest = strings.TrimLeftFunc(text, unicode.IsSpace)
	spaced = len(rest) < len(text)
	for i := 0; i < len(spellings) && rest != "" && (rest[0] >= utf8.RuneSelf || strings.IndexByte(`*/\`, rest[0]) >= 0); i++ {
		after, found := strings.CutPrefix(rest, spellings[i][0])
		switch {
		case found && spellings[i][1] != "":
			return spellings[i][1], spaced, after
		case found:
			rest, spaced, i = strings.TrimLeftFunc(after, unicode.IsSpace), true, -1
		}
	}
	if after, found := strings.CutPrefix(rest, `\mathit{`); found {
		if name, after, closed := strings.Cut(after, "}"); closed {
			return strings.ReplaceAll(name, `\_`, "_"), spaced, after
		}
	}
	if rest != "" && rest[0] == '\\' && isName(rest[1:]) { // \sqrt, \frac, \alpha
		rest = rest[1:]
	}
	_, size := utf8.DecodeRuneInString(rest)
	switch {
	case isNumeral(rest):
		size = decimalLength(rest)
	case isName(rest):
		token, rest = cutName(rest)
		return token, spaced, rest
	}
	return rest[:size], spaced, rest[size:]
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// isNumeral and isName look at how text begins.
func isNumeral(text string) bool {
	text = strings.TrimPrefix(text, ".")
	return text != "" && isDigit(text[0])
}

func isName(text string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimPrefix(text, "%"))
	return unicode.IsLetter(first)
}

func inName(c rune) bool { return unicode.IsLetter(c) || '0' <= c && c <= '9' || c == '_' }

// IsSymbol reports whether name can be a symbol: a letter, then letters, digits and underscores.
func IsSymbol(name string) bool {
	return isName(name) && strings.TrimFunc(name, inName) == "" && name != "sqrt"
}

// cutName takes in a module, as in sympy.sqrt, and LaTeX's subscript: x_{12} is x_12.
func cutName(text string) (name, rest string) {
	rest = strings.TrimLeftFunc(strings.TrimPrefix(text, "%"), inName)
	for strings.HasPrefix(rest, ".") && isName(rest[1:]) && rest[1] != '%' {
		rest = strings.TrimLeftFunc(rest[1:], inName)
	}
	name = text[:len(text)-len(rest)]
	if strings.HasSuffix(name, "_") && strings.HasPrefix(rest, "{") {
		if subscript, after, closed := strings.Cut(rest[1:], "}"); closed {
			return name + strings.ReplaceAll(subscript, ",", "_"), after
		}
	}
	if name == "Sqrt" {
		return "sqrt", rest
	}
	return name, rest
}

func decimalLength(text string) int {
	const digits = "0123456789"
	rest := strings.TrimLeft(text, digits)
	if rest == "" || strings.IndexByte(".eE", rest[0]) < 0 {
		return len(text) - len(rest)
	}
	rest = strings.TrimLeft(strings.TrimPrefix(rest, "."), digits)
	// PARI sets its exponent off with a space.
	for _, mark := range []string{"e+", "e-", "e", "E+", "E-", "E", " E-", " E"} {
		if after, found := strings.CutPrefix(rest, mark); found && after != "" && isDigit(after[0]) {
			if mark[0] != ' ' || strings.Contains(text[:len(text)-len(rest)], ".") {
				rest = strings.TrimLeft(after, digits)
			}
			break
		}
	}
	return len(text) - len(rest)
}
