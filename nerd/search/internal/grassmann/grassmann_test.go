package grassmann

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/verify"
)

// exclude reports whether a proof is found. The checker, whose algorithm is another, has to accept it.
func exclude(t testing.TB, a *rational.Matrix, prime residue.Field, cols []int, nullity int) (*certificate.Plucker, bool) {
	t.Helper()
	proof := &certificate.Plucker{Cols: cols, Nullity: nullity}
	holds, err := Exclude(t.Context(), residue.NewImage(prime, packed.Of(a)), rand.New(rand.NewPCG(1, 2)), proof, Size{5000, 80})
	if err == nil && holds {
		n := a.Rows()
		c := &certificate.Certificate{N: n, AllowZeroD: true, Lower: proof.Rank(), Upper: n, Minimal: proof.Rank() == n, LowerProof: proof}
		for i := range n {
			c.D, c.C, c.R = append(c.D, new(big.Rat)), append(c.C, a.Row(i)), append(c.R, exact.Identity(rational.Q, n).Row(i))
		}
		err = verify.Certificate(t.Context(), a, c)
	}
	if err != nil {
		t.Fatalf("%v on %v at nullity %d modulo %d: %v", a, cols, nullity, prime, err)
	}
	return proof, holds
}

func TestRandomMatricesLeaveTheForecastDimension(t *testing.T) {
	for _, c := range []struct{ n, cols, nullity, dimension int }{
		{8, 8, 3, 8}, {9, 9, 4, 0}, {12, 12, 4, 21}, {20, 14, 3, 0}, {13, 10, 3, 0}, {5, 3, 2, 0},
	} {
		size := Generic(2*c.cols-c.n, c.cols, c.nullity)
		proof, holds := exclude(t, gallery.Random(c.n, c.n, gallery.Options{Fractions: true}), 32003, intmat.UpTo(c.cols), c.nullity)
		if int(size.Dimension) != c.dimension || !holds || len(proof.Relations) != c.dimension*(c.dimension+1)/2 {
			t.Errorf("%v: forecast %v, and the proof holds: %t, with %d relations", c, size, holds, len(proof.Relations))
		}
	}
}

// Short primes and entries make the systems degenerate in many ways.
func TestNoProofPassesAPlantedRank(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	tight := 0
	for seed := range uint64(400) {
		n := 3 + rng.IntN(6)
		m := 1 + rng.IntN(n-1)
		plant, err := gallery.Planted(n, m, gallery.Options{Seed: seed, Bits: 1 + rng.IntN(3), Symmetric: seed%3 == 0})
		if err != nil {
			t.Fatal(err)
		}
		cols, prime := rng.Perm(n)[:m+1+rng.IntN(n-m)], []residue.Field{3, 5, 32003}[rng.IntN(3)]
		if _, holds := exclude(t, plant.A, prime, cols, len(cols)-m); holds {
			t.Errorf("%v has the pseudo-rank %d, and more is proved on %v modulo %d", plant.A, m, cols, prime)
		}
		if _, holds := exclude(t, plant.A, prime, cols, len(cols)-m+1); holds {
			tight++
		}
	}
	if tight < 150 {
		t.Errorf("only %d planted ranks were proved", tight)
	}
}

// BenchmarkExclude times the two largest proofs for random matrices, with their checks.
func BenchmarkExclude(b *testing.B) {
	for n, nullity := range map[int]int{13: 4, 16: 5} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				if _, holds := exclude(b, gallery.Random(n, n), 32003, intmat.UpTo(n), nullity); !holds {
					b.Fatal("there is no proof")
				}
			}
		})
	}
}
