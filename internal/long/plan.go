// Package long multiplies, divides, prints and takes GCDs of long integers in
// quasi-linear time, by number-theoretic transforms. Shorter ones take the classic methods.
package long

import (
	"math/big"
	"math/bits"
	"sync"
)

var one = big.NewInt(1)

// transformBits is the length of both factors from which transforms beat
// Karatsuba's method; see BenchmarkMul.
const transformBits = 90_000

// Mul sets z to x·y and returns z.
func Mul(z, x, y *big.Int) *big.Int {
	if min(len(x.Bits()), len(y.Bits())) < transformBits/bits.UintSize {
		return z.Mul(x, y)
	}
	plan := NewPlan(x.BitLen()+y.BitLen(), 1)
	xs := []Spectrum{plan.Transform(x)}
	if x == y {
		return plan.Dot(z, xs, xs)
	}
	return plan.Dot(z, xs, []Spectrum{plan.Transform(y)})
}

// A Plan finds sums of products. It reads integers as polynomials in 2^width, and
// multiplies their values at roots of unity modulo two primes. It is safe for concurrent use.
type Plan struct {
	width int
	// points values determine a product. They are the first of size, a power of two.
	points, size int
	fields       [2]field
	// scales undo the factors that dot and inverse leave.
	scales  [2]multiplier
	scratch sync.Pool
}

// A Spectrum holds an integer's values modulo one prime, and then modulo the other.
type Spectrum []uint64

// coefficientBits is a length of coefficients, of either sign, that the two primes determine.
const coefficientBits = 122

// NewPlan prepares for sums of so many terms, in each of which the lengths of
// the two factors add up to at most length.
func NewPlan(length, terms int) *Plan {
	p := &Plan{width: coefficientBits / 2}
	// The shorter factor has at most length/2/width + 1 limbs, each of which adds one product to a coefficient.
	for 2*p.width+bits.Len64(uint64(terms)*uint64(length/2/p.width+1)) > coefficientBits {
		p.width--
	}
	p.points = (length/p.width/leaf + 1) * leaf
	p.size = 1 << bits.Len(uint(p.points-1))
	p.fields = fieldsFor(p.size)
	for i, f := range p.fields {
		_, scale := bits.Div64(0, 1<<(64-bits.TrailingZeros(uint(p.size))), f.p)
		p.scales[i] = newMultiplier(scale, f.p)
	}
	p.scratch.New = func() any { return new(make([]uint64, 2*p.size)) }
	return p
}

// Transform returns the spectrum of x.
func (p *Plan) Transform(x *big.Int) Spectrum {
	work := p.scratch.Get().(*[]uint64)
	defer p.scratch.Put(work)
	limbs, a := (*work)[:(x.BitLen()+p.width-1)/p.width], (*work)[p.size:]
	split(limbs, x.Bits(), uint(p.width))
	spectrum := make(Spectrum, 2*p.points)
	for i := range p.fields {
		f, values := &p.fields[i], spectrum[i*p.points:][:p.points]
		clear(a[copy(a, limbs):])
		if x.Sign() < 0 {
			for l, limb := range limbs {
				a[l] = f.p - limb
			}
		}
		f.forward(a, 0, p.points)
		for l, value := range a[:len(values)] {
			values[l] = below(below(value, 2*f.p), f.p)
		}
	}
	return spectrum
}

// Dot sets z to the sum of the products xs[t]·ys[t], and returns z.
func (p *Plan) Dot(z *big.Int, xs, ys []Spectrum) *big.Int {
	work := p.scratch.Get().(*[]uint64)
	defer p.scratch.Put(work)
	for i := range p.fields {
		a := (*work)[i*p.size:][:p.size]
		p.fields[i].dot(a[:p.points], xs, ys, i*p.points)
		clear(a[p.points:])
		p.fields[i].inverse(a, 0, p.points)
	}
	return p.join(z, (*work)[:p.points], (*work)[p.size:][:p.points])
}

const wordsPerUint64 = 64 / bits.UintSize

// split writes the low limbs of a magnitude in base 2^width.
func split(limbs []uint64, words []big.Word, width uint) {
	var pending uint64 // the next `held` bits
	var held uint
	for l := range limbs {
		limb := pending
		if pending >>= width & 63; held < width {
			var next uint64
			for part := 0; part < wordsPerUint64 && len(words) > 0; part++ {
				next, words = next|uint64(words[0])<<(part*bits.UintSize), words[1:]
			}
			limb, pending = limb|next<<(held&63), next>>((width-held)&63)
			held += 64
		}
		held -= width
		limbs[l] = limb & (1<<(width&63) - 1)
	}
}

var lowInverse = newMultiplier(new(big.Int).ModInverse(big.NewInt(lowPrime), big.NewInt(highPrime)).Uint64(), highPrime)

// join sets z to the polynomial's value at 2^width, from its coefficients modulo the two primes.
func (p *Plan) join(z *big.Int, low, high []uint64) *big.Int {
	width := uint(p.width) & 63
	words := make([]big.Word, 0, (len(low)*p.width/64+1)*wordsPerUint64)
	emit := func(x uint64) {
		for part := range wordsPerUint64 {
			words = append(words, big.Word(x>>(part*bits.UintSize)))
		}
	}
	var carryHi, carryLo, pending uint64 // the carry is in two's complement
	var held uint
	for l := range low {
		// The coefficient is r + t·lowPrime, with t between ±highPrime/2.
		r := below(p.scales[0].times(low[l], lowPrime), lowPrime)
		t := below(lowInverse.times(p.scales[1].times(high[l], highPrime)+highPrime-r, highPrime), highPrime)
		negative := uint64(int64(highPrime/2-t) >> 63)
		hi, lo := bits.Mul64(t-negative&highPrime, lowPrime)
		lo, c := bits.Add64(lo, r, 0)
		hi, _ = bits.Add64(hi, -(negative & lowPrime), c)
		lo, c = bits.Add64(lo, carryLo, 0)
		hi, _ = bits.Add64(hi, carryHi, c)
		carryHi, carryLo = uint64(int64(hi)>>width), lo>>width|hi<<((64-width)&63)

		limb := lo & (1<<width - 1)
		pending |= limb << (held & 63)
		if held += width; held >= 64 {
			emit(pending)
			held -= 64
			pending = limb >> ((width - held) & 63)
		}
	}
	emit(pending)
	top := big.NewInt(int64(carryHi))
	top.Lsh(top, 64).Add(top, new(big.Int).SetUint64(carryLo))
	return z.Add(z.SetBits(words), top.Lsh(top, uint(len(low))*width))
}
