package laws

import (
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/rational"
)

// A sample is a matrix and what the oracle knows of it.
type sample[T any] struct {
	name string
	a    *exact.Matrix[T]
	// pivots are the columns that do not depend on those before them.
	pivots []int
	// det and charPoly are columns, and nil unless a is square.
	det, charPoly *exact.Matrix[T]
}

func (s sample[T]) square() bool     { return s.det != nil }
func (s sample[T]) invertible() bool { return s.square() && len(s.pivots) == s.a.Rows() }

// examine expands every minor of a, which must be over an exact ring. Sets of
// rows and of columns are bit masks.
func examine[T any](name string, a *exact.Matrix[T]) sample[T] {
	r := a.Ring()
	minors := map[[2]uint]T{{0, 0}: r.One()}
	var minor func(rows, cols uint) T
	minor = func(rows, cols uint) T {
		if known, ok := minors[[2]uint{rows, cols}]; ok {
			return known
		}
		sum, i, sign := r.Zero(), bits.TrailingZeros(rows), r.One()
		for j := range a.Cols() {
			if cols>>j&1 == 1 {
				sum = r.Add(sum, r.Mul(sign, r.Mul(a.At(i, j), minor(rows&^(1<<i), cols&^(1<<j)))))
				sign = r.Neg(sign)
			}
		}
		minors[[2]uint{rows, cols}] = sum
		return sum
	}
	s, independent := sample[T]{name: name, a: a}, uint(0)
	for j := range a.Cols() {
		for rows := range uint(1) << a.Rows() {
			if bits.OnesCount(rows) == len(s.pivots)+1 && !r.IsZero(minor(rows, independent|1<<j)) {
				s.pivots, independent = append(s.pivots, j), independent|1<<j
				break
			}
		}
	}
	if n := a.Rows(); n == a.Cols() {
		p := slices.Repeat([]T{r.Zero()}, n+1)
		for set := range uint(1) << n {
			k := bits.OnesCount(set)
			p[n-k] = r.Add(p[n-k], r.Mul(r.FromInt(int64(1-2*(k%2))), minor(set, set)))
		}
		s.det, s.charPoly = exact.Column(r, minor(1<<n-1, 1<<n-1)), exact.Column(r, p...)
	}
	return s
}

type entries = func(i, j int) int64

// families returns each kind of square matrix. The entries are small, so that
// floats can be held to a tight tolerance.
func families(n int, random *rand.Rand) map[string]entries {
	dense, other := randomEntries(n, n, random), randomEntries(n, n, random)
	order := random.Perm(n)
	ofRank := func(rank int) entries {
		return func(i, j int) (sum int64) {
			for k := range rank {
				sum += dense(i, k) * other(k, j)
			}
			return sum
		}
	}
	where := func(keep func(i, j int) bool) entries {
		return func(i, j int) int64 {
			if keep(i, j) {
				return dense(i, j) | 1
			}
			return 0
		}
	}
	return map[string]entries{
		"random":        dense,
		"singular":      ofRank(n - 1),
		"low rank":      ofRank(n / 2),
		"zero":          ofRank(0),
		"nilpotent":     where(func(i, j int) bool { return order[i] < order[j] }),
		"zero diagonal": where(func(i, j int) bool { return i != j }),
		"zero interior": where(func(i, j int) bool { return i != n/2 || j != n/2 }),
		"upper":         where(func(i, j int) bool { return i <= j }),
		"lower":         where(func(i, j int) bool { return i >= j }),
		"sparse":        where(func(i, j int) bool { return order[i] == j || other(i, j) > 2 }),
		"symmetric":     func(i, j int) int64 { return dense(i, j) + dense(j, i) },
		"permutation":   func(i, j int) int64 { return indicator(order[i] == j) },
		"reversal":      func(i, j int) int64 { return indicator(i+j == n-1) },
		"identity":      func(i, j int) int64 { return indicator(i == j) },
		"late zero pivot": func(i, j int) int64 {
			if i == 1 && j <= 1 {
				return dense(0, j)
			}
			return dense(i, j)
		},
	}
}

func indicator(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

func randomEntries(rows, cols int, random *rand.Rand) entries {
	values := make([]int64, rows*cols)
	for k := range values {
		values[k] = random.Int64N(9) - 4
	}
	return func(i, j int) int64 { return values[i*cols+j] }
}

// rationalSamples returns every family at every size. They are packed, as
// matrices from files are.
func rationalSamples() map[string]*exact.Matrix[*big.Rat] {
	random, all := rand.New(rand.NewPCG(2, 3)), map[string]*exact.Matrix[*big.Rat]{}
	add := func(name string, rows, cols int, entry entries, den int64) {
		a := exact.Build(rational.Q, rows, cols, func(i, j int) *big.Rat { return big.NewRat(entry(i, j), den) })
		all[fmt.Sprintf("%s %d×%d", name, rows, cols)] = packed.Of(a).Matrix(rational.Q)
	}
	largest := 5
	if testing.Short() {
		largest = 3
	}
	for n := range largest + 1 {
		kinds := families(n, random)
		for name, entry := range kinds {
			add(name, n, n, entry, 1)
		}
		add("fractions", n, n, randomEntries(n, n, random), 4)
		for _, name := range []string{"random", "low rank", "zero diagonal"} {
			add(name, n, n/2, kinds[name], 1)
			add(name, n/2, n, kinds[name], 1)
		}
	}
	return all
}
