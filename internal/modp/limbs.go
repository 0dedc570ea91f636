package modp

import (
	"math/big"
	"math/bits"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/pages"
	"github.com/nerds/nerds/internal/parallel"
)

// SplitRows fills each row of to with the limbs of that row of a, entry by entry.
func SplitRows(to kernel.Block, a *intmat.Matrix, width int) {
	limbs := to.Cols / a.Cols
	if limbs == 1 {
		Floats(to, a.Narrowed(), true)
		return
	}
	parallel.Ranges(a.Rows, entryGrain/to.Cols, func(lo, hi int) {
		var scratch big.Int
		for i := lo; i < hi; i++ {
			for j := range a.Cols {
				split(a.Entry(i*a.Cols+j, &scratch), width, to.Row(i)[j*limbs:][:limbs])
			}
		}
	})
}

// JoinRows undoes [SplitRows], into the rows of to from top on. The entries are
// less than 2^length in magnitude, and fit the form of to.
func JoinRows(to *intmat.Matrix, top int, from kernel.Block, width, length int) {
	limbs := from.Cols / to.Cols
	parallel.Ranges(from.Rows, entryGrain/from.Cols, func(lo, hi int) {
		joiner := newJoiner(to, (hi-lo)*to.Cols, width, length)
		for i := lo; i < hi; i++ {
			row, first := from.Row(i), (top+i)*to.Cols
			if limbs == 1 {
				for j, x := range row {
					to.Small[first+j] = int64(x)
				}
				continue
			}
			for j := range to.Cols {
				joiner.set(first+j, row[j*limbs:][:limbs])
			}
		}
	})
}

// split writes x in base 2^width, lowest limb first, each limb with the sign of x.
// The limbs are enough for x, and width is at most 53.
func split(x *big.Int, width int, limbs []float64) {
	words, sign := x.Bits(), float64(x.Sign())
	var pending uint64 // the next `held` bits
	held := 0
	for l := range limbs {
		limb := pending
		if held < width {
			var next uint64
			for part := 0; part < intmat.WordsPerInt64 && len(words) > 0; part++ {
				next, words = next|uint64(words[0])<<(part*bits.UintSize), words[1:]
			}
			limb, pending = limb|next<<(held&63), next>>((width-held)&63)
			held += 64
		} else {
			pending >>= width & 63
		}
		held -= width
		limbs[l] = sign * float64(int64(limb&(1<<(width&63)-1)))
	}
}

// A joiner undoes split for limbs of any sign up to 2⁵³, as a product leaves them.
type joiner struct {
	to    *intmat.Matrix
	width int
	each  int        // words for one entry
	slab  []big.Word // for the entries to come
}

// newJoiner prepares to set count entries of to, which are less than 2^length in
// magnitude. If to is not Big, they must fit.
func newJoiner(to *intmat.Matrix, count, width, length int) joiner {
	j := joiner{to: to, width: width, each: length/bits.UintSize + 1}
	if to.Big != nil {
		j.slab = pages.Make[big.Word](count * j.each)
	}
	return j
}

// set sets entry k to the sum of limbs[l]·2^(l·width).
func (j *joiner) set(k int, limbs []float64) {
	if j.to.Big == nil {
		var sum int64
		for l := len(limbs) - 1; l >= 0; l-- {
			sum = sum<<j.width + int64(limbs[l]) // overflows cancel, as the total fits
		}
		j.to.Small[k] = sum
		return
	}
	words := j.slab[:j.each:j.each]
	j.slab = j.slab[j.each:]
	twosComplement(words, limbs, uint(j.width))
	negative := int(words[len(words)-1]) < 0
	if negative {
		var borrow uint
		for i, w := range words {
			var difference uint
			difference, borrow = bits.Sub(0, uint(w), borrow)
			words[i] = big.Word(difference)
		}
	}
	if z := j.to.Big[k].SetBits(words); negative {
		z.Neg(z)
	}
}

// twosComplement fills words with the low bits of the sum of the limbs.
func twosComplement(words []big.Word, limbs []float64, width uint) {
	var carry int64
	var pending uint64 // the low `held` bits of the next 64
	var held uint
	for l, at := 0, 0; at < len(words); l++ {
		if l < len(limbs) {
			carry += int64(limbs[l])
		}
		limb := uint64(carry) & (1<<(width&63) - 1)
		carry >>= width & 63
		pending |= limb << (held & 63)
		if held += width; held >= 64 {
			for part := 0; part < intmat.WordsPerInt64 && at < len(words); part++ {
				words[at] = big.Word(pending >> (part * bits.UintSize))
				at++
			}
			held -= 64
			pending = limb >> ((width - held) & 63)
		}
	}
}
