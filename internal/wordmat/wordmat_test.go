package wordmat

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nerds/nerds/internal/wordfield"
)

// Package exact compares small matrices with its classic algorithms. These tests
// reach the tiles, the cores and the bound on a sum.

var fields = []wordfield.Field{2, 65521, 1<<22 - 3, 1<<23 - 15, 1<<44 - 17, 1<<61 - 1, 1<<62 - 57, 1<<63 - 25, 1<<64 - 59}

func filled(rows, cols int, entry func() uint64) Matrix {
	m := New(rows, cols)
	for k := range m.Data {
		m.Data[k] = entry()
	}
	return m
}

func randomMatrix(f wordfield.Field, rows, cols int) Matrix {
	random := rand.New(rand.NewPCG(uint64(rows), uint64(cols)))
	return filled(rows, cols, func() uint64 { return random.Uint64N(uint64(f)) })
}

func timesVector(f wordfield.Field, a Matrix, x []uint64) []uint64 {
	y := make([]uint64, a.Rows)
	for i := range y {
		y[i] = f.Dot(a.Row(i), x)
	}
	return y
}

func wantProduct(t *testing.T, f wordfield.Field, a, b Matrix) {
	t.Helper()
	c, err := Product(t.Context(), f, a, b)
	probes := randomMatrix(f, 8, b.Cols)
	for i := range probes.Rows {
		x := probes.Row(i)
		if err != nil || !slices.Equal(timesVector(f, c, x), timesVector(f, a, timesVector(f, b, x))) {
			t.Fatalf("modulo %d, %d×%d×%d: the product is wrong, %v", f, a.Rows, a.Cols, b.Cols, err)
		}
	}
}

func TestProductsAcrossTiles(t *testing.T) {
	for _, f := range fields {
		for _, shape := range [][3]int{{4*tileRows + 3, 20, 9}, {tileRows + 20, 30, tileCols + 5}, {13, 1025, 17}} {
			wantProduct(t, f, randomMatrix(f, shape[0], shape[1]), randomMatrix(f, shape[1], shape[2]))
		}
	}
}

func TestLargestSumsStayExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, f := range fields[1:] {
		// Every limb is nearly as low as it can be, or nearly as high.
		limbs := newToom(f, 1)
		for _, shifted := range []uint64{0, uint64(f)&^uint64(limbs.low.mask) - 16} {
			entry := func() uint64 { return f.Sub(f.Uint(shifted+random.Uint64N(16)), limbs.offset) }
			wantProduct(t, f, filled(kernelSide, 1100, entry), filled(1100, 3, entry))
		}
	}
}

func TestLargeEchelonFormsSpanTheRows(t *testing.T) {
	const rows, rank, cols = 2*tileRows + 30, 140, tileCols + 70
	for _, f := range fields {
		a, err := Product(t.Context(), f, randomMatrix(f, rows, rank), randomMatrix(f, rank, cols))
		if err != nil {
			t.Fatal(err)
		}
		e, err := Eliminate(t.Context(), f, a)
		if err != nil || len(e.Pivots) != rank {
			t.Fatalf("modulo %d: %v, %v", f, e, err)
		}
		wantSpan(t, f, a, e)
	}
}

func wantSpan(t *testing.T, f wordfield.Field, a Matrix, e *Echelon) {
	t.Helper()
	form := New(len(e.Pivots), a.Cols)
	e.Fill(form, 0)
	for i := range a.Rows {
		rest := slices.Clone(a.Row(i))
		for k, pivot := range e.Pivots {
			f.SubMultiple(rest, form.Row(k), a.Row(i)[pivot])
		}
		if slices.Max(rest) != 0 {
			t.Fatalf("modulo %d: row %d is not in the span", f, i)
		}
	}
}

// A triangular matrix with exchanged rows has zero pivots inside a block of
// rows if they are near each other, and a singular block if they are not.
func TestZeroPivotsInBlocksOfRows(t *testing.T) {
	const n = 200
	for _, f := range fields[1:] {
		for _, exchanges := range [][][2]int{{}, {{0, 1}}, {{2, 5}, {5, 9}}, {{3, 150}}, {{40, 41}, {70, 199}, {1, 4}}} {
			a, det := randomMatrix(f, n, n), uint64(1)
			for i := range n {
				clear(a.Row(i)[:i])
				a.Row(i)[i] = uint64(i + 2)
				det = f.Mul(det, uint64(i+2))
			}
			for _, rows := range exchanges {
				kept := slices.Clone(a.Row(rows[0]))
				copy(a.Row(rows[0]), a.Row(rows[1]))
				copy(a.Row(rows[1]), kept)
				det = f.Neg(det)
			}
			if e, err := Eliminate(t.Context(), f, a); err != nil || e.Det != det {
				t.Fatalf("modulo %d, exchanges %v: the determinant is not %d, %v", f, exchanges, det, err)
			}
			wide := a.Window(0, n/3, 0, n)
			e, err := Eliminate(t.Context(), f, wide)
			if err != nil {
				t.Fatal(err)
			}
			wantSpan(t, f, wide, e)
		}
	}
}

func BenchmarkDet(b *testing.B) {
	for _, f := range fields {
		for _, n := range []int{10, 100, 1000} {
			b.Run(fmt.Sprintf("p=%d/n=%d", f, n), func(b *testing.B) {
				a := randomMatrix(f, n, n)
				for b.Loop() {
					if _, err := Eliminate(b.Context(), f, a); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
