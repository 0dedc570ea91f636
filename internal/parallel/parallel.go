// Package parallel spreads loops over the processor's cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Workers returns the number of goroutines that can run at once.
func Workers() int { return runtime.GOMAXPROCS(0) }

// Ranges calls work on consecutive ranges [lo, hi) that cover [0, n), each
// grain long except the last, and waits for them. A single range runs on the
// calling goroutine, so grain is also the size below which sharing does not pay.
func Ranges(n, grain int, work func(lo, hi int)) {
	grain = max(grain, 1)
	if n <= grain {
		if n > 0 {
			work(0, n)
		}
		return
	}
	var next atomic.Int64
	Each(min(Workers(), (n+grain-1)/grain), func(int) {
		for {
			lo := int(next.Add(int64(grain))) - grain
			if lo >= n {
				return
			}
			work(lo, min(lo+grain, n))
		}
	})
}

// RangesIf is [Ranges] if shared is true. Otherwise it works through the same
// ranges on the calling goroutine.
func RangesIf(shared bool, n, grain int, work func(lo, hi int)) {
	if shared {
		Ranges(n, grain, work)
		return
	}
	for lo := 0; lo < n; lo += grain {
		work(lo, min(lo+grain, n))
	}
}

// Phases calls work on every part of every phase, and starts no phase before the
// last is finished. It is for phases too short to wake a core for each: a core
// that is early keeps looking, and one that is busy elsewhere is not waited for.
func Phases(phases, parts int, work func(phase, part int)) {
	var claimed, finished atomic.Int64
	Each(min(Workers(), parts), func(int) {
		for task := int(claimed.Add(1)) - 1; task < phases*parts; task = int(claimed.Add(1)) - 1 {
			for looks := 1; int(finished.Load()) < task-task%parts; looks++ {
				if looks%looksPerYield == 0 {
					runtime.Gosched()
				}
			}
			work(task/parts, task%parts)
			finished.Add(1)
		}
	})
}

// looksPerYield looks take a few microseconds.
const looksPerYield = 1 << 13

// Each runs work(0) to work(workers−1) at once, the first on the calling
// goroutine, and waits for them.
func Each(workers int, work func(worker int)) {
	if workers <= 1 {
		work(0)
		return
	}
	var wg sync.WaitGroup
	for w := 1; w < workers; w++ {
		wg.Go(func() { work(w) })
	}
	work(0)
	wg.Wait()
}
