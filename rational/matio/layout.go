package matio

import (
	"slices"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
)

// mostTitles is the number of records that may stand above a table's numbers.
const mostTitles = 50

// A table is a block together with what surrounds it.
type table struct {
	*reader
	block
	// header holds the cells of the row of labels, from the table's left edge.
	header []string
	// side holds the cells of the first column, labels or not.
	side []string
}

// cellsOf returns a record's cells. More than that many are past the limits.
func (t *table) cellsOf(record span) []string {
	return t.split(t.at(record), min(t.Limits.Order, addressableCells)+mostTitles)
}

// layOut finds the titles, labels and numbers among the records.
func (r *reader) layOut(records []span, d dialect) (*table, error) {
	t := &table{reader: r, block: block{dialect: d}}
	start := t.firstNumbers(records)
	t.rows = records[start:]
	t.skip = t.margin()
	t.measure()
	if start > 0 && r.Triangle == Lower && r.Diagonal != nil && t.areLabels(t.side) && t.width(r.at(records[start-1])) == t.skip+1 {
		start-- // without its diagonal, the first row is a label alone
		t.rows = records[start:]
		t.measure()
	}
	titles := records[:start]
	if err := r.Limits.Check(0, t.cols-1); err != nil {
		return t, r.errorAt(t.rows[0].from, &LimitError{What: "the number of columns", Limit: "order", Max: int64(r.Limits.Order)})
	}
	var err error
	if start > 0 && r.Header != Absent {
		if err = t.takeHeaderAbove(titles[start-1]); t.header != nil {
			titles = titles[:start-1]
		}
	}
	if err == nil && t.header == nil && r.Header != Absent {
		err = t.takeNumericHeader()
	}
	if err != nil {
		return t, err
	}
	t.remarkOnSurroundings(titles)
	if err := t.takeLabels(); err != nil || r.Triangle != "" {
		return t, err
	}
	if t.wantRow, err = r.mask("rows", r.Rows, len(t.rows), r.found.RowLabels); err != nil {
		return t, err
	}
	if t.wantCol, err = r.mask("cols", r.Cols, t.cols, r.found.ColLabels); err != nil {
		return t, err
	}
	t.remarkOnTotal("row", r.Rows, r.found.RowLabels)
	t.remarkOnTotal("col", r.Cols, r.found.ColLabels)
	return t, t.questionNumbering()
}

// remarkOnSurroundings notes the titles and the empty columns that are passed over.
func (t *table) remarkOnSurroundings(titles []span) {
	for _, title := range titles {
		if text := strings.Trim(t.head(title.from), ",;\t\""); !strings.HasSuffix(text, "=") {
			t.notef("passed over line %d, %s, as a title", t.line(title.from), numeral.Quote(text))
		}
	}
	if t.header == nil && t.Triangle == "" && !t.fromWorkbook && t.delimiter != '|' && t.fields(t.at(t.rows[0])) > t.cols {
		t.notef("passed over empty columns beside the table")
	}
}

// firstNumbers returns the index of the first record that is not a title or a row of words.
func (t *table) firstNumbers(records []span) int {
	above, width := 0, t.width(t.at(records[len(records)-1]))
	for i, record := range records[:min(len(records)-1, mostTitles)] {
		cells := t.cellsOf(record)
		// Below the labels of the columns, a label alone is a row whose values are missing.
		if above = max(above, len(cells)); len(cells) == 1 && above == width && width > 1 && (t.fromWorkbook || t.fields(t.at(record)) == width) && t.Triangle == "" {
			return i
		}
		if !t.isHeading(cells) && !t.isCaption(cells, t.cellsOf(records[i+1])) {
			return i
		}
	}
	if last := len(records) - 1; last <= mostTitles && !t.isHeading(t.cellsOf(records[last])) {
		return last
	}
	return 0
}

// isHeading reports whether cells have words and no number.
func (t *table) isHeading(cells []string) bool {
	words := false
	for j, cell := range cells {
		switch kind := t.kind(cell); {
		case kind == numeral.Number, kind == numeral.Ellipsis:
			return false
		case t.isName(cell), cells[0] == "" && j > 0 && (kind == numeral.Word || kind == numeral.Malformed) && !isDisguised(cell):
			words = true
		case kind != numeral.Empty && (kind != numeral.Malformed || isDisguised(cell)):
			words = words && j > 1 // a label and then NA or $5 is a row of data
		}
	}
	return words || len(cells) == 1 && len(cells[0]) > 2 && strings.Trim(cells[0], "*") == ""
}

