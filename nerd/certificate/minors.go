package certificate

import (
	"fmt"
)

// A Block is an invertible submatrix A[Rows, Cols] with Rows and Cols disjoint,
// so that no D changes it. The empty Block proves the bound 0.
type Block struct {
	Rows, Cols []int
}

// Kind returns "block".
func (*Block) Kind() string { return "block" }

// Rank returns the order of the block.
func (p *Block) Rank() int { return len(p.Rows) }

// Scope returns every complex D.
func (*Block) Scope() Scope { return Scope{} }

func (p *Block) String() string {
	switch m := p.Rank(); {
	case m == 0:
		return "no rank is negative"
	case m == 1 && len(p.Cols) == 1:
		return fmt.Sprintf("the entry in row %d, column %d is off the diagonal and not zero", p.Rows[0]+1, p.Cols[0]+1)
	default:
		return fmt.Sprintf("a block of order %d off the diagonal is invertible", m)
	}
}

func (p *Block) fields() []field { return []field{indices("rows", &p.Rows), indices("cols", &p.Cols)} }

// ForcedZeros extends a [Block] by further indices Zeros, on which the Schur
// complement of the block is strictly lower triangular. The minor of A − D on
// Rows ∪ Zeros and Cols ∪ Zeros is then a nonzero multiple of the product of
// the entries of D at Zeros.
type ForcedZeros struct {
	Rows, Cols, Zeros []int
}

// Kind returns "forced-zeros".
func (*ForcedZeros) Kind() string { return "forced-zeros" }

// Rank returns the order of the minor.
func (p *ForcedZeros) Rank() int { return len(p.Rows) + len(p.Zeros) }

// Scope returns every invertible complex D.
func (*ForcedZeros) Scope() Scope { return Scope{Invertible: true} }

func (p *ForcedZeros) String() string {
	return fmt.Sprintf("a minor of A − D of order %d vanishes only with a zero in D", p.Rank())
}

func (p *ForcedZeros) fields() []field {
	return []field{indices("rows", &p.Rows), indices("cols", &p.Cols), indices("zeros", &p.Zeros)}
}

// A Triangular is a submatrix of A − D that is lower triangular, with no zero on
// its diagonal, whatever D is. Rows and Cols are in order, and may overlap. A
// pivot may lie on the diagonal of A where A is zero and D is invertible.
type Triangular struct {
	Rows, Cols []int
}

// Kind returns "triangular".
func (*Triangular) Kind() string { return "triangular" }

// Rank returns the order of the submatrix.
func (p *Triangular) Rank() int { return len(p.Rows) }

// Scope returns every complex D, invertible if a pivot is an entry of −D.
func (p *Triangular) Scope() Scope {
	for k := range min(len(p.Rows), len(p.Cols)) {
		if p.Rows[k] == p.Cols[k] {
			return Scope{Invertible: true}
		}
	}
	return Scope{}
}

func (p *Triangular) String() string {
	return fmt.Sprintf("a submatrix of A − D of order %d is triangular with no zero pivot", p.Rank())
}

func (p *Triangular) fields() []field {
	return []field{indices("rows", &p.Rows), indices("cols", &p.Cols)}
}

// A Forcing shows that the columns Cols of A − D have rank at least len(Order).
//
// A null vector x that is zero outside Cols has (A·x)ᵢ = dᵢ·xᵢ for each i. The
// indices of Order are taken in turn, and each gives one new linear equation
// for x. Either the equations so far imply xᵢ = 0, and the new one is
// (A·x)ᵢ = 0; or i is among Zeros, they imply (A·x)ᵢ = 0, and since dᵢ is not
// zero the new one is xᵢ = 0.
type Forcing struct {
	Cols, Order, Zeros []int
}

// Kind returns "forcing".
func (*Forcing) Kind() string { return "forcing" }

// Rank returns the number of equations.
func (p *Forcing) Rank() int { return len(p.Order) }

// Scope returns every complex D, invertible if there are Zeros.
func (p *Forcing) Scope() Scope { return Scope{Invertible: len(p.Zeros) > 0} }

func (p *Forcing) String() string {
	return fmt.Sprintf("on %d columns, a null vector of A − D meets %d independent equations, each forced by those before it",
		len(p.Cols), p.Rank())
}

func (p *Forcing) fields() []field {
	return []field{indices("cols", &p.Cols), indices("order", &p.Order), indices("zeros", &p.Zeros)}
}
