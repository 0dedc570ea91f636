package packed

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
)

// Sparse holds only the nonzero entries of a matrix, row after row.
type Sparse struct {
	Cols int
	// Row i has the entries numbered Starts[i] to Starts[i+1]−1.
	Starts []int
	// Index holds each entry's column. Within a row they increase.
	Index []int
	// Values is a column with each entry's value, none of them zero.
	Values *Rats
}

// SparseOf returns the nonzero entries of a for reading only, at no cost if it is held so.
func SparseOf(a *exact.Matrix[*big.Rat]) *Sparse {
	if s, ok := a.Store().(*Sparse); ok {
		return s
	}
	s := &Sparse{Cols: a.Cols(), Starts: make([]int, a.Rows()+1)}
	var values []*big.Rat
	for i := range a.Rows() {
		for j, x := range a.Nonzeros(i) {
			s.Index, values = append(s.Index, j), append(values, x)
		}
		s.Starts[i+1] = len(values)
	}
	s.Values = New(len(values), 1)
	for k, x := range values {
		s.Values.Set(k, x)
	}
	return s
}

// IsSparse reports whether a can list its nonzero entries, and so may be far too large for [Of].
func IsSparse[T any](a *exact.Matrix[T]) bool {
	_, ok := a.Store().(exact.SparseStore[T])
	return ok
}

// Rows returns the number of rows.
func (s *Sparse) Rows() int { return len(s.Starts) - 1 }

// Matrix returns s as a matrix over q. Afterwards s must not change.
func (s *Sparse) Matrix(q exact.Ring[*big.Rat]) *exact.Matrix[*big.Rat] {
	return exact.FromStore[*big.Rat](q, s.Rows(), s.Cols, s)
}

// Find returns the number of the entry in row i and column j, or false if that is zero.
func (s *Sparse) Find(i, j int) (int, bool) {
	k, found := slices.BinarySearch(s.Index[s.Starts[i]:s.Starts[i+1]], j)
	return s.Starts[i] + k, found
}

// At returns a copy of the entry in row i and column j.
func (s *Sparse) At(i, j int) *big.Rat {
	if k, found := s.Find(i, j); found {
		return s.Values.At(k, 0)
	}
	return new(big.Rat)
}

// Nonzeros yields the column and a copy of each nonzero entry of row i.
func (s *Sparse) Nonzeros(i int) iter.Seq2[int, *big.Rat] {
	return func(yield func(int, *big.Rat) bool) {
		for k := s.Starts[i]; k < s.Starts[i+1]; k++ {
			if !yield(s.Index[k], s.Values.At(k, 0)) {
				return
			}
		}
	}
}

// Select returns the given rows and columns with all their entries.
func (s *Sparse) Select(rows, cols []int) *Rats {
	r := s.zeros(len(rows), len(cols))
	for k, i := range rows {
		for l, j := range cols {
			if from, found := s.Find(i, j); found {
				r.share(k*len(cols)+l, s.Values, from)
			}
		}
	}
	return r
}

// Dense returns s with all its entries.
func (s *Sparse) Dense() *Rats {
	r := s.zeros(s.Rows(), s.Cols)
	for i := range s.Rows() {
		for k := s.Starts[i]; k < s.Starts[i+1]; k++ {
			r.share(i*s.Cols+s.Index[k], s.Values, k)
		}
	}
	return r
}

// zeros returns a zero matrix in a form that holds any entry of s.
func (s *Sparse) zeros(rows, cols int) *Rats {
	r := New(rows, cols)
	if s.Values.Num.Big != nil {
		r.Num.Widen()
	}
	if den := s.Values.Den; den != nil && den.Big != nil {
		r.denominators().Widen()
	} else if den != nil {
		r.denominators()
	}
	return r
}

// share sets entry k to entry l of from, which has the same form.
func (r *Rats) share(k int, from *Rats, l int) {
	shareInt(r.Num, k, from.Num, l)
	if from.Den != nil {
		shareInt(r.Den, k, from.Den, l)
	}
}

func shareInt(to *intmat.Matrix, k int, from *intmat.Matrix, l int) {
	if to.Big != nil {
		to.Big[k] = from.Big[l]
	} else {
		to.Small[k] = from.Small[l]
	}
}

// Expand is how [exact.Expand] keeps the entries packed.
func (s *Sparse) Expand(_ context.Context, a *exact.Matrix[*big.Rat]) (*exact.Matrix[*big.Rat], error) {
	return s.Dense().Matrix(a.Ring()), nil
}

// CellWords returns the memory that each entry takes after [Sparse.Dense].
func (s *Sparse) CellWords() int {
	const bigIntWords = 4 // beside its digits, which zeros lack and ones share
	words := 0
	for _, part := range [...]*intmat.Matrix{s.Values.Num, s.Values.Den} {
		if part != nil && part.Big != nil {
			words += bigIntWords
		} else if part != nil {
			words++
		}
	}
	return words
}
