package matio

import (
	"cmp"
	"encoding/xml"
	"errors"
	"math"
	"strconv"
	"strings"
	"time"
)

// A sheetCell is a c element of a worksheet.
type sheetCell struct {
	Place   string   `xml:"r,attr"` // such as B12
	Type    string   `xml:"t,attr"`
	Style   int      `xml:"s,attr"`
	Value   *string  `xml:"v"`
	Formula *string  `xml:"f"`
	Inline  richText `xml:"is"`
}

// A sheetWriter turns cells into CSV.
type sheetWriter struct {
	*workbook
	csv strings.Builder
	// row and col are where the sheet has come to, from 1, and
	// line and field where the CSV has; empty cells are written late or never.
	row, col, line, field int
	cells                 int
}

func (w *workbook) sheetAsCSV(part string) (string, error) {
	s := &sheetWriter{workbook: w, line: 1, field: 1}
	err := w.withPart(part, func(d *xml.Decoder) error {
		return walk(d, func(element *xml.StartElement) error {
			switch element.Name.Local {
			case "row":
				s.row, s.col = s.row+1, 0
				for _, attr := range element.Attr {
					if n, ok := parseSize(attr.Value); ok && attr.Name.Local == "r" {
						s.row = n
					}
				}
			case "c":
				var cell sheetCell
				if err := d.DecodeElement(&cell, element); err != nil {
					return err
				}
				if err := s.write(&cell); err != nil {
					return &Error{Line: s.row, Column: s.col, Err: err}
				}
			}
			return nil
		})
	})
	return s.csv.String(), err
}

func (s *sheetWriter) write(cell *sheetCell) error {
	if s.col++; cell.Place != "" {
		s.col = 0
		for i := 0; i < min(len(cell.Place), 6) && isLetter(cell.Place[i]); i++ {
			s.col = 26*s.col + int(cell.Place[i]|0x20-'a') + 1
		}
	}
	text, err := s.textOf(cell)
	if err != nil || text == "" {
		return err
	}
	if s.row < s.line || s.col < 1 || s.row == s.line && s.col <= s.field && s.cells > 0 {
		return errors.New("the cells of the sheet are out of order")
	}
	if s.row > s.line {
		s.field = 1
	}
	s.cells += s.col - s.field + 1
	if err := cmp.Or(s.Limits.Check(s.row-mostTitles, 0), s.Limits.Check(0, s.col-mostTitles)); err != nil {
		return err
	}
	if s.cells/4 > s.Limits.Cells { // each filled cell counts twice, and labels count too
		return &LimitError{What: "the sheet", Limit: "cells", Max: int64(s.Limits.Cells)}
	}
	s.csv.WriteString(strings.Repeat("\n", s.row-s.line) + strings.Repeat(",", s.col-s.field) + text)
	s.line, s.field = s.row, s.col
	return checkBytes(int64(s.csv.Len()), s.Limits.Bytes)
}

// textOf returns a cell as a field of CSV.
func (s *sheetWriter) textOf(cell *sheetCell) (string, error) {
	text := ""
	if cell.Value != nil {
		text = *cell.Value
	}
	if cell.Formula != nil && (cell.Value == nil || text == "" && cell.Type != "str") {
		return "", errors.New("the formula has no stored value; open the workbook in a spreadsheet and save it")
	}
	switch cell.Type {
	case "", "n":
		if x, err := strconv.ParseFloat(text, 64); err == nil {
			return s.number(x, cell), nil
		}
	case "s":
		i, ok := parseSize(text)
		if !ok || i >= len(s.shared) {
			return "", errors.New("the cell refers to a string that the workbook lacks")
		}
		text = s.shared[i]
	case "inlineStr":
		text = cell.Inline.String()
	}
	if text = strings.Join(strings.Fields(text), " "); text == "" {
		return "", nil
	}
	return quoteCSV(text), nil
}

// number writes a float as it was typed. Spreadsheets store a typed 1/2 as a
// day, which must not pass for the count of days that stands for it.
func (s *sheetWriter) number(x float64, cell *sheetCell) string {
	if 0 <= cell.Style && cell.Style < len(s.isDate) && s.isDate[cell.Style] {
		dayZero := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
		return dayZero.AddDate(0, 0, int(x)).Format("2 Jan 2006")
	}
	if _, ok := parseSize(strings.TrimPrefix(*cell.Value, "-")); ok {
		return *cell.Value
	}
	if x == math.Trunc(x) && math.Abs(x) < 1<<63 {
		return strconv.FormatInt(int64(x), 10)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
