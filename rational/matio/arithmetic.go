package matio

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/nerds/nerds/internal/expression"
	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/poly/multi"
)

// setExpression sets entry k to the value of a cell that is no numeral, which refusal says.
func (f *filler) setExpression(k int, d dialect, cell string, refusal error) error {
	if _, known := f.values.Load(k + 1); known && f.reading > 0 {
		f.num[k] = int64(k + 1)
		return nil
	}
	if !d.mayBeExpression(cell) {
		return refusal
	}
	if d.syntax == latexCells {
		cell = latexSpace().ReplaceAllString(cell, " ")
	}
	x, err := multi.Parse(cell, multi.ParseOptions{
		Symbols: d.symbols, OnlySymbols: !d.anyName, Typeset: d.typeset, MaxDigits: f.Limits.Digits, MaxExponent: f.Limits.Exponent,
	})
	if err != nil {
		return f.explainExpression(cell, err, refusal)
	}
	f.decimals = f.decimals || strings.Contains(cell, ".")
	value, isRational := x.Rat()
	switch {
	case isRational:
		f.setFraction(k, value.Num(), value.Denom())
		digits := (value.Num().BitLen() + value.Denom().BitLen()) * 3 / 10
		return f.expand(max(0, digits-len(cell)))
	case !f.AllowSymbolic && numeral.Classify(cell) == numeral.Complex:
		return refusal
	case !f.AllowSymbolic:
		return fmt.Errorf("%s is not rational, and entries must be", numeral.Quote(cell))
	}
	f.values.Store(k+1, x)
	f.seen.Store(true)
	return nil
}

// explainExpression keeps the refusal of a numeral, to which a table adds advice, unless the cell is clearly an expression.
func (f *filler) explainExpression(cell string, err, refusal error) error {
	if name, ok := errors.AsType[*expression.NameError](err); ok {
		if f.AllowSymbolic && expression.IsSymbol(name.Name) {
			return fmt.Errorf("%w; if %s is a symbol, give --symbols %[2]s", refusal, strings.Trim(numeral.Quote(name.Name), `"`))
		}
		return refusal
	}
	if errors.Is(err, multi.ErrTooLarge) {
		return fmt.Errorf("%s is too large to multiply out", numeral.Quote(cell))
	}
	if _, tooLong := errors.AsType[*numeral.LimitError](err); tooLong {
		return asLimitError(err)
	}
	if !strings.ContainsFunc(cell, func(c rune) bool { return unicode.IsLetter(c) || strings.ContainsRune("^*(√", c) }) {
		return refusal
	}
	return fmt.Errorf("%w: %v", refusal, err) //nolint:errorlint // a table's advice goes by the refusal
}

// mayCompute reports the kinds of text that may be expressions.
func mayCompute(kind numeral.Kind) bool {
	return kind == numeral.Malformed || kind == numeral.Word || kind == numeral.Complex
}

// mayBeExpression keeps arithmetic away from what only looks like it: dates, and in
// a table also 10-19, +1-555-0100 and the accountant's (3).
func (d dialect) mayBeExpression(cell string) bool {
	if strings.Trim(cell, "0123456789.-/() ") != "" && strings.Trim(strings.TrimPrefix(cell, "+"), "0123456789-: ") != "" {
		return true
	}
	return !dateCell().MatchString(cell) && (d.syntax != plainCells || strings.Contains(cell, ")/") || strings.Contains(cell, "/("))
}

// isExpression reports whether a cell that is no numeral is an entry, or would be but for a limit.
func (d dialect) isExpression(cell string) bool {
	const quickDigits = 100
	if cell == "" || !d.mayBeExpression(cell) {
		return false
	}
	_, err := expression.Syntax{Symbols: d.symbols, AnyName: d.anyName, Typeset: d.typeset, MaxDigits: quickDigits}.Parse(cell)
	_, tooLong := errors.AsType[*numeral.LimitError](err)
	return err == nil || tooLong || errors.Is(err, expression.ErrLimit) || errors.Is(err, expression.ErrZeroDivisor)
}

// isUnit reports a bare i or I, which among labels is one of them.
func isUnit(cell string) bool { return cell == "i" || cell == "I" }

// sumEnd returns where the cell row[from:end] ends if spaces divide cells. Octave, PARI and SymPy put
// spaces around the signs of a sum, as in 1 + 2i; a dash between plain numbers stays a cell of its own.
func (d dialect) sumEnd(row string, from, end int) int {
	if end-from > 1 && (row[end-1] == '+' || row[end-1] == '-') { // R pads after the sign: 10+ 2i
		if next := d.cellEnd(row, skipSpace(row, end)); numeral.Classify(row[from:next]) == numeral.Complex {
			return next
		}
	}
	for first := true; d.isOperator(row, end+1); first = false {
		start := skipSpace(row, end+3)
		next := d.cellEnd(row, start)
		left, right := row[from:end], row[start:next]
		isDash := first && row[end+1] == '-' && numeral.Classify(left) == numeral.Number && numeral.Classify(right) == numeral.Number
		if isDash || first && !d.isOperand(left) || !d.isOperand(right) {
			break
		}
		end = next
	}
	return end
}

// isOperator reports a sign at row[at] with a space on each side, where spaces divide cells.
func (d dialect) isOperator(row string, at int) bool {
	return d.delimiter == ' ' && 0 < at && at+2 < len(row) && row[at+1] == ' ' && row[at-1] == ' ' && strings.IndexByte("+-*/", row[at]) >= 0
}

// isOperand takes any name in code, where none is a label.
func (d dialect) isOperand(text string) bool {
	d.anyName = d.syntax == codeCells
	return d.isNumber(text)
}

// startsTable reports a line that begins with an entry in brackets, such as (1+2j) or (a+b)/2, and not with a tuple.
func startsTable(line string) bool {
	d := dialect{syntax: codeCells, delimiter: ' ', anyName: true}
	closing := strings.IndexByte(line, ')')
	if closing < 0 || line[0] != '(' || strings.ContainsAny(line[:closing], " ,;") {
		return false
	}
	cell := line[:d.cellEnd(line, 0)]
	cell = cell[:closing+len(before(before(cell[closing:], ','), ';'))]
	return d.isExpression(cell) && (closing < len(cell)-1 || numeral.Classify(cell[1:closing]) != numeral.Number)
}

// endsInEntry reports that what looks like the header of an SMS file may be a row, such as 1 0 i.
func (r *reader) endsInEntry(header string) bool {
	last := header[len(header)-1:]
	return r.AllowSymbolic && isUnit(last) || slices.Contains(r.symbols(), last)
}

// paddedComplex matches where numpy pads a complex number to line up its parts: 1. +2.j.
var paddedComplex = pattern(`(\d\.\d*(?:e[-+]\d+)?) +([-+]\d+\.\d*(?:e[-+]\d+)?j)`)

// isNumpyComplex tells that from Octave's [1.5 -2.5j], which has two entries.
var isNumpyComplex = pattern(`^\[\[|^[^;]*([\d.][-+]\d+\.\d*j|\d\.[ j])[^;]*$`)

var (
	blankDrawnLine = pattern(`(?m)^\s*\[ +\]`)
	twoDrawnLines  = pattern(`\[ *[^\s\]][^\n]*\]\r?\n *\[ *[^\s\]]`)
)

// isStacked reports a drawing in which a power or a fraction takes several lines, which
// would pass for rows. A drawing has a blank line between its rows.
func (r *reader) isStacked() bool {
	return (r.drawn || strings.Contains(r.text, "  ]") && blankDrawnLine().MatchString(r.text)) && twoDrawnLines().MatchString(r.text)
}
