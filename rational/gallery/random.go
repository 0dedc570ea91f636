package gallery

import (
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/rational"
)

// Options steer the random families. The zero value gives one-digit integers.
type Options struct {
	Seed uint64
	// Bits, if positive, draws integers uniformly with |x| < 2^Bits, not |x| ≤ 9.
	Bits int
	// Fractions divides each number drawn by another from 1 to 9.
	Fractions bool
	// Symmetric makes a square matrix symmetric.
	Symmetric bool
	// Zeros is the number of zeros in the D of [Planted].
	Zeros int
}

// Random returns a matrix of independent random entries.
func Random(rows, cols int, options ...Options) *exact.Matrix[*big.Rat] {
	opts := run.Last(options)
	a := newSource(opts).matrix(rows, cols, false)
	if opts.Symmetric && rows == cols {
		a = a.Gather(rows, cols, func(i, j int) int { return max(i, j)*cols + min(i, j) })
	}
	return a.Matrix(rational.Q)
}

// LowRank returns the product of random rows×rank and rank×cols matrices with
// no zero entry. Its rank is at most rank, and less only by chance.
func LowRank(rows, cols, rank int, options ...Options) *exact.Matrix[*big.Rat] {
	opts := run.Last(options)
	c, r := newSource(opts).factors(rows, cols, rank)
	return product(c, r).Matrix(rational.Q)
}

// A Plant is a matrix A = diag(D) + C·R together with its parts.
type Plant struct {
	A    *exact.Matrix[*big.Rat]
	D    []*big.Rat
	C, R *exact.Matrix[*big.Rat]
}

// Planted returns a random matrix of order n with pseudo-rank at most m.
// No entry of D, C or R is zero, except for opts.Zeros entries of D.
func Planted(n, m int, options ...Options) (*Plant, error) {
	opts := run.Last(options)
	if m < 0 || m > n {
		return nil, fmt.Errorf("the planted rank must be from 0 to the order %d, not %d", n, m)
	}
	if opts.Zeros < 0 || opts.Zeros > n {
		return nil, fmt.Errorf("there is room in D for 0 to %d zeros, not %d", n, opts.Zeros)
	}
	s := newSource(opts)
	c, r := s.factors(n, n, m)
	d := s.matrix(n, 1, true).Matrix(rational.Q).Col(0)
	for _, i := range s.rng.Perm(n)[:opts.Zeros] {
		d[i].SetInt64(0)
	}
	return &Plant{A: plusDiagonal(product(c, r), d), D: d, C: c.Matrix(rational.Q), R: r.Matrix(rational.Q)}, nil
}

func plusDiagonal(a *packed.Rats, d []*big.Rat) *exact.Matrix[*big.Rat] {
	for i, x := range d {
		a.Set(i*len(d)+i, new(big.Rat).Add(a.At(i, i), x))
	}
	return a.Matrix(rational.Q)
}

func toeplitz(n int, options ...Options) *exact.Matrix[*big.Rat] {
	opts := run.Last(options)
	return newSource(opts).matrix(1, 2*n, false).Gather(n, n, func(i, j int) int {
		if opts.Symmetric {
			i, j = min(i, j), max(i, j)
		}
		return n + j - i
	}).Matrix(rational.Q)
}

type source struct {
	Options
	rng *rand.Rand
}

func newSource(opts Options) *source {
	const stream = 0x6e65726473 // any constant will do, so long as it stays
	return &source{opts, rand.New(rand.NewPCG(opts.Seed, stream))}
}

const (
	largestDigit      = 9
	commonDenominator = 2520 // the least common multiple of 1 to 9
	wordBits          = 62   // up to here the range of a draw fits an int64
)

func (s *source) factors(rows, cols, rank int) (c, r *packed.Rats) {
	c = s.matrix(rows, rank, true)
	if s.Symmetric && rows == cols {
		return c, c.Transpose()
	}
	return c, s.matrix(rank, cols, true)
}

func (s *source) matrix(rows, cols int, nonzero bool) *packed.Rats {
	a := blank(rows, cols)
	for k := range rows * cols {
		den := int64(1)
		if s.Fractions {
			den += s.rng.Int64N(largestDigit)
		}
		for drawn := false; !drawn; drawn = !nonzero || a.Num.Sign(k) != 0 {
			if s.Bits > wordBits {
				a.Set(k, new(big.Rat).SetFrac(s.long(), big.NewInt(den)))
			} else {
				a.SetFrac64(k, s.word(), den)
			}
		}
	}
	return a
}

func (s *source) word() int64 {
	bound := int64(largestDigit)
	if s.Bits > 0 {
		bound = 1<<s.Bits - 1
	}
	return s.rng.Int64N(2*bound+1) - bound
}

func (s *source) long() *big.Int {
	digits := make([]byte, (s.Bits+7)/8)
	for i := range digits {
		digits[i] = byte(s.rng.Uint64())
	}
	digits[0] >>= 8*len(digits) - s.Bits
	x := new(big.Int).SetBytes(digits)
	if s.rng.Uint64()&1 == 1 {
		x.Neg(x)
	}
	return x
}

// product returns c·r for matrices that a source drew, as a matrix that may
// still be changed. Short entries are multiplied in words, so that the
// engine's tests get inputs that owe nothing to the engine.
func product(c, r *packed.Rats) *packed.Rats {
	rows, inner, cols := c.Num.Rows, c.Num.Cols, r.Num.Cols
	scale := int64(1)
	if c.Den != nil || r.Den != nil {
		scale = commonDenominator
	}
	if c.Num.Bits()+r.Num.Bits()+2*bits.Len64(uint64(scale))+bits.Len(uint(inner)) > wordBits {
		p, _ := exact.Mul(c.Matrix(rational.Q), r.Matrix(rational.Q)) // the shapes fit
		return packed.Of(p).Gather(rows, cols, func(i, j int) int { return i*cols + j })
	}
	left, right := scaled(c, scale), scaled(r, scale)
	p := blank(rows, cols)
	sums := make([]int64, cols)
	for i := range rows {
		clear(sums)
		for k, x := range left[i*inner:][:inner] {
			for j, y := range right[k*cols:][:len(sums)] {
				sums[j] += x * y
			}
		}
		for j, sum := range sums {
			p.SetFrac64(i*cols+j, sum, scale*scale)
		}
	}
	return p
}

// scaled returns the entries of scale·a, which are integers that fit a word.
func scaled(a *packed.Rats, scale int64) []int64 {
	entries := make([]int64, a.Num.Len())
	for k := range entries {
		num, _ := a.Num.Int64(k)
		den := int64(1)
		if a.Den != nil {
			den, _ = a.Den.Int64(k)
		}
		entries[k] = num * (scale / den)
	}
	return entries
}
