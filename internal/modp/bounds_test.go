package modp

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
)

func firstOf(t *testing.T, primes Primes) Prime {
	t.Helper()
	p, err := primes.Next()
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func power(x int64, e int) *big.Int {
	return new(big.Int).Exp(big.NewInt(x), big.NewInt(int64(e)), nil)
}

func allOnes(length int) *big.Int { return new(big.Int).Sub(power(2, length), big.NewInt(1)) }

func matrixOf(rows, cols int, entry func(k int) *big.Int) *intmat.Matrix {
	m := intmat.New(rows, cols)
	for k := range m.Len() {
		m.Set(k, entry(k))
	}
	return m
}

func TestLogsRoundToTheirSide(t *testing.T) {
	if l := 5*Bit + 1; l.Ceil() != 6 || (l-2).Floor() != 4 {
		t.Errorf("just above 5 rounds up to %d, and just below it down to %d", l.Ceil(), (l - 2).Floor())
	}
}

func TestDigitsAreEnoughAndBalanced(t *testing.T) {
	for _, p := range []int64{3, 257, 11_862_989} {
		splitter := digitSplitter{p: kernel.NewModulus(p)}
		for length := 1; length < 200; length++ {
			x, digits := allOnes(length), make([]float32, digitCount(length, p))
			splitter.entry(matrixOf(1, 1, func(int) *big.Int { return x }), 0, digits)
			sum := new(big.Int)
			for _, digit := range slices.Backward(digits) {
				sum.Add(sum.Mul(sum, big.NewInt(p)), big.NewInt(int64(digit)))
			}
			if sum.Cmp(x) != 0 || 2*slices.Max(digits) > float32(p) {
				t.Fatalf("%v in base %d is not %v", x, p, digits)
			}
		}
	}
}

func TestLiftingPrimesLeaveRoom(t *testing.T) {
	for _, n := range []int{1, 100, 129, 1000, 50_000} {
		for _, length := range []int{1, 8, 19, 22, 23, 64, 1000, 100_000} {
			p := firstOf(t, LiftingPrimes(n, length)).Prime()
			half := float64(p/2 + 1)
			if sum := float64(n*digitCount(length, p)) * half * min(half, math.Ldexp(1, length)); sum > 1<<52 {
				t.Errorf("order %d, %d bits: modulo %d a sum reaches %g", n, length, p, sum)
			}
		}
	}
}

// Nearly every digit of A and of the solution is (p−1)/2, so every term adds to its sum.
func TestLiftingTheLargestDigits(t *testing.T) {
	const n, length = 9, 1000
	p := firstOf(t, LiftingPrimes(n, length))
	digits := digitCount(length, p.Prime()) - 2
	x := new(big.Int).Rsh(power(p.Prime(), digits), 1)
	x.Sub(x, new(big.Int).Quo(x, big.NewInt(p.Prime()/2))) // one less in each digit, for odd products
	a := matrixOf(n, n, func(k int) *big.Int { return new(big.Int).Sub(x, big.NewInt(int64(1>>(k%(n+1))))) })
	rowSum := new(big.Int).Sub(new(big.Int).Mul(x, big.NewInt(n)), big.NewInt(1))
	b := matrixOf(n, 1, func(int) *big.Int { return new(big.Int).Mul(rowSum, x) })
	e := NewElimination(n, n, n)
	NewReducer(a).Fill(e.A(), p.Modulus, false)
	for i := range n {
		e.B().Row(i)[i] = 1
	}
	if err := e.Run(t.Context(), p.Modulus, false); err != nil {
		t.Fatal(err)
	}
	l := NewLifter(a, b, p, e)
	for bits := 1; bits <= 2*length; bits++ {
		if err := l.Extend(t.Context(), bits); err != nil || l.Bits() < bits {
			t.Fatalf("asked for %d bits, and got %d, %v", bits, l.Bits(), err)
		}
	}
	if got := l.Reader(l.Bits()).Entry(n-1, nil); got.Cmp(x) != 0 {
		t.Errorf("the solution is %v, not %v", got, x)
	}
}

func TestResiduesAreRightAndBalanced(t *testing.T) {
	for _, p := range []int64{3, 251, 257, 11_862_989} {
		for length := 1; length < 200; length++ {
			// Later entries are shorter, and with 20 of them the first is an outlier.
			for _, count := range []int{1, 20} {
				a := matrixOf(1, count, func(k int) *big.Int { return allOnes(1 + (length-1)>>(3*k)) })
				to := kernel.NewBlock(1, count)
				NewReducer(a).Fill(to, kernel.NewModulus(p), false)
				got := int64(to.Data[0])
				if rest := new(big.Int).Sub(allOnes(length), big.NewInt(got)); rest.Mod(rest, big.NewInt(p)).Sign() != 0 || max(got, -got) > p/2+1 {
					t.Fatalf("2^%d − 1 modulo %d is not %d", length, p, got)
				}
			}
		}
	}
	if 1<<LimbBits > kernel.MaxPrime/2 {
		t.Error("a limb is too long for the kernel")
	}
}

func TestLimbsJoinAtEveryLength(t *testing.T) {
	for length := 1; length < 200; length++ {
		for _, width := range []int{7, 24, 53} {
			a := matrixOf(1, 2, func(k int) *big.Int { return new(big.Int).Mul(allOnes(length), big.NewInt(int64(1-2*k))) })
			limbs, back := kernel.NewBlock(1, 2*(length/width+2)), intmat.NewFor(1, 2, length)
			SplitRows(limbs, a, width)
			JoinRows(back, 0, limbs, width, length)
			for k := range 2 {
				if got, want := back.Entry(k, new(big.Int)), a.Entry(k, new(big.Int)); got.Cmp(want) != 0 {
					t.Fatalf("%v came back from limbs of %d bits as %v", want, width, got)
				}
			}
		}
	}
}

func TestModulusIsAsLongAsAsked(t *testing.T) {
	c := &Collector{Extra: 1, NewSampler: func() Sampler {
		return func(_ context.Context, m kernel.Modulus, _ bool, _ []float32) error {
			if m.Prime()%3 == 1 {
				return ErrUnlucky
			}
			return nil
		}
	}}
	for bits := 1; bits < 300; bits++ {
		if err := c.Extend(t.Context(), bits); err != nil {
			t.Fatal(err)
		}
		if length := c.Reader(bits).Modulus().BitLen(); length <= bits || length <= c.Bits() {
			t.Fatalf("asked for 2^%d and was promised 2^%d, but the modulus has %d bits", bits, c.Bits(), length)
		}
	}
}

// Digits of one sign and full length push the sums of limbs in combine to their bound.
func TestReadingAllAgreesWithReadingEach(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, planes := range []int{1, 2, 3, 5, 63, 255, 1023} {
		for _, adic := range []bool{false, true} {
			e, primes := &Expansion{Rows: 1, Cols: combineEntries + planes/8, adic: adic}, Primes{}
			for range planes {
				p, _ := primes.Next()
				if adic {
					primes = Primes{}
				}
				plane := make([]float32, e.Cols)
				for k := range plane {
					plane[k] = float32(p.Prime()/2 - random.Int64N(1000))
				}
				e.add(p, plane)
			}
			r, scale := e.Reader(e.Bits()), power(3, 15*planes)
			all, err := r.All(t.Context(), scale)
			if err != nil {
				t.Fatal(err)
			}
			for k := range combineEntries {
				got, want := all.Entry(k, new(big.Int)), r.Entry(k, scale)
				rest := new(big.Int).Sub(got, want)
				short := want.BitLen() <= r.Modulus().BitLen()-3
				if short && rest.Sign() != 0 || rest.Mod(rest, r.Modulus()).Sign() != 0 || got.CmpAbs(r.Modulus()) >= 0 {
					t.Fatalf("%d planes: entry %d is %v and %v", planes, k, got, want)
				}
			}
		}
	}
}

// Modulo 3 a random row often misses an eigenvalue, so that its factor does not annul the rest.
func TestKrylovWhereTheFirstRowIsUnlucky(t *testing.T) {
	m := kernel.NewModulus(3)
	for n := 4; n < 16; n++ {
		for odd := range n {
			k, want := NewKrylov(n), []float64{1}
			k.A.Row(odd)[odd] = 1
			for i := range n {
				want = multiplyPolys(m, want, []float64{-k.A.Row(i)[i], 1})
			}
			if got, err := k.CharPoly(t.Context(), m); err != nil || !slices.Equal(got, want) {
				t.Fatalf("order %d with a one in place %d has the polynomial %v, %v", n, odd, got, err)
			}
		}
	}
}
