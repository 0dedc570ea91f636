package matio

import (
	"bytes"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/nerds/nerds/internal/long"
	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
)

// A numberStyle is a way to write one number.
type numberStyle struct {
	// A fraction is before, numerator, bar, denominator, after, with its sign in front if signFirst.
	before, bar, after string
	signFirst          bool
	// decimals prefers a decimal where one is exact, and digits > 0 rounds to one.
	decimals bool
	digits   int
}

// A formatter is one goroutine's means to write entries.
type formatter struct {
	numberStyle
	printer           long.Printer
	num, den, scratch big.Int
	powers            numeral.Powers
}

func (f *formatter) appendEntry(text []byte, a *packed.Rats, k int) []byte {
	num := a.Num.Entry(k, &f.num)
	if f.digits == 0 && (a.Den == nil || a.Den.EntryBits(k) == 1) {
		return f.printer.Append(text, num)
	}
	den := f.den.SetInt64(1)
	if a.Den != nil {
		den = a.Den.Entry(k, den)
	}
	if f.digits > 0 {
		return f.appendRounded(text, num, den)
	}
	if f.decimals {
		if places, ok := f.decimalPlaces(den); ok {
			f.scratch.Mul(num, f.powers.Of(10, places))
			return f.appendDecimal(text, f.scratch.Quo(&f.scratch, den), places)
		}
	}
	if f.signFirst && num.Sign() < 0 {
		text, num = append(text, '-'), f.scratch.Neg(num)
	}
	text = f.printer.Append(append(text, f.before...), num)
	return append(f.printer.AppendRepeated(append(text, f.bar...), den), f.after...)
}

// decimalPlaces returns a k for which den divides 10^k, if there is one.
func (f *formatter) decimalPlaces(den *big.Int) (k int, ok bool) {
	twos := int(den.TrailingZeroBits())
	k = max(twos, (den.BitLen()-twos)/2) // each five takes more than two bits
	return k, f.scratch.Rem(f.powers.Of(10, k), den).Sign() == 0
}

// appendDecimal appends n/10^places, without zeros at the end of its fraction.
func (f *formatter) appendDecimal(text []byte, n *big.Int, places int) []byte {
	from := len(text) + max(0, -n.Sign())
	text = f.printer.Append(text, n)
	if places <= 0 {
		return append(text, strings.Repeat("0", -places)...)
	}
	if missing := places + 1 - (len(text) - from); missing > 0 {
		text = slices.Insert(text, from, bytes.Repeat([]byte{'0'}, missing)...)
	}
	text = slices.Insert(text, len(text)-places, '.')
	return bytes.TrimSuffix(bytes.TrimRight(text, "0"), []byte{'.'})
}

// appendRounded appends num/den, rounded to f.digits significant digits.
func (f *formatter) appendRounded(text []byte, num, den *big.Int) []byte {
	if num.Sign() == 0 {
		return append(text, '0')
	}
	// The bit lengths give a number of places that is enough; drop those too many.
	places := f.digits + 2 - int(float64(num.BitLen()-den.BitLen())*math.Log10(2))
	n := f.scratch.Abs(num)
	if places >= 0 {
		n.Mul(n, f.powers.Of(10, places))
	} else {
		n.Quo(n, f.powers.Of(10, -places))
	}
	n.Quo(n, den)
	for ; n.Cmp(f.powers.Of(10, f.digits+1)) >= 0; places-- {
		n.Quo(n, f.powers.Of(10, 1))
	}
	n.Quo(n.Add(n, big.NewInt(5)), f.powers.Of(10, 1))
	if num.Sign() < 0 {
		n.Neg(n)
	}
	return f.appendDecimal(text, n, places-1)
}
