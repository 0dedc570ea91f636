package numeral

import (
	"math"
	"strconv"
	"testing"
)

func TestAppendInt64(t *testing.T) {
	values := []int64{math.MinInt64, math.MaxInt64}
	for x := range int64(10_001) {
		values = append(values, x, -x, x*10_000, x*10_000-1, -x*9_999)
	}
	for _, x := range values {
		if got := string(AppendInt64([]byte("="), x)); got != "="+strconv.FormatInt(x, 10) {
			t.Fatalf("%d came out as %s", x, got)
		}
	}
}
