package matio

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/long"
	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/pages"
	"github.com/nerds/nerds/internal/parallel"
)

// A filler is one goroutine's access to a matrix that several fill at once.
// Words and longer numbers go to separate arrays, each made when first needed,
// so that no entry stops the other goroutines to change the matrix's form.
type filler struct {
	*reader
	num []int64
	// den is nil until this filler needs it.
	den              []int64
	sharedDen        func() []int64
	longNum, longDen func() []big.Int
	slab             slab
	parser           numeral.Parser
	// quick is whether the limits admit all that numeral.Scan does.
	quick    bool
	decimals bool
	missing  []int
	_        [64]byte // keeps fillers off each other's cache lines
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
		a.Den = &intmat.Matrix{Rows: rows, Cols: cols, Small: slices.Repeat([]int64{1}, rows*cols)}
		return a.Den.Small
	})
	longNum := sync.OnceValue(func() []big.Int { return addLong(a.Num) })
	longDen := sync.OnceValue(func() []big.Int { return addLong(a.Den) })
	fillers := make([]filler, max(1, min(parallel.Workers(), parts)))
	failures := make([]error, parts)
	var next atomic.Int64
	parallel.Each(len(fillers), func(worker int) {
		f := &fillers[worker]
		f.reader, f.num, f.sharedDen, f.longNum, f.longDen = r, a.Num.Small, sharedDen, longNum, longDen
		f.parser.MaxDigits, f.parser.MaxExponent = r.Limits.Digits, r.Limits.Exponent
		f.parser.Mul, f.parser.GCD = long.Mul, long.GCD
		f.quick = r.Limits.Digits >= numeral.ScanDigits && r.Limits.Exponent >= numeral.ScanExponent
		for part := int(next.Add(1)) - 1; part < parts; part = int(next.Add(1)) - 1 {
			if failures[part] = fill(f, part); failures[part] != nil {
				next.Store(int64(parts))
			}
		}
	})
	if err := cmp.Or(failures...); err != nil {
		return nil, err
	}
	for i := range fillers {
		r.found.Decimals = r.found.Decimals || fillers[i].decimals
		r.found.Missing = append(r.found.Missing, fillers[i].missing...)
	}
	slices.Sort(r.found.Missing)
	widen(a.Num)
	widen(a.Den)
	if r.found.Decimals && r.Floats != Binary {
		r.remarkOnDecimals(a)
	}
	return a, nil
}

// setShort sets entry k to x, unless x needs more care than numeral.Scan gives.
func (f *filler) setShort(k int, x numeral.Short) bool {
	if !f.quick || f.Floats != "" && (x.Decimal || max(x.Num, -x.Num) > 1<<53) {
		return false
	}
	f.num[k] = x.Num
	if x.Den != 1 {
		f.denominators()[k] = x.Den
		f.decimals = f.decimals || x.Decimal
	}
	return true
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
	if x, end := numeral.Scan(text, 0, '.'); end > 0 && end == len(text) && f.setShort(k, x) {
		return nil
	}
	f.parser.Expansion = 0
	num, den, err := f.parser.Fraction(text)
	if err != nil {
		return asLimitError(err)
	}
	if err := f.expand(f.parser.Expansion); err != nil {
		return err
	}
	if f.Floats != "" && strings.ContainsAny(text, ".eEdD") && !strings.Contains(text, "/") {
		x, _ := packed.Reduced(num, den).Float64()
		return f.setFloat(k, x, 64)
	}
	f.decimals = f.decimals || den.BitLen() > 1 && !strings.Contains(text, "/")
	f.setFraction(k, num, den)
	return nil
}

// expand counts digits that a short text has stood for.
func (f *filler) expand(digits int) error {
	if digits > 0 && f.expansion.Add(int64(digits))/exponentsInAll > int64(f.Limits.Exponent) {
		return &LimitError{What: "the sum of the exponents", Limit: "exponent", Max: int64(f.Limits.Exponent) * exponentsInAll}
	}
	return nil
}

// excuse returns err, which is about entry k, unless that is missing and may be.
func (f *filler) excuse(k int, err error) error {
	if err == nil || !f.AllowMissing || f.Triangle != "" {
		return err
	}
	cause, ok := errors.AsType[*numeral.Error](err)
	if !ok || cause.Kind != numeral.Empty && cause.Kind != numeral.Missing && !strings.EqualFold(cause.Text, "nan") {
		return err
	}
	f.missing = append(f.missing, k)
	return nil
}

func asLimitError(err error) error {
	if passed, ok := errors.AsType[*numeral.LimitError](err); ok {
		return &LimitError{What: numeral.Quote(passed.Text), Limit: passed.Limit, Max: int64(passed.Max)}
	}
	return err
}

// longMark stands in the array of words for a longer number. Like that, it is neither 0 nor 1.
const longMark = 2

// setFraction sets entry k to a copy of num/den, which is in lowest terms.
func (f *filler) setFraction(k int, num, den *big.Int) {
	f.num[k] = f.word(num, f.longNum, k)
	if den.BitLen() > 1 {
		words := f.denominators() // these come before the long ones
		words[k] = f.word(den, f.longDen, k)
	}
}

// word returns x if it fits a word, and else copies it to entry k of long.
func (f *filler) word(x *big.Int, long func() []big.Int, k int) int64 {
	if intmat.IsSmall(x) {
		return x.Int64()
	}
	f.slab.copy(&long()[k], x)
	return longMark
}

// addLong gives m long entries beside its words, until [widen] leaves only those.
func addLong(m *intmat.Matrix) []big.Int {
	m.Big = pages.Make[big.Int](m.Len())
	return m.Big
}

// widen makes all the entries of m long, if some are.
func widen(m *intmat.Matrix) {
	if m == nil || m.Big == nil {
		return
	}
	one := big.NewInt(1)
	parallel.Ranges(m.Len(), partBytes, func(lo, hi int) {
		var words slab
		var x big.Int
		for k := lo; k < hi; k++ {
			switch {
			case m.Small[k] == 0 || m.Big[k].Sign() != 0:
			case m.Small[k] == 1:
				m.Big[k] = *one
			default:
				words.copy(&m.Big[k], x.SetInt64(m.Small[k]))
			}
		}
	})
	m.Small = nil
}

// A slab is memory that the words of many entries share.
type slab []big.Word

const slabWords = 1 << 13

// copy sets z to x, in words from the slab.
func (s *slab) copy(z, x *big.Int) {
	n := len(x.Bits())
	if len(*s) < n {
		*s = make(slab, max(n, slabWords))
	}
	z.SetBits((*s)[:0:n]).Set(x)
	*s = (*s)[n:]
}
