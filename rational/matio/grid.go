package matio

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/parallel"
)

// A filler is one goroutine's access to a matrix that several fill at once.
// Words and longer numbers go to separate arrays, each made when first needed,
// so that no entry stops the other goroutines to change the matrix's form.
type filler struct {
	*reader
	num []int64
	// den is nil until this filler needs it. A zero in it stands for 1.
	den              []int64
	sharedDen        func() []int64
	longNum, longDen *longInts
	// longs counts the long numerators, and the long denominators, that this filler has set.
	longs  struct{ num, den int }
	slab   slab
	parser numeral.Parser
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
		a.Den = intmat.New(rows, cols)
		return a.Den.Small
	})
	longNum, longDen := &longInts{count: rows * cols}, &longInts{count: rows * cols}
	fillers := make([]filler, max(1, min(parallel.Workers(), parts)))
	failures := make([]error, parts)
	var next atomic.Int64
	parallel.Each(len(fillers), func(worker int) {
		f := &fillers[worker]
		f.reader, f.num, f.sharedDen, f.longNum, f.longDen = r, a.Num.Small, sharedDen, longNum, longDen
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
		r.found.Missing = append(r.found.Missing, fillers[i].missing...)
	}
	slices.Sort(r.found.Missing)
	longNum.absorb(a.Num)
	longDen.absorb(a.Den)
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

// setFraction sets entry k to a copy of num/den, which is in lowest terms.
func (f *filler) setFraction(k int, num, den *big.Int) {
	if intmat.IsSmall(num) {
		f.num[k] = num.Int64()
	} else {
		f.longs.num++
		f.slab.copy(f.longNum.entry(k), num)
	}
	switch {
	case !intmat.IsSmall(den):
		f.denominators()
		f.longs.den++
		f.slab.copy(f.longDen.entry(k), den)
	case den.BitLen() > 1:
		f.denominators()[k] = den.Int64()
	}
}

// longInts holds the entries of a matrix that do not fit a word.
type longInts struct {
	count   int
	once    sync.Once
	entries []big.Int
}

func (l *longInts) entry(k int) *big.Int {
	l.once.Do(func() { l.entries = make([]big.Int, l.count) })
	return &l.entries[k]
}

// absorb gives m the long entries, if there are any, and makes its others long too.
func (l *longInts) absorb(m *intmat.Matrix) {
	if l.entries == nil {
		return
	}
	one := big.NewInt(1)
	parallel.Ranges(l.count, partBytes, func(lo, hi int) {
		var words slab
		var x big.Int
		for k := lo; k < hi; k++ {
			switch {
			case l.entries[k].Sign() != 0 || m.Small[k] == 0:
			case m.Small[k] == 1:
				l.entries[k] = *one
			default:
				words.copy(&l.entries[k], x.SetInt64(m.Small[k]))
			}
		}
	})
	m.Small, m.Big = nil, l.entries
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
