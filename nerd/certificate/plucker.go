package certificate

import "fmt"

// Plucker shows that the columns Cols of A − D have no null space of dimension Nullity.
//
// On such a space, row i of A is a multiple of coordinate i, so the wedge of the
// two vanishes whatever D is. That is linear in the space's Plücker coordinates.
// Modulo Prime, those equations and the Relations leave only zero.
type Plucker struct {
	Cols           []int
	Nullity, Prime int
	Relations      []Relation
}

// A Relation is the quadric Σ ±p(Short, j)·p(Long without j), over the j in Long,
// which vanishes on the Plücker coordinates p of every space of dimension k.
// Short has k − 1 indices and Long has k + 1.
type Relation struct {
	Short, Long []int
}

// Kind returns "plucker".
func (*Plucker) Kind() string { return "plucker" }

// Rank returns the least rank that leaves the columns a smaller null space.
func (p *Plucker) Rank() int { return max(len(p.Cols)-max(p.Nullity, 1)+1, 0) }

// Scope returns every complex D.
func (*Plucker) Scope() Scope { return Scope{} }

func (p *Plucker) String() string {
	return fmt.Sprintf("on %d columns of A − D, the Plücker coordinates of a null space of dimension %d would all be zero",
		len(p.Cols), p.Nullity)
}

func (p *Plucker) fields() []field {
	return []field{
		added(plain("nullity", &p.Nullity)), indices("cols", &p.Cols),
		plain("prime", &p.Prime), objects("relations", &p.Relations, (*Relation).fields),
	}
}

func (r *Relation) fields() []field {
	return []field{indices("short", &r.Short), indices("long", &r.Long)}
}
