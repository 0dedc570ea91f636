package matio

import (
	"slices"
	"strconv"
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
	if start > 0 && r.Triangle == Lower && r.Diagonal != nil && t.areWords(t.side) && t.width(r.at(records[start-1])) == t.skip+1 {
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
	for _, title := range titles {
		if text := strings.Trim(r.head(title.from), ",;\t\""); !strings.HasSuffix(text, "=") {
			r.notef("passed over line %d, %s, as a title", r.line(title.from), numeral.Quote(text))
		}
	}
	t.takeLabels()
	if r.Triangle != "" {
		return t, nil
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

// firstNumbers returns the index of the first record that is not a title or a row of words.
func (t *table) firstNumbers(records []span) int {
	for i, record := range records[:min(len(records)-1, mostTitles)] {
		cells := t.cellsOf(record)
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
		switch t.kind(cell) {
		case numeral.Number, numeral.Ellipsis:
			return false
		case numeral.Word:
			words = true
		case numeral.Malformed:
			words = words || hasWord(cell) || cells[0] == ""
		case numeral.Missing, numeral.NotFinite, numeral.Complex:
			words = words && j > 1 // a label and then NA is a row of data
		}
	}
	return words
}

// isCaption reports whether cells are a title with a number in it, like "Table 7".
func (t *table) isCaption(cells, next []string) bool {
	isWord := func(cell string) bool { return t.kind(cell) == numeral.Word }
	if len(cells) == 0 || len(next) == 0 || !isWord(cells[0]) {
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
	if t.Triangle != "" {
		width = max(width, t.width(t.at(t.rows[len(t.rows)-1])))
	} else if len(t.rows) > 1 {
		// The first row may end in empty cells that the second fills.
		second := t.width(t.at(t.rows[1]))
		for j := range t.cells(first) {
			width = max(width, min(j+1, second))
		}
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
	_, numbered := numbering(t.side)
	prose := t.delimiter == ' ' || strings.Contains(t.at(record), ", ") && !strings.Contains(t.at(t.rows[0]), ", ")
	switch {
	case len(cells) == t.cols, t.Triangle != "" && len(cells) > 1:
		t.header = cells
	case len(cells) == t.cols-1 && (t.Index == Present || t.areWords(t.side)),
		len(cells) == t.cols-1 && t.Index == "" && numbered && t.cols != len(t.rows) && (len(cells) > 1 || t.delimiter == ' '):
		t.header = slices.Insert(cells, 0, "") // R and pandas leave out the corner
	case len(cells) > 1 && !prose:
		return t.errorf(record.from, "there are %d labels, but the row below has %s; if this line is a title, give --skip %d",
			len(cells), plural(t.cols, "cell", "cells"), t.line(record.from))
	}
	return nil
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
	case corner == numeral.Empty && (t.Index == Present || t.areWords(below) && !short):
	case corner == numeral.Empty && t.areWords(below) && isNumbering(top[1:]):
	case (corner == numeral.Empty || corner == numeral.Word) && t.Index != Absent && arePlainLabels(top[1:], below):
		top[0] = ""
		t.notef("took the numbers on line %d and in the first column as labels", t.line(t.rows[0].from))
	case corner == numeral.Empty && !short && t.Triangle == "" && t.Index == "":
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

// areWords reports whether a column can only be labels.
func (t *table) areWords(column []string) bool {
	words := false
	for _, cell := range column {
		switch t.kind(cell) {
		case numeral.Number:
			return false
		case numeral.Word:
			words = true
		case numeral.Malformed:
			words = words || t.header != nil || hasWord(cell)
		}
	}
	return words
}

// hasIndex reports whether the first column holds labels.
func (t *table) hasIndex() bool {
	switch {
	case t.Index != "" || t.cols < 2:
		return t.Index == Present
	case t.areWords(t.side):
		return true
	case t.header == nil:
		return false
	}
	if isIndexName(t.header[0]) && isNumbering(t.side) {
		t.notef("took the column %q as labels; if it is data, give --index no", t.header[0])
		return true
	}
	return isCornerName(t.header[0]) || slices.Equal(t.header[1:], t.side)
}

// isCornerName recognises what pandas and R put above a column of labels.
func isCornerName(cell string) bool { return cell == "" || cell == "Unnamed: 0" || cell == "rownames" }

// isIndexName recognises what people put above a numbering.
func isIndexName(cell string) bool {
	return strings.EqualFold(cell, "id") || strings.EqualFold(cell, "index")
}

// takeLabels moves the labels from the table to the result.
func (t *table) takeLabels() {
	header := t.header
	if t.hasIndex() {
		t.found.RowLabels = ownLabels(t.side)
		t.skip, t.cols = t.skip+1, t.cols-1
		if header != nil && t.Triangle == "" {
			header = header[1:]
		}
	}
	if header != nil {
		t.found.ColLabels = ownLabels(header)
	}
}

// ownLabels copies labels out of the input, undoing [guardLabel].
func ownLabels(cells []string) []string {
	labels := make([]string, len(cells))
	for i, cell := range cells {
		if bare, ok := strings.CutPrefix(cell, "'"); ok && needsGuard(bare) {
			cell = bare
		}
		labels[i] = strings.Clone(cell)
	}
	return labels
}

// numbering reports whether cells are two or more consecutive integers, and the first.
func numbering(cells []string) (first int, ok bool) {
	if len(cells) < 2 {
		return 0, false
	}
	first, ok = parseSize(cells[0])
	for i := 0; ok && i < len(cells); i++ {
		ok = cells[i] == strconv.Itoa(first+i)
	}
	return first, ok
}

// isNumbering reports whether cells count from 0, as pandas does, or from 1, as R does.
func isNumbering(cells []string) bool {
	first, ok := numbering(cells)
	return ok && first <= 1 || slices.Equal(cells, []string{"0"})
}

// arePlainLabels reports whether numbers beside a corner with no number are evidently labels.
func arePlainLabels(top, side []string) bool {
	return isNumbering(top) && isNumbering(side) || len(top) > 1 && slices.Equal(top, side)
}
