package rational_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/rational"
)

func TestArithmeticIsThatOfBigRat(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	factors := []int64{-1, 2, 3, 1<<31 - 1, 1 << 31, 1<<61 - 1, -1 << 63}
	product := func() *big.Int { // with many common factors, at each length that has its own code
		x := big.NewInt(1)
		for range rng.IntN(4) {
			x.Mul(x, big.NewInt(factors[rng.IntN(len(factors))]))
		}
		return x
	}
	draw := func() *big.Rat {
		if rng.IntN(20) == 0 {
			return new(big.Rat)
		}
		return new(big.Rat).SetFrac(product(), product())
	}
	q := rational.Q
	for range 20_000 {
		x, y := draw(), draw()
		pairs := [][2]*big.Rat{
			{q.Add(x, y), new(big.Rat).Add(x, y)}, {q.Sub(x, y), new(big.Rat).Sub(x, y)},
			{q.Mul(x, y), new(big.Rat).Mul(x, y)}, {q.Sub(x, x), new(big.Rat)},
		}
		if y.Sign() != 0 {
			pairs = append(pairs, [2]*big.Rat{q.Div(x, y), new(big.Rat).Quo(x, y)})
		}
		for k, pair := range pairs {
			if pair[0].String() != pair[1].String() {
				t.Fatalf("operation %d on %v and %v gives %v, not %v", k, x, y, pair[0], pair[1])
			}
		}
	}
}
