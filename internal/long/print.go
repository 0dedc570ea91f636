package long

import (
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/nerds/nerds/internal/numeral"
)

// A Printer writes many integers in decimal, reusing its memory and its tables.
// The zero value is ready. It is not safe for concurrent use.
type Printer struct {
	reciprocals  map[int]*big.Int
	fives        map[int]*Divisor // by exponent
	recent       map[big.Word]printed
	odd, product big.Int
}

type printed struct {
	value *big.Int
	text  string
}

const (
	// Above printWords, math/big beats the quadratic method of [Printer.Append], and
	// above halvingWords, transforms beat math/big; see BenchmarkPrinter.
	printWords   = 500
	halvingWords = 10_000
	groupDigits  = 19
)

// Append appends x in decimal.
//
// math/big divides, and each division waits for the one before. This multiplies
// instead: for |x| < 10^(19c) it forms the binary fraction y ≈ (|x| + ½)/10^(19c),
// and each multiplication of y by 10¹⁹ carries out the next 19 digits. With k
// groups of digits to come, y is cut to k+1 words, which lowers it by less than
// 2⁻⁶⁴ of the last digit's unit. The ½ absorbs all those cuts.
func (p *Printer) Append(dst []byte, x *big.Int) []byte {
	switch {
	case x.IsInt64():
		return numeral.AppendInt64(dst, x.Int64())
	case len(x.Bits()) <= halvingWords && (bits.UintSize != 64 || len(x.Bits()) > printWords):
		return x.Append(dst, 10)
	case x.Sign() < 0:
		dst = append(dst, '-')
	}
	if len(x.Bits()) > halvingWords {
		return p.appendHalves(dst, new(big.Int).Abs(x))
	}
	groups := x.BitLen()/63 + 1 // 2⁶³ < 10¹⁹
	p.odd.Lsh(p.odd.Abs(x), 1).Bits()[0] |= 1
	y := p.product.Mul(&p.odd, p.reciprocal(groups)).Bits()[groups+1:]
	for len(y) <= groups {
		y = append(y, 0)
	}
	started := false
	for ; len(y) > 1; y = y[1:] {
		group := carryOut(y)
		if started {
			dst = numeral.AppendGroup(dst, group)
		} else if started = group != 0; started {
			dst = strconv.AppendUint(dst, group, 10)
		}
	}
	return dst
}

// appendHalves appends the quotient and the remainder of x by 10^k = 2^k·5^k.
func (p *Printer) appendHalves(dst []byte, x *big.Int) []byte {
	// k is a little under half the digits. It keeps its leading bits alone, so that few divisors serve all.
	k := x.BitLen() * 3 / 20
	k &^= 1<<(bits.Len(uint(k))-5) - 1
	if p.fives[k] == nil {
		if p.fives == nil {
			p.fives = map[int]*Divisor{}
		}
		p.fives[k] = NewDivisor(power(5, k), k*19/5)
	}
	high := new(big.Int).Rsh(x, uint(k))
	twos := new(big.Int).Lsh(high, uint(k))
	high, low := p.fives[k].DivMod(high)
	dst = p.Append(dst, high)
	from := len(dst)
	dst = p.Append(dst, low.Lsh(low, uint(k)).Add(low, twos.Sub(x, twos)))
	return slices.Insert(dst, from, slices.Repeat([]byte{'0'}, from+k-len(dst))...)
}

func power(base int64, k int) *big.Int {
	if k == 0 {
		return big.NewInt(1)
	}
	x := power(base, k/2)
	if Mul(x, x, x); k%2 == 1 {
		x.Mul(x, big.NewInt(base))
	}
	return x
}

// reciprocal returns ⌊2^(128(c+1)) / (2·10^(19c))⌋ for c groups.
func (p *Printer) reciprocal(groups int) *big.Int {
	r, ok := p.reciprocals[groups]
	if !ok {
		r = powerOfTwo(128*(groups+1) - 1)
		r.Quo(r, power(10, groupDigits*groups))
		if p.reciprocals == nil {
			p.reciprocals = map[int]*big.Int{}
		}
		p.reciprocals[groups] = r
	}
	return r
}

// carryOut multiplies the fraction y by 10¹⁹ and returns the whole part.
func carryOut(y []big.Word) (carry uint64) {
	const base = 1e19
	for ; len(y) >= 4; y = y[4:] {
		h0, l0 := bits.Mul64(uint64(y[0]), base)
		h1, l1 := bits.Mul64(uint64(y[1]), base)
		h2, l2 := bits.Mul64(uint64(y[2]), base)
		h3, l3 := bits.Mul64(uint64(y[3]), base)
		l0, c := bits.Add64(l0, carry, 0)
		l1, c = bits.Add64(l1, h0, c)
		l2, c = bits.Add64(l2, h1, c)
		l3, c = bits.Add64(l3, h2, c)
		carry, _ = bits.Add64(h3, 0, c)
		y[0], y[1], y[2], y[3] = big.Word(l0), big.Word(l1), big.Word(l2), big.Word(l3)
	}
	for i, w := range y {
		hi, lo := bits.Mul64(uint64(w), base)
		lo, c := bits.Add64(lo, carry, 0)
		y[i], carry = big.Word(lo), hi+c
	}
	return carry
}

// recentValues bounds the memory of [Printer.AppendRepeated].
const recentValues = 1024

// AppendRepeated is Append for a number that is likely to come again, as the
// denominators of an inverse do. The caller must not change x afterwards.
func (p *Printer) AppendRepeated(dst []byte, x *big.Int) []byte {
	if x.IsInt64() {
		return numeral.AppendInt64(dst, x.Int64())
	}
	words := x.Bits()
	key := words[0] ^ words[len(words)/2]<<1 ^ words[len(words)-1]<<2
	if known, ok := p.recent[key]; ok && known.value.Cmp(x) == 0 {
		return append(dst, known.text...)
	}
	from := len(dst)
	dst = p.Append(dst, x)
	if p.recent == nil || len(p.recent) == recentValues {
		p.recent = map[big.Word]printed{}
	}
	p.recent[key] = printed{x, string(dst[from:])}
	return dst
}
