package matio

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/atomicfile"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/run"
)

// A Format is a way to write a matrix.
type Format string

// The formats. CSV, TSV and JSON keep labels.
const (
	Text         Format = "text" // one row a line, with single spaces
	CSV          Format = "csv"
	TSV          Format = "tsv"
	MatrixMarket Format = "mtx" // coordinate if most entries are zero, else array
	SMS          Format = "sms"
	JSON         Format = "json"
	LaTeX        Format = "latex"
	SymPy        Format = "sympy"
	PARI         Format = "pari"
	Mathematica  Format = "mathematica"
)

// Formats returns every format.
func Formats() []Format {
	return []Format{Text, CSV, TSV, MatrixMarket, SMS, JSON, LaTeX, SymPy, PARI, Mathematica}
}

// WriteOptions steer writing. The zero value writes every entry exactly.
type WriteOptions struct {
	// Digits, if positive, writes each entry as a decimal, rounded to that many
	// significant digits, with ties going away from zero.
	Digits int
}

// ErrInexact matches the refusal to write a fraction, such as 1/3, that the format cannot hold.
var ErrInexact = errors.New("the format cannot hold it exactly")

// WriteFile is [Write] to the named file, which is written whole or not at all.
func WriteFile(path string, t *Table, format Format, opts ...WriteOptions) error {
	p, err := newPlan(t, format, opts)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, p.write)
}

// Write writes t in a format. If the format
// cannot hold t, nothing is written. CSV and TSV hold fractions, and have
// decimals where t.Decimals is set and they are exact.
func Write(w io.Writer, t *Table, format Format, opts ...WriteOptions) error {
	p, err := newPlan(t, format, opts)
	if err != nil {
		return err
	}
	return p.write(w)
}

// A plan is the text of a matrix as head, items and tail. An item is an entry
// with what surrounds it.
type plan struct {
	a          *packed.Rats
	style      numberStyle
	head, tail string
	// A dense plan puts open and close around each row, comma between entries and between between rows.
	open, comma, close, between string
	// labels, unless nil, go before the rows, and afterFirst after the first entry.
	labels     []string
	afterFirst string
	// A sparse plan lists nonzero entries, each on a line with its row and column.
	sparse bool
	// places, unless nil, tells where they stand, and a holds only those.
	places *packed.Sparse
	// texts, unless nil, are the entries, which are not all rational.
	texts, symbols []string
}

func newPlan(t *Table, format Format, opts []WriteOptions) (*plan, error) {
	digits := run.Last(opts).Digits
	var shape exact.Shape
	switch {
	case t != nil && t.Matrix != nil:
		shape = t.Matrix.Shape()
	case t != nil && t.Symbolic != nil:
		shape = t.Symbolic.Shape()
	default:
		return nil, errors.New("there is no matrix to write")
	}
	rows, cols := shape.Rows, shape.Cols
	switch most := DefaultLimits().Digits; {
	case digits < 0 || digits > most:
		return nil, fmt.Errorf("--round takes from 1 to %d digits, not %d", most, digits)
	case t.RowLabels != nil && len(t.RowLabels) != rows, t.ColLabels != nil && len(t.ColLabels) != cols:
		return nil, fmt.Errorf("%d and %d labels do not fit a %v matrix", len(t.RowLabels), len(t.ColLabels), shape)
	case !slices.Contains(Formats(), format):
		return nil, fmt.Errorf("there is no format %q; choose from %s", format, strings.ReplaceAll(strings.Trim(fmt.Sprint(Formats()), "[]"), " ", ", "))
	}
	p := &plan{style: numberStyle{digits: digits, bar: "/"}}
	if err := p.take(t, format); err != nil {
		return nil, err
	}
	if !format.holdsShape(rows, cols) {
		return nil, fmt.Errorf("%s cannot hold the shape of a %d×%d matrix; json and mtx can", format, rows, cols)
	}
	switch format {
	case Text:
		p.comma, p.close = " ", "\n"
	case CSV:
		p.planTable(t, ",")
	case TSV:
		p.planTable(t, "\t")
	case MatrixMarket:
		return p, p.planMarket(rows, cols)
	case SMS:
		p.head, p.tail, p.sparse = fmt.Sprintf("%d %d M\n", rows, cols), "0 0 0\n", true
	case JSON:
		version := jsonVersion
		if p.texts != nil {
			version = jsonSymbolic
		}
		header, err := json.Marshal(jsonHeader{jsonFormat, version, rows, cols, t.RowLabels, t.ColLabels, p.symbols})
		p.head, p.tail = string(header[:max(0, len(header)-1)])+`,"entries":[`, "]}\n"
		p.open, p.comma, p.close, p.between = `["`, `","`, `"]`, ","
		if cols == 0 {
			p.open, p.close = "[", "]"
		}
		return p, err
	default:
		p.planLiteral(format)
	}
	return p, nil
}

