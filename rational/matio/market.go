package matio

import (
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
)

var marketBanner = pattern(`(?i)^%+\s*MatrixMarket(\s+(matrix|vector)\b|\s*$)|^%%MatrixMarket`)

// A market describes a Matrix Market file, or an SMS file, which is much the same.
type market struct {
	rows, cols, count int
	coordinate        bool
	pattern, integer  bool
	symmetric, skew   bool
	// A complex file has two values a line, of which part is being read.
	isComplex, hermitian bool
	part                 int
}

func (r *reader) readMarket(start int) (packed.View, error) {
	m, err := parseBanner(r.head(start))
	if err == nil && m.isComplex {
		m.part, err = r.part()
	}
	if err != nil {
		return nil, r.errorAt(start, err)
	}
	line := r.nextLine(r.skipComments(start))
	sizes := parseSizes(r.head(line.from))
	switch {
	case m.coordinate && len(sizes) != 3:
		return nil, r.unexpected(line.from, "the numbers of rows, columns and entries")
	case !m.coordinate && len(sizes) != 2:
		return nil, r.unexpected(line.from, "the numbers of rows and columns")
	}
	m.rows, m.cols = sizes[0], sizes[1]
	m.count, err = m.columnStart(m.cols), r.Limits.Check(m.rows, m.cols)
	if m.coordinate {
		m.count, err = sizes[2], r.Limits.checkSparse(m.rows, m.cols, sizes[2])
	}
	switch {
	case err != nil:
		return nil, r.errorAt(line.from, err)
	case m.symmetric && m.rows != m.cols:
		return nil, r.errorf(line.from, "a %d×%d matrix cannot be symmetric", m.rows, m.cols)
	}
	parts, count := r.splitLines(span{line.to, len(r.text)})
	if count != m.count {
		err := r.errorf(line.from, "this calls for %s, one a line, but the file has %d", entries(m.count), count)
		if count < m.count {
			err = hinted(err, "is it truncated?")
		}
		return nil, err
	}
	if m.coordinate {
		return r.readCoordinates(m, parts)
	}
	return r.readArray(m, parts)
}

func parseBanner(banner string) (*market, error) {
	words := strings.Fields(strings.ToLower(strings.TrimLeft(banner, "%")))[1:]
	if len(words) == 3 {
		words = append(words, "general")
	}
	if len(words) != 4 {
		return nil, errors.New(`the banner must be like "%%MatrixMarket matrix coordinate real general"`)
	}
	for i, known := range [][]string{
		{"matrix"},
		{"coordinate", "array"},
		{"integer", "unsigned-integer", "real", "pattern", "double", "rational", "complex"},
		{"general", "symmetric", "skew-symmetric", "hermitian"},
	} {
		if !slices.Contains(known, words[i]) {
			return nil, fmt.Errorf("the banner has %s where it needs one of: %s", numeral.Quote(words[i]), strings.Join(known, ", "))
		}
	}
	m := &market{
		coordinate: words[1] == "coordinate", pattern: words[2] == "pattern", integer: strings.HasSuffix(words[2], "integer"),
		symmetric: words[3] != "general", skew: words[3] == "skew-symmetric",
		isComplex: words[2] == "complex", hermitian: words[3] == "hermitian",
	}
	if m.pattern && !m.coordinate {
		return nil, errors.New("an array cannot be a pattern")
	}
	return m, nil
}

// negates reports whether what is being read changes its sign across the diagonal.
func (m *market) negates() bool { return m.skew || m.hermitian && m.part == 1 }

var errHermitian = errors.New("the diagonal of a Hermitian matrix must be real")

// firstRow returns the first row of column j that an array file lists.
func (m *market) firstRow(j int) int {
	switch {
	case m.skew:
		return j + 1
	case m.symmetric:
		return j
	}
	return 0
}

// columnStart returns the number of entries that an array file lists before column j.
func (m *market) columnStart(j int) int {
	return j*m.rows - j*(m.firstRow(0)+m.firstRow(j-1))/2
}

// readArray reads entries that come one a line, column by column.
func (r *reader) readArray(m *market, parts []linePart) (*packed.Rats, error) {
	a, err := r.build(m.rows, m.cols, len(parts), func(f *filler, part int) error {
		return f.readArrayPart(m, parts[part])
	})
	for i := 0; err == nil && m.negates() && i < m.rows; i++ {
		if a.Num.Sign(i*m.cols+i) != 0 {
			return nil, &Error{Row: i + 1, Column: i + 1, Err: errHermitian}
		}
	}
	if err == nil && m.symmetric {
		mirror(a.Num, Lower, m.negates())
		mirror(a.Den, Lower, false)
	}
	return a, err
}

func (f *filler) readArrayPart(m *market, part linePart) error {
	j := sort.Search(m.cols-1, func(j int) bool { return m.columnStart(j+1) > part.first }) // the column of the part's first entry
	i := m.firstRow(j) + part.first - m.columnStart(j)
	text := f.text[:part.to]
	var batch [256]int64
	for at, left := part.from, part.count; left > 0; {
		n := 0
		if f.quick && !m.isComplex {
			n, at = numeral.Integers(batch[:min(len(batch), m.rows-i, left)], text, at, '\n')
		}
		for t, x := range batch[:n] {
			f.num[(i+t)*m.cols+j] = x
		}
		if n == 0 {
			line := f.nextLine(f.skipComments(at))
			if err := f.readValue(m, i*m.cols+j, f.at(line)); err != nil {
				return f.errorAt(line.from, err)
			}
			n, at = 1, line.to+1
		}
		if i, left = i+n, left-n; i == m.rows {
			j++
			i = m.firstRow(j)
		}
	}
	return nil
}

// readValue sets entry k to the number with which a line ends.
func (f *filler) readValue(m *market, k int, text string) error {
	text = strings.TrimSpace(text)
	if m.isComplex {
		parts := strings.Fields(text)
		if len(parts) != 2 {
			return fmt.Errorf("expected a real and an imaginary part, found %s", numeral.Quote(text))
		}
		text = parts[m.part]
	}
	if err := f.set(k, text); err != nil {
		if strings.ContainsAny(text, " \t") && numeral.Classify(text) == numeral.Malformed {
			return fmt.Errorf("expected one value, found %s", numeral.Quote(text))
		}
		return err
	}
	if m.integer && f.den != nil && f.den[k] > 1 {
		return fmt.Errorf("%s is not an integer, which the banner promises", numeral.Quote(text))
	}
	return nil
}
