package matio

import (
	"slices"
	"strings"
	"unicode"

	"github.com/nerds/nerds/internal/numeral"
)

func (p *plan) planTable(t *Table, delimiter string) {
	p.comma, p.close, p.style.decimals = delimiter, "\n", t.Decimals
	plain := isNumbering(t.RowLabels) && (isNumbering(t.ColLabels) || t.ColLabels != nil && !slices.ContainsFunc(t.ColLabels, needsGuard))
	fields := func(labels []string) (fields []string) {
		for _, label := range labels {
			if !plain && needsGuard(label) {
				label = "'" + strings.TrimSpace(label) // as spreadsheets mark text
			}
			if label = strings.TrimSpace(label); needsQuotes(label) {
				label = quoteCSV(label)
			}
			fields = append(fields, label)
		}
		return fields
	}
	p.labels = fields(t.RowLabels)
	if header := fields(t.ColLabels); header != nil {
		if p.labels != nil {
			header = slices.Insert(header, 0, "")
		}
		p.head = strings.Join(header, delimiter) + "\n"
	}
	if p.looksNumbered(t) {
		p.afterFirst = ".0" // no numbering is written so
	}
}

// looksNumbered reports whether a reader would doubt that the first row or column is data.
func (p *plan) looksNumbered(t *Table) bool {
	rows, cols := p.a.Num.Rows, p.a.Num.Cols
	f := formatter{numberStyle: p.style}
	line := func(n, step int) (cells []string) {
		for i := range n {
			cells = append(cells, string(p.appendEntry(nil, &f, i*step)))
		}
		return cells
	}
	if t.ColLabels == nil && (edge{cells: line(cols, 1), depth: rows, facing: t.RowLabels != nil}).doubt() == ambiguous {
		return true
	}
	side := edge{cells: line(rows, cols), depth: cols, facing: t.ColLabels != nil}
	return t.RowLabels == nil && (side.doubt() == ambiguous || side.facing && isIndexName(t.ColLabels[0]) && areRowNumbers(side.cells))
}

// needsGuard reports whether a spreadsheet would take a label for a formula, or
// a reader would take it for something other than a label.
func needsGuard(label string) bool {
	label = strings.TrimLeftFunc(label, func(c rune) bool { return c == '\'' || unicode.IsSpace(c) })
	return dialect{}.kind(label) != numeral.Word || isDisguised(label) || strings.IndexByte("=+-@#%", label[0]) >= 0 ||
		isCornerName(strings.TrimSpace(label)) || strings.HasPrefix(strings.ToLower(label), "sep=")
}

// needsQuotes reports whether a label holds a separator, the punctuation of another
// format, or what could open a file as a binary format's signature.
func needsQuotes(label string) bool {
	return strings.ContainsAny(label, "\",;|[({=&\\"+whiteSpace) ||
		strings.ContainsFunc(label, func(c rune) bool { return c == unicode.ReplacementChar || !unicode.IsPrint(c) })
}

func quoteCSV(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }
