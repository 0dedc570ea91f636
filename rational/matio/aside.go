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

// A restorer judges the asides of a table, its empty rows and comments, by its last row.
type restorer struct {
	*reader
	dialect
	records  []span
	columns  int
	labelled bool
	// fromPandas is set by a whole number written as 1.0, as pandas does in a column with gaps.
	fromPandas bool
}

// restore returns the records together with the asides that have the shape of
// data. It notes others that may be data, once for each kind.
func (r *reader) restore(records, asides []span, d dialect) []span {
	if asides == nil {
		return records
	}
	last, end := r.at(records[len(records)-1]), string(d.delimiter)
	s := restorer{reader: r, dialect: d, records: records, columns: d.width(last), fromPandas: strings.Contains(last+end, ".0"+end)}
	s.labelled = d.isName(d.cell(last, 0)) || len(records) == 1 && !d.isNumber(d.cell(last, 0))
	noted, all, next := map[string]bool{"": true}, make([]span, 0, len(records)), 0
	for _, aside := range asides {
		for ; next < len(records) && records[next].from < aside.from; next++ {
			all = append(all, records[next])
		}
		judge := s.judgeComment
		if isBlank(r.at(aside)) {
			judge = s.judgeEmptyRow
		}
		isRow, note := judge(r.at(aside), next)
		if isRow {
			all = append(all, aside)
		}
		if !noted[note] {
			noted[note] = true
			r.notef("line %d %s", r.line(aside.from), note)
		}
	}
	return append(all, records[next:]...)
}

// beginning returns the first cells of record i, if there is one.
func (s *restorer) beginning(i int) []string {
	if i < 0 || i >= len(s.records) {
		return nil
	}
	row := s.at(s.records[i])
	return s.split(row[:min(len(row), headLength)], sampleCells)
}

func (s *restorer) isData(i int) bool { return slices.ContainsFunc(s.beginning(i), s.isNumber) }

// judgeComment says what to do with a comment above record next.
func (s *restorer) judgeComment(line string, next int) (isRow bool, note string) {
	if s.labelled && s.width(line) == s.columns && len(s.cell(line, 0)) > 1 && s.isTidy(s.split(line, sampleCells)) {
		return true, "has the shape of a row and was read as one; if it is a comment, --rows leaves it out"
	}
	n := s.trailingNumbers(s.split(strings.TrimLeft(line, "#% \t"), s.columns+sampleCells))
	if n > 0 && n >= s.columns-1 && (n > 1 || s.isData(next-1)) {
		return false, "was passed over as a comment, though it ends in numbers as the rows do"
	}
	return false, ""
}

// judgeEmptyRow says what to do with an empty row above record next. A row of
// missing values has a label if the others do, and spreadsheets leave empty rows around a table.
func (s *restorer) judgeEmptyRow(line string, next int) (isRow bool, note string) {
	if s.Triangle != "" || s.delimiter == ' ' {
		return false, ""
	}
	above, below := s.isData(next-1), s.isData(next)
	fits := !s.labelled && (s.fromWorkbook || s.fields(line) == s.columns)
	atTop := next == 0 || next == 1 && len(s.beginning(0)) >= min(s.columns, 2)
	switch {
	case fits && (above && below || s.fromPandas && (above || atTop)):
		return true, ""
	case above || below && atTop && (next > 0 || !s.fromWorkbook):
		return false, "is an empty row, and was passed over"
	}
	return false, ""
}

// trailingNumbers counts the numbers with which cells end.
func (d dialect) trailingNumbers(cells []string) (n int) {
	for n < len(cells) && d.isNumber(cells[len(cells)-1-n]) {
		n++
	}
	return n
}
