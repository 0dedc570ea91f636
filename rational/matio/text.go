package matio

import (
	"regexp"
	"strings"
	"sync"
)

// A span is the part of a reader's text from one offset up to another.
type span struct{ from, to int }

func (r *reader) at(s span) string { return r.text[s.from:s.to] }

const whiteSpace = " \t\r\n\f\v"

func isSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func skipSpace(text string, at int) int {
	for at < len(text) && isSpace(text[at]) {
		at++
	}
	return at
}

// peek returns r.text[at], or 0 past the end.
func (r *reader) peek(at int) byte {
	if at < len(r.text) {
		return r.text[at]
	}
	return 0
}

// nextLine returns the text from at to the end of its line.
func (r *reader) nextLine(at int) span {
	if i := strings.IndexByte(r.text[at:], '\n'); i >= 0 {
		return span{at, at + i}
	}
	return span{at, len(r.text)}
}

// headLength is room for any banner or heading, and keeps patterns off long rows.
const headLength = 256

func (r *reader) window(at int) string { return r.text[at:min(at+headLength, len(r.text))] }

// head returns the beginning of the line at r.text[at:].
func (r *reader) head(at int) string { return strings.TrimSpace(before(r.window(at), '\n')) }

// skipComments passes over white space and lines that begin with % or #.
func (r *reader) skipComments(at int) int {
	for at = skipSpace(r.text, at); r.peek(at) == '%' || r.peek(at) == '#'; {
		at = skipSpace(r.text, r.nextLine(at).to)
	}
	return at
}

// skipLines empties the lines that Options.Skip passes over.
func (r *reader) skipLines() {
	rest, skipped := r.text, 0
	for ; skipped < r.Skip && rest != ""; skipped++ {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	r.text = strings.Repeat("\n", skipped) + rest
}

// unfence empties the lines of a Markdown fence around the whole text.
func (r *reader) unfence() {
	const fence = "```"
	start := skipSpace(r.text, 0)
	body, closed := strings.CutSuffix(strings.TrimRight(r.text, whiteSpace), "\n"+fence)
	if closed && start < len(body) && strings.HasPrefix(body[start:], fence) {
		r.text = body[:start] + body[r.nextLine(start).to:]
	}
}

// keepOnly empties the text outside s.
func (r *reader) keepOnly(s span) {
	r.text = strings.Repeat("\n", r.line(s.from)-1) + r.at(s)
}

// keepFrom empties the lines above the one that holds r.text[at].
func (r *reader) keepFrom(at int) {
	r.keepOnly(span{strings.LastIndexByte(r.text[:at], '\n') + 1, len(r.text)})
}

// pattern compiles a regular expression at its first use, so that starting a
// program costs nothing.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// parseSize reads a size or an index, saturating instead of overflowing.
func parseSize(text string) (n int, ok bool) {
	const ceiling = int(^uint(0)>>1)/10 - 1
	for i := range len(text) {
		if !isDigit(text[i]) {
			return 0, false
		}
		n = min(n, ceiling)*10 + int(text[i]-'0')
	}
	return n, text != ""
}

// parseSizes reads a line that holds only sizes, and is nil for any other.
func parseSizes(line string) (sizes []int) {
	for field := range strings.FieldsSeq(line) {
		n, ok := parseSize(field)
		if !ok {
			return nil
		}
		sizes = append(sizes, n)
	}
	return sizes
}

func before(text string, c byte) string {
	if i := strings.IndexByte(text, c); i >= 0 {
		return text[:i]
	}
	return text
}

// afterLast returns the place behind the last c, or 0. Only the search forwards is vectorized.
func afterLast(text string, c byte) int {
	if strings.IndexByte(text, c) < 0 {
		return 0
	}
	return strings.LastIndexByte(text, c) + 1
}
