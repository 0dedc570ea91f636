package matio_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/matio"
)

func TestSparseFilesHoldTheSumsOfTheirLines(t *testing.T) {
	const n, lines = 70, 300
	rng := rand.New(rand.NewPCG(1, 2))
	values := []string{"1", "-1", "0", "2.5", "-2.5", "1e30", "1e-30"}
	for symmetry, across := range map[string]int64{"general": 0, "symmetric": 1, "skew-symmetric": -1} {
		text, want := fmt.Sprintf("%sreal %s\n%d %d %d\n", coordinate, symmetry, n, n, lines), exact.Zeros(rational.Q, n, n)
		for range lines {
			i, value := 1+rng.IntN(n-1), values[rng.IntN(len(values))]
			j := rng.IntN(min(i, 6))
			x, _ := new(big.Rat).SetString(value)
			want.Set(i, j, x.Add(x, want.At(i, j)))
			want.Set(j, i, x.Mul(x, big.NewRat(across, 1)))
			text += fmt.Sprintf("%d %d %s\n", i+1, j+1, value)
		}
		got, err := matio.Parse(text)
		if err != nil || !packed.IsSparse(got) || !got.Equal(want) {
			t.Fatalf("%s: got %v, %v", symmetry, got, err)
		}
		part, err := matio.Parse(text, options{Rows: "9,3,9", Cols: "2,1,2,9"})
		if err != nil || !part.Equal(want.Select([]int{8, 2, 8}, []int{1, 0, 1, 8})) {
			t.Errorf("%s: the selection is %v, %v", symmetry, part, err)
		}
		for _, format := range matio.Formats() {
			var fromSparse, fromDense strings.Builder
			err := errors.Join(matio.Write(&fromSparse, &matio.Table{Matrix: got}, format), matio.Write(&fromDense, &matio.Table{Matrix: want}, format))
			if err != nil || fromSparse.String() != fromDense.String() {
				t.Errorf("%s as %s depends on the form: %v", symmetry, format, err)
			}
		}
	}
}

func TestSparseFilesCostByTheirNonzeros(t *testing.T) {
	const market = coordinate + "integer general\n100000 100000 2\n1 2 1\n2 1 1\n"
	for _, text := range []string{
		market,
		coordinate + "pattern symmetric\n100000 100000 1\n2 1\n",
		"100000 100000 M\n2 1 1\n1 2 1\n0 0 0\n",
		":~WY__??\n", // one edge among 100,000 vertices
	} {
		var a *rational.Matrix
		var err error
		if bytes, _ := allocated(func() { a, err = matio.Parse(text) }); err != nil || bytes > 8<<20 {
			t.Fatalf("%q: %v after %d bytes", text, err, bytes)
		}
		var written strings.Builder
		if err := matio.Write(&written, &matio.Table{Matrix: a}, matio.MatrixMarket); err != nil || written.String() != market {
			t.Errorf("%q is written as %.200q, %v", text, written.String(), err)
		}
		if err := matio.Write(&written, &matio.Table{Matrix: a}, matio.CSV); !errors.Is(err, exact.ErrNoRoom) {
			t.Errorf("%q as CSV: %v", text, err)
		}
	}
}
