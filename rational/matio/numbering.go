package matio

import (
	"slices"
	"strconv"
	"strings"
)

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

// wholeNumbers returns the values of cells in order, or nil unless they are distinct whole numbers.
func wholeNumbers(cells []string) (values []int) {
	for _, cell := range cells {
		n, ok := parseSize(cell)
		if !ok {
			return nil
		}
		values = append(values, n)
	}
	if slices.Sort(values); len(slices.Compact(values)) < len(cells) {
		return nil
	}
	return values
}

// areRowNumbers reports whether cells could be a numbering after sorting and filtering.
func areRowNumbers(cells []string) bool { return wholeNumbers(cells) != nil }

// isShuffled reports whether cells are a numbering in any order.
func isShuffled(cells []string) bool {
	values := wholeNumbers(cells)
	return len(values) > 1 && values[0] <= 1 && values[len(values)-1] == values[0]+len(values)-1 || isNumbering(cells)
}

// areYears reports whether cells are distinct years of the kind that head tables.
func areYears(cells []string) bool {
	values := wholeNumbers(cells)
	return values != nil && values[0] >= 1800 && values[len(values)-1] <= 2100
}

// arePlainLabels reports whether numbers beside a corner with no number are evidently labels.
func arePlainLabels(top, side []string, blank bool) bool {
	return isNumbering(top) && isShuffled(side) || len(top) > 1 && slices.Equal(top, side) ||
		len(top) > 2 && len(top) == len(side) && areRowNumbers(top) && slices.Equal(wholeNumbers(top), wholeNumbers(side)) ||
		blank && areRowNumbers(side) && (isNumbering(top) && top[0] == "0" || areYears(top))
}

// An edge is the first row or the first column of a table's numbers, which may
// be no more than a numbering of the columns or rows.
type edge struct {
	cells []string
	// depth counts the rows, for a row, or the columns, for a column.
	depth int
	// facing is set if the other edge has labels.
	facing bool
	// next is the cell with which the next row or column begins.
	next string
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
	counting := e.next == strconv.Itoa(first+n) // as in 1 2 3; 4 5 6
	switch {
	case e.depth < 2:
		return noDoubt
	case areYears(e.cells) && !areYears([]string{e.next}) && n > 1:
		return ambiguous
	case areYears(e.cells) && n == 1 && e.facing:
		return someDoubt
	case !ok && n > 2 && isShuffled(e.cells) && slices.Contains(e.cells, "0"): // pandas's, after sorting
		return someDoubt
	case !ok:
		return noDoubt
	case first == 0 && e.depth == n: // square as it stands, like the matrix |i − j|
		return someDoubt
	case first == 0, e.depth == n+1 && !counting && (e.facing || n > 2):
		return ambiguous
	case e.facing && n > 2 && !counting:
		return someDoubt
	}
	return noDoubt
}

// questionNumbering refuses, or remarks on, a first row or column that would be
// read as data but looks like a numbering.
func (t *table) questionNumbering() error {
	top := t.cellsOf(t.rows[0])
	top = top[min(t.skip, len(top)):]
	hasIndex := t.found.RowLabels != nil
	if t.Header == "" && t.header == nil && t.wantRow[0] {
		e := edge{cells: top, depth: len(t.rows), facing: hasIndex}
		e.next = t.cell(t.at(t.rows[min(1, len(t.rows)-1)]), t.skip)
		if err := t.question(e, "row", "header"); err != nil {
			return err
		}
	}
	if t.Index == "" && !hasIndex && t.wantCol[0] {
		e := edge{cells: t.side, depth: t.cols, facing: t.header != nil}
		e.next = t.cell(t.at(t.rows[0]), t.skip+1)
		return t.question(e, "column", "index")
	}
	return nil
}

func (t *table) question(e edge, name, flag string) error {
	level := e.doubt()
	if t.delimiter == ' ' && !e.facing {
		// Spreadsheets and pandas do not write this form, and every piped result has it.
		if level = min(level, someDoubt); (e.depth != len(e.cells)+1 || len(e.cells) < 3) && !areYears(e.cells) {
			level = noDoubt
		}
	}
	cells := strings.Join(e.cells[:min(len(e.cells), 4)], ", ")
	if len(e.cells) > 4 {
		cells += ", …"
	}
	switch level {
	case someDoubt:
		t.notef("the first %s (%s) was read as data; if it holds labels, give --%s yes", name, cells, flag)
	case ambiguous:
		return t.errorf(t.rows[0].from, "the first %s (%s) may be labels or data; give --%s yes or --%[3]s no", name, cells, flag)
	}
	return nil
}

// remarkOnTotal notes a last row or column that a spreadsheet's user added up.
func (t *table) remarkOnTotal(side, selected string, labels []string) {
	if n := len(labels); selected == "" && n > 1 && slices.Contains([]string{"total", "totals", "sum", "grand total"}, strings.ToLower(labels[n-1])) {
		t.notef("%q was read as data; --%ss 1-%d leaves it out", labels[n-1], side, n-1)
	}
}
