// Package minors treats the minors of A − D as polynomials in the entries of D.
package minors

import (
	"math/bits"
	"slices"
	"strconv"

	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/poly/multi"
)

// MaxOrder is the largest matrix whose minors of one order are few enough to write out.
const MaxOrder = 8

var ring = multi.Polynomials

// D holds the unknown entries. Their names end in their indices, from 1.
var D = multi.Vector(ring, "d", MaxOrder)

// Factors lists the index of each entry of D as often as it divides t.
func Factors(t multi.Term) (indices []int) {
	for _, power := range t.Powers {
		i, _ := strconv.Atoi(power.Variable[len("d_"):]) // the names are those of D
		indices = append(indices, slices.Repeat([]int{i - 1}, power.Exponent)...)
	}
	return indices
}

// Product returns the product of the entries of D at the indices.
func Product(indices []int) *multi.Poly {
	product := ring.One()
	for _, i := range indices {
		product = ring.Mul(product, D[i])
	}
	return product
}

// A Multiple is a minor of A − D times entries of D, by name and multiplied out.
type Multiple struct {
	Name  certificate.Term
	Value *multi.Poly
}

// Values returns the polynomials.
func Values(multiples []Multiple) []*multi.Poly {
	values := make([]*multi.Poly, len(multiples))
	for k, m := range multiples {
		values[k] = m.Value
	}
	return values
}

// All returns the minors of A − D of the given order that are not zero.
func All(a *packed.Rats, order int) []Multiple {
	t := table{a, map[[2]uint]*multi.Poly{{0, 0}: ring.One()}}
	sets := subsets(a.Num.Rows, order)
	var all []Multiple
	for _, rows := range sets {
		for _, cols := range sets {
			if value := t.minor(rows, cols); value.Len() > 0 {
				all = append(all, Multiple{certificate.Term{Rows: Members(rows), Cols: Members(cols)}, value})
			}
		}
	}
	return all
}

// A table remembers minors by their rows and columns. Sets of indices are bits.
type table struct {
	a     *packed.Rats
	known map[[2]uint]*multi.Poly
}

// minor is Laplace's expansion along the first row.
func (t table) minor(rows, cols uint) *multi.Poly {
	if det := t.known[[2]uint{rows, cols}]; det != nil {
		return det
	}
	det, i := ring.Zero(), bits.TrailingZeros(rows)
	for _, j := range slices.Backward(Members(cols)) {
		entry := multi.Const(t.a.At(i, j))
		if i == j {
			entry = ring.Sub(entry, D[i])
		}
		if entry.Len() > 0 {
			entry = ring.Mul(entry, t.minor(rows&^(1<<i), cols&^(1<<j)))
		}
		det = ring.Sub(entry, det)
	}
	t.known[[2]uint{rows, cols}] = det
	return det
}

// subsets returns the sets of the given size among n indices.
func subsets(n, size int) (sets []uint) {
	for set := range uint(1) << n {
		if bits.OnesCount(set) == size {
			sets = append(sets, set)
		}
	}
	return sets
}

// Members returns the indices of the bits of a set.
func Members(set uint) (indices []int) {
	for ; set != 0; set &= set - 1 {
		indices = append(indices, bits.TrailingZeros(set))
	}
	return indices
}
