package certificate

import (
	"fmt"
	"math/big"
)

// Linearized shows that certain minors of A − D, all of one order, have no common zero.
//
// Each split gives the minor on the rows Rows ∪ split.Rows ∪ Shared and the
// columns Cols ∪ split.Cols ∪ Shared. Only the t indices of Shared are both a
// row and a column of it, so it is a multilinear polynomial in t entries of D.
// The 2ᵗ minors are linearly independent modulo Prime. Hence they span every
// such polynomial, and a combination of them is 1.
//
// With k Zeros, among Shared, the polynomials are taken about Centre, a
// diagonal that is zero at Zeros and leaves A a rank k less than the minors'
// order. The minors vanish there to order k. Fewer splits then span all the
// polynomials that do so, and one of them is the product of D's entries at Zeros.
type Linearized struct {
	Rows, Cols, Shared []int
	Splits             []Split
	Prime              int
	// Zeros and Centre are both empty or both set.
	Zeros  []int
	Centre []*big.Rat
}

// A Split holds the rows and columns in which one minor of [Linearized] differs from the others.
type Split struct {
	Rows, Cols []int
}

// Kind returns "linearized".
func (*Linearized) Kind() string { return "linearized" }

// Rank returns the order of the minors.
func (p *Linearized) Rank() int {
	if len(p.Splits) == 0 {
		return 0
	}
	return len(p.Rows) + len(p.Splits[0].Rows) + len(p.Shared)
}

// Scope returns every complex D, invertible if there are Zeros.
func (p *Linearized) Scope() Scope { return Scope{Invertible: len(p.Zeros) > 0} }

func (p *Linearized) String() string {
	value := "1"
	if len(p.Zeros) > 0 {
		value = "a product of entries of D"
	}
	return fmt.Sprintf("a combination of %d minors of A − D of order %d equals %s", len(p.Splits), p.Rank(), value)
}

func (p *Linearized) fields() []field {
	return []field{
		indices("rows", &p.Rows), indices("cols", &p.Cols), indices("shared", &p.Shared), plain("prime", &p.Prime),
		indices("zeros", &p.Zeros), numbers("centre", &p.Centre), objects("splits", &p.Splits, (*Split).fields),
	}
}

func (s *Split) fields() []field { return []field{indices("rows", &s.Rows), indices("cols", &s.Cols)} }
