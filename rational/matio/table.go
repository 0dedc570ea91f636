package matio

import (
	"cmp"
	"errors"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
)

// readTable reads r.text as lines of delimited cells.
func (r *reader) readTable() (*packed.Rats, error) {
	d := dialect{delimiter: r.Delimiter, point: cmp.Or(r.Decimal, '.'), certain: r.Decimal != 0, symbols: r.symbols()}
	at := 0
	// Excel takes a first line such as sep=; to name the delimiter.
	start := skipSpace(r.text, 0)
	line := r.nextLine(start)
	if text := strings.Trim(r.at(line), "\"\r"); len(text) > 4 && strings.EqualFold(text[:4], "sep=") && strings.Trim(text[5:], ",; \t") == "" {
		if at = line.to; d.delimiter == 0 && (Options{Delimiter: text[4]}).validate() == nil {
			d.delimiter = text[4]
		}
	}
	records, asides, err := r.records(at)
	if err != nil {
		return nil, err
	}
	if len(records) == 0 {
		if len(asides) > 0 && !isBlank(r.at(asides[0])) {
			return nil, r.errorf(asides[0].from, "%w, since lines that begin with # or %% are comments", errNoMatrix)
		}
		return nil, errNoMatrix
	}
	if d.delimiter == 0 {
		if d.delimiter, err = r.sniffDelimiter(records); err != nil {
			return nil, err
		}
	}
	records = r.restore(records, asides, d)
	if d.delimiter == ' ' || d.delimiter == ',' {
		for i, record := range records { // rows copied out of MATLAB's brackets
			records[i].to = record.from + len(strings.TrimSuffix(r.at(record), ";"))
		}
	}
	if d.delimiter == ' ' && r.Header == "" && r.Triangle == "" && r.lacksBanner(records) {
		return nil, r.errorf(records[0].from, "this looks like a sparse matrix with no Matrix Market banner; "+
			"put one above it, such as \"%%%%MatrixMarket matrix coordinate real general\", or give --header no to read it as a table")
	}
	return r.readRecords(records, d)
}

// readRecords reads rows of cells among which may be titles and labels.
func (r *reader) readRecords(records []span, d dialect) (*packed.Rats, error) {
	t, err := r.layOut(records, d)
	if err != nil {
		return nil, r.hintTriangle(&t.block, err)
	}
	if d.syntax == plainCells && !d.certain {
		r.sniffDecimal(&t.block)
	}
	a, err := r.readBlock(&t.block)
	if err != nil {
		return nil, t.advise(err)
	}
	if top := r.window(t.rows[0].from); r.Floats == "" && strings.Contains(top, "e+") && wholeFloat().MatchString(top) {
		r.notef("%s looks like a binary float, and was read exactly as written; --floats shortest reads it as the float", wholeFloat().FindString(top))
	}
	return a, nil
}

// wholeFloat matches a float above 2⁵³ in all its digits, which need not be those of its value.
var wholeFloat = pattern(`\d\.\d{14,}[1-9]\d*e\+(1[6-9]|[2-9]\d)\d*`)

// records returns the lines from r.text[at:] that are neither blank nor comments,
// and as asides the others that could be rows. A line end inside quotes does not end a record.
func (r *reader) records(at int) (records, asides []span, err error) {
	for at < len(r.text) && err == nil {
		line := r.nextLine(at)
		switch text := r.at(line); {
		case isBlank(text):
			if strings.ContainsAny(text, ",;\t") && !strings.ContainsAny(text, "-=") && len(asides) < r.Limits.Order {
				asides = append(asides, line)
			}
		case r.isComment(text):
			if strings.ContainsAny(text, "0123456789") {
				asides, err = r.addRow(asides, line)
			}
		default:
			if strings.Count(text, `"`)%2 == 1 {
				line, err = r.extendQuoted(line)
			}
			if err == nil {
				records, err = r.addRow(records, span{line.from, line.from + len(strings.TrimSuffix(r.at(line), "\r"))})
			}
		}
		at = line.to + 1
	}
	return records, asides, err
}

// extendQuoted extends a line past the line ends in its quoted cells.
func (r *reader) extendQuoted(line span) (span, error) {
	for at := line.from; at < line.to; at++ {
		if r.text[at] != '"' || at > line.from && strings.IndexByte(",;|\t ", r.text[at-1]) < 0 && r.text[at-1] != r.Delimiter {
			continue
		}
		closing := closingQuote(r.text, at)
		if closing < 0 {
			return line, r.errorf(at, "a quote is never closed; is the file truncated?")
		}
		if at = closing; at > line.to {
			line.to = r.nextLine(at).to
		}
	}
	return line, nil
}

// lacksBanner reports whether the records are those of a Matrix Market
// coordinate file: sizes and a count, then that many distinct places.
func (r *reader) lacksBanner(records []span) bool {
	sizes := parseSizes(r.head(records[0].from))
	if len(sizes) != 3 || sizes[2] != len(records)-1 {
		return false
	}
	d := dialect{delimiter: ' '}
	seen := map[[2]int]bool{}
	for _, record := range records[1:min(len(records), 1000)] {
		cells := d.split(r.at(record), 4)
		// Up to three rows of three are more likely a matrix.
		if len(cells) != 2 && (len(cells) != 3 || len(records) <= 3) {
			return false
		}
		i, _ := parseSize(cells[0])
		j, _ := parseSize(cells[1])
		if i < 1 || i > sizes[0] || j < 1 || j > sizes[1] || seen[[2]int{i, j}] {
			return false
		}
		seen[[2]int{i, j}] = true
	}
	return len(seen) > 0
}

// advise adds to the error about a word among the numbers the flag that may help.
func (t *table) advise(err error) error {
	e := located(err)
	cause, ok := errors.AsType[*numeral.Error](err)
	if !ok || cause.Kind != numeral.Word && cause.Kind != numeral.Malformed || t.syntax != plainCells {
		return err
	}
	if dateCell().MatchString(cause.Text) {
		err = hinted(err, "it looks like a date, which is what a spreadsheet makes of a fraction typed without =")
	} else if isDisguised(cause.Text) {
		err = hinted(err, "if it stands for one, save it without its format, currency or unit")
	}
	inTop, inSide := e.Line == t.line(t.rows[0].from) && t.header == nil, e.Column == t.skip+1 && t.found.RowLabels == nil
	switch {
	case inTop && inSide:
		return hinted(err, "for labels give --header yes or --index yes, and for a title, --skip")
	case inTop:
		return hinted(err, "if this line holds labels, give --header yes, and if it is a title, --skip")
	case inSide:
		return hinted(err, "if this column holds labels, give --index yes; --rows leaves rows out")
	}
	return hinted(err, "--rows and --cols leave text out")
}
