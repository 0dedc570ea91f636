package parallel

import (
	"sync/atomic"
	"testing"
	"time"
)

func TestRangesCoverEachIndexOnce(t *testing.T) {
	for _, n := range []int{0, 1, 7, 1000} {
		for _, grain := range []int{0, 1, 3, 2000} {
			for _, shared := range []bool{false, true} {
				visits := make([]int, n)
				RangesIf(shared, n, grain, func(lo, hi int) {
					for i := lo; i < hi; i++ {
						visits[i]++
					}
				})
				for i, count := range visits {
					if count != 1 {
						t.Fatalf("n=%d, grain=%d: index %d was visited %d times", n, grain, i, count)
					}
				}
			}
		}
	}
}

func TestPhasesKeepTheirOrderThroughAStall(t *testing.T) {
	const phases, parts = 200, 3
	var team Team
	for range 3 {
		var done atomic.Int64
		team.Phases(phases, parts, func(phase, part int) {
			if before := int(done.Load()); before/parts != phase {
				t.Errorf("phase %d began after %d tasks", phase, before)
			}
			if phase == 50 && part == 1 {
				time.Sleep(5 * stallTime)
			}
			done.Add(1)
		})
		if done.Load() != phases*parts {
			t.Fatalf("%d tasks were run", done.Load())
		}
	}
}
