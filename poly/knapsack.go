package poly

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/rational"
)

// A knapsack is van Hoeij's lattice. Each factor g of f is a product of some local
// factors, and so a vector of zeros and ones, and the lattice holds all those vectors.
//
// The map g ↦ f·g′/g takes products to sums, and true factors to polynomials
// with short coefficients. Each coefficient that is fed in adds a column in which
// the true vectors stay short and most others grow, until they can be dropped.
type knapsack struct {
	count int // of local factors, and so of the columns that hold their weights
	basis [][]*big.Int
	// Coefficient j of f·g′/g is below 2^bounds[j].
	bounds []int
}

// A column with fewer than leastColumnBits tells too little to pay for a reduction.
const leastColumnBits = 20

func newKnapsack(f intPoly, count int) *knapsack {
	k := &knapsack{count: count, bounds: logDerivativeBits(f)}
	for i := range count {
		row := make([]*big.Int, count)
		for j := range row {
			row[j] = new(big.Int)
		}
		row[i].SetInt64(int64(count)) // as heavy as the rounding in a column
		k.basis = append(k.basis, row)
	}
	return k
}

// logDerivativeBits bounds the coefficients of f·g′/g = Σ f/(x − z), a sum over
// the roots z of a factor g, given f(0) ≠ 0.
//
// Coefficient j of f/(x − z) is the sum of fₖ·z^(k−j−1) over k > j, and also minus
// that over k ≤ j. For any radius, one of the two has no term larger than it would
// be at that radius, and the best radius leaves the Newton polygon's height at j+1.
func logDerivativeBits(f intPoly) []int {
	n := len(f) - 1
	heights := mapped(f, (*big.Int).BitLen)
	for a := 0; a < n; {
		b := n // the next corner has the steepest slope
		for k := n - 1; k > a; k-- {
			if f[k].Sign() != 0 && (heights[k]-heights[a])*(b-a) > (heights[b]-heights[a])*(k-a) {
				b = k
			}
		}
		for k := a + 1; k < b; k++ {
			heights[k] = (heights[a]*(b-k)+heights[b]*(k-a))/(b-a) + 1
		}
		a = b
	}
	return mapped(heights[1:], func(height int) int { return height + 2*bits.Len(uint(n)) })
}

// groups returns the sets of local factors whose weights agree in the whole lattice.
func (k *knapsack) groups() [][]int {
	var groups [][]int
	places := map[string]int{}
	for i := range k.count {
		key := fmt.Sprint(mapped(k.basis, func(row []*big.Int) *big.Int { return row[i] }))
		if _, seen := places[key]; !seen {
			places[key], groups = len(groups), append(groups, nil)
		}
		groups[places[key]] = append(groups[places[key]], i)
	}
	return groups
}

// feed uses the coefficients that the modulus tells enough about, the shortest first.
func (k *knapsack) feed(ctx context.Context, locals []*localFactor) error {
	m := locals[0].m
	known := func(j int) int { return m.BitLen() - 1 - k.bounds[j] }
	// The highest coefficient is only the degree.
	useful := slices.DeleteFunc(intmat.UpTo(len(k.bounds)-1), func(j int) bool { return known(j) < leastColumnBits+k.count/2 })
	if len(useful) == 0 {
		return nil
	}
	slices.SortStableFunc(useful, func(i, j int) int { return cmp.Compare(k.bounds[i], k.bounds[j]) })
	derivatives, err := tryMapped(locals, func(l *localFactor) (intPoly, error) {
		cofactor, _ := l.f.divMod(l.g, m)
		return cofactor.times(l.g.derivative()), ctx.Err()
	})
	if err != nil {
		return err
	}
	for _, j := range useful {
		if err := progress.Report(ctx, "combining factors", k.count-len(k.basis), k.count); err != nil {
			return err
		}
		// More bits would only slow the reduction, but the limit must grow for it to be sure to end.
		width := uint(min(known(j), leastColumnBits+3*len(k.basis)+m.BitLen()/16))
		column := mapped(derivatives, func(d intPoly) *big.Int {
			c := new(big.Int).Mod(d[j], m)
			return c.Quo(c.Lsh(c, width), m)
		})
		if err := k.add(progress.Silence(ctx), column, new(big.Int).Lsh(big.NewInt(1), width)); err != nil {
			return err
		}
	}
	return nil
}

// add appends a column whose sum over a true factor is at most count+1 in magnitude
// modulo the modulus: 1 for the coefficient itself, and 1 for each rounding.
func (k *knapsack) add(ctx context.Context, column []*big.Int, modulus *big.Int) error {
	weight, telling := big.NewInt(int64(k.count)), false
	sums := mapped(k.basis, func(row []*big.Int) *big.Int {
		sum, term := new(big.Int), new(big.Int)
		for i, c := range column {
			sum.Add(sum, term.Mul(row[i], c))
		}
		balance(sum.Mod(sum.Quo(sum, weight), modulus), modulus)
		telling = telling || sum.BitLen() > 2*weight.BitLen()
		return sum
	})
	if !telling {
		return nil
	}
	cols := len(k.basis[0]) + 1
	rows := exact.Build(rational.Q, len(k.basis)+1, cols, func(i, j int) *big.Rat {
		x := new(big.Rat)
		switch {
		case i == 0 && j == cols-1:
			return x.SetInt(modulus)
		case i == 0:
			return x
		case j == cols-1:
			return x.SetInt(sums[i-1])
		}
		return x.SetInt(k.basis[i-1][j])
	})
	reduced, err := exact.ReduceLLL(rows, exact.WithContext(ctx))
	if err != nil {
		return err
	}
	// No entry of a true vector exceeds count+1.
	keep, err := shortPrefix(ctx, reduced.Basis, big.NewRat(int64(cols)*int64(k.count+1)*int64(k.count+1), 1))
	k.basis = mapped(intmat.UpTo(keep), func(i int) []*big.Int { return mapped(reduced.Basis.Row(i), (*big.Rat).Num) })
	return err
}

// shortPrefix returns a number of leading rows that generate every vector of the
// lattice whose squared length is within limit. A vector that needs the last row
// is at least as long as that row's distance from the span of the others, whose
// square is a quotient of Gram determinants.
func shortPrefix(ctx context.Context, basis *rational.Matrix, limit *big.Rat) (int, error) {
	gram, err := exact.Mul(basis, basis.Transpose(), exact.WithContext(ctx))
	if err != nil {
		return 0, err
	}
	var above *big.Rat
	for keep := basis.Rows(); keep > 0; keep-- {
		det, err := exact.Det(gram.Slice(0, keep, 0, keep), exact.WithContext(ctx))
		if err != nil {
			return 0, err
		}
		if above != nil && above.Cmp(new(big.Rat).Mul(det, limit)) <= 0 {
			return keep + 1, nil
		}
		above = det
	}
	return 1, nil
}
