package modp

import (
	"testing"

	"github.com/nerds/nerds/internal/kernel"
)

// The matrix shifts the first coordinates in cycles of one length, and doubles the last.
func TestGeneratorsNoticeEveryBlock(t *testing.T) {
	m := kernel.NewModulus(10007)
	for _, c := range []struct{ length, copies int }{{1, 5}, {40, 2}, {2, 30}} {
		n := c.length*c.copies + 1
		k := NewKrylov(n)
		for i := range n - 1 {
			k.A.Row(i)[i-i%c.length+(i+1)%c.length] = 1
		}
		k.A.Row(n - 1)[n-1] = 2
		f, err := k.VectorPoly(t.Context(), m)
		if err != nil || len(f) != c.length+2 {
			t.Fatal(f, err)
		}
		v, _ := k.Generators(t.Context(), m, len(f)-1)
		e := NewEvaluator(v, len(f)-1)
		if !e.Vanishes(m, f, k.A) {
			t.Errorf("%v: the minimal polynomial does not vanish", c)
		}
		// A change to any one block must show.
		for i := 0; i < n; i += c.length {
			k.A.Row(i)[i] += 5
			if e.Vanishes(m, f, k.A) {
				t.Errorf("%v: a change in row %d goes unseen", c, i)
			}
			k.A.Row(i)[i] -= 5
		}
	}
}
