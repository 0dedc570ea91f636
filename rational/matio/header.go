package matio

import (
	"slices"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
)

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
	case len(cells) > t.cols && !prose && (t.fromWorkbook || t.fields(first) == t.skip+len(cells)): // the last columns are empty
		t.header, t.cols = cells, len(cells)
	case short && (t.Index == Present || t.areLabels(t.side) || t.Index == "" && (t.hasQuotedSide() || len(cells) > 1 && dateCell().MatchString(t.side[0]))):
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
	corner, first := t.kind(top[0]), t.at(t.rows[0])
	quoted := strings.HasPrefix(first, `"`) && strings.HasSuffix(first, `"`) && !strings.HasSuffix(t.at(t.rows[1]), `"`)
	switch {
	case t.Header == Present:
	case corner == numeral.Empty && (t.Index == Present || !short && dateCell().MatchString(below[0]) || t.areLabels(below) && !short):
	case corner == numeral.Empty && t.areLabels(below) && (isNumbering(top[1:]) || areYears(top[1:])):
	case quoted && areRowNumbers(top[min(1, len(top)-1):]): // R quotes labels
		t.notef("took the quoted numbers on line %d as labels", t.line(t.rows[0].from))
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
