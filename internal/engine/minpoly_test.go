package engine

import (
	"errors"
	"math/big"
	"testing"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/modp"
)

func diagonalOf(entries []int64) *intmat.Matrix {
	a := intmat.New(len(entries), len(entries))
	for i, x := range entries {
		a.Small[i*a.Cols+i] = x
	}
	return a
}

// Each of the first 200 primes or so is a difference of two eigenvalues, so that
// all those which the coefficients need agree on too low a degree.
func TestMinPolyOutlastsUnluckyPrimes(t *testing.T) {
	const half = 60
	roots := []int64{0}
	for i := range int64(half) {
		roots = append(roots, kernel.MaxPrime-i, i*half)
	}
	m, err := MinPoly(t.Context(), diagonalOf(roots))
	if err != nil || m.Cols != 2*half+1 {
		t.Fatalf("got %d coefficients, %v", m.Cols, err)
	}
	for _, root := range roots {
		value := new(big.Int)
		for k := m.Cols - 1; k >= 0; k-- {
			value.Add(times(value, big.NewInt(root)), entryOf(m, k))
		}
		if value.Sign() != 0 {
			t.Fatalf("%d is not a root", root)
		}
	}
}

// Modulo a tiny prime the random vector often misses the lone eigenvalue.
func TestPolynomialOfAnUnluckyVectorIsNotTaken(t *testing.T) {
	const n = 12
	identity, unlucky := kernel.NewBlock(n, n), 0
	modp.Floats(identity, intmat.Identity(n), false)
	for lone := range n {
		a := intmat.Identity(n)
		a.Small[lone*n+lone] = 0
		s := &minPolySearch{a: a, reducer: modp.NewReducer(a), degree: 1, generators: identity}
		for _, p := range []int64{3, 5, 7} {
			switch err := s.newSampler()(t.Context(), kernel.NewModulus(p), false, make([]float32, 2)); {
			case errors.Is(err, modp.ErrUnlucky):
				unlucky++
			case !errors.Is(err, errHigherDegree):
				t.Errorf("modulo %d, with a zero in row %d: got %v", p, lone+1, err)
			}
		}
	}
	if unlucky == 0 {
		t.Error("no vector was unlucky")
	}
}

func TestGeneratorBitsCoverTheLargestSum(t *testing.T) {
	for n := 1; n < 200; n += 7 {
		for degree := range n {
			wantWithin(t, "a sum of residues", big.NewInt(int64(n*(degree+1))*kernel.MaxPrime), generatorBits(n, degree))
		}
	}
}
