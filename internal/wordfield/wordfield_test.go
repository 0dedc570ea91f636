package wordfield

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

var fields = []Field{2, 3, 101, 1<<32 - 5, 1<<61 - 1, 1<<63 - 25, 1<<63 + 29, 1<<64 - 59}

func long(x uint64) *big.Int { return new(big.Int).SetUint64(x) }

func (f Field) oracle(x *big.Int) uint64 { return new(big.Int).Mod(x, long(uint64(f))).Uint64() }

func (f Field) samples() []uint64 {
	p, random := uint64(f), rand.New(rand.NewPCG(1, uint64(f)))
	samples := []uint64{0, 1, p / 2, (p/2 + 1) % p, p - 2, p - 1, p - 1, p - 1}
	for range 20 {
		samples = append(samples, random.Uint64N(p))
	}
	return samples
}

func TestAgainstMathBig(t *testing.T) {
	for _, f := range fields {
		check := func(name string, x, y, got uint64, want *big.Int) {
			if got != f.oracle(want) {
				t.Fatalf("%s(%d, %d) modulo %d is not %d", name, x, y, f, got)
			}
		}
		for _, x := range f.samples() {
			for _, y := range f.samples() {
				check("Add", x, y, f.Add(x, y), new(big.Int).Add(long(x), long(y)))
				check("Sub", x, y, f.Sub(x, y), new(big.Int).Sub(long(x), long(y)))
				check("Mul", x, ^y, f.Mul(x, ^y), new(big.Int).Mul(long(x), long(^y)))
				check("Pow", x, y, f.Pow(x, y), new(big.Int).Exp(long(x), long(y), long(uint64(f))))
				wide := new(big.Int).Sub(new(big.Int).Lsh(long(x), 100), new(big.Int).Lsh(long(y), 99))
				check("Big", x, y, f.Big(wide), wide)
			}
			for _, n := range []int64{int64(x), -int64(x), -int64(f), math.MinInt64} {
				check("Int", uint64(n), 0, f.Int(n), big.NewInt(n))
			}
			if x != 0 {
				check("Inv", x, 0, f.Inv(x), new(big.Int).ModInverse(long(x), long(uint64(f))))
			}
		}
		if _, ok := f.Rat(new(big.Rat).SetFrac(long(1), long(uint64(f)))); ok || !IsPrime(uint64(f)) {
			t.Errorf("1/%d has a residue modulo %[1]d, or that is not a prime", f)
		}
	}
}

func TestVectorsAgainstSingleValues(t *testing.T) {
	for _, f := range fields {
		x := f.samples()
		y := slices.Concat(x[3:], x)
		var sum uint64
		for k, s := range x {
			sum = f.Add(sum, f.Mul(s, y[k]))
			if got := f.Dot(x[:k+1], y); got != sum {
				t.Fatalf("modulo %d, %d terms sum to %d, not %d", f, k+1, sum, got)
			}
			to := slices.Clone(x)
			f.SubMultiple(to, y, s)
			for j, got := range to {
				if got != f.Sub(x[j], f.Mul(s, y[j])) {
					t.Fatalf("modulo %d, %d − %d·%d is not %d", f, x[j], s, y[j], got)
				}
			}
		}
	}
}
