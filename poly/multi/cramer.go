package multi

import (
	"math/bits"

	"github.com/nerds/nerds/exact"
)

// A solution is that of A·X = Y by Cramer's rule: X = numerators/det.
type solution struct {
	det        *Poly
	numerators *polyMatrix
}

func (r Ring) det(a *polyMatrix) *Poly { return r.cramer(a, exact.Zeros(r, a.Rows(), 0)).det }

// cramer returns det a and adj a·y for whole polynomials in one layout. Unless y
// has no columns, a must be invertible. Few variables are interpolated; many make
// sparse minors, which are expanded; and a large dense matrix is eliminated.
func (r Ring) cramer(a, y *polyMatrix) *solution {
	g, limit := newGrid(a, y), maxMinors
	if g != nil {
		limit = min(limit, fewMinors+g.points()/pointsPerMinor)
	}
	switch plan := planExpansion(a, y, limit); {
	case plan != nil:
		return r.expand(plan)
	case g != nil:
		return r.interpolate(g)
	default:
		return r.eliminate(a, y)
	}
}

const (
	// maxMinors admits a dense determinant of order 16, and a banded one of order 64.
	maxMinors = 1 << 16
	// fewMinors, as at order 5, cost less than finding the primes of a grid.
	fewMinors = 32
	// pointsPerMinor is where the two routes meet on a 10×10 that is linear in 4 symbols.
	pointsPerMinor = 12
)

// eliminate takes the determinant by Bareiss, and the solution by Gauss.
func (r Ring) eliminate(a, y *polyMatrix) *solution {
	n := a.Rows()
	if y.Cols() == 0 {
		return &solution{must(exact.DetBareiss(a, exact.WithContext(r.budget.ctx))), y}
	}
	k := Field{r}
	system := must(exact.Map(must(exact.Beside(a, y)), k, func(p *Poly) (*Fraction, error) { return k.FromPoly(p), nil }))
	x := must(exact.RREFGauss(system, exact.WithContext(r.budget.ctx))).Matrix
	det := r.det(a)
	return &solution{det, exact.Build(r, n, y.Cols(), func(i, j int) *Poly { return k.Mul(x.At(i, n+j), k.FromPoly(det)).num })}
}

// A minor is that of [A Y] on its first rows, some columns of A and at most one of Y.
type minor struct {
	cols uint64 // of A, as a set
	last int    // the column of [A Y] that is Y's, or 0
}

// An expansion computes each minor once, from those of the order below (Gentleman and
// Johnson, 1976). It never divides, and with many variables nothing is faster.
type expansion struct {
	both   *polyMatrix
	levels [][]minor // those of each order that are needed
}

// planExpansion returns nil if there would be more minors than the limit.
func planExpansion(a, y *polyMatrix, limit int) *expansion {
	n := a.Rows()
	if n > 64 || n*y.Cols() > limit {
		return nil
	}
	e := &expansion{both: must(exact.Beside(a, y)), levels: make([][]minor, n+1)}
	all := uint64(1)<<n - 1
	e.levels[n] = []minor{{cols: all}}
	for k := range n * y.Cols() {
		e.levels[n] = append(e.levels[n], minor{all &^ (1 << (k / y.Cols())), n + k%y.Cols()})
	}
	for order := n; order > 0; order-- {
		seen := map[minor]bool{}
		for _, m := range e.levels[order] {
			e.eachCofactor(m, order, func(_ *Poly, cofactor minor, _ bool) {
				if !seen[cofactor] {
					seen[cofactor], e.levels[order-1] = true, append(e.levels[order-1], cofactor)
				}
			})
		}
		if e.minors() > limit {
			return nil
		}
	}
	return e
}

func (e *expansion) minors() (count int) {
	for _, level := range e.levels {
		count += len(level)
	}
	return count
}

// eachCofactor expands m along its last row, and skips the zeros there.
func (e *expansion) eachCofactor(m minor, order int, use func(entry *Poly, cofactor minor, negative bool)) {
	row, negative := order-1, order%2 == 0
	for rest := m.cols; rest != 0; rest, negative = rest&(rest-1), !negative {
		j := bits.TrailingZeros64(rest)
		if entry := e.both.At(row, j); entry.Len() > 0 {
			use(entry, minor{m.cols &^ (1 << j), m.last}, negative)
		}
	}
	if m.last > 0 && e.both.At(row, m.last).Len() > 0 {
		use(e.both.At(row, m.last), minor{cols: m.cols}, negative)
	}
}

func (r Ring) expand(e *expansion) *solution {
	n, values := e.both.Rows(), map[minor]*Poly{{}: onePoly}
	for order := 1; order <= n; order++ {
		next, held := map[minor]*Poly{}, 0
		for _, m := range e.levels[order] {
			var terms []*Poly
			e.eachCofactor(m, order, func(entry *Poly, cofactor minor, negative bool) {
				if negative {
					entry = r.Neg(entry)
				}
				terms = append(terms, r.Mul(entry, values[cofactor]))
			})
			next[m] = sum(r, terms)
			held += next[m].Len()
			r.budget.check(held / levelsWorth)
		}
		values = next
	}
	top, cols := e.levels[n], e.both.Cols()-n
	return &solution{values[top[0]], exact.Build(r, n, cols, func(i, j int) *Poly {
		if (n-1-i)%2 == 1 { // the column of Y moves from the end to place i
			return r.Neg(values[top[1+i*cols+j]])
		}
		return values[top[1+i*cols+j]]
	})}
}

// levelsWorth is how many polynomials at the limit on terms the minors of one order may amount to.
const levelsWorth = 2