// take leaves a sparse matrix sparse if the format can list its nonzero entries.
func (p *plan) take(t *Table, format Format) error {
	a := t.Matrix
	if a == nil {
		return p.takeSymbolic(t.Symbolic, format)
	}
	if packed.IsSparse(a) && (format == MatrixMarket || format == SMS) {
		if s := packed.SparseOf(a); 2*float64(len(s.Index)) < float64(a.Rows())*float64(a.Cols()) {
			p.a, p.places = s.Values, s
			return nil
		}
	}
	whole, err := exact.Expand(a)
	if err == nil {
		p.a = packed.Of(whole)
	}
	return err
}

// place returns the row and the column of entry k of p.a.
func (p *plan) place(k int) (i, j int) {
	if p.places == nil {
		return k / p.a.Num.Cols, k % p.a.Num.Cols
	}
	next, _ := slices.BinarySearch(p.places.Starts, k+1)
	return next - 1, p.places.Index[k]
}

// holdsShape reports whether the shape can be told from what f writes.
func (f Format) holdsShape(rows, cols int) bool {
	switch f {
	case Text, CSV, TSV:
		return rows > 0 && cols > 0
	case LaTeX:
		return (rows == 0) == (cols == 0)
	case Mathematica:
		return rows > 0 || cols == 0
	}
	return true
}

func (p *plan) planLiteral(format Format) {
	rows, cols := p.a.Num.Rows, p.a.Num.Cols
	switch {
	case format == LaTeX:
		p.head, p.comma, p.between, p.tail = "\\begin{bmatrix}\n", " & ", " \\\\\n", "\n\\end{bmatrix}\n"
		p.style.signFirst, p.style.before, p.style.bar, p.style.after = true, `\frac{`, "}{", "}"
		if cols > 10 { // amsmath's matrices stop at ten columns
			p.head, p.tail = fmt.Sprintf("\\left[\\begin{array}{*{%d}{c}}\n", cols), "\n\\end{array}\\right]\n"
		}
	case format == Mathematica:
		p.head, p.open, p.comma, p.close, p.between, p.tail = "{", "{", ", ", "}", ", ", "}\n"
	case format == SymPy && rows*cols == 0:
		p.a, p.head = packed.New(0, 0), fmt.Sprintf("Matrix(%d, %d, [])\n", rows, cols)
	case format == SymPy: // in Python, 1/3 is a float
		p.head, p.open, p.comma, p.close, p.between, p.tail = "Matrix([", "[", ", ", "]", ", ", "])\n"
		p.style.before, p.style.bar, p.style.after = "Rational(", ", ", ")"
	case rows*cols == 0:
		p.a, p.head = packed.New(0, 0), fmt.Sprintf("matrix(%d,%d)\n", rows, cols)
	case rows == 1: // in PARI, [1, 2] is a vector
		p.head, p.comma, p.tail = "Mat([", ", ", "])\n"
	default:
		p.head, p.comma, p.between, p.tail = "[", ", ", "; ", "]\n"
	}
}

func (p *plan) planMarket(rows, cols int) error {
	field, nonzero := "integer", 0
	var f formatter
	for k := range p.a.Num.Len() {
		if p.a.Num.Sign(k) != 0 {
			nonzero++
		}
		if p.a.Den == nil || p.a.Den.EntryBits(k) == 1 {
			continue
		}
		field = "real"
		if _, ok := f.decimalPlaces(p.a.Den.Entry(k, &f.den)); !ok && p.style.digits == 0 {
			i, j := p.place(k)
			return fmt.Errorf("the entry in row %d, column %d is %.40s, and %w: Matrix Market has only decimals; give --round DIGITS, or choose another format",
				i+1, j+1, p.a.At(k/p.a.Num.Cols, k%p.a.Num.Cols).RatString(), ErrInexact)
		}
	}
	p.style.decimals = true
	if p.texts != nil {
		field = "complex"
	}
	p.sparse = 2*nonzero < rows*cols || rows*cols == 0 || p.texts != nil
	if p.sparse {
		p.head = fmt.Sprintf("%%%%MatrixMarket matrix coordinate %s general\n%d %d %d\n", field, rows, cols, nonzero)
		return nil
	}
	p.head = fmt.Sprintf("%%%%MatrixMarket matrix array %s general\n%d %d\n", field, rows, cols)
	p.a, p.comma, p.close = p.a.Transpose(), "\n", "\n"
	return nil
}
