package matio

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
)

// smsHeader matches "rows cols M". Some writers put the entries' type for the M.
var smsHeader = pattern(`^\d+[\s\v\pZ]+\d+[\s\v\pZ]*[\s\v][MIRPmirp]$`)

func (r *reader) readSMS(header span) (packed.View, error) {
	line := r.head(header.from)
	sizes := parseSizes(line[:len(line)-1])
	m := &market{rows: sizes[0], cols: sizes[1], coordinate: true}
	last := r.lastLine()
	if !slices.Equal(parseSizes(r.head(last)), []int{0, 0, 0}) {
		return nil, r.errorf(last, `an SMS file ends with "0 0 0", and this one does not; is it truncated?`)
	}
	var parts []linePart
	parts, m.count = r.splitLines(span{header.to, last})
	if err := r.Limits.checkSparse(m.rows, m.cols, m.count); err != nil {
		return nil, r.errorAt(header.from, err)
	}
	return r.readCoordinates(m, parts)
}

// readCoordinates reads lines of a row, a column and a value. Values at one place are summed.
func (r *reader) readCoordinates(m *market, parts []linePart) (packed.View, error) {
	places := make([]int, m.count)
	values, err := r.buildUnchecked(m.count, 1, len(parts), func(f *filler, part int) error {
		p := parts[part]
		for s, at := p.first, p.from; s < p.first+p.count; s++ {
			from := f.skipComments(at)
			var err error
			if places[s], at, err = f.readCoordinate(m, s, from); err != nil {
				return f.errorAt(from, err)
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return r.scatter(m, places, values)
}

// readCoordinate reads the line at f.text[at:] into value s. It returns the
// value's place in the matrix and where the next line begins.
func (f *filler) readCoordinate(m *market, s, at int) (place, next int, err error) {
	var index [2]int64
	n, at := numeral.Integers(index[:], f.text, at, ' ')
	if n == 2 && !m.pattern && !m.isComplex && f.quick {
		if done, rest := numeral.Integers(f.num[s:s+1], f.text, at, '\n'); done == 1 {
			place, err = m.place(index, f.num[s] != 0)
			return place, rest, err
		}
	}
	line := f.nextLine(at)
	text := f.at(line)
	for at = 0; n < 2; n++ {
		var cell string
		cell, at, _ = dialect{delimiter: ' '}.cut(text, at)
		i, ok := parseSize(cell)
		if !ok {
			return 0, 0, fmt.Errorf("expected the number of a %s, found %s", [...]string{"row", "column"}[n], numeral.Quote(cell))
		}
		index[n] = int64(i)
	}
	switch value := strings.TrimSpace(text[min(at, len(text)):]); {
	case m.pattern && value != "":
		err = fmt.Errorf("a pattern has no values, but here is %s", numeral.Quote(value))
	case m.pattern:
		f.num[s] = 1
	case value == "":
		err = errors.New("the value is missing; is the file truncated?")
	default:
		err = f.readValue(m, s, value)
	}
	if err == nil {
		place, err = m.place(index, f.num[s] != 0)
	}
	return place, line.to, err
}

// place checks a row and a column, counted from 1, and returns their entry's index.
func (m *market) place(index [2]int64, nonzero bool) (int, error) {
	i, j := index[0], index[1]
	switch {
	case i < 1 || i > int64(m.rows) || j < 1 || j > int64(m.cols):
		return 0, fmt.Errorf("row %d, column %d is outside the %d×%d matrix, whose indices start at 1", i, j, m.rows, m.cols)
	case m.skew && i == j && nonzero:
		return 0, errors.New("the diagonal of a skew-symmetric matrix must be zero")
	case m.negates() && i == j && nonzero:
		return 0, errHermitian
	}
	return int(i-1)*m.cols + int(j-1), nil
}
