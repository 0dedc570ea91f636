package numeral

import (
	"fmt"
	"strconv"
	"strings"
)

// A Kind says what a text is.
type Kind int

// The kinds of text.
const (
	Number          Kind = iota
	Empty                // nothing, or only spaces
	Missing              // NA, null, #N/A
	NotFinite            // NaN, inf
	Complex              // 1+2i
	Ellipsis             // the mark of abridged output
	ZeroDenominator      // 1/0
	Malformed            // begins as a number does
	Word                 // anything else
)

// Classify says what text is, without evaluating it: 1/0 is a Number.
func Classify(text string) Kind {
	if _, _, _, ok := scanQuotient(text); ok {
		return Number
	}
	return diagnose(text)
}

// diagnose classifies a text that is not a numeral.
func diagnose(text string) Kind {
	text = strings.TrimSpace(text)
	_, unsigned := cutSign(text)
	switch strings.ToLower(unsigned) {
	case "":
		if text == "" {
			return Empty
		}
		return Missing
	case "na", "n/a", "<na>", "null", "none", "missing", "?", ".", "\u2014",
		"#n/a", "#div/0!", "#value!", "#ref!", "#name?", "#num!", "#null!":
		return Missing
	case "nan", "inf", "infinity", "∞", "oo", "zoo", "complexinfinity", "indeterminate", "1.#inf", "1.#ind", "1.#qnan":
		return NotFinite
	}
	switch {
	case strings.HasPrefix(text, "...") && strings.Trim(text, ".") == "", text == "..", text == "…", text == "⋯", text == "⋮", text == "⋱":
		return Ellipsis
	case isComplex(text):
		return Complex
	}
	if _, _, ok := scanDecimal(text); ok {
		return Malformed
	}
	return Word
}

// isComplex recognises 2i, 1+2j, (1+2j), 1 - 2*I and 1+i.
func isComplex(text string) bool {
	text = strings.Trim(text, "()")
	body := strings.TrimRight(text, "ijIJm")
	switch text[len(body):] {
	case "i", "j", "I", "J", "im":
		return strings.ContainsAny(body, "0123456789") && strings.Trim(body, "0123456789.eE+-−*/ ") == ""
	}
	return false
}

// An Error reports a text that has no rational value.
type Error struct {
	Text string
	Kind Kind
}

func (e *Error) Error() string {
	text := Quote(strings.TrimSpace(e.Text))
	switch e.Kind {
	case Empty:
		return "the entry is empty"
	case Missing:
		return text + " marks a missing value"
	case NotFinite:
		return text + " has no exact value"
	case Complex:
		return text + " is complex, and entries must be rational"
	case Ellipsis:
		return text + " shows that the matrix was abridged; print or save it in full"
	case ZeroDenominator:
		return text + " divides by zero"
	default:
		return text + " is not a number"
	}
}

// A LimitError reports a numeral with too many digits or too great an exponent.
type LimitError struct {
	Text  string
	Limit string // "digits" or "exponent"
	Max   int
}

func (e *LimitError) Error() string {
	if e.Limit == "exponent" {
		return fmt.Sprintf("the exponent of %s passes the limit of %d", Quote(e.Text), e.Max)
	}
	return fmt.Sprintf("%s passes the limit of %d digits", Quote(e.Text), e.Max)
}

// Quote returns a user's text as a message may show it: quoted, escaped and short.
func Quote(text string) string {
	const longest = 40
	if start := fmt.Sprintf("%.*s", longest, text); len(start) < len(text) {
		text = start + "…"
	}
	return strconv.Quote(text)
}
