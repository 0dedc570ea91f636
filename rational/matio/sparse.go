package matio

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/parallel"
)

// isSMSHeader recognises "rows cols M". Some writers put the entries' type for the M.
func isSMSHeader(line string) bool {
	size := strings.TrimRight(line, "MIRPmirp")
	sizes, ok := parseSizes(size)
	return ok && len(sizes) == 2 && len(size) == len(line)-1 && isSpace(size[len(size)-1])
}

func (r *reader) readSMS(header span) (*packed.Rats, error) {
	line := r.head(header.from)
	sizes, _ := parseSizes(line[:len(line)-1])
	m := &market{rows: sizes[0], cols: sizes[1], coordinate: true}
	if err := r.Limits.Check(m.rows, m.cols); err != nil {
		return nil, r.errorAt(header.from, err)
	}
	last := strings.LastIndexByte(strings.TrimRight(r.text, whiteSpace), '\n') + 1
	if end, _ := parseSizes(r.head(last)); !slices.Equal(end, []int{0, 0, 0}) {
		return nil, r.errorf(last, `an SMS file ends with "0 0 0", and this one does not; is it truncated?`)
	}
	var parts []linePart
	parts, m.count = r.splitLines(span{header.to, last})
	return r.readCoordinates(m, parts)
}

// readCoordinates reads lines of a row, a column and a value. Values at one place are summed.
func (r *reader) readCoordinates(m *market, parts []linePart) (*packed.Rats, error) {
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
	a, err := r.scatter(m, places, values)
	if err != nil || !m.symmetric {
		return a, err
	}
	return a, mirrorPlaces(m, a, places)
}

// readCoordinate reads the line at f.text[at:] into value s. It returns the
// value's place in the matrix and where the next line begins.
func (f *filler) readCoordinate(m *market, s, at int) (place, next int, err error) {
	var index [2]int64
	n, at := numeral.Integers(index[:], f.text, at, ' ')
	if n == 2 && !m.pattern && f.quick {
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
	long := f.longs.num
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
		place, err = m.place(index, f.num[s] != 0 || f.longs.num > long)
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
	}
	return int(i-1)*m.cols + int(j-1), nil
}

// scatter returns the matrix with the sum of the values at each place.
func (r *reader) scatter(m *market, places []int, values *packed.Rats) (*packed.Rats, error) {
	a := &packed.Rats{Num: zerosLike(values.Num, m)}
	if values.Den == nil && values.Num.Bits()+bits.Len(uint(len(places))) < 63 {
		// No sum overflows. Each goroutine adds what falls in its own band.
		workers := min(parallel.Workers(), 1+len(places)/partBytes)
		band := a.Num.Len()/workers + 1
		parallel.Each(workers, func(worker int) {
			sums := a.Num.Small[min(worker*band, a.Num.Len()):min((worker+1)*band, a.Num.Len())]
			for s, k := range places {
				if k -= worker * band; uint(k) < uint(len(sums)) {
					sums[k] += values.Num.Small[s]
				}
			}
		})
		return a, nil
	}
	if values.Den != nil {
		a.Den = &intmat.Matrix{Rows: m.rows, Cols: m.cols}
		if values.Den.Big != nil {
			a.Den.Big = slices.Repeat([]big.Int{*big.NewInt(1)}, a.Num.Len())
		} else {
			a.Den.Small = slices.Repeat([]int64{1}, a.Num.Len())
		}
	}
	repeats := map[int][]*big.Rat{}
	for s, k := range places {
		if a.Num.Sign(k) == 0 {
			copyEntry(a, k, values, s, false)
		} else {
			repeats[k] = append(repeats[k], values.At(s, 0))
		}
	}
	for _, k := range slices.Sorted(maps.Keys(repeats)) {
		i, j := k/m.cols, k%m.cols
		total, ok := r.sum(append(repeats[k], a.At(i, j)))
		if !ok {
			return nil, &Error{Row: i + 1, Column: j + 1, Err: &LimitError{What: "the sum of the values", Limit: "digits", Max: int64(r.Limits.Digits)}}
		}
		a.Set(k, total)
	}
	return a, nil
}

func zerosLike(values *intmat.Matrix, m *market) *intmat.Matrix {
	if values.Big != nil {
		return intmat.NewBig(m.rows, m.cols)
	}
	return intmat.New(m.rows, m.cols)
}

// sum adds by halves, so that many short terms do not each meet a long total.
// It reports false if a denominator outgrows the limit on digits.
func (r *reader) sum(terms []*big.Rat) (*big.Rat, bool) {
	if len(terms) == 1 {
		return terms[0], true
	}
	x, ok := r.sum(terms[:len(terms)/2])
	if !ok {
		return nil, false
	}
	y, ok := r.sum(terms[len(terms)/2:])
	if !ok {
		return nil, false
	}
	x.Add(x, y)
	return x, x.Denom().BitLen()/10*3 <= r.Limits.Digits
}

// mirrorPlaces completes a symmetric matrix from the places that its file lists.
func mirrorPlaces(m *market, a *packed.Rats, places []int) error {
	across := func(k int) int { return k%m.cols*m.cols + k/m.cols }
	for _, k := range places {
		if other := across(k); other > k && a.Num.Sign(k) != 0 && a.Num.Sign(other) != 0 {
			return &Error{Row: k/m.cols + 1, Column: k%m.cols + 1, Err: errors.New(
				`a symmetric file lists this entry on both sides of the diagonal; if it lists the whole matrix, its banner must say "general"`)}
		}
	}
	for _, k := range places {
		if other := across(k); other != k && a.Num.Sign(k) != 0 {
			copyEntry(a, other, a, k, m.skew)
		}
	}
	return nil
}
