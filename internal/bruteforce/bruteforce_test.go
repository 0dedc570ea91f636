package bruteforce

import "testing"

func TestLeastRanks(t *testing.T) {
	for _, c := range []struct {
		a                     [][]int64
		withZeros, invertible int
	}{
		{[][]int64{{0, 0}, {0, 0}}, 0, 2},
		{[][]int64{{0, 1, 1}, {1, 0, 1}, {1, 1, 0}}, 1, 1},
		{[][]int64{{1, 1, 1}, {1, 1, 1}, {1, 1, 3}}, 1, 2},
		{[][]int64{{0, 1, 0, 0}, {1, 0, 1, 0}, {0, 1, 0, 1}, {0, 0, 1, 0}}, 3, 3},
	} {
		if withZeros, invertible := LeastRanks(c.a); withZeros != c.withZeros || invertible != c.invertible {
			t.Errorf("%v: got %d and %d, want %d and %d", c.a, withZeros, invertible, c.withZeros, c.invertible)
		}
	}
}
