package matio

import (
	"slices"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
)

// The sample from which a delimiter is told: the first cells of the rows at each end.
const (
	sampleRows  = 8
	sampleCells = 32
)

// delimiters are in the order in which they win a tie: a row with semicolons
// may have decimal commas, and a row with commas may have spaces.
const delimiters = "\t;|, "

// sniffDelimiter returns the delimiter that makes the most rows tidy.
func (r *reader) sniffDelimiter(records []span) (byte, error) {
	sample := records
	if len(records) > 2*sampleRows {
		sample = slices.Concat(records[:sampleRows], records[len(records)-sampleRows:])
	}
	best, bestScore := byte(' '), 0
	for _, delimiter := range []byte(delimiters) {
		if delimiter == ' ' && bestScore == 0 {
			break // spaces win anyway
		}
		d, score := dialect{delimiter: delimiter, symbols: r.symbols()}, 0
		if delimiter == ',' && r.Decimal == ',' && !strings.Contains(r.text, `"`) {
			continue
		}
		for _, record := range sample {
			row := r.at(record)
			if strings.IndexByte(row, delimiter) < 0 && delimiter != ' ' {
				continue
			}
			switch cells := d.split(row, sampleCells); {
			case d.isTidy(cells), delimiter != ' ' && len(cells) == 1 && d.isNumber(cells[0]) && !isMixed(cells[0]):
				score += 2 * len(sample)
			case len(cells) > 1 && delimiter != ' ':
				score++ // enough to name the right cell in a table that is all wrong
			}
		}
		if score > bestScore {
			best, bestScore = delimiter, score
		}
	}
	if first := r.at(records[0]); len(records) == 1 && best == ';' && r.Decimal == 0 && (strings.Contains(first, ",") || slices.ContainsFunc(dialect{delimiter: ';'}.split(first, sampleCells), isMixed)) {
		return 0, r.errorf(records[0].from, "semicolons with commas or spaces on one line are ambiguous; "+
			"put brackets around rows, or give --decimal comma for one row")
	}
	if last := r.at(records[len(records)-1]); best == ';' && r.Decimal == 0 && strings.Contains(last, ",") && (dialect{delimiter: ';'}).width(last) == 1 {
		return 0, r.errorf(records[0].from, "the commas may be decimal marks or may separate cells; give --decimal comma or --delimiter comma")
	}
	return best, nil
}

func isMixed(cell string) bool { return spellMixed(cell) != cell }

// isTidy reports whether cells look like a row of a matrix, perhaps with a label and gaps.
func (d dialect) isTidy(cells []string) bool {
	numbers := 0
	for j, cell := range cells {
		switch kind := d.kind(cell); {
		case kind == numeral.Number:
			numbers++
		case d.delimiter == ' ' && strings.Count(cell, `"`)%2 == 1: // the spaces are within another dialect's quotes
			return false
		case kind == numeral.Malformed && j == 0 && !strings.ContainsAny(cell, delimiters):
		case kind == numeral.Malformed && (j > 0 || !hasWord(cell) && !isTime(cell)), kind == numeral.Word && j > 0:
			return false
		}
	}
	return numbers > 0 && len(cells) > 1
}

// twoLetters takes any character beyond ASCII for two, but the minus sign.
var twoLetters = pattern(`[A-Za-z]{2}|[^[:ascii:]−]`)

// hasWord reports whether text has two letters in a row, as no mistyped number does.
func hasWord(text string) bool {
	return strings.ContainsFunc(text, func(c rune) bool { return c >= 'A' }) && twoLetters().MatchString(text)
}

// isTime recognises the time stamps that label the rows of a series.
func isTime(cell string) bool {
	return strings.Contains(cell, ":") && !strings.ContainsAny(cell, "\t;|,")
}

// sniffDecimal sets b's decimal mark from the first cell that shows it.
func (r *reader) sniffDecimal(b *block) {
	doubtful := ""
	for _, record := range b.rows {
		row := r.at(record)
		if b.delimiter == ',' {
			row = row[:afterLast(row, '"')] // only a quoted cell can hold a comma
		}
		if strings.IndexByte(row, ',') < 0 {
			continue
		}
		for j, cell := range b.cells(row) {
			if j < b.skip || strings.IndexByte(cell, ',') < 0 || b.kind(cell) != numeral.Number {
				continue
			}
			asPoint, err := dialect{point: '.'}.spell(cell)
			switch {
			case err != nil:
				doubtful = cell
			case asPoint == cell:
				b.point = ','
				return
			default:
				b.certain = true // 1,234.5 or 1,234,567 has shown what commas do
				return
			}
		}
	}
	if doubtful != "" && b.delimiter == ';' {
		b.point = ','
		r.notef("the comma in %s was read as a decimal mark; if it groups thousands, give --decimal point", numeral.Quote(doubtful))
	}
	if doubtful == "" && (b.delimiter == ';' || b.delimiter == '\t') {
		r.remarkOnPoints(b)
	}
}

// remarkOnPoints notes it if every point near the top of b could group thousands, as in 1.234.
func (r *reader) remarkOnPoints(b *block) {
	doubtful := ""
	for _, record := range b.rows[:min(len(b.rows), sampleRows)] {
		for j, cell := range b.split(r.at(record), sampleCells) {
			if j >= b.skip && strings.Contains(cell, ".") {
				if !groupedInteger().MatchString(cell) {
					return
				}
				doubtful = cell
			}
		}
	}
	if doubtful != "" {
		r.notef("the point in %s was read as a decimal mark; if it groups thousands, give --decimal comma", numeral.Quote(doubtful))
	}
}
