package certificate

import (
	"fmt"
	"math/big"
)

// properScope is that of the proofs in this file.
var properScope = Scope{Invertible: true, Rational: true, Real: true, Proper: true}

// Boxes cut the proper D into boxes l < D ≤ h, and bound the rank on each.
//
// A box is empty unless A − l is positive definite, and then each proper D in it has
// dᵢ ≤ lᵢ + 1/(A − l)⁻¹ᵢᵢ. With h lowered to that, A − h has Bound positive eigenvalues
// or more, and A − D has no fewer. One box alone gives Guttman's bound.
type Boxes struct {
	Bound int
	// Cuts is a tree in preorder: −1 for a box, or else the entry of D that is cut at the
	// next of Values, followed by the tree for D up to that value and the tree for D above it.
	Cuts   []int
	Values []*big.Rat
}

// Kind returns "boxes".
func (*Boxes) Kind() string { return "boxes" }

// Rank returns Bound.
func (p *Boxes) Rank() int { return p.Bound }

// Scope returns every proper real D.
func (*Boxes) Scope() Scope { return properScope }

func (p *Boxes) String() string {
	if len(p.Values) == 0 {
		return fmt.Sprintf("A − D has %d positive eigenvalues even with each entry of D at its ceiling (Guttman's bound)", p.Bound)
	}
	return fmt.Sprintf("%d boxes hold them all, and throughout each A − D has at least %d positive eigenvalues", len(p.Values)+1, p.Bound)
}

func (p *Boxes) fields() []field {
	return []field{added(plain("bound", &p.Bound)), indices("cuts", &p.Cuts), numbers("values", &p.Values)}
}

// Perron names a principal submatrix of A⁻¹ that changes of sign make nonnegative, and in
// which each index but the first has a nonzero entry with one before it.
//
// For a proper D, D⁻¹ − A⁻¹ is semidefinite and has the rank of A − D. By the theorem
// of Perron and Frobenius, the least eigenvalue of its submatrix is simple.
type Perron struct {
	Indices []int
}

// Kind returns "perron".
func (*Perron) Kind() string { return "perron" }

// Rank returns one less than the order of the submatrix.
func (p *Perron) Rank() int { return max(len(p.Indices)-1, 0) }

// Scope returns every proper real D.
func (*Perron) Scope() Scope { return properScope }

func (p *Perron) String() string {
	return fmt.Sprintf("changes of sign make a connected principal submatrix of A⁻¹ of order %d nonnegative", len(p.Indices))
}

func (p *Perron) fields() []field { return []field{added(indices("indices", &p.Indices))} }

// Heywood shows that the rank of some blocks forces entries of D that no proper D has: one
// is not positive, or they leave their principal submatrix of A − D a negative eigenvalue.
type Heywood struct {
	Steps []Step
}

// A Step is an invertible block of A − D on Rows and Cols, which covers only entries of D that
// earlier steps force. If A − D has the rank of the block, that forces the entry at Index.
type Step struct {
	Rows, Cols []int
	Index      int
}

// Kind returns "heywood".
func (*Heywood) Kind() string { return "heywood" }

// Rank returns one more than the order of the blocks.
func (p *Heywood) Rank() int {
	if len(p.Steps) == 0 {
		return 0
	}
	return len(p.Steps[0].Rows) + 1
}

// Scope returns every proper real D.
func (*Heywood) Scope() Scope { return properScope }

func (p *Heywood) String() string {
	if len(p.Steps) == 1 {
		return fmt.Sprintf("rank %d forces entry %d of D to an improper value (a Heywood case)", p.Rank()-1, p.Steps[0].Index+1)
	}
	return fmt.Sprintf("rank %d forces %d entries of D to values that are improper together (a Heywood case)", p.Rank()-1, len(p.Steps))
}

func (p *Heywood) fields() []field { return []field{added(objects("steps", &p.Steps, (*Step).fields))} }

func (s *Step) fields() []field {
	return []field{indices("rows", &s.Rows), indices("cols", &s.Cols), index("index", &s.Index)}
}
