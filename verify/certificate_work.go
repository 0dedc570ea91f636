package verify

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/nerds/nerds/internal/packed"
)

// DefaultMaxWork is the work that [Certificate] allows unless told otherwise: a minute or two.
const DefaultMaxWork = 1e11

// A WorkError refuses a certificate that would take too long to check. It may be true or false.
type WorkError struct {
	// Work is an estimate of the operations on machine words, and Max the limit.
	Work, Max float64
}

func (e *WorkError) Error() string {
	return fmt.Sprintf("checking the certificate would take about %.1e operations, past the limit of %.1e", e.Work, e.Max)
}

// A budget counts work before it is done.
type budget struct {
	ctx          context.Context
	spent, limit float64
}

func (b *budget) spend(work float64) error {
	if b.spent += work; b.spent > b.limit {
		return &WorkError{Work: b.spent, Max: b.limit}
	}
	return b.ctx.Err()
}

// wordsOf returns the 64-bit words that hold the given number of bits, at least one.
func wordsOf(bits float64) float64 { return 1 + math.Floor(bits/64) }

// rowBits returns the bit length of each row of m over its least common denominator.
func (b *budget) rowBits(m *packed.Rats) ([]float64, error) {
	rows, cols := m.Num.Rows, m.Num.Cols
	// The denominator itself can be long work, so its worst case is paid for first.
	for i := 0; i < rows && m.Den != nil; i++ {
		var total, longest float64
		for k := i * cols; k < (i+1)*cols; k++ {
			bits := float64(m.Den.EntryBits(k) - 1)
			total, longest = total+bits, max(longest, bits)
		}
		if err := b.spend(wordsOf(total) * wordsOf(longest)); err != nil {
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
			if err := b.spend(4 * wordsOf(float64(common.BitLen())) * wordsOf(float64(den.BitLen()))); err != nil {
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

// spendOnProduct pays for p·q: a product of two integers for each pair of nonzero entries that meet.
func (b *budget) spendOnProduct(p, q *packed.Rats) error {
	inner := p.Num.Cols
	words := func(m *packed.Rats) ([]float64, error) { // in each column of m, with its rows made integers
		sizes, err := b.rowBits(m)
		sums := make([]float64, inner)
		for i, size := range sizes {
			for k := range sums {
				if m.Num.Sign(i*inner+k) != 0 {
					sums[k] += wordsOf(size)
				}
			}
		}
		return sums, err
	}
	if err := b.spend(float64(p.Num.Len()) * float64(q.Num.Cols)); err != nil {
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
	return b.spend(work)
}

// spendOnElimination pays for so many steps of fraction-free elimination, which
// each change so many entries. After k steps an entry is a minor of order k+1 of m.
func (b *budget) spendOnElimination(m *packed.Rats, steps, entries int) error {
	const overhead = 50 // of the calls to math/big for one entry
	sizes, err := b.rowBits(m)
	if err != nil {
		return err
	}
	longest := 0.0
	for _, size := range sizes {
		longest = max(longest, size)
	}
	words := wordsOf(float64(steps) * (longest + math.Log2(float64(steps+1))/2))
	return b.spend(float64(steps) * float64(entries) * (overhead + words*words/4))
}
