package matio

import (
	"slices"
	"strings"
)

// A frame is a table as R and pandas print it: labels above a blank corner,
// columns that line up, and further blocks of columns below where the screen is
// too narrow. The alignment shows what the cells cannot: that the first column
// is labels even if it is numbers, and that "Item 1" is one label.

// hasBlankCorner reports whether a line begins past the first word of the next, in characters.
func hasBlankCorner(line, next string) bool {
	indent := func(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }
	word := next[indent(next):]
	return indent(line) > indent(next)+len([]rune(before(word[:min(len(word), headLength)], ' ')))
}

// isIndexLine recognises the line on which pandas names the column of labels.
func isIndexLine(header, line string) bool {
	return len(line) >= len(strings.TrimRight(header, " \\")) && strings.HasSuffix(line, "  ") && dialect{delimiter: ' '}.width(line) == 1
}

// frameLines returns the lines from a frame's header on, and where that begins.
func (r *reader) frameLines() (lines []string, start int) {
	d, above := dialect{delimiter: ' '}, ""
	for at, titles := 0, 0; at < len(r.text); at = r.nextLine(at).to + 1 {
		line := strings.TrimRight(r.at(r.nextLine(at)), "\r")
		switch {
		case strings.TrimSpace(line) == "":
		case strings.Contains(line, "\t"):
			return nil, 0
		case lines != nil:
			lines = append(lines, line)
		case above != "" && (hasBlankCorner(above, line) || isIndexLine(above, line) && r.Triangle == ""):
			lines = []string{above, line}
		case titles == mostTitles, d.isTidy(d.split(above, sampleCells)), above != "" && !strings.ContainsFunc(above, isWordy):
			return nil, 0
		default:
			above, start, titles = line, at, titles+1
		}
	}
	return lines, start
}

func isWordy(c rune) bool { return c >= 0x80 || isLetter(byte(c)) }

// unframe rewrites a frame as one table with bars between its cells.
func (r *reader) unframe() error {
	if r.Delimiter != 0 || r.Header == Absent || r.Index == Absent {
		return nil
	}
	lines, start := r.frameLines()
	if lines == nil {
		return nil
	}
	var blocks [][]string
	first := dialect{delimiter: ' '}.cell(lines[1], 0)
	for from, to := 0, 2; from < len(lines); from, to = to, to+2 {
		for to < len(lines) && (to+1 == len(lines) || !hasBlankCorner(lines[to], lines[to+1]) || (dialect{delimiter: ' '}).cell(lines[to+1], 0) != first) {
			to++
		}
		side, rows := cutFrame(lines[from:to], r.Triangle == "" && isIndexLine(lines[from], lines[from+1]))
		switch {
		case rows == nil && from == 0:
			return nil
		case from == 0:
			blocks = [][]string{side}
		case !slices.Equal(side, blocks[0]):
			return r.errorf(start, "the blocks of columns do not have the same rows; is the input truncated?")
		}
		blocks = append(blocks, rows)
	}
	if top := (dialect{delimiter: ' '}).split(lines[0], sampleCells); len(top) > 0 && (dialect{}).isNumber(top[0]) && !isNumbering(top) {
		r.notef("took the numbers on line %d and in the first column as labels", r.line(start))
	}
	r.text = r.text[:start] + sideBySide(blocks)
	r.Delimiter, r.Header, r.Index = '|', Present, Present
	return nil
}

// cutFrame returns the label and the other cells of each line of one block, or
// nil if the lines are no frame. If named, the second line names the labels.
func cutFrame(lines []string, named bool) (labels, rows []string) {
	if named {
		lines = slices.Delete(slices.Clone(lines), 1, 2)
	}
	chars := make([][]rune, len(lines))
	for i, line := range lines {
		chars[i] = []rune(strings.TrimRight(line, " \\"))
	}
	edges, levels := frameEdges(chars, named)
	if len(edges) < 2 {
		return nil, nil
	}
	for i, line := range chars {
		label := strings.Join(strings.Fields(string(line[:min(edges[0], len(line))])), " ")
		if i == 0 {
			label = ""
		}
		var row strings.Builder
		for j := 1; j < len(edges) && edges[j-1] < len(line); j++ {
			cell := strings.TrimSpace(string(line[edges[j-1]:min(edges[j], len(line))]))
			if strings.HasPrefix(cell, `"`) {
				cell = strings.Trim(cell, `" `)
			}
			if i > 0 && strings.ContainsAny(cell, " ;|") || strings.HasSuffix(cell, ",") {
				return nil, nil
			}
			row.WriteString("|" + quoteCSV(cell))
		}
		labels, rows = append(labels, quoteCSV(label)), append(rows, row.String())
	}
	if levels > 1 && !strings.ContainsFunc(labels[1], isWordy) && !strings.Contains(labels[1], ":") {
		return nil, nil // numbers under a title that is centred
	}
	return labels, rows
}

// frameEdges returns where the labels end and where each column does, and the
// number of columns that the labels fill. A column ends where every line is
// blank. A word of the header with nothing below it belongs to the next column.
func frameEdges(lines [][]rune, named bool) (edges []int, levels int) {
	const inHeader, inBody = 1, 2
	used := make([]byte, 1+len(slices.MaxFunc(lines, func(a, b []rune) int { return len(a) - len(b) })))
	for i, line := range lines {
		for k, c := range line {
			if c != ' ' {
				used[k] |= byte(min(inHeader+i, inBody))
			}
		}
	}
	var seen byte
	for k, use := range used {
		switch seen |= use; {
		case use != 0 || seen&inBody == 0:
			continue
		case len(edges) < 2 && seen == inBody, edges == nil && named:
			edges, levels = []int{k}, levels+1
		case edges == nil || seen == inBody:
			return nil, 0
		default:
			edges = append(edges, k)
		}
		seen = 0
	}
	if seen != 0 {
		return nil, 0
	}
	return edges, levels
}

// sideBySide joins blocks with equally many lines.
func sideBySide(blocks [][]string) string {
	var joined strings.Builder
	for i := range blocks[0] {
		for _, b := range blocks {
			joined.WriteString(b[i])
		}
		joined.WriteByte('\n')
	}
	return joined.String()
}
