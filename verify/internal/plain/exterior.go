package plain

import (
	"iter"
	"math/bits"
	"slices"
)

// A Quotient is the space of linear forms in some unknowns modulo a prime, less
// those that equations make zero. Its basis is the unknowns at Free: each that
// does not depend on those before it.
type Quotient struct {
	Free []int
	// Forms holds each unknown in that basis.
	Forms [][]uint64
}

// Solve returns the quotient by the equations, which it takes over. It reads no more once nothing is free.
func (b *Budget) Solve(equations iter.Seq[[]uint64], unknowns int, p uint64) (Quotient, error) {
	// Where it is not nil, earlier[j] gives unknown j in terms of those before it.
	earlier, rank := make([][]uint64, unknowns), 0
	for row := range equations {
		if b.Ctx.Err() != nil || rank == unknowns {
			break
		}
		for j := unknowns - 1; j >= 0; j-- {
			x := row[j] % p
			if x != 0 && earlier[j] != nil {
				addMultiple(row[:j], earlier[j], x)
			} else if x != 0 {
				reduce(p, row)
				earlier[j], rank = make([]uint64, j), rank+1
				addMultiple(earlier[j], row, p-reciprocal(x, p))
				reduce(p, earlier[j])
				break
			}
		}
	}
	q := Quotient{Forms: make([][]uint64, unknowns)}
	for j, row := range earlier {
		q.Forms[j] = Combine(row, q.Forms, unknowns-rank, p)
		if row == nil {
			q.Forms[j][len(q.Free)] = 1
			q.Free = append(q.Free, j)
		}
	}
	return q, b.Ctx.Err()
}

// Combine returns the sum of the rows times the coefficients, modulo p.
func Combine(coefficients []uint64, rows [][]uint64, width int, p uint64) []uint64 {
	sum := make([]uint64, width)
	for k, x := range coefficients {
		if x != 0 {
			addMultiple(sum, rows[k], x)
		}
	}
	reduce(p, sum)
	return sum
}

// A Set holds numbers below 64 as its bits. It stands for the wedge of those variables in increasing order.
type Set = uint64

// Subsets yields the subsets of size k of the numbers below n, in increasing order.
func Subsets(n, k int) iter.Seq[Set] {
	return func(yield func(Set) bool) {
		if k == 0 {
			yield(0)
			return
		}
		for last := k - 1; last < n; last++ {
			for rest := range Subsets(last, k-1) {
				if !yield(rest | 1<<last) {
					return
				}
			}
		}
	}
}

// Signed returns x times the sign of set∧j against the same variables in increasing order.
func Signed(x uint64, set Set, j int, p uint64) uint64 {
	if bits.OnesCount64(set>>j>>1)%2 == 1 {
		return (p - x) % p
	}
	return x
}

// A Wedge is the 2-form Left∧Right, of two linear forms.
type Wedge struct{ Left, Right []uint64 }

// A Degree is one degree of an exterior algebra modulo the multiples of some 2-forms.
type Degree struct {
	Basis []Set
	// Forms holds each monomial in that basis.
	Forms map[Set][]uint64
}

// Exterior returns degree k ≥ 1 in n variables, or an earlier one that is zero.
// No degree up to k may have more than 2¹⁶ monomials.
//
// It goes degree by degree, as a Gröbner basis does. A multiple of a monomial
// outside the basis is known already in terms of earlier ones, so only the few
// other monomials are unknowns of an elimination.
func (b *Budget) Exterior(wedges []Wedge, n, k int, p uint64) (Degree, error) {
	d := Degree{Basis: []Set{0}, Forms: map[Set][]uint64{0: {1}}}
	for size := 1; size <= k && len(d.Basis) > 0; size++ {
		r := raising{below: d, p: p, place: map[Set]int{}, known: map[Set][]uint64{}}
		monomials := slices.Collect(Subsets(n, size))
		for _, set := range monomials {
			if d.reducer(set) < 0 {
				r.place[set], r.unknowns = len(r.unknowns), append(r.unknowns, set)
			}
		}
		var multipliers []Set
		if size >= 2 {
			multipliers = slices.Collect(Subsets(n, size-2))
		}
		width, equations := float64(len(r.unknowns)), float64(len(wedges)*len(multipliers))
		if err := b.Spend(float64(len(monomials))*width*(width+float64(len(d.Basis))) + equations*(width+1)*(width+float64(n*n))/2); err != nil {
			return d, err
		}
		for _, set := range monomials {
			r.rewrite(set)
		}
		q, err := b.Solve(r.equations(wedges, multipliers), len(r.unknowns), p)
		if err != nil {
			return d, err
		}
		d = Degree{Forms: map[Set][]uint64{}}
		for _, j := range q.Free {
			d.Basis = append(d.Basis, r.unknowns[j])
		}
		for _, set := range monomials {
			row := make([]uint64, len(r.unknowns))
			r.add(row, set, 1)
			d.Forms[set] = Combine(row, q.Forms, len(q.Free), p)
		}
	}
	return d, nil
}

// reducer returns the least j in set without which it is not in the basis, or −1.
func (d Degree) reducer(set Set) int {
	for rest := set; rest != 0; rest &= rest - 1 {
		j := bits.TrailingZeros64(rest)
		if _, found := slices.BinarySearch(d.Basis, set^1<<j); !found {
			return j
		}
	}
	return -1
}

// A raising writes the monomials of one degree in terms of the unknowns among them.
type raising struct {
	below    Degree
	p        uint64
	unknowns []Set
	place    map[Set]int
	known    map[Set][]uint64
}

// add adds x times a monomial to row.
func (r *raising) add(row []uint64, set Set, x uint64) {
	if j, ok := r.place[set]; ok {
		row[j] += x
	} else if x != 0 {
		addMultiple(row, r.known[set], x)
	}
}

// rewrite makes set known, if it is not an unknown, given all the sets before it.
func (r *raising) rewrite(set Set) {
	j := r.below.reducer(set)
	if j < 0 {
		return
	}
	row := make([]uint64, len(r.unknowns))
	for l, x := range r.below.Forms[set^1<<j] {
		if earlier := r.below.Basis[l]; earlier>>j&1 == 0 {
			r.add(row, earlier|1<<j, Signed(Signed(x, earlier, j, r.p), set, j, r.p))
		}
	}
	reduce(r.p, row)
	r.known[set] = row
}

// equations yields each product of a multiplier and a wedge.
func (r *raising) equations(wedges []Wedge, multipliers []Set) iter.Seq[[]uint64] {
	return func(yield func([]uint64) bool) {
		for _, set := range multipliers {
			for _, w := range wedges {
				if !yield(r.product(set, w)) {
					return
				}
			}
		}
	}
}

func (r *raising) product(set Set, w Wedge) []uint64 {
	row := make([]uint64, len(r.unknowns))
	for j := range w.Left {
		for i := range j {
			if pair := Set(1)<<i | 1<<j; set&pair == 0 {
				x := (w.Left[i]*w.Right[j] + (r.p-w.Left[j])*w.Right[i]) % r.p
				r.add(row, set|pair, Signed(Signed(x, set, i, r.p), set, j, r.p))
			}
		}
	}
	reduce(r.p, row)
	return row
}
