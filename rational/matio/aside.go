package matio

import (
	"slices"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
)

// isBlank reports whether a line is an empty row, or a rule such as |---|---|.
func isBlank(line string) bool {
	rest := strings.Trim(line, ",;|\" \t\r\f\v")
	if rest == "" {
		// Quotes must be empty, and not alone: that is how pandas writes NaN in a single column.
		return strings.TrimSpace(line) != `""` && !strings.Contains(line, `"""`) && strings.Count(line, `"`) == 2*strings.Count(line, `""`)
	}
	return strings.Trim(rest, "-=+|: ") == "" && (strings.Contains(rest, "---") || strings.Contains(rest, "==="))
}

// isComment reports whether a line is marked as a comment, and is not a row that
// begins with #N/A, with ### or with a label such as "% growth".
func (r *reader) isComment(line string) bool {
	line = strings.TrimLeft(line, " \t")
	if line[0] != '#' && line[0] != '%' {
		return false
	}
	if strings.HasPrefix(line, "# ") {
		return true
	}
	for _, delimiter := range []byte{r.Delimiter, '\t', ';', ',', ' '} {
		d := dialect{delimiter: delimiter}
		cells := d.split(line, sampleCells)
		if len(cells) > 0 && d.kind(cells[0]) == numeral.Missing || delimiter != ' ' && (d.isTidy(cells) || len(cells) > 1 && len(cells[0]) == 1) {
			return false
		}
	}
	return true
}

// restore returns the records together with those of the asides, the empty rows
// and comments, that have the shape of data. It notes others that may be data.
func (r *reader) restore(records, asides []span, d dialect) []span {
	if asides == nil {
		return records
	}
	last := r.at(records[len(records)-1])
	width, labelled := d.width(last), d.isName(d.cell(last, 0)) || len(records) == 1 && !d.isNumber(d.cell(last, 0))
	// pandas writes whole numbers as 1.0 in a column with gaps, which no spreadsheet does.
	fromPandas := strings.Contains(last+string(d.delimiter), ".0"+string(d.delimiter))
	noted, all, next := map[string]bool{}, make([]span, 0, len(records)), 0
	note := func(aside span, format string) {
		if !noted[format] {
			noted[format] = true
			r.notef(format, r.line(aside.from))
		}
	}
	isData := func(i int) bool {
		return 0 <= i && i < len(records) && slices.ContainsFunc(d.split(r.window(records[i].from)[:min(headLength, records[i].to-records[i].from)], sampleCells), d.isNumber)
	}
	for _, aside := range asides {
		for ; next < len(records) && records[next].from < aside.from; next++ {
			all = append(all, records[next])
		}
		line := r.at(aside)
		switch filled := d.width(line); {
		case filled > 0 && labelled && filled == width && len(d.cell(line, 0)) > 1 && d.isTidy(d.split(line, sampleCells)):
			all = append(all, aside)
			note(aside, "line %d has the shape of a row and was read as one; if it is a comment, --rows leaves it out")
		case filled > 0:
			if n := d.trailingNumbers(d.split(strings.TrimLeft(line, "#% \t"), width+sampleCells)); n > 0 && n >= width-1 && (n > 1 || isData(next-1)) {
				note(aside, "passed over line %d as a comment, though it ends in numbers as the rows do")
			}
		case r.Triangle != "" || d.delimiter == ' ':
		default:
			above, below := isData(next-1), isData(next)
			fits := !labelled && (r.fromWorkbook || strings.Count(line, string(d.delimiter))+1 == width)
			underHeader := next == 0 || next == 1 && d.width(r.at(records[0])) == width
			if fits && (above && below || fromPandas && (above || underHeader)) {
				all = append(all, aside)
			} else if above || below && underHeader {
				note(aside, "passed over line %d, an empty row")
			}
		}
	}
	return append(all, records[next:]...)
}

// trailingNumbers counts the numbers with which cells end.
func (d dialect) trailingNumbers(cells []string) (n int) {
	for n < len(cells) && d.isNumber(cells[len(cells)-1-n]) {
		n++
	}
	return n
}
