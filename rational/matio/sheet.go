package matio

import (
	"cmp"
	"errors"
	"math"
	"strconv"
	"strings"
	"time"
)

// A sheetCell is a c element of a worksheet.
type sheetCell struct {
	// start is a copy of its first tag, whose attributes matter only if the cell is filled.
	start             tag
	text              []byte
	hasValue, formula bool
}

// A sheetWriter turns cells into CSV.
type sheetWriter struct {
	*workbook
	csv strings.Builder
	// row and col are where the sheet has come to, from 1, and
	// line and field where the CSV has; empty cells are written late or never.
	row, col, line, field int
}

func (w *workbook) sheetAsCSV(part string) (string, error) {
	s := &sheetWriter{workbook: w, line: 1, field: 1}
	var cell sheetCell
	err := w.scan(part, func(t *tag) error {
		switch {
		case t.opens("row"):
			n, _ := parseSize(t.attribute("r"))
			s.row, s.col = cmp.Or(n, s.row+1), 0
		case t.opens("c"):
			s.col = cmp.Or(columnOf(t.attribute("r")), s.col+1)
			cell = sheetCell{start: tag{attributes: append(cell.start.attributes[:0], t.attributes...)}, text: cell.text[:0]}
		case t.opens("f"):
			cell.formula = true
		case t.opens("v") || t.opens("t"):
			cell.text, cell.hasValue = append(cell.text, t.content()...), true
		case t.ends("c") && (cell.hasValue || cell.formula):
			if err := s.write(&cell); err != nil {
				return &Error{Line: s.row, Column: s.col, Err: err}
			}
		}
		return nil
	})
	return s.csv.String(), err
}

// columnOf returns the column of a place such as B12, or 0.
func columnOf(place string) (col int) {
	for i := 0; i < min(len(place), 6) && isLetter(place[i]); i++ {
		col = 26*col + int(place[i]|0x20-'a') + 1
	}
	return col
}

func (s *sheetWriter) write(cell *sheetCell) error {
	text, err := s.textOf(cell)
	if err != nil || text == "" {
		return err
	}
	if s.row < s.line || s.col < 1 || s.row == s.line && s.col <= s.field && s.csv.Len() > 0 {
		return errors.New("the cells of the sheet are out of order")
	}
	if s.row > s.line {
		if err := s.Limits.Check(s.row-mostTitles, 0); err != nil {
			return err
		}
		s.csv.WriteString("\n" + strings.Repeat(",\n", s.row-s.line-1))
		s.field = 1
	}
	if s.col-mostTitles > s.Limits.Order {
		return s.Limits.Check(0, s.col)
	}
	s.csv.WriteString(strings.Repeat(",", s.col-s.field))
	s.csv.WriteString(text)
	s.line, s.field = s.row, s.col
	return s.checkGrowth(int64(s.csv.Len()))
}

// textOf returns a cell as a field of CSV.
func (s *sheetWriter) textOf(cell *sheetCell) (string, error) {
	text, kind := strings.TrimSpace(string(cell.text)), cell.start.attribute("t")
	// Libraries that write formulas without calculating them store nothing, or 0.
	if cell.formula && (!cell.hasValue || text == "" && kind != "str" || text == "0" && s.uncalculated) {
		return "", errors.New("the formula has no stored value that was calculated; open the workbook in a spreadsheet, recalculate and save it")
	}
	switch kind {
	case "", "n":
		if x, err := strconv.ParseFloat(text, 64); err == nil {
			if text = s.number(x, text, cell); s.Decimal == ',' { // the mark is for numbers stored as text
				text = strings.Replace(text, ".", ",", 1)
			}
		}
	case "s":
		i, ok := parseSize(text)
		if !ok || i >= len(s.sharedEnds)-1 {
			return "", errors.New("the cell refers to a string that the workbook lacks")
		}
		text = s.shared.String()[s.sharedEnds[i]:s.sharedEnds[i+1]]
	}
	if text = strings.TrimSpace(replaceEach(text, "\r\n", " ")); needsQuotes(text) || strings.ContainsAny(text, "#%") || strings.HasPrefix(text, "--") {
		return quoteCSV(text), nil
	}
	return text, nil
}

// number writes a float as it was typed. Spreadsheets store a typed 1/2 as a
// day, which must not pass for the count of days that stands for it.
func (s *sheetWriter) number(x float64, text string, cell *sheetCell) string {
	shows := asNumber
	if style, _ := parseSize(cell.start.attribute("s")); style < len(s.shows) {
		shows = s.shows[style]
	}
	if shows == asDate {
		dayZero := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
		return dayZero.AddDate(0, 0, int(x)).Format("2 Jan 2006")
	}
	if _, ok := parseSize(strings.TrimPrefix(text, "-")); ok {
		return text
	}
	if shows == asFraction && x != math.Trunc(x) {
		// Spreadsheets keep 15 digits, and show denominators of up to 4.
		if fraction, ok := nearFraction(x, math.Abs(x)*1e-14, 9999); ok {
			return fraction
		}
	}
	return shortest(x, 64)
}
