package modp

import (
	"math/big"
	"math/bits"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
)

// digitCount returns a number of balanced digits in base p that is enough for
// integers of the given length: d digits reach (pᵈ − 1)/2.
func digitCount(length int, p int64) int {
	each := LogBelow(uint64(p))
	return int((Log(length+1)*Bit + each - 1) / each)
}

// A digitSplitter writes integers in base p with digits between −p/2 and p/2.
type digitSplitter struct {
	p       kernel.Modulus
	scratch big.Int
	words   []big.Word
	powers  map[int]*big.Int
}

func (s *digitSplitter) entry(a *intmat.Matrix, k int, digits []float32) {
	if len(digits) == 1 {
		x, _ := a.Int64(k)
		digits[0] = float32(x)
		return
	}
	x := a.Entry(k, &s.scratch)
	s.magnitude(x, digits)
	p, sign, carry := float32(s.p.Prime()), float32(x.Sign()), float32(0)
	for d, digit := range digits {
		digit, carry = digit+carry, 0
		if 2*digit > p {
			digit, carry = digit-p, 1
		}
		digits[d] = sign * digit
	}
}

// magnitude writes |x| with digits from 0 to p−1.
func (s *digitSplitter) magnitude(x *big.Int, digits []float32) {
	const halvingWords = 64 // from here on, one long division beats many short ones
	if half := len(digits) / 2; len(x.Bits()) >= halvingWords {
		if s.powers == nil {
			s.powers = map[int]*big.Int{}
		}
		if s.powers[half] == nil {
			s.powers[half] = new(big.Int).Exp(big.NewInt(s.p.Prime()), big.NewInt(int64(half)), nil)
		}
		high, low := new(big.Int).QuoRem(x, s.powers[half], new(big.Int))
		s.magnitude(low, digits[:half])
		s.magnitude(high, digits[half:])
		return
	}
	s.words = append(s.words[:0], x.Bits()...)
	words := s.words
	for d := range digits {
		var rest uint
		for i := len(words) - 1; i >= 0; i-- {
			var quotient uint
			quotient, rest = bits.Div(rest, uint(words[i]), uint(s.p.Prime()))
			words[i] = big.Word(quotient)
		}
		if top := len(words) - 1; top >= 0 && words[top] == 0 {
			words = words[:top]
		}
		digits[d] = float32(rest)
	}
}
