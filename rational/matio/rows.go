package matio

import (
	"errors"
	"fmt"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
)

// A block is the rows of a matrix in some text, whatever surrounds them.
type block struct {
	dialect
	rows []span
	// skip cells come before the cols entries of each row.
	skip, cols int
	// wantRow and wantCol, unless nil, mark what is to be read. The rest is zero.
	wantRow, wantCol []bool
}

// readBlock returns the matrix whose rows b holds.
func (r *reader) readBlock(b *block) (*packed.Rats, error) {
	if r.Triangle != "" {
		return r.readTriangle(b)
	}
	a, err := r.buildRows(b, len(b.rows), b.cols, func(f *filler, i int) error {
		if b.wantRow != nil && !b.wantRow[i] {
			return nil
		}
		row := r.at(b.rows[i])
		d := b.forRow(row)
		if r.fromWorkbook { // a sheet leaves out the empty cells that end a row
			row += strings.Repeat(",", b.skip+b.cols)
		}
		rest, err := f.readCells(d, row, b.skip, b.cols, i*b.cols, b.wantCol)
		if err == nil && rest < len(row) && d.width(row[rest:]) > 0 {
			return errRagged
		}
		return err
	})
	return a, r.hintTriangle(b, err)
}

// buildRows returns the rows×cols matrix that read sets, given each row of b.
func (r *reader) buildRows(b *block, rows, cols int, read func(f *filler, i int) error) (*packed.Rats, error) {
	each := 1
	if n := len(b.rows); n > 0 {
		each += partBytes / (1 + (b.rows[n-1].to-b.rows[0].from)/n)
	}
	return r.build(rows, cols, (len(b.rows)+each-1)/each, func(f *filler, part int) error {
		for i := part * each; i < min((part+1)*each, len(b.rows)); i++ {
			if err := read(f, i); err != nil {
				return r.rowError(b, i, err)
			}
		}
		return nil
	})
}

var errRagged = errors.New("the row has the wrong length")

// readCells passes over skip cells of a row and reads the next count into the
// entries from k on. It returns where the rest of the row begins.
func (f *filler) readCells(d dialect, row string, skip, count, k int, want []bool) (rest int, err error) {
	at := 0
	for range skip {
		_, at, _ = d.cut(row, at)
	}
	integers, point := f.quick, d.point
	if point == d.delimiter {
		point = 0 // decimal commas are then inside quotes
	}
	for j := 0; j < count; j++ {
		if integers {
			var n int
			n, at = numeral.Integers(f.num[k+j:k+count], row, at, d.delimiter)
			if n > 0 && d.isOperator(row, at) { // the last one begins a sum
				n, at = n-1, strings.LastIndexAny(strings.TrimRight(row[:at], " "), whiteSpace)+1
				f.num[k+j+n] = 0
			}
			j += n
			if j == count {
				break
			}
		}
		if x, end, ok := scanCell(row, at, point, d.delimiter); ok && (d.delimiter != ' ' || !d.isOperator(row, end+1)) && f.setShort(k+j, x) {
			// Bare short integers tend to follow each other, as other numbers do.
			integers = x.Den == 1 && end-at < 8 && isDigit(row[end-1])
			at = end + 1
			continue
		}
		cell, next, ok := d.cut(row, at)
		if !ok {
			return at, errRagged
		}
		if at, integers = next, false; want != nil && !want[j] {
			continue
		}
		if err := f.setCell(k+j, d, cell); err != nil {
			return at, &Error{Column: skip + j + 1, Err: err}
		}
	}
	return at, nil
}

// scanCell reads the cell at row[at:] if it holds a short number, and returns where it ends.
func scanCell(row string, at int, point, delimiter byte) (x numeral.Short, end int, ok bool) {
	for at < len(row) && row[at] == ' ' {
		at++
	}
	quoted := at < len(row) && row[at] == '"'
	if quoted {
		at++
	}
	if x, end = numeral.Scan(row, at, point); end == at {
		return x, end, false
	}
	if quoted {
		if end == len(row) || row[end] != '"' {
			return x, end, false
		}
		end++
	}
	for end < len(row) && row[end] != delimiter && row[end] == ' ' {
		end++
	}
	return x, end, end == len(row) || row[end] == delimiter
}

// setCell sets entry k to the value of a cell. Every cell of a table or a literal
// that is not a short plain number comes through here.
func (f *filler) setCell(k int, d dialect, cell string) error {
	if d.syntax != plainCells {
		if deepest, _ := nesting(cell); deepest > f.Limits.Nesting {
			return f.errNesting()
		}
	}
	text, err := d.spell(cell)
	if err != nil {
		return err
	}
	err = f.set(k, text)
	if refused, ok := errors.AsType[*numeral.Error](err); ok && mayCompute(refused.Kind) {
		return f.setExpression(k, d, cell, err)
	}
	return f.excuse(k, err)
}

// rowError says what is wrong with row i of b, and where.
func (r *reader) rowError(b *block, i int, err error) error {
	row := r.at(b.rows[i])
	_, limit := errors.AsType[*LimitError](err)
	for j, cell := range b.cells(row) {
		if !limit && b.kind(cell) == numeral.Ellipsis { // the mark of abridged output makes the whole row look wrong
			err = &Error{Column: j + 1, Err: &numeral.Error{Text: cell, Kind: numeral.Ellipsis}}
			break
		}
	}
	if b.syntax == plainCells && b.cols > 1 && b.width(row) == 0 {
		err = errors.New("the row is empty: its values are missing, or it is a spacer, which --rows leaves out")
	} else if errors.Is(err, errRagged) {
		err = fmt.Errorf("the row has %s, but the first row has %d", entries(max(0, b.width(row)-b.skip)), b.cols)
	}
	e := r.errorAt(min(skipSpace(r.text, b.rows[i].from), b.rows[i].to), err)
	if b.syntax != plainCells {
		e.Row = i + 1
	}
	return e
}

// addRow appends a row, within the limit on order.
func (r *reader) addRow(rows []span, row span) ([]span, error) {
	if len(rows)-mostTitles > r.Limits.Order {
		return nil, r.errorAt(row.from, &LimitError{What: "the number of rows", Limit: "order", Max: int64(r.Limits.Order)})
	}
	return append(rows, row), nil
}
