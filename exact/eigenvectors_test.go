package exact_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

func TestEigenvectorsLeaveOnlyRounding(t *testing.T) {
	rotations, _ := exact.FromInts(rational.Q, [][]int64{{0, 1, 1, 0}, {-1, 0, 0, 1}, {0, 0, 0, 1}, {0, 0, -1, 0}})
	matrices := []*rational.Matrix{
		rotations, gallery.Jordan(25, 0), gallery.Tridiagonal(3, 0, 0, 0), gallery.CyclicShift(7), gallery.Ones(30), gallery.Ones(0),
		gallery.Random(5, 5).Scale(new(big.Rat).SetFloat64(1e300)),
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		n := 1 + rng.IntN(8)
		matrices = append(matrices, gallery.LowRank(n, n, 1+rng.IntN(n), gallery.Options{Seed: rng.Uint64(), Symmetric: rng.IntN(4) == 0}))
	}
	wide, _ := exact.NewBigFloat(150)
	for _, a := range matrices {
		checkEigenvectors(t, a, exact.Float64, 1e-13)
		checkEigenvectors(t, a, wide, 1e-42)
	}
}

func checkEigenvectors[T any](t *testing.T, original *rational.Matrix, f exact.NumberField[T], tolerance float64) {
	t.Helper()
	a, _ := exact.Convert(original, f)
	vectors, err := exact.Eigenvectors(a)
	if err != nil || len(vectors) != a.Rows() {
		t.Fatalf("%v over %v: %v", original, f, err)
	}
	size := big.NewRat(1, 1)
	for _, x := range original.RawEntries() {
		size.Add(size, new(big.Rat).Abs(x))
	}
	small := func(x T, scale *big.Rat) bool {
		value, _ := f.ToRat(x)
		return value.Quo(value.Abs(value), scale).Cmp(new(big.Rat).SetFloat64(tolerance)) < 0
	}
	for _, v := range vectors {
		length := f.FromInt(-1)
		for i := range a.Rows() {
			re := f.Sub(f.Mul(v.Value.Im, v.Im[i]), f.Mul(v.Value.Re, v.Re[i]))
			im := f.Neg(f.Add(f.Mul(v.Value.Re, v.Im[i]), f.Mul(v.Value.Im, v.Re[i])))
			for j, x := range a.Row(i) {
				re, im = f.Add(re, f.Mul(x, v.Re[j])), f.Add(im, f.Mul(x, v.Im[j]))
			}
			if !small(re, size) || !small(im, size) {
				t.Fatalf("over %v, %v is no eigenvector of %v", f, v, original)
			}
			length = f.Add(length, f.Add(f.Mul(v.Re[i], v.Re[i]), f.Mul(v.Im[i], v.Im[i])))
		}
		if !small(length, big.NewRat(1, 1)) {
			t.Fatalf("over %v, %v is not of length 1", f, v)
		}
	}
}
