package matio

import (
	"fmt"
	"iter"
	"strings"

	"golang.org/x/text/width"

	"github.com/nerds/nerds/internal/numeral"
)

// A dialect is a way to write a row of cells.
type dialect struct {
	delimiter byte // a space stands for any run of white space
	syntax    syntax
	point     byte // the decimal mark
	// certain is set if the user chose point, so that 1,234 is not ambiguous.
	certain bool
	// symbols are the names that an entry may hold, unless anyName admits all.
	symbols          []string
	anyName, typeset bool
}

type syntax int

const (
	plainCells syntax = iota
	codeCells         // 1/2, Rational(1, 2), "1/2"; commas or spaces, row by row
	latexCells
)

// forRow returns the dialect of one row.
func (d dialect) forRow(row string) dialect {
	if d.syntax == codeCells {
		if d.delimiter = ','; d.cellEnd(row, 0) == len(row) {
			d.delimiter = ' '
		}
	}
	return d
}

// cut returns the cell at row[at:], without its quotes and the space around it,
// and where the next one begins. It reports false if there is no cell left.
func (d dialect) cut(row string, at int) (cell string, next int, ok bool) {
	for at < len(row) && isSpace(row[at]) && (row[at] != d.delimiter || d.delimiter == ' ') {
		at++
	}
	if at > len(row) || at == len(row) && d.delimiter == ' ' {
		return "", at, false
	}
	if at < len(row) && row[at] == '"' {
		if closing := closingQuote(row, at); closing >= 0 {
			if end := d.cellEnd(row, closing+1); strings.TrimSpace(row[closing+1:end]) == "" {
				return strings.TrimSpace(strings.ReplaceAll(row[at+1:closing], `""`, `"`)), end + 1, true
			}
		}
	}
	end := d.cellEnd(row, at)
	if d.delimiter == ' ' {
		end = d.sumEnd(row, at, end)
	}
	return strings.TrimSpace(row[at:end]), end + 1, true
}

// closingQuote returns the index of the quote that closes text[at], or -1.
func closingQuote(text string, at int) int {
	for at++; ; at += 2 {
		i := strings.IndexByte(text[at:], '"')
		if i < 0 {
			return -1
		}
		if at += i; at+1 == len(text) || text[at+1] != '"' {
			return at
		}
	}
}

// cellEnd returns the index of the next delimiter, or len(row).
func (d dialect) cellEnd(row string, at int) int {
	if d.delimiter != ' ' && d.syntax != codeCells {
		if i := strings.IndexByte(row[at:], d.delimiter); i >= 0 {
			return at + i
		}
		return len(row)
	}
	depth := 0
	for ; at < len(row); at++ {
		switch c := row[at]; {
		case isDigit(c):
		case depth == 0 && (c == d.delimiter || d.delimiter == ' ' && isSpace(c)):
			return at
		case d.syntax != codeCells:
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth--
		}
	}
	return at
}

// cells yields the cells of a row with their indices.
func (d dialect) cells(row string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		d := d.forRow(row)
		for j, at := 0, 0; ; j++ {
			cell, next, ok := d.cut(row, at)
			if !ok || !yield(j, cell) {
				return
			}
			at = next
		}
	}
}

// split returns up to most cells of a row, less the empty ones at the end.
func (d dialect) split(row string, most int) []string {
	var cells []string
	filled := 0
	for j, cell := range d.cells(row) {
		if j == most {
			break
		}
		if cells = append(cells, cell); cell != "" {
			filled = j + 1
		}
	}
	return cells[:filled]
}

// width returns the number of cells in a row, less the empty ones at the end.
func (d dialect) width(row string) (n int) {
	for j, cell := range d.cells(row) {
		if cell != "" {
			n = j + 1
		}
	}
	return n
}

// fields returns the number of cells in a row, empty or not.
func (d dialect) fields(row string) (n int) {
	for range d.cells(row) {
		n++
	}
	return n
}

// cell returns cell j of a table's row, or "" if there is none.
func (d dialect) cell(row string, j int) (cell string) {
	for at := 0; j >= 0; j-- {
		cell, at, _ = d.cut(row, at)
	}
	return cell
}

