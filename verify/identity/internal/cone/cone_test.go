package cone

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func gram(rng *rand.Rand, rank, n int) Symmetric {
	m := Symmetric{}
	for range rank {
		v := make([]int64, n)
		for i := range v {
			v[i] = rng.Int64N(3) - 1
			for j := range i + 1 {
				m.Add(At(i, j), big.NewRat(v[i]*v[j], 1))
			}
		}
	}
	return m
}

// The plant is singular, and the directions hide it. They leave entry (0, 0)
// alone, and what they add to (1, 1) they take from (2, 2).
func TestSearchFindsAPlantedMatrix(t *testing.T) {
	const n = 5
	rng, one := rand.New(rand.NewPCG(1, 2)), big.NewRat(1, 1)
	directions := []Symmetric{{At(0, 3): one}, {At(1, 1): one, At(2, 2): big.NewRat(-1, 1)}, {At(2, 4): one, At(1, 3): one}}
	for range 20 {
		origin := gram(rng, 1+rng.IntN(n), n)
		for _, d := range directions {
			origin.AddMultiple(big.NewRat(7, 1), d)
		}
		squares, found := Search(t.Context(), origin, directions, n)
		for _, s := range squares {
			for i, x := range s.Vector {
				for j, y := range s.Vector {
					if product := new(big.Rat).Mul(x, y); i <= j {
						origin.Add(At(i, j), product.Neg(product.Mul(product, s.Weight)))
					}
				}
			}
		}
		for k, place := range []Place{At(0, 3), At(1, 1), At(2, 4)} {
			if x := origin[place]; x != nil {
				origin.AddMultiple(new(big.Rat).Neg(x), directions[k])
			}
		}
		if !found || len(origin) > 0 {
			t.Errorf("found %v, and the squares miss the space by %v", found, origin)
		}
	}
}

func TestIndefiniteMatricesHaveNoSquares(t *testing.T) {
	one := big.NewRat(1, 1)
	for _, m := range []Symmetric{{At(0, 1): one}, {At(0, 1): one, At(1, 1): one}, {At(0, 0): one, At(0, 1): big.NewRat(2, 1), At(1, 1): one}} {
		if _, found := Search(t.Context(), m, []Symmetric{{At(2, 2): one}}, 3); found {
			t.Errorf("%v is taken for semidefinite", m)
		}
	}
}
