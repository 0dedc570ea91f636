package matio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/poly/multi"
)

// takeSymbolic plans to write the text of each entry. The matrix p.a then only says which are not zero.
func (p *plan) takeSymbolic(a *exact.Matrix[*multi.Fraction], format Format) error {
	entries := a.RawEntries()
	p.a, p.texts = packed.New(a.Rows(), a.Cols()), make([]string, len(entries))
	for _, x := range entries {
		p.symbols = append(p.symbols, x.Symbols()...)
	}
	p.symbols = slices.Compact(slices.Sorted(slices.Values(p.symbols)))
	f := formatter{numberStyle: p.style}
	for k, x := range entries {
		if !multi.Fractions.IsZero(x) {
			p.a.Num.Small[k] = 1
		}
		var err error
		if p.texts[k], err = p.symbolicText(&f, x, format); err != nil {
			return fmt.Errorf("the entry in row %d, column %d is %.40s, and %w: %s", k/a.Cols()+1, k%a.Cols()+1, x.Text(), ErrInexact, err.Error())
		}
	}
	return nil
}

func (p *plan) appendEntry(text []byte, f *formatter, k int) []byte {
	if p.texts != nil {
		return append(text, p.texts[k]...)
	}
	return f.appendEntry(text, p.a, k)
}

// unitName matches the imaginary unit, and rootCall a square root, in the text of an entry.
var (
	unitName = pattern(`(^|[-+*(])i($|[-+*/)])`)
	rootCall = pattern(`sqrt\((-?\d+)\)`)
)

func (p *plan) symbolicText(f *formatter, x *multi.Fraction, format Format) (string, error) {
	switch {
	case format == SMS:
		return "", errors.New("SMS has only rational numbers")
	case format == MatrixMarket || f.digits > 0:
		return f.complexText(x, format)
	case format == LaTeX:
		return x.LaTeX(), nil
	}
	text := x.Text()
	if (format == SymPy || format == PARI || format == Mathematica) && !slices.Contains(p.symbols, "i") {
		text = unitName().ReplaceAllString(text, "${1}I$2")
	}
	switch value, isRational := x.Rat(); {
	case format == Mathematica:
		return rootCall().ReplaceAllString(text, "Sqrt[$1]"), nil
	case format == SymPy && isRational && !value.IsInt(): // in Python, 1/3 is a float
		return fmt.Sprintf("Rational(%v, %v)", value.Num(), value.Denom()), nil
	case format == SymPy:
		return strings.ReplaceAll(text, "^", "**"), nil
	}
	return text, nil
}

// complexText writes the two parts of a constant as decimals.
func (f *formatter) complexText(x *multi.Fraction, format Format) (string, error) {
	const bitsPerDigit, guardBits = 4, 64
	re, im, err := x.Approx(uint(bitsPerDigit*f.digits + guardBits))
	if err != nil {
		return "", errors.New("a symbol has no decimals")
	}
	parts := packed.New(1, 2)
	parts.Set(0, re)
	parts.Set(1, im)
	f.decimals, f.bar = true, "/"
	first, second := string(f.appendEntry(nil, parts, 0)), string(f.appendEntry(nil, parts, 1))
	switch {
	case f.digits == 0 && (strings.Contains(first+second, "/") || strings.Contains(x.Text(), "sqrt")):
		return "", errors.New("Matrix Market has only decimals; give --round DIGITS, or choose another format") //nolint:staticcheck // a name
	case format == MatrixMarket:
		return first + " " + second, nil
	case im.Sign() == 0:
		return first, nil
	}
	unit := cmp.Or(map[Format]string{SymPy: "*I", PARI: "*I", Mathematica: "*I", LaTeX: " i"}[format], "*i")
	return strings.Replace(first+"+"+second, "+-", "-", 1) + unit, nil
}