// kind says what a cell is, whichever the decimal mark turns out to be.
func (d dialect) kind(cell string) numeral.Kind {
	kind := numeral.Classify(cell)
	if !mayCompute(kind) {
		return kind
	}
	if d.isExpression(cell) {
		return numeral.Number
	}
	d.certain = true
	for _, d.point = range []byte{'.', ','} {
		if text, _ := d.spell(cell); text != cell {
			if other := numeral.Classify(text); !mayCompute(other) {
				return other
			}
		}
	}
	return kind
}

// spell returns a cell as package numeral reads it, or unchanged if it is not a
// number in this dialect.
func (d dialect) spell(cell string) (string, error) {
	switch {
	case strings.EqualFold(cell, "true"):
		return "1", nil
	case strings.EqualFold(cell, "false"):
		return "0", nil
	case d.syntax == codeCells:
		return spellCode(cell), nil
	case d.syntax == latexCells:
		return spellLaTeX(cell), nil
	case d.point == '.' && isPlainNumeral(cell):
		return cell, nil
	case strings.Contains(cell, "/"):
		return spellMixed(width.Fold.String(cell)), nil
	}
	return d.spellDecimal(cell)
}

// mixedNumber matches 1 1/2, as a spreadsheet exports a cell in the format of a fraction.
var mixedNumber = pattern(`^(-?)(\d{1,9}) +(\d{1,9})/ *(\d{1,9})$`)

func spellMixed(cell string) string {
	if !strings.Contains(cell, " ") {
		return cell
	}
	parts := mixedNumber().FindStringSubmatch(cell)
	if parts == nil {
		return cell
	}
	whole, _ := parseSize(parts[2])
	num, _ := parseSize(parts[3])
	if den, _ := parseSize(parts[4]); num < den {
		return fmt.Sprintf("%s%d/%d", parts[1], int64(whole)*int64(den)+int64(num), den)
	}
	return cell
}

// spellDecimal removes a decimal's grouping and percent sign, and makes its mark a point.
func (d dialect) spellDecimal(cell string) (string, error) {
	text, percent := strings.CutSuffix(width.Fold.String(cell), "%")
	whole, fraction, hasPoint := strings.Cut(strings.TrimSpace(text), string(d.point))
	if i := strings.IndexAny(whole, groupMarks); i >= 0 {
		grouped := groupedInteger().MatchString(whole)
		ambiguous := !d.certain && (whole[i] == '.' || whole[i] == ',') && len(whole[i:]) == len(",000") && !hasPoint
		switch {
		case !grouped && whole[i] == '.' && !d.certain && numeral.Classify(text) == numeral.Number:
			return "", fmt.Errorf("%s has a decimal point, but other cells have decimal commas", numeral.Quote(cell))
		case !grouped && whole[i] == '.' && numeral.Classify(text) == numeral.Number:
			return "", fmt.Errorf("%s has a decimal point, but the decimal mark is a comma", numeral.Quote(cell))
		case !grouped, whole[i] == ' ' && !d.certain && !hasPoint && d.delimiter == ',':
			return cell, nil
		case ambiguous:
			return "", fmt.Errorf("the mark in %s may be decimal or may group thousands; give --decimal point or --decimal comma", numeral.Quote(cell))
		}
		whole = replaceEach(whole, groupMarks, "")
	}
	if text = whole; hasPoint {
		if d.point == ',' && fraction == "" {
			return cell, nil // a delimiter, not a mark
		}
		text += "." + fraction
	}
	if percent {
		text += "e-2"
	}
	if numeral.Classify(text) != numeral.Number {
		return cell, nil
	}
	return text, nil
}

// isPlainNumeral reports whether cell has only digits, signs, points, slashes and exponents.
func isPlainNumeral(cell string) bool {
	for i := range len(cell) {
		if c := cell[i]; (c < '-' || c > '9') && c != '+' && c|0x20 != 'e' {
			return false
		}
	}
	return true
}

// groupMarks may group thousands.
const groupMarks = ".,' ’"

// groupedInteger matches an integer like -12,345,678, with one of those marks throughout.
var groupedInteger = pattern(`^[-+−]*[1-9]\d{0,2}((\.\d{3})+|(,\d{3})+|('\d{3})+|( \d{3})+|(’\d{3})+)$`)
