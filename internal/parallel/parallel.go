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
	grain = max(grain, 1)
	for lo := 0; lo < n; lo += grain {
		work(lo, min(lo+grain, n))
	}
}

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