// isCaption reports whether cells are a title with a number in it, like "Table 7".
func (t *table) isCaption(cells, next []string) bool {
	isWord := func(cell string) bool { return t.kind(cell) == numeral.Word }
	if len(cells) == 0 || len(next) == 0 || !isWord(cells[0]) || isDisguised(cells[0]) {
		return false
	}
	if n := t.trailingNumbers(cells); n > 1 && n == t.trailingNumbers(next) {
		return false
	}
	if t.isHeading(next) {
		return len(cells) != len(next) || t.delimiter == ' '
	}
	prose := slices.ContainsFunc(cells[1:], isWord)
	labelledRow := len(cells) == len(next)+1 && len(cells) > 2 && t.isTidy(cells)
	if len(cells) == len(next) || labelledRow || !prose && !hasWord(cells[0]) {
		return false
	}
	return !isWord(next[0]) || t.delimiter == ' ' && prose
}

// margin returns the number of columns at the left that are empty in every row.
func (t *table) margin() int {
	margin := addressableCells
	for _, row := range t.rows {
		for j, cell := range t.cells(t.at(row)) {
			if cell != "" || j >= margin {
				margin = j
				break
			}
		}
		if margin == 0 {
			break
		}
	}
	return margin % addressableCells
}

// measure sets t.cols and t.side from t.rows.
func (t *table) measure() {
	first := t.at(t.rows[0])
	width := t.width(first)
	switch {
	case t.Triangle != "":
		width = max(width, t.width(t.at(t.rows[len(t.rows)-1])))
	case t.AllowMissing:
		for _, row := range t.rows {
			width = max(width, t.width(t.at(row)))
		}
	case len(t.rows) > 1:
		// The first row may end in empty cells that the second fills.
		width = max(width, min(t.fields(first), t.width(t.at(t.rows[1]))))
	}
	t.cols = max(1, width-t.skip)
	t.side = make([]string, len(t.rows))
	for i, row := range t.rows {
		t.side[i] = t.cell(t.at(row), t.skip)
	}
}

// takeHeaderAbove takes the record above the numbers as labels, if it fits them.
func (t *table) takeHeaderAbove(record span) error {
	cells := t.cellsOf(record)
	if len(cells) <= t.skip || !t.isHeading(cells) {
		return nil
	}
	if filled := slices.IndexFunc(cells, func(cell string) bool { return cell != "" }); filled < t.skip {
		if len(cells) != t.skip+t.cols || len(cells) == filled+1 {
			return nil
		}
		t.skip = filled // a column with a label is no margin
		t.measure()
	}
	cells = cells[t.skip:]
	first := t.at(t.rows[0])
	prose := t.delimiter == ' ' || strings.Contains(t.at(record), ", ") && !strings.Contains(first, ", ")
	switch short := len(cells) == t.cols-1; {
	case len(cells) == t.cols, t.Triangle != "" && len(cells) > 1:
		t.header = cells
	case len(cells) > t.cols && !prose && t.fields(first) == t.skip+len(cells): // the last columns are empty
		t.header, t.cols = cells, len(cells)
	case short && (t.Index == Present || t.areLabels(t.side) || t.Index == "" && t.hasQuotedSide()):
		t.header = slices.Insert(cells, 0, "") // R and pandas leave out the corner
	case len(cells) == 1 && t.mayBeOneColumn(record):
		return t.errorf(record.from, "%s may label one column with decimal commas, or be a title above two; give --decimal comma or --skip %d",
			numeral.Quote(cells[0]), t.line(record.from))
	case short && t.Index == "" && areRowNumbers(t.side) && (areAlike(cells) || len(cells) > 1 && !prose || isShuffled(t.side) && t.cols != len(t.rows) && (len(cells) > 1 || prose)):
		t.header = slices.Insert(cells, 0, "")
		t.notef("took the first column as labels, since line %d names one column fewer; if that line is a title, give --skip %[1]d", t.line(record.from))
	case len(cells) > 1 && !prose, short && len(cells) > 1 && t.Index == "" && isShuffled(t.side):
		return t.errorf(record.from, "there are %d labels, but the row below has %s; if this line is a title, give --skip %d, and if the first column holds labels, --index yes",
			len(cells), plural(t.cols, "cell", "cells"), t.line(record.from))
	}
	if t.header != nil && t.Header == "" && t.header[0] != "" {
		t.remarkOnLabels(t.header, "row", "header")
	}
	return nil
}

