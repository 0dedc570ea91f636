// Package packed holds rational matrices without a heap object for each entry.
// It is the form in which matrices pass from files to the engine and back.
package packed

import (
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
)

// Rats is a matrix of fractions Num[k]/Den[k] in lowest terms with Den[k] > 0.
// Den is nil where every entry is known to be an integer.
type Rats struct {
	Num, Den *intmat.Matrix
}

// New returns the zero matrix. Its setters are not safe for concurrent use.
func New(rows, cols int) *Rats { return &Rats{Num: intmat.New(rows, cols)} }

// Of returns the entries of a for reading only, at no cost if a is packed.
// It expands a sparse or factored matrix, whatever its size: see [exact.Expand].
func Of(a *exact.Matrix[*big.Rat]) *Rats {
	if r, ok := a.Store().(*Rats); ok {
		return r
	}
	if IsSparse(a) {
		return SparseOf(a).Dense()
	}
	if whole, err := exact.Expand(a); err == nil && whole != a {
		return Of(whole)
	}
	r := New(a.Rows(), a.Cols())
	for k, x := range a.RawEntries() {
		r.Set(k, x)
	}
	return r
}

// Matrix returns r as a matrix over q. Afterwards r must not change.
func (r *Rats) Matrix(q exact.Ring[*big.Rat]) *exact.Matrix[*big.Rat] {
	return exact.FromStore[*big.Rat](q, r.Num.Rows, r.Num.Cols, r)
}

// Fractions lets package exact take r modulo a prime without unpacking it.
func (r *Rats) Fractions() (num, den *intmat.Matrix) { return r.Num, r.Den }

// At returns a copy of the entry in row i and column j.
func (r *Rats) At(i, j int) *big.Rat {
	k := i*r.Num.Cols + j
	var scratch big.Int
	if r.Den == nil {
		x := new(big.Rat)
		x.Num().Set(r.Num.Entry(k, x.Num()))
		return x
	}
	return Reduced(r.Num.Entry(k, &scratch), r.Den.Entry(k, new(big.Int)))
}

// Reduced returns num/den, known to be in lowest terms with den > 0, without
// the GCD that big.Rat would take.
func Reduced(num, den *big.Int) *big.Rat {
	x := new(big.Rat).SetInt(num) // from here on Denom returns a reference
	x.Denom().Set(den)
	return x
}

// Set sets entry k, counted row by row, to a copy of x.
func (r *Rats) Set(k int, x *big.Rat) {
	r.Num.Set(k, x.Num())
	if r.Den != nil || !x.IsInt() {
		r.denominators().Set(k, x.Denom())
	}
}

// SetFrac64 sets entry k to num/den, for den > 0.
func (r *Rats) SetFrac64(k int, num, den int64) {
	if den != 1 {
		g := int64(intmat.GCD(intmat.Abs(num), uint64(den)))
		num, den = num/g, den/g
	}
	r.Num.SetInt64(k, num)
	if r.Den != nil || den != 1 {
		r.denominators().SetInt64(k, den)
	}
}

func (r *Rats) denominators() *intmat.Matrix {
	if r.Den == nil {
		r.Den = &intmat.Matrix{Rows: r.Num.Rows, Cols: r.Num.Cols, Small: slices.Repeat([]int64{1}, r.Num.Len())}
	}
	return r.Den
}

// Gather returns the rows×cols matrix whose entry (i, j) is entry source(i, j) of r.
func (r *Rats) Gather(rows, cols int, source func(i, j int) int) *Rats {
	out := &Rats{Num: r.Num.Gather(rows, cols, source)}
	if r.Den != nil {
		out.Den = r.Den.Gather(rows, cols, source)
	}
	return out
}

// Transpose returns rᵀ.
func (r *Rats) Transpose() *Rats {
	return r.Gather(r.Num.Cols, r.Num.Rows, func(i, j int) int { return j*r.Num.Cols + i })
}
