package matio

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
)

// setFloat sets entry k to what x, a float of the given size in bits, stands for.
func (f *filler) setFloat(k int, x float64, size int) error {
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return &numeral.Error{Text: strings.ToLower(strings.TrimPrefix(fmt.Sprint(x), "+")), Kind: numeral.NotFinite}
	case x == math.Trunc(x) && math.Abs(x) < 1<<63:
		f.num[k] = int64(x)
		return nil
	}
	f.decimals = f.decimals || x != math.Trunc(x)
	if f.Floats == Binary {
		value := new(big.Rat).SetFloat64(x)
		f.setFraction(k, value.Num(), value.Denom())
		return nil
	}
	text := shortest(x, size)
	if short, end := numeral.Scan(text, 0, '.'); end == len(text) {
		f.num[k], f.denominators()[k] = short.Num, short.Den
		return nil
	}
	num, den, err := f.parser.Fraction(text)
	if err == nil {
		f.setFraction(k, num, den)
	}
	return asLimitError(err)
}

// shortest writes the number that a float stands for under [Shortest].
func shortest(x float64, size int) string {
	text := strconv.FormatFloat(x, 'g', -1, size)
	if x != math.Trunc(x) {
		return text
	}
	// A whole number is itself, unless it can have been typed in decimal, as 10²³
	// can, and is not far shorter in binary, as 2⁷⁰ is.
	inBinary, digits := 53-bits.TrailingZeros64(math.Float64bits(x)|1<<52), digitCount(text)
	if math.Abs(x) < 1<<63 || size == 64 && (digits > floatDigits || inBinary < 2*digits) {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return text
}

// digitCount returns the number of significant digits in a decimal.
func digitCount(text string) int {
	return len(strings.Trim(strings.Replace(before(text, 'e'), ".", "", 1), "-0"))
}

// nearFraction returns the first convergent of x's continued fraction that is
// within tolerance of x, if its denominator is at most limit.
func nearFraction(x, tolerance, limit float64) (text string, ok bool) {
	p, q, p0, q0 := math.Floor(x), 1.0, 1.0, 0.0
	for rest := x - p; q <= limit; {
		if math.Abs(x-p/q) <= tolerance {
			return strings.TrimSuffix(fmt.Sprintf("%.0f/%.0f", p, q), "/1"), true
		}
		var term float64
		term, rest = math.Modf(1 / rest)
		p, q, p0, q0 = term*p+p0, term*q+q0, p, q
	}
	return "", false
}

const (
	// floatDigits is the number of decimal digits that every float64 keeps.
	floatDigits = 15
	// sampleDecimals is the number of decimals that remarkOnDecimals looks at.
	sampleDecimals = 256
	// falseAlarms bounds the share of tables of random decimals in which one passes for a fraction.
	falseAlarms = 0.01
)

// remarkOnDecimals notes a decimal in a that looks like a binary float or a rounded fraction.
func (r *reader) remarkOnDecimals(a *packed.Rats) {
	var sample []*big.Rat
	for k := 0; a.Den != nil && k < a.Den.Len() && len(sample) < sampleDecimals; k++ {
		if length := a.Den.EntryBits(k); 1 < length && length < 256 && a.Num.EntryBits(k) < 256 {
			sample = append(sample, a.At(k/a.Num.Cols, k%a.Num.Cols))
		}
	}
	for _, value := range sample {
		places, isDecimal := value.FloatPrec()
		if !isDecimal {
			continue
		}
		x, _ := value.Float64()
		text, short := value.FloatString(places), shortest(x, 64)
		if n := digitCount(text); r.Floats == "" && floatDigits+1 < n && n <= 21 && digitCount(short) < floatDigits {
			r.notef("%s looks like the binary float for %s, and was read exactly as written; --floats shortest reads it as that", text, short)
			return
		}
		// About tolerance·q² of all numbers are that near to a fraction with a denominator up to q.
		tolerance := max(math.Pow10(-places)/2, math.Abs(x)*0x1p-51)
		fraction, ok := nearFraction(x, tolerance, math.Sqrt(falseAlarms/tolerance/float64(len(sample))))
		if ok && fraction != "0" && fraction != value.RatString() {
			r.notef("%s looks like %s rounded, and was read exactly as written; if the fraction is meant, write it so", text, fraction)
			return
		}
	}
}
