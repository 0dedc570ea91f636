package exact

import (
	"fmt"
	"math"
	"math/big"
	"strings"
)

// Format writes a short decimal that reads back as x at x's precision. Unlike
// big.Float's Text, it takes less than quadratic time in the number of digits.
func (BigFloat) Format(x *big.Float) string {
	switch {
	case x.Sign() == 0:
		return "0"
	case x.IsInf():
		return x.String()
	}
	size, sign := new(big.Float).Abs(x), ""
	if x.Sign() < 0 {
		sign = "-"
	}
	// Any decimal of safe digits survives a trip through binary, so starting
	// there finds the short ones, such as 0.1. A few digits more always suffice.
	bitsToDigits := func(bits int) int { return int(math.Floor(float64(bits) * math.Log10(2))) }
	safe := bitsToDigits(int(x.Prec()) - 1)
	for scale := bitsToDigits(x.MantExp(nil)) + 1 - max(safe, 1); ; scale-- {
		if digits, readsBack := roundToPowerOfTen(size, scale); readsBack {
			return sign + placePoint(digits.String(), scale, safe)
		}
	}
}

// roundToPowerOfTen returns the integer nearest to x/10^scale, for x > 0, and
// whether that multiple of 10^scale rounds to x again.
func roundToPowerOfTen(x *big.Float, scale int) (*big.Int, bool) {
	tenTo := func(exponent int) *big.Int {
		return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(exponent, 0))), nil)
	}
	shift := x.MantExp(nil) - int(x.Prec())
	num, _ := new(big.Float).SetMantExp(x, -shift).Int(nil) // x = num·2^shift
	up, down := tenTo(scale), tenTo(-scale)
	num.Mul(num, down).Lsh(num, uint(max(shift, 0)))
	den := new(big.Int).Lsh(up, uint(max(-shift, 0)))
	digits := num.Quo(num.Add(num, new(big.Int).Rsh(den, 1)), den)

	exactly := func(n *big.Int) *big.Float { return new(big.Float).SetInt(n) }
	back := new(big.Float).SetPrec(x.Prec()).Quo(exactly(new(big.Int).Mul(digits, up)), exactly(down))
	return digits, back.Cmp(x) == 0
}

// placePoint writes digits·10^scale. It uses an exponent below 1e-4, and where
// it would otherwise pad an integer with zeros to more than width digits.
func placePoint(digits string, scale, width int) string {
	whole := len(digits) + scale // digits before the point
	digits = strings.TrimRight(digits, "0")
	switch {
	case whole < -3 || whole > max(width, len(digits)):
		return fmt.Sprintf("%se%+03d", strings.TrimSuffix(digits[:1]+"."+digits[1:], "."), whole-1)
	case whole <= 0:
		return "0." + strings.Repeat("0", -whole) + digits
	case whole >= len(digits):
		return digits + strings.Repeat("0", whole-len(digits))
	default:
		return digits[:whole] + "." + digits[whole:]
	}
}
