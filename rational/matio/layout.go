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
	rows, cols, err := r.selections(len(t.rows), t.cols)
	if err != nil {
		return t, err
	}
	t.wantRow, t.wantCol = mask(rows, len(t.rows)), mask(cols, t.cols)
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
	if body := (span{t.rows[0].from, t.rows[len(t.rows)-1].to}); t.cols == 1 && t.header != nil && strings.Count(t.at(body), "\n") >= len(t.rows) {
		t.notef("passed over lines within the column; if they are empty, values may be missing")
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
		case isUnit(cell):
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
	case len(t.rows) > 1 && t.fromWorkbook:
		width = max(width, t.width(t.at(t.rows[1])))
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
