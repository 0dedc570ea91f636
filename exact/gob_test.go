package exact

import (
	"math/big"
	"slices"
	"testing"

	"github.com/nerds/nerds/internal/stored"
)

func passThroughGob[T any](t *testing.T, r Ring[T], err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	x := r.FromInt(-5)
	if f, ok := r.(Field[T]); ok {
		x = f.Div(x, r.FromInt(3))
	}
	for _, a := range []*Matrix[T]{Column(r, x, r.Zero(), r.One()), Zeros(r, 0, 2), Diagonal(r, slices.Repeat([]T{x}, 30))} {
		var back Matrix[T]
		data, err := a.GobEncode()
		if err == nil {
			err = back.GobDecode(data)
		}
		if err != nil || !back.Equal(a) || back.Ring().String() != r.String() || back.isSparse() != a.isSparse() {
			t.Errorf("over %v, a %v matrix comes back as %v, with %v", r, a.Shape(), back.Shape(), err)
		}
	}
}

func TestMatricesPassThroughGob(t *testing.T) {
	passThroughGob(t, Float64, nil)
	passThroughGob(t, Z, nil)
	floats, err := NewBigFloat(200)
	passThroughGob(t, floats, err)
	prime, err := NewPrimeField(101)
	passThroughGob(t, prime, err)
	residues, err := Modulo(big.NewInt(26))
	passThroughGob(t, residues, err)
	if _, err := Identity(Counting(Float64, new(Counter)), 1).GobEncode(); err == nil {
		t.Error("a ring that cannot be restored was stored")
	}
}

func TestUnsoundStoredMatricesAreRefused(t *testing.T) {
	for _, s := range []storedMatrix{
		{Rows: -1}, {Rows: 1 << 40, Cols: 1 << 40, Sparse: true}, {Rows: 1 << 20, Cols: 1 << 20},
		{Rows: 1, Cols: 1, Places: []int{0}},
		{Rows: 1, Cols: 1, Places: []int{1}, Entries: []string{"1"}},
		{Rows: 1, Cols: 2, Places: []int{1, 0}, Entries: []string{"1", "1"}},
		{Rows: 1, Cols: 1, Places: []int{0}, Entries: []string{"one"}},
	} {
		s.Ring = Float64.String()
		data, err := stored.Encode(s)
		if err != nil || new(Matrix[float64]).GobDecode(data) == nil {
			t.Errorf("%+v is read, or was not written: %v", s, err)
		}
	}
}
