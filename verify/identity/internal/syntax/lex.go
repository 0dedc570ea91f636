package syntax

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind int

const (
	endOfFile tokenKind = iota
	endOfLine
	word
	numeric
	symbol
)

type token struct {
	kind tokenKind
	text string
	pos  Pos
}

func (t token) String() string {
	switch t.kind {
	case endOfFile:
		return "the end of the file"
	case endOfLine:
		return "the end of the line"
	}
	return `"` + t.text + `"`
}

// typographic maps what word processors and PDFs make of the operators.
var typographic = map[rune]rune{'−': '-', '–': '-', '’': '\'', '‘': '\'', '′': '\'', 'ᵀ': '\'', '·': '*', '⋅': '*', '≻': '>', '≺': '<'}

// longSymbols have two characters, or stand for an operator that has.
var longSymbols = map[string]string{
	"==": "==", "!=": "!=", ">=": ">=", "<=": "<=", ".*": ".*", "≠": "!=", "≥": ">=", "≤": "<=", "⪰": ">=", "⪯": "<=", "∘": ".*", "⊙": ".*",
}

var (
	continuing  = strings.Fields("+ - * .* / = == != >= <= > < ,")
	depthChange = map[string]int{"(": 1, "[": 1, ")": -1, "]": -1}
)

var numeralPattern = regexp.MustCompile(`^([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?`)

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r) }

func continuesName(r rune) bool {
	return startsName(r) || '0' <= r && r <= '9' || '₀' <= r && r <= '₉'
}

// lex splits the source into tokens. A line goes on inside brackets and after an operator.
func lex(source string) []token {
	source = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(source, "\uFEFF"))
	var tokens []token
	depth, number := 0, 0
	for line := range strings.SplitSeq(source, "\n") {
		number++
		line, _, _ = strings.Cut(line, "#")
		pos := Pos{number, 1}
		for line != "" {
			t, length := nextToken(line, pos)
			if t.text != "" {
				tokens = append(tokens, t)
				depth += depthChange[t.text]
			}
			pos.Col += utf8.RuneCountInString(line[:length])
			line = line[length:]
		}
		if len(tokens) == 0 {
			continue
		}
		last := tokens[len(tokens)-1]
		if depth <= 0 && !slices.Contains(continuing, last.text) && last.kind != endOfLine {
			tokens = append(tokens, token{kind: endOfLine, pos: pos})
		}
	}
	end := Pos{1, 1}
	if len(tokens) > 0 {
		last := tokens[len(tokens)-1]
		end = Pos{last.pos.Line, last.pos.Col + utf8.RuneCountInString(last.text)}
	}
	return append(tokens, token{kind: endOfFile, pos: end})
}

// nextToken returns the token that starts the text, and its length in bytes. A space has no text.
func nextToken(text string, pos Pos) (token, int) {
	r, length := utf8.DecodeRuneInString(text)
	if plain, ok := typographic[r]; ok {
		r = plain
	}
	long := longSymbols[text[:min(len(text), max(2, length))]]
	switch {
	case unicode.IsSpace(r):
		return token{}, length
	case long != "":
		return token{symbol, long, pos}, max(2, length)
	case r == '⊗':
		failf(pos, "write the Kronecker product as kron(A, B)")
	case strings.ContainsRune("+-*/^'()[],;:=×<>†", r):
		return token{symbol, string(r), pos}, length
	case startsName(r):
		name := text[:len(text)-len(strings.TrimLeftFunc(text, continuesName))]
		if utf8.RuneCountInString(name) > maxNameLength {
			failf(pos, "a name may have at most %d characters", maxNameLength)
		}
		return token{word, name, pos}, len(name)
	case r == utf8.RuneError || r == 0:
		failf(pos, "this is not UTF-8 text")
	}
	digits := numeralPattern.FindString(text[:min(len(text), 2*maxDigits)])
	switch {
	case digits == "":
		failf(pos, "unexpected character %q", r)
	case len(digits) > maxDigits:
		failf(pos, "a number may have at most %d digits", maxDigits)
	}
	return token{numeric, digits, pos}, len(digits)
}
