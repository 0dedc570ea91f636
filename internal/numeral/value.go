package numeral

import (
	"math/big"
	"math/bits"
	"strings"
)

// uint64Digits is the number of decimal digits that always fit a uint64.
const uint64Digits = 19

var powersOfTen = func() (powers [uint64Digits + 1]uint64) {
	powers[0] = 1
	for k := range uint64Digits {
		powers[k+1] = 10 * powers[k]
	}
	return powers
}()

// evaluate sets num/den to d, in lowest terms.
func (p *Parser) evaluate(num, den *big.Int, d decimal) {
	fraction := strings.TrimRight(d.fraction, "0")
	digits, scale := strings.TrimLeft(d.whole+fraction, "0"), d.exponent-len(fraction)
	if scale < 0 {
		significant := strings.TrimRight(digits, "0")
		digits, scale = significant, scale+len(digits)-len(significant)
	}
	p.setDigits(num, digits)
	den.SetInt64(1)
	switch {
	case num.Sign() == 0:
	case scale > 0:
		num.Lsh(p.scratch.Mul(num, p.powers.Of(5, scale)), uint(scale))
	case scale < 0:
		// The digits do not end in 0, so they share twos or fives with 10^k, not both.
		k := uint(-scale)
		twos := min(num.TrailingZeroBits(), k)
		num.Rsh(num, twos)
		fives := -scale
		if digits[len(digits)-1] == '5' {
			fives -= p.removeFives(num, fives)
		}
		den.Lsh(p.powers.Of(5, fives), k-twos)
	}
	if d.negative {
		num.Neg(num)
	}
}

// removeFives divides x by the highest power of 5 that divides it, up to
// 5^most, and returns that exponent. Its steps double and then halve.
func (p *Parser) removeFives(x *big.Int, most int) (removed int) {
	growing := true
	for step := 1; step > 0; {
		divides := false
		if removed+step <= most {
			p.scratch.QuoRem(x, p.powers.Of(5, step), &p.gcd)
			divides = p.gcd.Sign() == 0
		}
		if divides {
			x.Set(&p.scratch)
			removed += step
		}
		if growing = growing && divides; growing {
			step *= 2
		} else {
			step /= 2
		}
	}
	return removed
}

// Powers remembers the powers that it has been asked for. The zero value is ready.
type Powers struct{ known map[[2]int]*big.Int }

// Of returns base^k, for reading only.
func (p *Powers) Of(base, k int) *big.Int {
	power, ok := p.known[[2]int{base, k}]
	if !ok {
		power = new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(k)), nil)
		if p.known == nil {
			p.known = map[[2]int]*big.Int{}
		}
		p.known[[2]int{base, k}] = power
	}
	return power
}

const (
	wordDigits = 9 + 10*(bits.UintSize/64) // as many as always fit a big.Word
	// Above splitDigits, halving the text and multiplying beats Horner's rule,
	// whose time is quadratic.
	splitDigits = 64 * wordDigits
)

func (p *Parser) setDigits(z *big.Int, digits string) {
	if len(digits) > splitDigits {
		k := splitDigits
		for 2*k < len(digits) {
			k *= 2
		}
		var high, low big.Int
		p.setDigits(&high, digits[:len(digits)-k])
		p.setDigits(&low, digits[len(digits)-k:])
		mul := p.Mul
		if mul == nil {
			mul = (*big.Int).Mul
		}
		z.Add(z.Lsh(mul(z, &high, p.powers.Of(5, k)), uint(k)), &low)
		return
	}
	words := z.Bits()[:0]
	for digits != "" {
		n := min(len(digits), wordDigits)
		group, _ := scanDigits(0, digits[:n], 0)
		carry := uint(group)
		for i, w := range words {
			hi, lo := bits.Mul(uint(w), uint(powersOfTen[n]))
			lo, c := bits.Add(lo, carry, 0)
			words[i], carry = big.Word(lo), hi+c
		}
		if carry != 0 {
			words = append(words, big.Word(carry))
		}
		digits = digits[n:]
	}
	z.SetBits(words)
}
