package rational_test

import (
	"math/big"
	"os"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational"
)

func TestStoredSampleOpens(t *testing.T) {
	data, err := os.ReadFile("testdata/value-v1.gob")
	if err != nil {
		t.Fatal(err)
	}
	want := exact.Column(rational.Q, big.NewRat(-7, 2), new(big.Rat), big.NewRat(5, 1))
	var got rational.Matrix
	if err := got.GobDecode(data); err != nil || !got.Equal(want) {
		t.Errorf("got %v, %v", &got, err)
	}
	for end := range data {
		if got.GobDecode(data[:end]) == nil {
			t.Errorf("the first %d bytes are read as a whole matrix", end)
		}
	}
}
