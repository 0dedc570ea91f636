package matio

import (
	"math/bits"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/parallel"
)

// A linePart is a run of whole lines with one entry each, apart from blank
// lines and comments.
type linePart struct {
	span
	first, count int // the index of its first entry, and its number of entries
}

// splitLines cuts body into parts for several goroutines, and counts its entries.
func (r *reader) splitLines(body span) (parts []linePart, count int) {
	for at := min(skipSpace(r.text, body.from), body.to); at < body.to; {
		end := min(r.nextLine(min(at+partBytes, body.to)).to+1, body.to)
		parts, at = append(parts, linePart{span: span{at, end}}), end
	}
	parallel.Ranges(len(parts), 1, func(i, _ int) { parts[i].count = countEntries(r.at(parts[i].span)) })
	for i := range parts {
		parts[i].first = count
		count += parts[i].count
	}
	return parts, count
}

// countEntries returns the number of lines that are neither blank nor comments.
func countEntries(text string) (count int) {
	if text != "" && text[0] > '%' && text[len(text)-1] == '\n' {
		if count, ok := countPlainLines(text); ok {
			return count
		}
	}
	for line := range strings.Lines(text) {
		if at := skipSpace(line, 0); at < len(line) && line[at] != '%' && line[at] != '#' {
			count++
		}
	}
	return count
}

// countPlainLines counts line ends eight bytes at a time. It reports false if a
// line begins with a byte up to '%', as every blank line and comment does.
func countPlainLines(text string) (count int, ok bool) {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	var doubt uint64
	for ; len(text) > 8; text = text[8:] {
		word, next := numeral.Word64(text)^'\n'*ones, numeral.Word64(text[1:])
		ends := ^(word&^highs + 0x7f*ones | word) & highs
		doubt |= ends &^ (next&^highs + (0x7f-'%')*ones | next)
		count += bits.OnesCount64(ends)
	}
	for i := range len(text) {
		if text[i] == '\n' {
			if count++; i+1 < len(text) && text[i+1] <= '%' {
				return 0, false
			}
		}
	}
	return count, doubt == 0
}
