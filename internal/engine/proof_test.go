package engine

import (
	"math/big"
	"slices"
	"testing"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/modp"
)

// These inputs are built from the engine's own primes, or lie at the edge of a
// bound, so that a proof with a step missing gives a wrong answer.

func diagonal(entries ...*big.Int) *intmat.Matrix {
	m := intmat.New(len(entries), len(entries))
	for i, x := range entries {
		m.Set(i*m.Cols+i, x)
	}
	return m
}

// primeProduct multiplies the primes from the first-th on, counted from 0.
func primeProduct(t *testing.T, primes modp.Primes, first, count int) *big.Int {
	t.Helper()
	product := big.NewInt(1)
	for i := range first + count {
		p, err := primes.Next()
		if err != nil {
			t.Fatal(err)
		}
		if i >= first {
			product = times(product, big.NewInt(p.Prime()))
		}
	}
	return product
}

func onEachRoute(t *testing.T, test func(t *testing.T)) {
	for r, name := range Routes {
		t.Run(name, func(t *testing.T) {
			defer Force(r)()
			test(t)
			defer modp.UseTinyPrimes()()
			test(t)
		})
	}
}

func wantSolution(t *testing.T, a, b *intmat.Matrix) {
	t.Helper()
	x, err := Solve(t.Context(), a, b)
	if err != nil {
		t.Fatal(err)
	}
	for k := range b.Len() {
		var sum big.Int
		for j := range a.Cols {
			sum.Add(&sum, times(entryOf(a, k/b.Cols*a.Cols+j), entryOf(x.Num, j*b.Cols+k%b.Cols)))
		}
		if x.Den.Sign() == 0 || sum.Cmp(times(x.Den, entryOf(b, k))) != 0 {
			t.Fatalf("%v / %v does not solve %v for %v", x.Num, x.Den, a, b)
		}
	}
}

func TestRankThatThePrimesHide(t *testing.T) {
	onEachRoute(t, func(t *testing.T) {
		run := func(first, count int) *big.Int { return primeProduct(t, modp.Primes{}, first, count) }
		for count := 1; count < 14; count++ {
			for _, a := range []*intmat.Matrix{
				diagonal(run(0, count)),
				diagonal(run(0, count), run(count, count)),
				// The first prime shows rank 0, and those that rule out rank 0 show rank 1.
				diagonal(run(0, 1+count), times(run(0, 1), run(1+count, count))),
			} {
				if rank, err := Rank(t.Context(), a); err != nil || rank != a.Rows {
					t.Fatalf("%v has rank %d, %v", a, rank, err)
				}
			}
		}
	})
}

func TestPivotsThatAPrimeHides(t *testing.T) {
	onEachRoute(t, func(t *testing.T) {
		p := primeProduct(t, modp.Primes{}, 0, 1).Int64()
		for _, entries := range [][]int64{{p, 1, 0, 0}, {1, 0, 0, p}, {1, 1, -p, p}} {
			e, err := RREF(t.Context(), &intmat.Matrix{Rows: 2, Cols: 2, Small: entries})
			if want := intmat.UpTo(1 + int(entries[3]/p)); err != nil || !slices.Equal(e.Pivots, want) {
				t.Errorf("%v has the form %v, %v", entries, e, err)
			}
		}
		wantSolution(t, diagonal(big.NewInt(p)), diagonal(big.NewInt(1)))
		// det(p·x − 1), whose scale has no inverse modulo the first prime.
		got, err := CharPoly(t.Context(), diagonal(big.NewInt(1)), []big.Int{*big.NewInt(p)})
		if err != nil || !slices.Equal(got.Small, []int64{-1, p}) {
			t.Errorf("det(%d·x − 1) is %v, %v", p, got, err)
		}
	})
}

// The right side is 1 modulo the first moduli, so 1 passes for the solution there.
func TestLongRightSideThatLooksShort(t *testing.T) {
	onEachRoute(t, func(t *testing.T) {
		lifting := primeProduct(t, modp.LiftingPrimes(1, 1), 0, 1)
		for _, modulus := range []*big.Int{power(lifting, 2000/lifting.BitLen()), primeProduct(t, modp.Primes{}, 0, 150)} {
			wantSolution(t, diagonal(big.NewInt(1)), diagonal(plus(modulus, 1)))
		}
	})
}

// B = (M + r)/d is shorter than M, and modulo M it is the short fraction r/d.
func TestLongRightSideThatLooksLikeAFraction(t *testing.T) {
	m, d := power(primeProduct(t, modp.LiftingPrimes(1, 1), 0, 1), 10), big.NewInt(1<<20+7)
	a, b := diagonal(big.NewInt(1)), diagonal(plus(new(big.Int).Quo(m, d), 1))
	wantNoFalseRecovery(t, newSystem(a, normsOf(a), b), m)
}

