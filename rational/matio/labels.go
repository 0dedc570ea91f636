package matio

import (
	"slices"
	"strings"
	"unicode"

	"github.com/nerds/nerds/internal/numeral"
)

// months are the beginnings of their names in English, German, French and Spanish.
const months = `(jan|ene|f[eé][bv]|m[aä]r|mrz|a[pvb]r|ma[iy]|ju[nli]|aug|ago|ao[uû]|sep|o[ck]t|nov|d[eéi][cz])\pL?\.?`

var (
	// dateCell matches what a spreadsheet makes of a typed 1/2: 2-Jan, Jan-02, 01/02/26, 2026-01-02.
	dateCell = pattern(`(?i)^\d\d?[-./ ]+` + months + `([-./ ]+\d+)?$|^` + months + `[-/ ]\d+(, \d+)?$|^\d+([-./]\d+){2}|^\d+月\d+日$`)
	// valueCell matches a number with a currency or a unit, and a formula of numbers.
	valueCell = pattern(`^[-(]?([A-Z]{1,2}\p{Sc}|USD|EUR|GBP|CHF) ?-?\d|^-?\d+([.,]\d+ ?| )\pL{1,3}$|^=|(sqrt|exp|log|sin|cos|frac)[({]-?\d|\b(pi|Pi)\b`)
	// bandCell matches labels without letters: #1, R's [1,], 10-19, 65+ and (0, 5].
	bandCell = pattern(`^(#\d+|\d+ ?[-–] ?\d+|\d+\+|[\[(].*,.*[\])])$`)
	timeName = pattern(`(?i)date|datum|time|day|week|month|quarter|year|period`)
)

// isDisguised reports whether a cell that is no numeral may yet stand for a
// number: $1.50, (3), 2-Jan, sqrt(2), or the stars of a field that was too narrow.
// Such a cell is never evidence of a title or of labels.
func isDisguised(cell string) bool {
	switch {
	case cell == "" || cell[0] == '\'':
		return false
	case !strings.ContainsFunc(cell, unicode.IsNumber):
		return strings.Trim(cell, "*") == "" || len(cell) > 1 && strings.Trim(cell, "#") == ""
	case !strings.ContainsFunc(cell, unicode.IsLetter):
		return !bandCell().MatchString(cell)
	}
	return dateCell().MatchString(cell) || valueCell().MatchString(cell)
}

// isName reports whether a cell can only be a label.
func (d dialect) isName(cell string) bool {
	kind := d.kind(cell)
	return (kind == numeral.Word || kind == numeral.Malformed && hasWord(cell)) && !isDisguised(cell)
}

func (d dialect) isNumber(cell string) bool { return d.kind(cell) == numeral.Number }

// areLabels reports whether a column can only be labels.
func (t *table) areLabels(column []string) bool {
	isData := func(cell string) bool { return t.isNumber(cell) && !isUnit(cell) }
	return !slices.ContainsFunc(column, isData) && slices.ContainsFunc(column, func(cell string) bool {
		return t.isName(cell) || t.header != nil && t.kind(cell) == numeral.Malformed && !isDisguised(cell)
	})
}

// isCornerName recognises what pandas and R put above a column of labels.
func isCornerName(cell string) bool { return cell == "" || cell == "Unnamed: 0" || cell == "rownames" }

// isIndexName recognises what people put above a numbering.
func isIndexName(cell string) bool {
	return strings.EqualFold(cell, "id") || strings.EqualFold(cell, "index")
}

// labelColumns returns the number of columns at the left that hold labels.
func (t *table) labelColumns() int {
	switch {
	case t.Index == Absent || t.Index == "" && t.cols < 2:
		return 0
	case t.header != nil && isCornerName(t.header[0]):
		n := 1
		for n < min(t.cols, len(t.header))-1 && t.header[n] == "" { // the levels of a pandas index
			n++
		}
		return n
	case t.Index == Present:
	case t.header != nil && slices.Equal(t.header[1:], t.side):
	case t.areLabels(t.side):
		t.remarkOnLabels(t.side, "column", "index")
		if len(t.side) > 1 && t.side[0] == t.side[1] && t.Cols == "" {
			t.notef("the label %s repeats; if the next column is part of the labels, give --cols 2-", numeral.Quote(t.side[0]))
		}
	case t.hasQuotedSide() && len(t.rows) > 1, t.header != nil && isIndexName(t.header[0]) && areRowNumbers(t.side):
		t.notef("took the numbers in the first column as labels; if they are data, give --index no")
	case t.header == nil || slices.ContainsFunc(t.side, t.isNumber) || !timeName().MatchString(t.header[0]):
		return 0
	}
	return 1
}

// remarkOnLabels notes a label that may be a value.
func (t *table) remarkOnLabels(labels []string, side, flag string) {
	if i := slices.IndexFunc(labels, func(cell string) bool { return t.kind(cell) == numeral.Malformed || isDisguised(cell) }); i >= 0 {
		t.notef("took %s and the rest of its %s as labels; if they are data, give --%s no", numeral.Quote(labels[i]), side, flag)
	}
}

// takeLabels moves the labels from the table to the result.
func (t *table) takeLabels() error {
	header, n := t.header, t.labelColumns()
	if n > 0 {
		if t.Index == "" && t.Triangle == "" && header != nil && t.side[0] == "" && t.areLabels(t.side) {
			return t.errorf(t.rows[0].from, "the row has no label, and may be a second row of column labels; "+
				"if so, give --skip %d --header yes, and if it is data, --index yes", t.line(t.rows[0].from)-1)
		}
		for i := 0; n > 1 && i < len(t.rows); i++ {
			cells := t.split(t.at(t.rows[i]), t.skip+n)
			t.side[i] = strings.Join(cells[min(t.skip, len(cells)):], " ")
		}
		t.found.RowLabels = ownLabels(t.side)
		t.skip, t.cols = t.skip+n, t.cols-n
		if header != nil && t.Triangle == "" {
			header = header[n:]
		}
	}
	if header != nil {
		t.found.ColLabels = ownLabels(header)
	}
	return nil
}

// ownLabels copies labels out of the input, without the apostrophe that the writer adds where [needsGuard].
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
