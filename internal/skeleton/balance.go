package skeleton

import (
	"math/big"
	"math/bits"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/packed"
)

// balanced moves a factor between each column of C and its row of R, where that
// shortens their fractions. The factors tried make an entry of the row ±1.
func (f Factors) balanced() Factors {
	const sample = 24
	n, m := f.C.Num.Rows, f.C.Num.Cols
	c, r := packed.New(n, m), packed.New(m, n)
	seen := min(n, sample)
	trialC, trialR := packed.New(seen, m), packed.New(m, seen)
	for k := range m {
		best, least := big.NewRat(1, 1), 0
		for trial := -1; trial < seen; trial++ {
			s := best
			if trial >= 0 {
				s = f.R.At(k, trial)
			}
			if s.Abs(s).Sign() == 0 {
				continue
			}
			if total := f.rescale(Factors{trialC, trialR}, k, s); trial < 0 || total < least {
				best, least = s, total
			}
		}
		f.rescale(Factors{c, r}, k, best)
	}
	return Factors{c, r}
}

// rescale fills column k of to.C with that of f.C times s, and row k of to.R with
// that of f.R over s, as far as they reach. It returns their length.
func (f Factors) rescale(to Factors, k int, s *big.Rat) (total int) {
	n, m, reach := f.C.Num.Rows, f.C.Num.Cols, to.C.Num.Rows
	inverse := new(big.Rat).Inv(s)
	for i := range reach {
		setProduct(to.C, i*m+k, f.C, i*m+k, s)
		setProduct(to.R, k*reach+i, f.R, k*n+i, inverse)
		total += entryLength(to.C, i*m+k) + entryLength(to.R, k*reach+i)
	}
	return total
}

// setProduct sets entry k of to to s times entry l of from, for s > 0.
func setProduct(to *packed.Rats, k int, from *packed.Rats, l int, s *big.Rat) {
	num, short := from.Num.Int64(l)
	den := int64(1)
	if short && from.Den != nil {
		den, short = from.Den.Int64(l)
	}
	if short && bits.Len64(intmat.Abs(num))+s.Num().BitLen() < 63 && bits.Len64(uint64(den))+s.Denom().BitLen() < 63 {
		to.SetFrac64(k, num*s.Num().Int64(), den*s.Denom().Int64())
		return
	}
	x := from.At(l/from.Num.Cols, l%from.Num.Cols)
	to.Set(k, x.Mul(x, s))
}

// length returns the bits that it takes to write down the entries of m.
func length(m *packed.Rats) int {
	total := 0
	for k := range m.Num.Len() {
		total += entryLength(m, k)
	}
	return total
}

func entryLength(m *packed.Rats, k int) int {
	const stroke = 2 // a fraction is harder to read than its digits alone
	if m.Den == nil || m.Den.EntryBits(k) == 1 {
		return m.Num.EntryBits(k)
	}
	return m.Num.EntryBits(k) + stroke + m.Den.EntryBits(k)
}
