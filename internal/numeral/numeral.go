// Package numeral reads the text of one rational number, exactly.
//
// A numeral is a decimal or a quotient of two: 3, -7/2, .5, 12., 1.5e-2, 1D+3.
// The minus sign may be U+2212 or a dash. There are no other bases, and a
// leading zero means nothing.
package numeral

import (
	"cmp"
	"math/big"
	"strings"
)

// The limits that [Parse] applies.
const (
	DefaultDigits   = 1_000_000
	DefaultExponent = 10_000
)

// Parse returns the value of text, within the default limits.
// The error is an [*Error] or a [*LimitError].
func Parse(text string) (*big.Rat, error) {
	return new(Parser).Rat(text)
}

// A Parser reads many numerals, reusing its memory. The zero value has the
// default limits. It is not safe for concurrent use.
type Parser struct {
	// MaxDigits limits the digits of a decimal, and MaxExponent its exponent's magnitude.
	MaxDigits, MaxExponent int
	// Expansion is the sum of the magnitudes of the exponents that no float64
	// needs: the digits that short texts have stood for so far.
	Expansion int
	// Mul and GCD, unless nil, stand in for those of math/big on long numerals. They are
	// handed in because the checker reads numerals too, and shares no arithmetic with the engine.
	Mul, GCD func(z, x, y *big.Int) *big.Int

	num, den, divisor, divisorDen, gcd, scratch big.Int
	powers                                      Powers
}

// Rat returns the value of text.
func (p *Parser) Rat(text string) (*big.Rat, error) {
	num, den, err := p.Fraction(text)
	if err != nil {
		return nil, err
	}
	x := new(big.Rat).SetInt(num) // from here on Denom returns a reference
	x.Denom().Set(den)
	return x, nil
}

// Fraction returns the value of text in lowest terms, with den > 0. The results
// are good until the next call.
func (p *Parser) Fraction(text string) (num, den *big.Int, err error) {
	top, bottom, isQuotient, ok := scanQuotient(text)
	if !ok {
		return nil, nil, &Error{Text: text, Kind: diagnose(text)}
	}
	if err := p.admit(text, top, bottom); err != nil {
		return nil, nil, err
	}
	num, den = &p.num, &p.den
	p.evaluate(num, den, top)
	if !isQuotient {
		return num, den, nil
	}
	p.evaluate(&p.divisor, &p.divisorDen, bottom)
	if p.divisor.Sign() == 0 {
		return nil, nil, &Error{Text: text, Kind: ZeroDenominator}
	}
	num.Set(p.scratch.Mul(num, &p.divisorDen))
	den.Set(p.scratch.Mul(den, &p.divisor))
	if den.Sign() < 0 {
		num.Neg(num)
		den.Neg(den)
	}
	if p.GCD != nil {
		p.GCD(&p.gcd, num, den)
	} else {
		p.gcd.GCD(nil, nil, num, den)
	}
	if p.gcd.BitLen() > 1 {
		num.Quo(num, &p.gcd)
		den.Quo(den, &p.gcd)
	}
	return num, den, nil
}

// float64Exponent is above the decimal exponent of every float64.
const float64Exponent = 400

// admit checks the limits, before any arithmetic.
func (p *Parser) admit(text string, parts ...decimal) error {
	digits, exponent := cmp.Or(max(p.MaxDigits, 0), DefaultDigits), cmp.Or(max(p.MaxExponent, 0), DefaultExponent)
	for _, d := range parts {
		magnitude := max(d.exponent, -d.exponent)
		switch {
		case len(d.whole)+len(d.fraction) > digits:
			return &LimitError{Text: text, Limit: "digits", Max: digits}
		case magnitude > exponent || magnitude >= exponentCeiling:
			return &LimitError{Text: text, Limit: "exponent", Max: min(exponent, exponentCeiling-1)}
		case magnitude > float64Exponent:
			p.Expansion += magnitude
		}
	}
	return nil
}

// A decimal is ±whole.fraction × 10^exponent.
type decimal struct {
	negative        bool
	whole, fraction string
	exponent        int
}

func scanQuotient(text string) (top, bottom decimal, isQuotient, ok bool) {
	top, rest, ok := scanDecimal(strings.TrimSpace(text))
	if !ok || rest == "" {
		return top, bottom, false, ok
	}
	if rest, ok = strings.CutPrefix(strings.TrimSpace(rest), "/"); ok {
		bottom, rest, ok = scanDecimal(strings.TrimSpace(rest))
	}
	return top, bottom, true, ok && rest == ""
}

// exponentCeiling is where a written exponent saturates, short of overflow.
const exponentCeiling = 200_000_000

// scanDecimal reads the decimal with which text begins.
func scanDecimal(text string) (d decimal, rest string, ok bool) {
	d.negative, rest = cutSign(text)
	d.whole, rest = cutDigits(rest)
	if rest != "" && rest[0] == '.' {
		d.fraction, rest = cutDigits(rest[1:])
	}
	if d.whole == "" && d.fraction == "" {
		return d, text, false
	}
	if rest == "" || rest[0]|0x20 != 'e' && rest[0]|0x20 != 'd' {
		return d, rest, true
	}
	negative, after := cutSign(rest[1:])
	digits, after := cutDigits(after)
	if digits == "" {
		return d, rest, true
	}
	for i := range len(digits) {
		d.exponent = min(d.exponent*10+int(digits[i]-'0'), exponentCeiling)
	}
	if negative {
		d.exponent = -d.exponent
	}
	return d, after, true
}

// minusSigns are what typesetting and word processors make of a hyphen.
var minusSigns = [...]string{"\u2212", "\u2013", "\u2012", "\u2010", "\u2011", "\uff0d"}

func cutSign(text string) (negative bool, rest string) {
	switch {
	case text == "":
	case text[0] == '-' || text[0] == '+':
		return text[0] == '-', text[1:]
	case text[0] >= 0x80:
		for _, minus := range minusSigns {
			if rest, ok := strings.CutPrefix(text, minus); ok {
				return true, rest
			}
		}
	}
	return false, text
}

func cutDigits(text string) (digits, rest string) {
	i := 0
	for i+8 <= len(text) && nonDigits(Word64(text[i:])) == 0 {
		i += 8
	}
	for i < len(text) && text[i]-'0' <= 9 {
		i++
	}
	return text[:i], text[i:]
}
