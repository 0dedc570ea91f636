package numeral

import (
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestScanTakesPlainNumbers(t *testing.T) {
	for text, want := range map[string]Short{
		"0": {0, 1, false}, "-12": {-12, 1, false}, "6/8": {3, 4, false}, "-.5": {-1, 2, true}, "12.": {12, 1, false},
		"2.50E+01": {25, 1, false}, "-1.250000000000000000e+01": {-25, 2, true}, "1e-3": {1, 1000, true}, "0.0625": {1, 16, true},
		"9223372036854775807": {1<<63 - 1, 1, false}, "9223372036854775808": {}, "1/0": {}, "-": {}, ".": {},
		"3.000000000000000000e+00": {3, 1, false}, "1e19": {},
	} {
		for _, after := range []string{"", ", 1, 2, 3, 4"} {
			got, end := Scan(text+after, 0, '.')
			if want.Den == 0 && end != 0 || want.Den != 0 && (got != want || end != len(text)) {
				t.Errorf("Scan(%q) = %v up to %d, want %v", text+after, got, end, want)
			}
		}
	}
}

// FuzzScan holds the fast readers to the general one.
func FuzzScan(f *testing.F) {
	for _, seed := range []string{"1,-22, 333,-0,1234567,12345678,9", "1.5e-3x", "18446744073709551617/3", "-,1,2,3,4,5", "5/18446744073709551617", "1e+", "/2", "1\xb0,2,3,4,5,6"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if x, end := Scan(text, 0, '.'); end > 0 {
			want, err := Parse(text[:end])
			if err != nil || !want.Num().IsInt64() || want.Num().Int64() != x.Num || want.Denom().Int64() != x.Den {
				t.Fatalf("Scan(%q) = %v, but Parse gives %v, %v", text[:end], x, want, err)
			}
		}
		got := make([]int64, 8)
		count, rest := Integers(got, text, 0, ',')
		var want []int64
		cells := strings.Split(text[:rest], ",")
		for _, cell := range cells[:len(cells)-1] {
			x, err := strconv.ParseInt(strings.TrimLeft(cell, " "), 10, 64)
			if err != nil {
				t.Fatal(err)
			}
			want = append(want, x)
		}
		if !slices.Equal(got[:count], want) {
			t.Fatalf("Integers(%q) = %v, want %v", text, got[:count], want)
		}
	})
}
