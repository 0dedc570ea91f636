package matio

import (
	"slices"
	"strconv"
	"strings"
)

// An edge is the first row or the first column of a table's numbers, which may
// be no more than a numbering of the columns or rows.
type edge struct {
	cells []string
	// depth counts the rows, for a row, or the columns, for a column.
	depth int
	// facing is set if the other edge has labels.
	facing bool
	// counting is set if the next row or column counts on, as in 1 2 3; 4 5 6.
	counting bool
}

// A doubt is how likely an edge is to be labels.
type doubt int

const (
	noDoubt doubt = iota
	someDoubt
	ambiguous
)

func (e edge) doubt() doubt {
	first, ok := numbering(e.cells)
	n := len(e.cells)
	switch {
	case !ok || e.depth < 2:
		return noDoubt
	case first == 0 && e.depth == n: // square as it stands, like the matrix |i − j|
		return someDoubt
	case first == 0, e.depth == n+1 && !e.counting && (e.facing || n > 2):
		return ambiguous
	}
	return noDoubt
}

// questionNumbering refuses, or remarks on, a first row or column that would be
// read as data but looks like a numbering.
func (t *table) questionNumbering() error {
	top := t.cellsOf(t.rows[0])
	top = top[min(t.skip, len(top)):]
	hasIndex := t.found.RowLabels != nil
	if t.Header == "" && t.header == nil && (t.wantRow == nil || t.wantRow[0]) {
		e := edge{cells: top, depth: len(t.rows), facing: hasIndex}
		e.counting = len(t.rows) > 1 && countsOn(top, t.cell(t.at(t.rows[1]), t.skip))
		if err := t.question(e, "row", "header"); err != nil {
			return err
		}
	}
	if t.Index == "" && !hasIndex && (t.wantCol == nil || t.wantCol[0]) {
		e := edge{cells: t.side, depth: t.cols, facing: t.header != nil}
		e.counting = len(top) > 1 && countsOn(t.side, top[1])
		return t.question(e, "column", "index")
	}
	return nil
}

func countsOn(cells []string, next string) bool {
	first, ok := numbering(cells)
	return ok && next == strconv.Itoa(first+len(cells))
}

func (t *table) question(e edge, name, flag string) error {
	level := e.doubt()
	if t.delimiter == ' ' && !e.facing {
		// Spreadsheets and pandas do not write this form, and every piped result has it.
		if level = min(level, someDoubt); e.depth != len(e.cells)+1 || len(e.cells) < 3 {
			level = noDoubt
		}
	}
	switch level {
	case someDoubt:
		t.notef("the first %s counts from %s to %s and was read as data; if it holds labels, give --%s yes",
			name, e.cells[0], e.cells[len(e.cells)-1], flag)
	case ambiguous:
		return t.errorf(t.rows[0].from, "the first %s counts from %s to %s and may be labels or data; give --%s yes or --%s no",
			name, e.cells[0], e.cells[len(e.cells)-1], flag, flag)
	}
	return nil
}

// remarkOnTotal notes a last row or column that a spreadsheet's user added up.
func (t *table) remarkOnTotal(side, selected string, labels []string) {
	if n := len(labels); selected == "" && n > 1 && slices.Contains([]string{"total", "totals", "sum", "grand total"}, strings.ToLower(labels[n-1])) {
		t.notef("%q was read as data; --%ss 1-%d leaves it out", labels[n-1], side, n-1)
	}
}