// areAlike reports whether words are names of variables, like V1 V2 or x y, and not a phrase.
func areAlike(words []string) bool {
	all := func(is func(string) bool) bool {
		return !slices.ContainsFunc(words, func(word string) bool { return !is(word) })
	}
	return all(func(word string) bool { return len(word) > 1 && isDigit(word[len(word)-1]) }) ||
		len(words) > 1 && all(func(word string) bool { return len(word) == 1 })
}

// hasQuotedSide reports whether each row begins with a whole number in quotes and
// ends with a bare number, which is how R tells row names from data.
func (t *table) hasQuotedSide() bool {
	return areRowNumbers(t.side) && !slices.ContainsFunc(t.rows, func(row span) bool { return t.peek(row.from) != '"' || t.text[row.to-1] == '"' })
}

// oneDecimal matches a row that is one number, if its comma is a decimal mark.
var oneDecimal = pattern(`^-?(0|[1-9]\d*)(,\d*[1-9]\d*)?$`)

// mayBeOneColumn reports whether the rows, with a single word just above them,
// are as likely one column with decimal commas as two columns.
func (t *table) mayBeOneColumn(word span) bool {
	text := strings.TrimSpace(t.at(word))
	return t.delimiter == ',' && t.Delimiter == 0 && t.Decimal == 0 && t.rows[0].from-word.to <= 2 && (text[0] == '"' || !strings.ContainsAny(text, " ,:")) &&
		!slices.ContainsFunc(t.rows, func(row span) bool { return !oneDecimal().MatchString(t.at(row)) })
}

// takeNumericHeader takes the first row of numbers as labels, if it cannot be data.
func (t *table) takeNumericHeader() error {
	if len(t.rows) == 1 {
		if t.Header == Present {
			return t.errorf(t.rows[0].from, "there are no rows below the labels")
		}
		return nil
	}
	top, below := t.cellsOf(t.rows[0]), t.side[1:]
	if len(top) <= t.skip {
		return nil
	}
	top = top[t.skip:]
	short := t.Triangle == "" && t.cols == len(top) && t.width(t.at(t.rows[1]))-t.skip == len(top)+1
	if short {
		top = slices.Insert(top, 0, "")
	}
	corner := t.kind(top[0])
	switch {
	case t.Header == Present:
	case corner == numeral.Empty && (t.Index == Present || !short && dateCell().MatchString(below[0]) || t.areLabels(below) && !short):
	case corner == numeral.Empty && t.areLabels(below) && (isNumbering(top[1:]) || areYears(top[1:])):
	case corner == numeral.Empty && t.Index == "" && t.text[t.rows[0].to-1] == '"' && t.text[t.rows[1].to-1] != '"' && areRowNumbers(top[1:]): // R quotes labels
	case (corner == numeral.Empty || corner == numeral.Word) && t.Index != Absent && arePlainLabels(top[1:], below, corner == numeral.Empty):
		top[0] = ""
		t.notef("took the numbers on line %d and in the first column as labels", t.line(t.rows[0].from))
	case corner == numeral.Empty && !short && t.Triangle == "" && t.Index == "" && !t.AllowMissing:
		e := t.errorAt(t.rows[0].from, &numeral.Error{Kind: numeral.Empty})
		e.Column = t.skip + 1
		return hinted(e, "if the first row and column hold labels, give --header yes")
	default:
		return nil
	}
	t.header, t.rows = top, t.rows[1:]
	t.measure()
	if len(top) != t.cols && t.Triangle == "" {
		return t.errorf(t.rows[0].from, "the row has %s, but there are %d labels above it", plural(t.cols, "cell", "cells"), len(top))
	}
	return nil
}
