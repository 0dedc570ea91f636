package skeletontest

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/rational/gallery"
)

func TestAgainstRationalArithmetic(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	all := []int{0, 1, 2, 3, 4}
	for seed, length := range []int{2, 4, 5, 23, residue.MaxBits, residue.MaxBits} {
		a := gallery.Random(5, 5, gallery.Options{Seed: uint64(seed), Fractions: true, Bits: 20 * seed})
		m := residue.RandomImage(rng, length, packed.Of(a))
		reduce := func(x *big.Rat, err error) uint64 {
			r, ok := m.Rat(x)
			if err != nil || !ok {
				t.Fatalf("%v has no residue modulo %d: %v", x, m.Field, err)
			}
			return r
		}
		if lazy := m.At(1, 2); lazy != reduce(a.At(1, 2), nil) || lazy != m.Row(1)[2] {
			t.Errorf("modulo %d: %v became %d and %d", m.Field, a.At(1, 2), lazy, m.Row(1)[2])
		}
		minors := residue.PrincipalMinors(m.Field, m.Select(all, all))
		for set, got := range minors {
			var indices []int
			for i := range all {
				if set>>i&1 == 1 {
					indices = append(indices, i)
				}
			}
			if want := reduce(exact.DetGauss(a.Select(indices, indices))); got != want {
				t.Errorf("modulo %d: the minor on %v is %d, not %d", m.Field, indices, got, want)
			}
		}
		inverse, ok := residue.Inverse(m.Field, m.Select(all, all))
		if ok != (minors[len(minors)-1] != 0) {
			t.Fatalf("modulo %d: invertible is %t", m.Field, ok)
		}
		if want, err := exact.InverseGauss(a); ok && inverse[3][1] != reduce(want.At(3, 1), err) {
			t.Errorf("modulo %d: the inverse is wrong", m.Field)
		}
	}
}

func TestFraction(t *testing.T) {
	const f = residue.Field(1<<56 - 5)
	for _, x := range []*big.Rat{new(big.Rat), big.NewRat(-7, 2), big.NewRat(1<<38, 1), big.NewRat(-1, 123456789012), big.NewRat(123456, 654323)} {
		r, _ := f.Rat(x)
		if num, den, ok := residue.Fraction(f, r); !ok || big.NewRat(num, den).Cmp(x) != 0 {
			t.Errorf("%v came back as %d/%d, %t", x, num, den, ok)
		}
	}
	r, _ := f.Rat(big.NewRat(123456789012, 987654321097))
	if num, den, ok := residue.Fraction(f, r); ok {
		t.Errorf("a long fraction came back as %d/%d", num, den)
	}
}

func TestEchelonPredictsTheSpan(t *testing.T) {
	e := residue.NewEchelon(101, 4)
	e.Reset([]int{0, 1, 2, 3})
	first := e.Add([]uint64{1, 2, 3, 4}, func(col int) bool { return col == 0 })
	second, third := e.Add([]uint64{1, 1, 1, 1}, nil), e.Add([]uint64{3, 4, 5, 6}, nil)
	if got := e.Predict(func(j int) uint64 { return uint64(10 + 5*j) }, 3); first != 1 || second != 0 || third != -1 || got != 25 {
		t.Errorf("the pivots are %d, %d and %d, and 10, 15, 20 goes on with %d", first, second, third, got)
	}
}
