package numeral

import (
	"math"
	"math/bits"

	"github.com/nerds/nerds/internal/intmat"
)

const eachByte = 0x0101010101010101

// Word64 returns the first eight bytes of text as a little-endian word.
func Word64(text string) uint64 {
	_ = text[7]
	return uint64(text[0]) | uint64(text[1])<<8 | uint64(text[2])<<16 | uint64(text[3])<<24 |
		uint64(text[4])<<32 | uint64(text[5])<<40 | uint64(text[6])<<48 | uint64(text[7])<<56
}

// nonDigits sets the high bit of the first byte of word that is not a digit, and of none before it.
func nonDigits(word uint64) uint64 {
	word ^= '0' * eachByte
	return (word + 0x76*eachByte | word) & (0x80 * eachByte)
}

// leadingDigits returns how many of the bytes of word, from the first, are
// digits, and their value. It does not branch: in a matrix the lengths of the
// numbers are as good as random, and a wrong guess costs more than the work.
func leadingDigits(word uint64) (count int, value uint64) {
	count = bits.TrailingZeros64(nonDigits(word)) >> 3
	word = (word ^ '0'*eachByte) << uint(64-8*count)
	word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return count, word * (10000<<32 + 1) >> 32
}

// isMinus returns 1 for a minus sign, else 0, by arithmetic that the compiler leaves free of branches.
func isMinus(c byte) uint64 { return (uint64(c^'-') - 1) >> 63 }

// Integers reads integers of up to seven characters from text[at:] into dst, so
// long as each is followed at once by the separator. Spaces may come before
// each. It returns how many it read and where the rest begins; it leaves the
// last few bytes of text alone.
func Integers(dst []int64, text string, at int, separator byte) (count, rest int) {
	for count < len(dst) && at+8 <= len(text) {
		word := Word64(text[at:])
		if byte(word) == ' ' {
			at++
			continue
		}
		minus := isMinus(byte(word))
		// The sign becomes a leading zero.
		length, value := leadingDigits(word + minus*('0'-'-'))
		if length <= int(minus) || byte(word>>uint(8*length)) != separator {
			break
		}
		dst[count] = int64((value ^ -minus) + minus)
		count++
		at += length + 1
	}
	return count, at
}

// A Short is a number whose lowest terms fit words.
type Short struct {
	Num, Den int64
	// Decimal reports that it is not an integer, and was not written as a quotient.
	Decimal bool
}

// The most digits and the greatest exponent that [Scan] takes. A caller with
// lower limits must use a [Parser].
const (
	ScanDigits   = uint64Digits
	ScanExponent = 99
)

// Scan reads the number that begins at text[at], if it is in ASCII, short and
// plain: 12, -3/4, 1.5e-3. It returns where the number ends, or at if it is not
// such a number. point is the decimal mark.
func Scan(text string, at int, point byte) (x Short, end int) {
	if at >= len(text) {
		return x, at
	}
	minus := int(isMinus(text[at]))
	n, i := scanDigits(0, text, at+minus)
	digits, scale := i-at-minus, 0
	x.Den = 1
	switch {
	case i == len(text):
	case text[i] == '/':
		den, j := scanDigits(0, text, i+1)
		if den == 0 || j-i > uint64Digits {
			return x, at
		}
		if g := intmat.GCD(n%den, den); g > 1 {
			n, den = n/g, den/g
		}
		x.Den, i = int64(den), j
	case text[i] == point || text[i]|0x20 == 'e':
		if text[i] == point {
			from := i + 1
			n, i = scanDigits(n, text, from)
			digits, scale = digits+i-from, from-i
		}
		var exponent int
		exponent, i = scanExponent(text, i)
		if n, x.Den = scaled(n, scale+exponent); x.Den == 0 {
			return x, at
		}
		x.Decimal = x.Den != 1
	}
	if digits == 0 || digits > uint64Digits || n > math.MaxInt64 {
		return x, at
	}
	x.Num = (int64(n) ^ -int64(minus)) + int64(minus)
	return x, i
}

// scanDigits appends the digits at text[i:] to n, modulo 2⁶⁴.
func scanDigits(n uint64, text string, i int) (value uint64, end int) {
	for range 3 { // more digits than these fit no word
		if i+8 > len(text) {
			for ; i < len(text) && text[i]-'0' <= 9; i++ {
				n = n*10 + uint64(text[i]-'0')
			}
			break
		}
		count, value := leadingDigits(Word64(text[i:]))
		if count < 8 {
			return n*powersOfTen[count] + value, i + count
		}
		n, i = n*1e8+value, i+8 // the next load need not wait for the count
	}
	return n, i
}

// scanExponent reads an exponent of one or two digits, if there is one.
func scanExponent(text string, at int) (exponent, end int) {
	if at+1 >= len(text) || text[at]|0x20 != 'e' {
		return 0, at
	}
	from := at + 1
	if text[from] == '-' || text[from] == '+' {
		from++
	}
	n, end := scanDigits(0, text, from)
	switch {
	case end == from || end > from+2:
		return 0, at
	case text[at+1] == '-':
		return -int(n), end
	}
	return int(n), end
}

// scaled returns n·10^scale in lowest terms, or a zero den if that is too long.
func scaled(n uint64, scale int) (num uint64, den int64) {
	switch {
	case n == 0:
		return 0, 1
	case max(scale, -scale) >= uint64Digits:
		return 0, 0
	case scale >= 0:
		if over, n := bits.Mul64(n, powersOfTen[scale]); over == 0 {
			return n, 1
		}
		return 0, 0
	}
	fives := -scale
	twos := min(bits.TrailingZeros64(n), fives)
	for fives >= 4 && n%625 == 0 {
		n, fives = n/625, fives-4
	}
	for fives > 0 && n%5 == 0 {
		n, fives = n/5, fives-1
	}
	return n >> twos, int64(powersOfTen[fives] >> fives << (-scale - twos))
}
