package plain

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/nerds/nerds/internal/packed"
)

// A Budget counts work before it is done.
type Budget struct {
	Ctx       context.Context
	Work, Max float64
}

// Spend adds operations on machine words to the count.
func (b *Budget) Spend(work float64) error {
	b.Work += work
	if b.Work > b.Max {
		return errors.New("the budget is spent")
	}
	return b.Ctx.Err()
}

// WordsOf returns the 64-bit words that hold the given number of bits, at least one.
func WordsOf(bits float64) float64 { return 1 + math.Floor(bits/64) }

// rowBits returns the bit length of each row of m over its least common denominator.
func (b *Budget) rowBits(m *packed.Rats) ([]float64, error) {
	rows, cols := m.Num.Rows, m.Num.Cols
	// The denominator itself can be long work, so its worst case is paid for first.
	for i := 0; i < rows && m.Den != nil; i++ {
		var total, longest float64
		for k := i * cols; k < (i+1)*cols; k++ {
			bits := float64(m.Den.EntryBits(k) - 1)
			total, longest = total+bits, max(longest, bits)
		}
		if err := b.Spend(WordsOf(total) * WordsOf(longest)); err != nil {
			return nil, err
		}
	}
	sizes := make([]float64, rows)
	var x, y, z big.Int
	for i := range sizes {
		common, longest := big.NewInt(1), 0
		for k := i * cols; k < (i+1)*cols; k++ {
			longest = max(longest, m.Num.EntryBits(k))
			if m.Den == nil || m.Den.EntryBits(k) == 1 {
				continue
			}
			den := m.Den.Entry(k, &x)
			if err := b.Spend(4 * WordsOf(float64(common.BitLen())) * WordsOf(float64(den.BitLen()))); err != nil {
				return nil, err
			}
			if y.QuoRem(common, den, &z); z.Sign() != 0 {
				common.Mul(common, y.Quo(den, y.GCD(nil, nil, den, &z)))
			}
		}
		sizes[i] = float64(longest + common.BitLen() - 1)
	}
	return sizes, nil
}

// SpendOnProduct pays for p·q: a product of two integers for each pair of nonzero entries that meet.
func (b *Budget) SpendOnProduct(p, q *packed.Rats) error {
	inner := p.Num.Cols
	words := func(m *packed.Rats) ([]float64, error) { // in each column of m, with its rows made integers
		sizes, err := b.rowBits(m)
		sums := make([]float64, inner)
		for i, size := range sizes {
			for k := range sums {
				if m.Num.Sign(i*inner+k) != 0 {
					sums[k] += WordsOf(size)
				}
			}
		}
		return sums, err
	}
	if err := b.Spend(float64(p.Num.Len()) * float64(q.Num.Cols)); err != nil {
		return err
	}
	left, err := words(p)
	if err != nil {
		return err
	}
	right, err := words(q.Transpose())
	if err != nil {
		return err
	}
	work := 0.0
	for k := range inner {
		work += left[k] * right[k]
	}
	return b.Spend(work)
}

// SpendOnElimination pays for so many steps of fraction-free elimination, which
// each change so many entries. After k steps an entry is a minor of order k+1 of m.
func (b *Budget) SpendOnElimination(m *packed.Rats, steps, entries int) error {
	const overhead = 50 // of the calls to math/big for one entry
	sizes, err := b.rowBits(m)
	if err != nil {
		return err
	}
	longest := 0.0
	for _, size := range sizes {
		longest = max(longest, size)
	}
	words := WordsOf(float64(steps) * (longest + math.Log2(float64(steps+1))/2))
	return b.Spend(float64(steps) * float64(entries) * (overhead + words*words/4))
}

// SpendOnFractions pays for so many operations on the numbers, each with its greatest common divisor.
func (b *Budget) SpendOnFractions(operations float64, numbers ...*big.Rat) error {
	const overhead = 1000 // of allocation, and of naming a monomial
	bits := 0
	for _, x := range numbers {
		bits += x.Num().BitLen() + x.Denom().BitLen()
	}
	words := WordsOf(float64(bits))
	return b.Spend(operations * (overhead + words*words))
}

// LookupWork is that of asking for one entry of a matrix.
const LookupWork = 10

// SpendOnCopy pays for a copy of so many rows and columns of A. That of a
// sparse matrix is dear, so that it cannot take more than a gigabyte or two.
func (s Subject) SpendOnCopy(rows, cols int) error {
	perEntry := 1000.0
	if _, dense := s.A.(*packed.Rats); dense {
		perEntry = LookupWork
	}
	return s.Spend(perEntry * float64(rows) * float64(cols))
}

// Part returns a copy of A[rows, cols].
func (s Subject) Part(rows, cols []int) (*packed.Rats, error) {
	if err := s.SpendOnCopy(len(rows), len(cols)); err != nil {
		return nil, err
	}
	return s.A.Select(rows, cols), nil
}
