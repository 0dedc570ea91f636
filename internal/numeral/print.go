package numeral

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strconv"
)

// AppendGroup appends the 19 digits of n < 10¹⁹.
func AppendGroup(dst []byte, n uint64) []byte {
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
