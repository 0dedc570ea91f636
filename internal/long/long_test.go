package long

import (
	"fmt"
	"math/big"
	"math/rand"
	"testing"
)

// random has the given length and either sign.
func random(rng *rand.Rand, length int) *big.Int {
	x := new(big.Int).Rand(rng, powerOfTwo(length-1))
	if x.SetBit(x, length-1, 1); rng.Intn(2) == 0 {
		x.Neg(x)
	}
	return x
}

func checkDot(t *testing.T, xs, ys []*big.Int) {
	t.Helper()
	plan, want := NewPlan(xs[0].BitLen()+ys[0].BitLen(), len(xs)), new(big.Int)
	var left, right []Spectrum
	for i := range xs {
		left, right = append(left, plan.Transform(xs[i])), append(right, plan.Transform(ys[i]))
		want.Add(want, new(big.Int).Mul(xs[i], ys[i]))
	}
	if plan.Dot(new(big.Int), left, right).Cmp(want) != 0 {
		t.Fatalf("wrong sum of %d products of %d and %d bits", len(xs), xs[0].BitLen(), ys[0].BitLen())
	}
}

func TestDotAtEveryTruncation(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	for length := 2; length < 40_000; length += 1 + length/100 {
		cut := 1 + rng.Intn(length-1)
		checkDot(t, []*big.Int{random(rng, cut), random(rng, cut), new(big.Int)},
			[]*big.Int{random(rng, length-cut), random(rng, length-cut), one})
	}
}

// Limbs that are all ones take the coefficients to their bound, at either sign.
func TestDotAtItsBound(t *testing.T) {
	for _, terms := range []int{1, 3, 15, 64} {
		for length := 1; length < 9000; length += 1 + length/8 {
			full := new(big.Int).Sub(powerOfTwo(length), one)
			var xs, negated []*big.Int
			for range terms {
				xs, negated = append(xs, full), append(negated, new(big.Int).Neg(full))
			}
			checkDot(t, xs, xs)
			checkDot(t, xs, negated)
		}
	}
}

func TestMulAndDivModAgreeWithMathBig(t *testing.T) {
	rng := rand.New(rand.NewSource(2))
	for _, lengths := range [][2]int{{1, 70}, {5000, 300}, {transformBits + 64, 5 * transformBits}, {9 * transformBits, 5 * transformBits}} {
		x, d := random(rng, lengths[0]), random(rng, lengths[1])
		if z := new(big.Int).Set(x); Mul(z, z, z).Cmp(new(big.Int).Mul(x, x)) != 0 {
			t.Fatalf("wrong square of %d bits", lengths[0])
		}
		product := new(big.Int).Mul(x, d.Abs(d))
		if Mul(new(big.Int), x, d).Cmp(product) != 0 {
			t.Fatalf("wrong product of %v bits", lengths)
		}
		if off := new(big.Int).Mul(reciprocal(d, lengths[0]), d); off.Sub(off, powerOfTwo(lengths[0]+lengths[1])).BitLen() > lengths[1]+4 {
			t.Fatalf("the reciprocal for %v bits is too far off", lengths)
		}
		for _, rest := range []*big.Int{new(big.Int), new(big.Int).Sub(d, one)} {
			sum := new(big.Int).Add(product, rest)
			if q, r := NewDivisor(d, lengths[0]).DivMod(sum); q.Cmp(x) != 0 || r.Cmp(rest) != 0 {
				t.Fatalf("wrong division by a Divisor of %v bits", lengths)
			}
			if q, r := DivMod(sum, d); q.Cmp(x) != 0 || r.Cmp(rest) != 0 {
				t.Fatalf("wrong division of %v bits", lengths)
			}
		}
	}
}

func TestLowAndOddInverse(t *testing.T) {
	rng := rand.New(rand.NewSource(3))
	for k := 1; k < 300; k++ {
		x, modulus, half := random(rng, 1+rng.Intn(400)), powerOfTwo(k), powerOfTwo(k-1)
		want := new(big.Int).Add(x, half)
		if got := Low(x, k); got.Cmp(want.Mod(want, modulus).Sub(want, half)) != 0 {
			t.Fatalf("Low(%v, %d) = %v, want %v", x, k, got, want)
		}
		if y := OddInverse(x.SetBit(x, 0, 1), k); y.Mul(y, x).Mod(y, modulus).Cmp(one) != 0 {
			t.Fatalf("wrong inverse of %v modulo 2^%d", x, k)
		}
	}
}

func TestGCDAgreesWithMathBig(t *testing.T) {
	rng := rand.New(rand.NewSource(4))
	const length = halvingBits + 30_000
	// Each pair is built from its quotients, of up to so many bits: 1 gives Fibonacci numbers.
	for _, quotientBits := range []int{1, 40, 3000, length} {
		for _, commonBits := range []int{1, 1000, length} {
			x, y := big.NewInt(1), new(big.Int)
			for x.BitLen() < length/16 {
				q := random(rng, 1+rng.Intn(quotientBits))
				x, y = y.Add(y, q.Abs(q).Mul(q, x)), x
			}
			common := random(rng, commonBits)
			x.Mul(x, common).Lsh(x, length).Add(x, new(big.Int).Mul(common, random(rng, length/2)))
			y.Mul(y, common).Lsh(y, length).Add(y, common)
			if GCD(new(big.Int), y, x).Cmp(new(big.Int).GCD(nil, nil, x, y)) != 0 {
				t.Fatalf("wrong GCD for quotients of %d bits and a factor of %d", quotientBits, commonBits)
			}
		}
	}
}

func againstMathBig(b *testing.B, lengths []int, ours, theirs func(z, x, y *big.Int) *big.Int) {
	rng := rand.New(rand.NewSource(1))
	for _, length := range lengths {
		x, y := random(rng, length), random(rng, length)
		for name, op := range map[string]func(z, x, y *big.Int) *big.Int{"long": ours, "big": theirs} {
			b.Run(fmt.Sprint(length, "/", name), func(b *testing.B) {
				for b.Loop() {
					op(new(big.Int), x, y)
				}
			})
		}
	}
}

func BenchmarkMul(b *testing.B) {
	againstMathBig(b, []int{transformBits + 64, 2 * transformBits, 1_600_000}, Mul, (*big.Int).Mul)
}

func BenchmarkGCD(b *testing.B) {
	againstMathBig(b, []int{2 * halvingBits, 1_600_000}, GCD, func(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) })
}