// wantNoFalseRecovery lifts a diagonal system to the modulus m, and checks what is found there.
func wantNoFalseRecovery(t *testing.T, s *system, m *big.Int) {
	t.Helper()
	lifter, err := s.newLifter(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if err := lifter.Extend(t.Context(), m.BitLen()-2); err != nil {
		t.Fatal(err)
	}
	x, found, _ := s.recover(t.Context(), &lifter.Expansion, modp.MinGap)
	for i := 0; found && i < s.a.Rows; i++ {
		if a, b := entryOf(s.a, i*s.a.Cols+i), entryOf(s.b, i); times(a, entryOf(x.Num, i)).Cmp(times(x.Den, b)) != 0 {
			t.Fatalf("%v/%v was read as %v/%v", b, a, entryOf(x.Num, i), x.Den)
		}
	}
}

// No sample falls on unknown 4 of 10. It is b/a, and modulo M it is the integer
// (M + b)/a, which only just fails to prove itself.
func TestFractionThatLooksLikeAnInteger(t *testing.T) {
	const n, unsampled = 10, 4
	if slices.Contains(spread(n, firstSamples), unsampled) {
		t.Fatal("the unknown is sampled")
	}
	for length := 2; length < 60; length++ {
		entries := slices.Repeat([]*big.Int{big.NewInt(1)}, n)
		entries[unsampled] = plus(twoTo(length), -1)
		a, b := diagonal(entries...), intmat.New(n, 1)
		b.Small[0] = 1 << 62 // so that only the check of the numerators is near its edge
		lifting := primeProduct(t, modp.LiftingPrimes(n, length), 0, 1)
		for digits := 7; digits < 10; digits++ {
			m := power(lifting, digits)
			b.Set(unsampled, new(big.Int).Mod(new(big.Int).Neg(m), entries[unsampled]))
			s := newSystem(a, normsOf(a), b)
			s.rowBits = length // the least that is true
			wantNoFalseRecovery(t, s, m)
		}
	}
}

// Each length in turn, just below a power of two, meets the end of some modulus or word.
func TestResultsAtTheirBounds(t *testing.T) {
	onEachRoute(t, func(t *testing.T) {
		for length := 1; length <= 130; length++ {
			x := plus(twoTo(length), -1)
			x.Sub(x, new(big.Int).Rsh(x, 5))
			matrices := []*intmat.Matrix{diagonal(x), hadamard(2, x)}
			if length <= 33 {
				matrices = append(matrices, hadamard(4, x))
			}
			for _, a := range matrices {
				want := hadamardDet(a.Rows, x)
				if a.Rows < 4 {
					want.Neg(want)
				}
				det, err := Det(t.Context(), a)
				if err != nil || det.CmpAbs(want) != 0 {
					t.Fatalf("det %v is %v, %v", a, det, err)
				}
				p, err := CharPoly(t.Context(), a, nil)
				if err != nil || entryOf(p, 0).Cmp(want) != 0 {
					t.Fatalf("%v has the polynomial %v, %v", a, p, err)
				}
				wantSolution(t, a, build(a.Rows, 1, func(int, int) *big.Int { return big.NewInt(1) }))
			}
			wantSolution(t, diagonal(big.NewInt(1)), diagonal(x))
		}
	})
}

func TestProductsAtTheirBounds(t *testing.T) {
	onEachRoute(t, func(t *testing.T) {
		for length := 1; length <= 100; length++ {
			for _, c := range [][2]int{{1, 1}, {1, 9}, {7, 20}, {8, 9}, {8, 45}} {
				depth, x, y := c[0], plus(twoTo(length), -1), plus(twoTo(c[1]), -1)
				a := build(3, depth, func(int, int) *big.Int { return x })
				b := build(depth, 3, func(k, _ int) *big.Int { return plus(y, -int64(1>>k)*int64(min(1, depth-1))) })
				want := times(x, plus(times(y, big.NewInt(int64(depth))), -int64(min(1, depth-1))))
				got, err := Product(t.Context(), a, b)
				if err != nil || entryOf(got, 8).Cmp(want) != 0 {
					t.Fatalf("%v times %v is %v, %v", a, b, got, err)
				}
			}
		}
	})
}

// Bareiss's entries here are the powers of the scale times growing minors, up to 2¹²⁸ and past it.
func TestShortEliminationGivesUpInTime(t *testing.T) {
	for _, n := range []int{2, 4, 8, 16} {
		for length := 1; length <= 126/n; length++ {
			for _, scale := range []*big.Int{plus(twoTo(length), -1), twoTo(length - 1), times(twoTo(length-1), big.NewInt(3))} {
				tableau := eliminateShort(hadamard(n, scale), nil)
				if tableau != nil && tableau.det(n).CmpAbs(hadamardDet(n, scale)) != 0 {
					t.Fatalf("order %d and scale %v gave %v", n, scale, tableau.Den)
				}
			}
		}
	}
	for length := 62; length <= 66; length++ {
		x := widen(1<<62 - 1).mul(widen(1 << 8)).rsh(uint(70 - length)) // a multiple of 3
		steps := shortSteps{pivot: widen(3), reach: x}
		row, negated := []int128{x}, int128{}.sub(x)
		if !steps.begin(&x) {
			continue
		}
		steps.update(row, []int128{x}, &negated)
		if want := times(big.NewInt(2), power(x.big(), 2)); times(row[0].big(), big.NewInt(3)).Cmp(want) != 0 {
			t.Errorf("2·%v²/3 is not %v", x.big(), row[0].big())
		}
	}
	if steps := (shortSteps{pivot: int128{hi: 1}}); steps.begin(&int128{lo: 1}) {
		t.Error("2⁶⁴ was taken for a divisor, though a shift stops at 63")
	}
	set := intmat.New(1, 1)
	set.SetInt64(0, -1<<63)
	if set.Big == nil || matrixOf([]int128{widen(-1 << 63)}, 1, 1).Big == nil {
		t.Error("−2⁶³ is held as a small entry, which cannot be negated")
	}
}
