package parallel

import (
	"runtime"
	"sync/atomic"
	"time"
)

// A Team shares out phases that are too short to wake a core for each: a core that
// is early keeps looking. On a busy machine that means waiting for a thread that is
// not running, so after a stall the team works on one core for a while, and twice as
// long if it stalls again. The zero value is ready for use.
type Team struct {
	aloneUntil time.Time
	pause      time.Duration
}

const (
	// looksPerYield looks take a few microseconds.
	looksPerYield = 1 << 13
	// A wait is a stall once it is this much longer than two tasks.
	stallTime = time.Millisecond
)

// Phases calls work on every part of every phase, and starts no phase before the
// last is finished.
func (t *Team) Phases(phases, parts int, work func(phase, part int)) {
	if parts == 1 || time.Now().Before(t.aloneUntil) {
		for task := range phases * parts {
			work(task/parts, task%parts)
		}
		return
	}
	var claimed, finished atomic.Int64
	var stalled atomic.Bool
	Each(min(Workers(), parts), func(worker int) {
		patience := stallTime
		for worker == 0 || !stalled.Load() {
			task := int(claimed.Add(1)) - 1
			if task >= phases*parts {
				return
			}
			if !await(&finished, int64(task-task%parts), patience) {
				stalled.Store(true)
			}
			start := time.Now()
			work(task/parts, task%parts)
			finished.Add(1)
			patience = stallTime + 2*time.Since(start)
		}
	})
	if stalled.Load() {
		t.pause = max(2*t.pause, stallTime)
		t.aloneUntil = time.Now().Add(t.pause)
	} else {
		t.pause /= 2
	}
}

// await returns once the counter reaches goal, and reports whether that was in time.
func await(counter *atomic.Int64, goal int64, patience time.Duration) bool {
	var start time.Time
	late := false
	for looks := 1; counter.Load() < goal; looks++ {
		switch {
		case late:
			time.Sleep(stallTime / 10)
		case looks == looksPerYield:
			start = time.Now()
		case looks%looksPerYield == 0:
			runtime.Gosched()
			late = time.Since(start) > patience
		}
	}
	return !late
}
