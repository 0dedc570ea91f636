package methods

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestNearestFloatIsThatOfBigRat(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 100_000 {
		num, den := int64(rng.Uint64())>>(1+rng.IntN(63)), 1+rng.Int64()>>(1+rng.IntN(63))
		if want, _ := big.NewRat(num, den).Float64(); nearestFloat(num, den) != want {
			t.Fatalf("%d/%d is %v, not %v", num, den, nearestFloat(num, den), want)
		}
	}
}
