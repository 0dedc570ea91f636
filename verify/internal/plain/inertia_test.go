package plain

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/rational"
)

// Descartes's rule of signs is exact for a polynomial whose roots are real. Most entries are
// zero, so that zero pivots and zero rows are common.
func TestSignsAgainstDescartes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		n := 1 + rng.IntN(6)
		a := exact.Zeros(rational.Q, n, n)
		for range rng.IntN(3 * n) {
			i, j, x := rng.IntN(n), rng.IntN(n), big.NewRat(rng.Int64N(5)-2, 1+rng.Int64N(2))
			a.Set(i, j, x)
			a.Set(j, i, x)
		}
		chi, err := exact.CharPoly(a)
		if err != nil {
			t.Fatal(err)
		}
		for _, sign := range []int{1, -1} {
			var signs []int
			for k, c := range chi {
				if c.Sign() != 0 {
					signs = append(signs, c.Sign()*[]int{1, sign}[k%2])
				}
			}
			count := len(slices.Compact(signs)) - 1
			s := Subject{A: packed.Of(a), N: n, Budget: &Budget{Ctx: t.Context(), Max: 1e9}}
			has, _ := s.HasSign(sign, count)
			hasMore, err := s.HasSign(sign, count+1)
			if !has || hasMore || err != nil {
				t.Fatalf("%v has %d eigenvalues of sign %d; got %t, and %t for one more, with error %v", a, count, sign, has, hasMore, err)
			}
		}
	}
}
