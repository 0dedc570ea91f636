package modp

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/internal/kernel"
)

func TestLogsEncloseTheLogarithm(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var xs []uint64
	for shift := range 64 {
		xs = append(xs, 1<<shift, 1<<shift+1, 1<<shift<<1-1)
		for range 30 {
			xs = append(xs, random.Uint64()>>shift|1)
		}
	}
	for _, x := range xs {
		// The 256th power has 256 times the logarithm.
		power := new(big.Int).Exp(new(big.Int).SetUint64(x), big.NewInt(int64(Bit)), nil)
		if floor := Log(power.BitLen() - 1); LogBelow(x) > floor || LogAbove(x) <= floor || LogAbove(x) > floor+3 {
			t.Fatalf("256·log₂ %d is %d and a fraction, but the bounds are %d and %d", x, floor, LogBelow(x), LogAbove(x))
		}
	}
}

func TestPrimesAreAllThePrimesInOrder(t *testing.T) {
	for _, limit := range []int64{kernel.MaxPrime, 4_000_000, 2500} {
		primes := PrimesUpTo(limit)
		for x := limit; x > max(2, limit-3000); x-- {
			if !big.NewInt(x).ProbablyPrime(0) { // exact below 2⁶⁴
				continue
			}
			if p, err := primes.Next(); err != nil || p.Prime() != x {
				t.Fatalf("below %d: got %d, %v, want %d", limit, p.Prime(), err, x)
			}
		}
		if _, err := primes.Next(); errors.Is(err, ErrNoPrimes) != (limit < 3000) {
			t.Errorf("below %d: the next prime gave %v", limit, err)
		}
	}
}

func TestTinyPrimes(t *testing.T) {
	defer UseTinyPrimes()()
	var primes Primes
	for _, want := range []int64{3, 5, 7, 11, 13, 17, 19, 23, 29} {
		if p, _ := primes.Next(); p.Prime() != want {
			t.Fatalf("got %d, want %d", p.Prime(), want)
		}
	}
}

func TestReconstruct(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	integer := func(length int) *big.Int {
		x := big.NewInt(1)
		for x.BitLen() < length {
			x.Lsh(x, 1).SetBit(x, 0, random.UintN(2))
		}
		return x
	}
	for trial := range 300 {
		want := new(big.Rat).SetFrac(integer(1+random.IntN(700)), integer(1+random.IntN(700)))
		if trial%2 == 0 {
			want.Neg(want)
		}
		needed := want.Num().BitLen() + want.Denom().BitLen()
		for _, spare := range []int{MinGap + 2, -8} {
			p := big.NewInt(1<<61 - 1)
			m := new(big.Int).Exp(p, big.NewInt(int64(max(1, (needed+spare)/61+min(max(spare, 0), 1)))), nil)
			x := new(big.Int).ModInverse(want.Denom(), m)
			x.Rem(x.Mul(x, want.Num()), m)
			num, den := Reconstruct(t.Context(), x, m, MinGap)
			found := num != nil && num.Cmp(want.Num()) == 0 && den.Cmp(want.Denom()) == 0
			if spare > 0 && !found || m.BitLen() < needed && num != nil {
				t.Fatalf("%v modulo %d bits came back as %v/%v", want, m.BitLen(), num, den)
			}
		}
	}
}
