package matio

import (
	"strings"

	"github.com/nerds/nerds/internal/numeral"
)

var (
	// quotientCall matches Rational(1, 2) and its like.
	quotientCall = pattern(`^(?:\w+\.)*(?:Rational|Fraction|mpq|QQ|frac)[(\[]([^,()\[\]]+),([^,()\[\]]+)[)\]]$`)
	// numberCall matches a call that leaves a number as it is, such as S(1) or np.int64(1).
	numberCall = pattern(`(?:\w+\.)*\b(?:Rational|Fraction|Decimal|Integer|Float|S|QQ|ZZ|mpq|mpz|u?int\d*|float\d*)\(['"]?([^,()'"]+)['"]?\)`)
	// precisionMark matches the ` that Mathematica puts after a float.
	precisionMark = pattern("`+[0-9.]*")
)

// spellCode returns an entry of a literal as a numeral, or unchanged if it is none.
func spellCode(cell string) string {
	if isPlainNumeral(cell) && !strings.Contains(cell, "//") {
		return cell
	}
	if strings.HasPrefix(cell, "<<") {
		return "..." // Mathematica's <<5>>
	}
	text, sign := strings.TrimSuffix(strings.Trim(cell, "'"), "L"), "" // R marks integers with L
	if rest, ok := strings.CutPrefix(text, "-"); ok {
		text, sign = strings.TrimSpace(rest), "-"
	}
	if len(text) > 2 && text[0] == '(' && text[len(text)-1] == ')' {
		text = text[1 : len(text)-1]
	}
	if parts := quotientCall().FindStringSubmatch(text); parts != nil {
		text = parts[1] + "/" + parts[2]
	}
	text = numberCall().ReplaceAllString(text, "$1")
	text = precisionMark().ReplaceAllString(text, "")
	// Mathematica's exponent, JSON's slash, Julia's quotient.
	for _, pair := range [][2]string{{"*^", "e"}, {`\/`, "/"}, {"//", "/"}} {
		text = strings.Replace(text, pair[0], pair[1], 1)
	}
	return orUnchanged(withSign(sign, strings.TrimSpace(text)), cell)
}

func withSign(sign, text string) string {
	if rest, ok := strings.CutPrefix(text, "-"); ok && sign == "-" {
		return rest
	}
	return sign + text
}

// orUnchanged returns text, unless it is still no number: a message should then
// quote the cell as it was written.
func orUnchanged(text, cell string) string {
	if kind := numeral.Classify(text); kind == numeral.Word || kind == numeral.Malformed {
		return cell
	}
	return text
}
