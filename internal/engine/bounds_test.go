package engine

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/modp"
)

func build(rows, cols int, entry func(i, j int) *big.Int) *intmat.Matrix {
	m := intmat.New(rows, cols)
	for k := range m.Len() {
		m.Set(k, entry(k/cols, k%cols))
	}
	return m
}

func entryOf(m *intmat.Matrix, k int) *big.Int { return m.Entry(k, new(big.Int)) }

func times(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

func plus(x *big.Int, y int64) *big.Int { return new(big.Int).Add(x, big.NewInt(y)) }

func power(x *big.Int, e int) *big.Int { return new(big.Int).Exp(x, big.NewInt(int64(e)), nil) }

func twoTo(e int) *big.Int { return power(big.NewInt(2), e) }

// hadamard returns scale times Sylvester's matrix of order n, whose determinant
// is ±(scale·√n)ⁿ and attains Hadamard's bound.
func hadamard(n int, scale *big.Int) *intmat.Matrix {
	return build(n, n, func(i, j int) *big.Int { return times(scale, big.NewInt(int64(1-bits.OnesCount(uint(i&j))%2*2))) })
}

func hadamardDet(n int, scale *big.Int) *big.Int {
	return times(power(scale, n), power(big.NewInt(int64(n)), n/2))
}

// scales are powers of two, their neighbours, and numbers between.
func scales() []*big.Int {
	var list []*big.Int
	for _, e := range []int{1, 2, 7, 14, 15, 16, 30, 62, 63, 64, 100} {
		list = append(list, plus(twoTo(e), -1), twoTo(e), plus(twoTo(e), 1), plus(times(twoTo(e), big.NewInt(3)), 1))
	}
	return list
}

func wantWithin(t *testing.T, name string, x *big.Int, bound int) {
	t.Helper()
	if x.CmpAbs(twoTo(bound)) > 0 {
		t.Fatalf("%s is %v, above its bound of 2^%d", name, x, bound)
	}
}

func TestSquareSumsAreUpperBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 400 {
		row := build(1, 1+random.IntN(4), func(int, int) *big.Int {
			lead := plus(twoTo(leadBits), -random.Int64N(1<<leadBits))
			return plus(times(lead, twoTo(random.IntN(3)*random.IntN(40))), -1)
		})
		var sum squareSum
		var exactly big.Int
		for k := range row.Len() {
			sum.add(leadOf(row, k, new(big.Int)))
			exactly.Add(&exactly, power(entryOf(row, k), 2))
		}
		if exactly.Cmp(times(new(big.Int).SetUint64(sum.sum), twoTo(2*sum.shift))) > 0 {
			t.Fatalf("the squares of %v sum to more than %v", row, sum)
		}
		byRows, byCols := normsOf(row).rows[0], normsOf(row.Transpose()).cols[0]
		wantWithin(t, "the 256th power of a norm", power(&exactly, int(modp.Bit)/2), int(min(byRows, byCols)))
	}
	for _, shifts := range [][2]int{{0, 40}, {40, 0}} { // exact terms, the smaller of which is shifted out
		var sum squareSum
		sum.add(1, shifts[0])
		sum.add(1, shifts[1])
		if sum.sum < 2 {
			t.Errorf("4^%d + 4^%d is more than %v", shifts[0], shifts[1], sum)
		}
	}
	if leadBits*2+32 >= 64 {
		t.Error("2³² squares overflow a word")
	}
}

func TestBoundsThatHadamardMatricesAttain(t *testing.T) {
	for _, n := range []int{1, 2, 4, 16} {
		for _, scale := range scales() {
			a, det := hadamard(n, scale), hadamardDet(n, scale)
			// B is the first column of A but for its scale, so det A·X starts with det A·2¹⁰⁰/scale.
			b := build(n, 1, func(int, int) *big.Int { return twoTo(100) })
			s := newSystem(a, normsOf(a), b)
			wantWithin(t, "a determinant", det, s.detBits)
			wantWithin(t, "a numerator", new(big.Int).Quo(times(det, twoTo(100)), scale), s.numBits)
			wantWithin(t, "a row's sum", times(scale, big.NewInt(int64(n))), s.rowBits)
			wantWithin(t, "an entry of B", plus(twoTo(100), 1), s.bBits)
			wantWithin(t, "a constant coefficient", det, coefficientBits(a, nil))
			if bound, ok := orthogonalBits(a); ok {
				wantWithin(t, "a determinant, by the better bound,", det, bound)
			}
		}
	}
}

