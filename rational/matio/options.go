package matio

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/nerds/nerds/internal/expression"
	"github.com/nerds/nerds/internal/numeral"
)

// Options settle what the input leaves open. The zero value detects everything.
type Options struct {
	// Header says whether a table's first row holds labels, and Index whether
	// its first column does.
	Header, Index Presence
	// Delimiter separates a table's cells. A space stands for any white space.
	Delimiter byte
	// Decimal is a table's decimal mark, '.' or ','. The other of the two may
	// then group thousands.
	Decimal byte
	// Skip is the number of lines to pass over at the top.
	Skip int
	// Encoding names the encoding of a text with no byte-order mark, such as "shift_jis".
	Encoding string
	// Sheet chooses a workbook's sheet, by name or by number from 1.
	Sheet string
	// Variable chooses a variable of an Octave file, or a member of a JSON object.
	Variable string
	// Floats says what floating-point numbers stand for.
	Floats Floats

	// Triangle says that the input is that triangle of a symmetric matrix. If the
	// input is a full square, the other triangle is ignored.
	Triangle Triangle
	// Diagonal, if not nil, says that the triangle comes without its diagonal,
	// and is the value to put there.
	Diagonal *big.Rat
	// Rows and Cols select and order rows and columns, by labels, numbers from 1
	// and ranges: "1-24", "3-,1", "Joy,Fear". Cells of a table that are left out
	// need not be numbers.
	Rows, Cols string
	// Align puts the columns of a square table in the order of its rows, by their labels.
	Align bool
	// AllowMissing reads an empty cell, NA or NaN in a table, a literal or a .npy
	// file as 0, and lists it in [Table.Missing]. It does not apply to a triangle.
	AllowMissing bool
	// AllowSymbolic reads entries with i, square roots and Symbols into [Table.Symbolic].
	AllowSymbolic bool
	// Symbols lists the names that are symbols, as in "a,b,t".
	Symbols string
	// anyName makes a symbol of any name in a literal.
	anyName bool

	Limits Limits
}

// A Presence says whether something is there. The zero value leaves it to the reader.
type Presence string

// The values of a Presence.
const (
	Present Presence = "yes"
	Absent  Presence = "no"
)

// A Triangle is one half of a square matrix.
type Triangle string

// The two triangles.
const (
	Lower Triangle = "lower"
	Upper Triangle = "upper"
)

// Floats says which rational a floating-point number stands for. The zero value
// means [Shortest] for the floats of .npy, xlsx and Octave files, and takes the
// decimals of other texts as written. Any other value also treats those
// decimals as float64s.
type Floats string

// The readings of a floating-point number.
const (
	// Shortest is the shortest decimal that rounds to the float: 1/10 for 0.1.
	// A whole number stands for itself if it is below 2⁶³, or if it is a float64 that
	// no short decimal stands for, such as 2⁷⁰.
	Shortest Floats = "shortest"
	// Binary is the float's exact value: 3602879701896397/2⁵⁵ for 0.1.
	Binary Floats = "binary"
)

// Limits bound what is read. Input past one is refused with a [LimitError]
// before the memory is taken. A zero field has its value in [DefaultLimits].
type Limits struct {
	Order  int // rows, and columns
	Cells  int // rows times columns, or the entries that a sparse file lists
	Digits int // of one number
	// Exponent bounds the magnitude of a decimal exponent. Those that no float64
	// needs may add up to 10,000 times as much.
	Exponent int
	Nesting  int   // depth of brackets
	Bytes    int64 // of the input, after any unpacking
}

// DefaultLimits returns the limits that hold unless others are given.
func DefaultLimits() Limits {
	return Limits{
		Order: 1_000_000, Cells: 100_000_000, Digits: numeral.DefaultDigits,
		Exponent: numeral.DefaultExponent, Nesting: 32, Bytes: 2 << 30,
	}
}

func (l Limits) orDefaults() Limits {
	d := DefaultLimits()
	return Limits{
		cmp.Or(l.Order, d.Order), cmp.Or(l.Cells, d.Cells), cmp.Or(l.Digits, d.Digits),
		cmp.Or(l.Exponent, d.Exponent), cmp.Or(l.Nesting, d.Nesting), cmp.Or(l.Bytes, d.Bytes),
	}
}

// addressableCells is a ceiling under which no count of cells or bytes overflows.
const addressableCells = min(1<<36, math.MaxInt/32)

// Check returns a [LimitError] if a matrix of this shape is past the limits.
func (l Limits) Check(rows, cols int) error {
	l = l.orDefaults()
	what := fmt.Sprintf("a %d×%d matrix", rows, cols)
	order, cells := min(l.Order, addressableCells), min(l.Cells, addressableCells)
	switch {
	case max(rows, cols) > order:
		return &LimitError{What: what, Limit: "order", Max: int64(order)}
	case rows > 0 && cols > cells/rows:
		return &LimitError{What: what, Limit: "cells", Max: int64(cells)}
	}
	return nil
}

func (o Options) validate() error {
	l := o.Limits
	switch {
	case o.Delimiter >= 0x80 || o.Delimiter != 0 && strings.IndexByte("0123456789+-./eEdD\"\r\n", o.Delimiter) >= 0:
		return fmt.Errorf("--delimiter cannot be %q", o.Delimiter)
	case o.Decimal != 0 && o.Decimal != '.' && o.Decimal != ',':
		return fmt.Errorf("--decimal must be point or comma, not %q", o.Decimal)
	case o.Skip < 0:
		return errors.New("--skip cannot be negative")
	case min(l.Order, l.Cells, l.Digits, l.Exponent, l.Nesting) < 0 || l.Bytes < 0:
		return errors.New("a limit cannot be negative")
	case o.Diagonal != nil && o.Triangle == "":
		return errors.New("--diagonal needs --triangle lower or --triangle upper")
	}
	for _, name := range o.symbols() {
		if !expression.IsSymbol(name) || numeral.Classify(name) != numeral.Word {
			return fmt.Errorf("--symbols: %s cannot be a symbol, which is a letter and then letters, digits or _, with no other meaning", numeral.Quote(name))
		}
	}
	return cmp.Or(
		either("header", o.Header, Present, Absent), either("index", o.Index, Present, Absent),
		either("triangle", o.Triangle, Lower, Upper), either("floats", o.Floats, Shortest, Binary))
}

func either[S ~string](flag string, value, a, b S) error {
	if value == "" || value == a || value == b {
		return nil
	}
	return fmt.Errorf("--%s must be %s or %s, not %q", flag, a, b, value)
}
