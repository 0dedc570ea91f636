package modp

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/parallel"
)

const (
	// LimbBits keeps a limb below kernel.MaxPrime/2.
	LimbBits = 22
	// floatBits is the length of the entries that the kernel reduces as they are.
	floatBits = kernel.ExactBits - 1
	// entryGrain entries are worth handing to another core, and stay in its cache.
	entryGrain = 512 * kernel.PanelWidth
)

// A Reducer takes one integer matrix modulo many primes. Long entries are split
// into limbs once; their residues are then the product of the row
// (1, 2²², 2⁴⁴, …) with the matrix that has each entry's limbs as a column.
type Reducer struct {
	source *intmat.Matrix
	bits   int
	limbs  kernel.Panels
	// outliers are the entries too long for limbs, which would otherwise pad all the rest.
	outliers []int
	scratch  sync.Pool
}

// NewReducer prepares to reduce a.
func NewReducer(a *intmat.Matrix) *Reducer {
	r := &Reducer{source: a, bits: a.Bits()}
	if r.bits <= floatBits {
		r.source = a.Narrowed()
		return r
	}
	const outlierFactor = 8 // about how much slower a limb is in Residue
	length := min(r.bits, outlierFactor*a.MeanBits()+64)
	r.limbs = kernel.NewPanels((length+LimbBits-1)/LimbBits, a.Len())
	for k := range a.Big {
		if a.EntryBits(k) > length {
			r.outliers = append(r.outliers, k)
		}
	}
	parallel.Ranges(a.Len(), entryGrain, func(lo, hi int) {
		var scratch big.Int
		limbs := make([]float64, r.limbs.Rows)
		for k := lo; k < hi; k++ {
			split(a.Entry(k, &scratch), LimbBits, limbs)
			for l, limb := range limbs {
				r.limbs.Set(l, k, float32(limb))
			}
		}
	})
	return r
}

// Fill sets to, which has the shape of the matrix, to its residues. It may also
// reduce the entries just to the right of a window.
func (r *Reducer) Fill(to kernel.Block, m kernel.Modulus, shared bool) {
	if r.bits <= floatBits {
		Floats(to, r.source, shared)
		if r.bits >= bits.Len64(uint64(m.Prime()/2)) {
			m.Scale(to, 1)
		}
		return
	}
	powers := kernel.NewBlock(1, r.limbs.Rows)
	for l, power := 0, 1.0; l < powers.Cols; l++ {
		powers.Data[l], power = power, m.Reduce(power*(1<<LimbBits))
	}
	parallel.RangesIf(shared, r.source.Len(), entryGrain, func(lo, hi int) {
		flat, _ := r.scratch.Get().(*kernel.Block)
		if flat == nil {
			flat = new(kernel.NewBlock(1, min(entryGrain, r.source.Len())))
		}
		m.Product().ApplyPanels(flat.Window(0, 1, 0, hi-lo), powers, r.limbs.Columns(lo, hi))
		for k := lo; k < hi; {
			k += copy(to.Row(k / to.Cols)[k%to.Cols:], flat.Data[k-lo:hi-lo])
		}
		r.scratch.Put(flat)
	})
	for _, k := range r.outliers {
		to.Row(k / to.Cols)[k%to.Cols] = Residue(&r.source.Big[k], m)
	}
}

// Floats copies a matrix whose entries are Small, and exact as float64.
func Floats(to kernel.Block, a *intmat.Matrix, shared bool) {
	if !shared || a.Len() <= entryGrain {
		floatRows(to, a, 0, a.Rows)
		return
	}
	parallel.Ranges(a.Rows, entryGrain/a.Cols, func(lo, hi int) { floatRows(to, a, lo, hi) })
}

func floatRows(to kernel.Block, a *intmat.Matrix, lo, hi int) {
	for i := lo; i < hi; i++ {
		from := a.Small[i*a.Cols:][:a.Cols]
		row := to.Data[i*to.Stride:][:len(from)]
		for j, x := range from {
			row[j] = float64(x)
		}
	}
}

// Residue returns x modulo m.
func Residue(x *big.Int, m kernel.Modulus) float64 {
	return m.Reduce(float64(x.Sign()) * float64(intmat.AbsMod(x, uint64(m.Prime()))))
}
