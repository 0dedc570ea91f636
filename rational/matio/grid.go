package matio

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/parallel"
)

// A filler is one goroutine's access to a matrix that several fill at once.
// Words go straight to their places. Longer numbers wait in lists, so that one
// of them does not stop the other goroutines to change the matrix's form.
type filler struct {
	*reader
	num []int64
	// den is nil until this filler needs it. A zero in it stands for 1.
	den              []int64
	sharedDen        func() []int64
	longNum, longDen []longEntry
	slab             []big.Word
	parser           numeral.Parser
	// quick is whether the limits admit all that numeral.Scan does.
	quick    bool
	decimals bool
	_        [64]byte // keeps fillers off each other's cache lines
}

type longEntry struct {
	k     int
	value big.Int
}

// partBytes is about how much text one goroutine takes at a time.
const partBytes = 1 << 17

// build returns the rows×cols matrix that fill sets, called for each of the
// parts on some core. The error is that of the first part that has one.
func (r *reader) build(rows, cols, parts int, fill func(f *filler, part int) error) (*packed.Rats, error) {
	if err := r.Limits.Check(rows, cols); err != nil {
		return nil, err
	}
	return r.buildUnchecked(rows, cols, parts, fill)
}

func (r *reader) buildUnchecked(rows, cols, parts int, fill func(f *filler, part int) error) (*packed.Rats, error) {
	a := packed.New(rows, cols)
	sharedDen := sync.OnceValue(func() []int64 {
		a.Den = intmat.New(rows, cols)
		return a.Den.Small
	})
	fillers := make([]filler, max(1, min(parallel.Workers(), parts)))
	failures := make([]error, parts)
	var next atomic.Int64
	parallel.Each(len(fillers), func(worker int) {
		f := &fillers[worker]
		f.reader, f.num, f.sharedDen = r, a.Num.Small, sharedDen
		f.parser.MaxDigits, f.parser.MaxExponent = r.Limits.Digits, r.Limits.Exponent
		f.quick = r.Limits.Digits >= numeral.ScanDigits && r.Limits.Exponent >= numeral.ScanExponent
		for part := int(next.Add(1)) - 1; part < parts; part = int(next.Add(1)) - 1 {
			if failures[part] = fill(f, part); failures[part] != nil {
				next.Store(int64(parts))
			}
		}
	})
	for _, err := range failures {
		if err != nil {
			return nil, err
		}
	}
	if a.Den != nil {
		den := a.Den.Small
		parallel.Ranges(len(den), partBytes, func(lo, hi int) {
			for k := lo; k < hi; k++ {
				den[k] = max(den[k], 1)
			}
		})
	}
	for i := range fillers {
		r.found.Decimals = r.found.Decimals || fillers[i].decimals
		placeLong(a.Num, fillers[i].longNum)
		placeLong(a.Den, fillers[i].longDen)
	}
	return a, nil
}

func placeLong(m *intmat.Matrix, list []longEntry) {
	for i := range list {
		m.Widen()
		m.Big[list[i].k] = list[i].value
	}
}

// scan sets entry k to the short number at text[at:], if it is one and is
// followed by the end or the separator. It returns where the number ends, or at.
func (f *filler) scan(k int, text string, at int, point, separator byte) (end int) {
	x, end := numeral.Scan(text, at, point)
	if end == at || !f.quick || end < len(text) && text[end] != separator || x.Decimal && f.Floats != "" {
		return at
	}
	f.num[k] = x.Num
	if x.Den != 1 {
		f.denominators()[k] = x.Den
		f.decimals = f.decimals || x.Decimal
	}
	return end
}

func (f *filler) denominators() []int64 {
	if f.den == nil {
		f.den = f.sharedDen()
	}
	return f.den
}

// exponentsInAll is how many exponents at the limit one input may hold.
const exponentsInAll = 10_000

// set sets entry k to the value of a numeral.
func (f *filler) set(k int, text string) error {
	if f.scan(k, text, 0, '.', 0) > 0 {
		return nil
	}
	f.parser.Expansion = 0
	num, den, err := f.parser.Fraction(text)
	if err != nil {
		return asLimitError(err)
	}
	if f.parser.Expansion > 0 && f.expansion.Add(int64(f.parser.Expansion))/exponentsInAll > int64(f.Limits.Exponent) {
		return &LimitError{What: "the sum of the exponents", Limit: "exponent", Max: int64(f.Limits.Exponent) * exponentsInAll}
	}
	if den.BitLen() > 1 && !strings.Contains(text, "/") {
		if f.Floats != "" {
			x, _ := packed.Reduced(num, den).Float64()
			return f.setFloat(k, x, 64)
		}
		f.decimals = true
	}
	f.setFraction(k, num, den)
	return nil
}

func asLimitError(err error) error {
	passed, ok := errors.AsType[*numeral.LimitError](err)
	if !ok {
		return err
	}
	limit := "digits"
	if passed.Exponent {
		limit = "exponent"
	}
	return &LimitError{What: numeral.Quote(passed.Text), Limit: limit, Max: int64(passed.Max)}
}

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
	text := strconv.FormatFloat(x, 'e', -1, size)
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

// setFraction sets entry k to a copy of num/den, which is in lowest terms.
func (f *filler) setFraction(k int, num, den *big.Int) {
	if intmat.IsSmall(num) {
		f.num[k] = num.Int64()
	} else {
		f.longNum = append(f.longNum, f.keep(k, num))
	}
	switch {
	case !intmat.IsSmall(den):
		f.denominators()
		f.longDen = append(f.longDen, f.keep(k, den))
	case den.BitLen() > 1:
		f.denominators()[k] = den.Int64()
	}
}

const slabWords = 1 << 13

// keep copies x into memory that it shares with other entries.
func (f *filler) keep(k int, x *big.Int) longEntry {
	n := len(x.Bits())
	if len(f.slab) < n {
		f.slab = make([]big.Word, max(n, slabWords))
	}
	entry := longEntry{k: k}
	entry.value.SetBits(f.slab[:0:n]).Set(x)
	f.slab = f.slab[n:]
	return entry
}
