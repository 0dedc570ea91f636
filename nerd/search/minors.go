package search

import (
	"math/big"
	"math/bits"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd/certificate"
)

// A monomial in up to eight entries of D has four bits for the power of each. The product of two is their sum.
type monomial uint32

func entryOfD(i int) monomial { return 1 << (4 * i) }

func productOf(indices []int) (m monomial) {
	for _, i := range indices {
		m += entryOfD(i)
	}
	return m
}

// A polynomial is a list of terms with distinct monomials.
type polynomial []term

type term struct {
	monomial
	coefficient *big.Rat
}

// A multiple is a minor of A − D times entries of D, by name and multiplied out.
type multiple struct {
	name  certificate.Term
	value polynomial
}

func (m multiple) times(i int) multiple {
	product := multiple{name: certificate.Term{Factors: []int{i}, Rows: m.name.Rows, Cols: m.name.Cols}}
	for _, t := range m.value {
		product.value = append(product.value, term{t.monomial + entryOfD(i), t.coefficient})
	}
	return product
}

// A minorTable remembers the minors of a small matrix. Sets of indices are bits.
type minorTable struct {
	a     *packed.Rats
	known map[[2]uint]*big.Rat
}

// allMinors returns the minors of A − D of the given order.
func allMinors(a *packed.Rats, order int) []multiple {
	table := minorTable{a, map[[2]uint]*big.Rat{{0, 0}: big.NewRat(1, 1)}}
	var sets []uint
	for set := range uint(1) << a.Num.Rows {
		if bits.OnesCount(set) == order {
			sets = append(sets, set)
		}
	}
	var minors []multiple
	for _, rows := range sets {
		for _, cols := range sets {
			minors = append(minors, multiple{certificate.Term{Rows: membersOf(rows), Cols: membersOf(cols)}, table.expand(rows, cols)})
		}
	}
	return minors
}

// expand returns a minor of A − D. The coefficient of a product of entries of
// −D is, with Laplace's sign, the minor of A without their rows and columns.
func (t minorTable) expand(rows, cols uint) (p polynomial) {
	shared := rows & cols
	for set := shared; ; set = (set - 1) & shared {
		c, indices := t.minor(rows&^set, cols&^set), membersOf(set)
		flips := 0
		for _, i := range indices {
			flips += 1 + bits.OnesCount(rows&(1<<i-1)) + bits.OnesCount(cols&(1<<i-1))
		}
		if flips%2 == 1 {
			c = new(big.Rat).Neg(c)
		}
		if c.Sign() != 0 {
			p = append(p, term{productOf(indices), c})
		}
		if set == 0 {
			return p
		}
	}
}

// minor returns a minor of A, for reading only.
func (t minorTable) minor(rows, cols uint) *big.Rat {
	if det := t.known[[2]uint{rows, cols}]; det != nil {
		return det
	}
	det, i := new(big.Rat), bits.TrailingZeros(rows)
	for k, j := range membersOf(cols) {
		if x := t.a.At(i, j); x.Sign() != 0 {
			if k%2 == 1 {
				x.Neg(x)
			}
			det.Add(det, x.Mul(x, t.minor(rows&^(1<<i), cols&^(1<<j))))
		}
	}
	t.known[[2]uint{rows, cols}] = det
	return det
}

func membersOf(set uint) (indices []int) {
	for ; set != 0; set &= set - 1 {
		indices = append(indices, bits.TrailingZeros(set))
	}
	return indices
}