func TestMinorsTakeTheLongestRows(t *testing.T) {
	exponents := []int{3, 90, 0, 40, 7}
	a := diagonal(twoTo(3), twoTo(90), twoTo(0), twoTo(40), twoTo(7))
	slices.Sort(exponents)
	sum := 0
	for order := 1; order <= a.Rows; order++ {
		sum += exponents[a.Rows-order]
		if got := normsOf(a).minorBits(order); got < sum || got > sum+1 {
			t.Errorf("the largest minor of order %d is 2^%d, and its bound 2^%d", order, sum, got)
		}
	}
}

// By rows, a numerator is a sum of n cofactors times the entries of a column of B,
// whose magnitudes may sum to √n times its length.
func TestNumeratorBoundByRows(t *testing.T) {
	const n = 16
	unit := slices.Repeat([]modp.Log{0}, n)
	long := slices.Repeat([]modp.Log{100 * modp.Bit}, n)
	if got := numeratorBits(norms{rows: unit, cols: long}, norms{cols: []modp.Log{2 * modp.Bit}}); got < 4 {
		t.Errorf("%d cofactors of 1 times entries of 1 sum to more than 2^%d", n, got)
	}
}

// The coefficients of (s·x − d)ⁿ are binomial coefficients times powers.
func TestCoefficientBoundOnPowers(t *testing.T) {
	const n = 200
	for _, c := range [][2]int64{{1, 1}, {1, 2}, {1, 4}, {1, 8}, {255, 255}, {255, 1}, {255, 63}} {
		s, d := big.NewInt(c[0]), big.NewInt(c[1])
		var scales []big.Int
		if c[0] != 1 {
			scales = slices.Repeat([]big.Int{*s}, n)
		}
		bound := coefficientBits(diagonal(slices.Repeat([]*big.Int{d}, n)...), scales)
		for k := range n + 1 {
			wantWithin(t, "a coefficient", times(new(big.Int).Binomial(n, int64(k)), times(power(s, k), power(d, n-k))), bound)
		}
	}
}

func TestOrthogonalizingIsExact(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, n := range []int{1, 3, 31} {
		for _, length := range []int{3, 20, 33} {
			a := build(n, n, func(int, int) *big.Int { return big.NewInt(1 + random.Int64N(1<<length-1)) })
			factor, ta, ok := orthogonalize(a)
			if !ok {
				t.Fatalf("no T for order %d and %d bits", n, length)
			}
			for k := range a.Len() {
				var sum big.Int
				for j, x := range factor.Row(k / n) {
					if x != math.Trunc(x) || math.Abs(x)*float64(n<<a.Bits()) > 1<<(kernel.ExactBits-1) {
						t.Fatalf("order %d, %d bits: %v in T could spoil a sum", n, length, x)
					}
					sum.Add(&sum, times(big.NewInt(int64(x)), entryOf(a, j*n+k%n)))
				}
				if got := ta.Row(k / n)[k%n]; got != float64(sum.Int64()) {
					t.Fatalf("order %d, %d bits: %v in T·A should be %v", n, length, got, &sum)
				}
			}
		}
	}
}

func TestOrthogonalizingRefusesWhatItCannotBound(t *testing.T) {
	for _, row := range [][]float64{{1, math.NaN()}, {math.Inf(1), 1}, {0, 0}, {0, 1e-320}, {1, 1e-30}, {1, -1}} {
		if roundRow(slices.Clone(row), 20) {
			t.Errorf("%v was taken for a row of T", row)
		}
	}
	for _, a := range []*intmat.Matrix{intmat.New(2, 2), diagonal(twoTo(50), twoTo(1))} {
		if bound, ok := orthogonalBits(a); ok {
			t.Errorf("%v got the bound %d", a, bound)
		}
	}
}
