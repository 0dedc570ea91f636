package numeral

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
)

// A Printer writes many integers in decimal, reusing its memory and its tables.
// The zero value is ready. It is not safe for concurrent use.
type Printer struct {
	reciprocals  map[int]*big.Int
	recent       map[big.Word]printed
	odd, product big.Int
}

type printed struct {
	value *big.Int
	text  string
}

// Above printWords, the divide and conquer of math/big beats the quadratic
// method of [Printer.Append]; see BenchmarkPrinter.
const printWords = 500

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
		return AppendInt64(dst, x.Int64())
	case bits.UintSize != 64 || len(x.Bits()) > printWords:
		return x.Append(dst, 10)
	case x.Sign() < 0:
		dst = append(dst, '-')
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
			dst = appendGroup(dst, group)
		} else if started = group != 0; started {
			dst = strconv.AppendUint(dst, group, 10)
		}
	}
	return dst
}

// reciprocal returns ⌊2^(128(c+1)) / (2·10^(19c))⌋ for c groups.
func (p *Printer) reciprocal(groups int) *big.Int {
	r, ok := p.reciprocals[groups]
	if !ok {
		power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(uint64Digits*groups)), nil)
		r = new(big.Int).Lsh(big.NewInt(1), uint(128*(groups+1)-1))
		r.Quo(r, power)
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

// appendGroup appends the 19 digits of n < 10¹⁹.
func appendGroup(dst []byte, n uint64) []byte {
	top := n / 1e16
	dst = append(dst, byte('0'+top/100), byte('0'+top/10%10), byte('0'+top%10))
	dst = binary.LittleEndian.AppendUint64(dst, eightDigits(n/1e8%1e8)|'0'*eachByte)
	return binary.LittleEndian.AppendUint64(dst, eightDigits(n%1e8)|'0'*eachByte)
}

// eightDigits returns the digits of n < 10⁸, one a byte, the first lowest. It
// halves the number three times, dividing all the parts by one multiplication.
func eightDigits(n uint64) uint64 {
	n = n/1e4 | n%1e4<<32
	high := n * 10486 >> 20 & 0x0000007f0000007f
	n = high | (n-100*high)<<16
	high = n * 103 >> 10 & 0x000f000f000f000f
	return high | (n-10*high)<<8
}

// AppendInt64 appends x in decimal, without a branch on its sign or length if it is short.
func AppendInt64(dst []byte, x int64) []byte {
	if x <= -1e8 || x >= 1e8 {
		return strconv.AppendInt(dst, x, 10)
	}
	sign := x >> 63
	digits := eightDigits(uint64(x ^ sign - sign))
	zeros := bits.TrailingZeros64(digits|1<<56) >> 3
	end := len(dst)
	dst = slices.Grow(dst, 9)[:end+9]
	dst[end] = '-'
	end -= int(sign)
	binary.LittleEndian.PutUint64(dst[end:], (digits|'0'*eachByte)>>(8*zeros&63))
	return dst[:end+8-zeros]
}

// recentValues bounds the memory of [Printer.AppendRepeated].
const recentValues = 1024

// AppendRepeated is Append for a number that is likely to come again, as the
// denominators of an inverse do. The caller must not change x afterwards.
func (p *Printer) AppendRepeated(dst []byte, x *big.Int) []byte {
	if x.IsInt64() {
		return AppendInt64(dst, x.Int64())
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
