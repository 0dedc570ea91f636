package main

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"github.com/nerds/nerds/exact"
)

// How much a terminal is shown.
const (
	displayRows  = 40
	displayLabel = 20 // characters of a label
	displayEntry = 32 // characters of an entry, if the matrix does not fit whole
	scalarLines  = 5
	columnGap    = "  "
	abridgedNote = "(abridged; pipe or redirect the output for all of it)"
)

// A display is a matrix as a person at a terminal sees it.
type display struct {
	shape                exact.Shape
	entry                func(i, j int) string
	rowLabels, colLabels []string
}

// elided stands among the indices of rows and columns for those left out.
const elided = -1

func (d display) render(width int) string {
	if d.shape.Rows == 0 || d.shape.Cols == 0 {
		return fmt.Sprintf("(an empty %v matrix)\n", d.shape)
	}
	if len(d.rowLabels) != d.shape.Rows {
		d.rowLabels = nil
	}
	if len(d.colLabels) != d.shape.Cols {
		d.colLabels = nil
	}
	rows := shownRows(d.shape.Rows)
	columns, whole := d.columns(rows, width, func(entry string) string { return entry })
	if !whole {
		columns, _ = d.columns(rows, width, func(entry string) string { return abridgeSum(abridgeNumber(entry, displayEntry), 2*displayEntry) })
	}
	var text strings.Builder
	for line := range columns[0] {
		cells := make([]string, len(columns))
		for j, column := range columns {
			cells[j] = column[line]
		}
		text.WriteString(strings.TrimRight(strings.Join(cells, columnGap), " ") + "\n")
	}
	if !whole || d.shape.Rows > displayRows {
		fmt.Fprintf(&text, "%v %s\n", d.shape, abridgedNote)
	}
	return text.String()
}

func shownRows(n int) (rows []int) {
	const head, tail = displayRows / 4, displayRows / 8
	for i := 0; i < n; i++ {
		if n > displayRows && i == head {
			rows, i = append(rows, elided), n-tail
		}
		rows = append(rows, i)
	}
	return rows
}

// columns returns the padded columns that fit the width, from both ends of the
// matrix, and whether those are all.
func (d display) columns(rows []int, width int, shorten func(string) string) (columns [][]string, whole bool) {
	used := -len(columnGap)
	cost := func(column []string) int { return uniseg.StringWidth(column[0]) + len(columnGap) }
	if d.rowLabels != nil {
		columns = append(columns, d.column(rows, "", false, func(i int) string { return showLabel(d.rowLabels[i]) }))
		used += cost(columns[0])
	}
	dots := d.column(rows, "", true, func(int) string { return "…" })
	var right [][]string
	for taken := range d.shape.Cols {
		j, room := taken/2, width
		if taken%2 == 1 {
			j = d.shape.Cols - 1 - j
		}
		if taken < d.shape.Cols-1 {
			room -= cost(dots)
		}
		label := ""
		if d.colLabels != nil {
			label = showLabel(d.colLabels[j])
		}
		column := d.column(rows, label, true, func(i int) string { return shorten(d.entry(i, j)) })
		used += cost(column)
		if used > room && taken > 0 {
			return append(append(columns, dots), right...), false
		}
		if taken%2 == 0 {
			columns = append(columns, column)
		} else {
			right = append([][]string{column}, right...)
		}
	}
	return append(columns, right...), used <= width
}

// column returns the lines of one column, padded to the same width.
func (d display) column(rows []int, label string, alignRight bool, cell func(i int) string) (lines []string) {
	if d.colLabels != nil {
		lines = append(lines, label)
	}
	for _, i := range rows {
		if i == elided {
			lines = append(lines, "⋮")
		} else {
			lines = append(lines, cell(i))
		}
	}
	widest := 0
	for _, line := range lines {
		widest = max(widest, uniseg.StringWidth(line))
	}
	for i, line := range lines {
		padding := strings.Repeat(" ", widest-uniseg.StringWidth(line))
		lines[i] = line + padding
		if alignRight {
			lines[i] = padding + line
		}
	}
	return lines
}

// showLabel shortens a label, and keeps a file's control characters from the terminal.
func showLabel(label string) string {
	letters := []rune(label)
	for i, c := range letters {
		if !unicode.IsGraphic(c) {
			letters[i] = ' '
		}
	}
	if len(letters) > displayLabel {
		letters = append(letters[:displayLabel-1], '…')
	}
	return string(letters)
}

// abridgeSum leaves out the terms at the end of an expression that is longer than room.
func abridgeSum(text string, room int) string {
	if cut := strings.LastIndexAny(text[:min(len(text), room)], "+-"); cut > 0 && len(text) > room {
		return text[:cut+1] + "…"
	}
	return text
}

// abridgeNumber shortens each long run of digits in a text longer than room to
// its ends and its length: 12345…67890[600 digits].
func abridgeNumber(text string, room int) string {
	if len(text) <= room {
		return text
	}
	ends := max(3, room/8)
	var short strings.Builder
	for text != "" {
		rest := strings.TrimLeft(text, "0123456789")
		digits := text[:len(text)-len(rest)]
		if count := fmt.Sprintf("[%d digits]", len(digits)); len(digits) > 2*ends+len(count)+1 {
			digits = digits[:ends] + "…" + digits[len(digits)-ends:] + count
		}
		other := min(1, len(rest))
		short.WriteString(digits + rest[:other])
		text = rest[other:]
	}
	return short.String()
}
