package matio

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"os"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/poly/multi"
)

// Load returns the matrix in source, whatever its entries are: rational, or with
// symbols, i and square roots. The source is the name of a file, or a literal such
// as "[a 1+2i; sqrt(2) 0]". A file of that name comes first.
//
// In a literal every name is a symbol. In a file only those of [Options.Symbols] are.
func Load(source string, opts ...Options) (*Table, error) {
	o := run.Last(opts)
	o.AllowSymbolic = true
	if !isLiteral(source) {
		return ReadTableFile(source, o)
	}
	o.anyName = true
	t, err := ReadTable(strings.NewReader(source), o)
	if err != nil {
		located(err).File = numeral.Quote(source)
	}
	return t, err
}

// isLiteral reports whether source is the text of a matrix, and not the name of a file.
func isLiteral(source string) bool {
	if _, err := os.Lstat(source); err == nil {
		return false
	}
	text := strings.TrimRight(source, " ;'~.")
	return strings.Contains(source, "\n") || text != "" && (strings.IndexByte("[{", text[0]) >= 0 || strings.IndexByte(")]}$", text[len(text)-1]) >= 0)
}

// Fractions returns the matrix of t over [multi.Fractions], whether or not it is rational.
func (t *Table) Fractions() *exact.Matrix[*multi.Fraction] {
	if t.Symbolic != nil {
		return t.Symbolic
	}
	return exact.Build(multi.Fractions, t.Matrix.Rows(), t.Matrix.Cols(), func(i, j int) *multi.Fraction { return constant(t.Matrix.At(i, j)) })
}

var zeroFraction = multi.Fractions.Zero()

func constant(x *big.Rat) *multi.Fraction {
	if x.Sign() == 0 {
		return zeroFraction
	}
	return multi.Fractions.FromPoly(multi.Const(x))
}

func (o Options) symbols() []string {
	return strings.FieldsFunc(o.Symbols, func(c rune) bool { return c == ',' || c == ' ' })
}

// irrationals is what a reader knows of the entries that are not rational.
//
// The readers arrange rational numbers alone. Input with other entries is therefore read
// twice: a format of complex numbers once for each part, and any other once with zeros
// for them and once with marks, which show where each has gone.
type irrationals struct {
	// reading is 0 for the first reading and 1 for the second.
	reading int
	// hasParts says that the format holds a real and an imaginary part for each entry.
	hasParts bool
	// values holds the expressions by their marks.
	values *sync.Map
	seen   atomic.Bool
	// scale, if not nil, and conjugated say what the input does to the whole matrix.
	scale      *big.Rat
	conjugated bool
	// drawn is set for the tall brackets of SymPy.
	drawn bool
}

// part returns the index of the part of a complex number that is being read.
func (r *reader) part() (int, error) {
	if !r.AllowSymbolic {
		return 0, errors.New("the matrix has complex entries, and entries must be rational")
	}
	r.hasParts = true
	return r.reading, nil
}

// symbolicCells is the number of cells that an entry of a symbolic matrix counts for.
const symbolicCells = 25

// addIrrationals completes r.found by the second reading.
func (r *reader) addIrrationals(o Options, data string) error {
	first := r.found.Matrix
	if first.Rows() > 0 && first.Cols() > r.Limits.Cells/symbolicCells/first.Rows() {
		what := fmt.Sprintf("a %v matrix that is not rational, at %d cells an entry,", first.Shape(), symbolicCells)
		return &LimitError{What: what, Limit: "cells", Max: int64(r.Limits.Cells)}
	}
	again := &reader{irrationals: irrationals{reading: 1, values: r.values}}
	if r.hasParts && o.Diagonal != nil {
		o.Diagonal = new(big.Rat)
	}
	if err := again.readRationals(o, data); err != nil {
		return err
	}
	k, other, isRational := multi.Fractions, again.found.Matrix, true
	unit, _ := multi.Sqrt(big.NewRat(-1, 1)) // −1 is within the limits
	a := exact.Build(k, first.Rows(), first.Cols(), func(i, j int) *multi.Fraction {
		x, y := first.At(i, j), other.At(i, j)
		if r.hasParts && y.Sign() == 0 || !r.hasParts && x.Cmp(y) == 0 {
			return constant(x)
		}
		isRational = false
		if r.hasParts {
			return k.Add(constant(x), k.Mul(constant(y), k.FromPoly(unit)))
		}
		return r.marked(y)
	})
	if !isRational {
		r.found.Matrix, r.found.Symbolic = nil, a
		r.found.Decimals = r.found.Decimals || again.found.Decimals
	}
	return nil
}

func (r *reader) marked(mark *big.Rat) *multi.Fraction {
	k, scale := multi.Fractions, cmp.Or(r.scale, big.NewRat(1, 1))
	stored, _ := r.values.Load(int(mark.Quo(mark, scale).Num().Int64()))
	x, _ := stored.(*multi.Fraction) // the second reading took its marks from these values
	if r.scale != nil {
		x = k.Mul(x, constant(scale))
	}
	if r.conjugated {
		x = k.Conj(x)
	}
	return x
}
