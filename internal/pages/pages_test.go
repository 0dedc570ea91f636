package pages

import (
	"slices"
	"testing"
)

func TestArraysAreZeroOnBothSidesOfTheThreshold(t *testing.T) {
	for _, n := range []int{0, 1, advisedBytes/8 - 1, advisedBytes / 8, 2*advisedBytes + 3} {
		if !slices.Equal(Make[uint64](n), make([]uint64, n)) {
			t.Errorf("Make(%d) differs from make", n)
		}
	}
}
