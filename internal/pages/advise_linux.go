package pages

import "syscall"

const (
	hugeBytes     = 2 << 20 // in a huge page
	populateWrite = 23      // MADV_POPULATE_WRITE, from Linux 5.14
)

// advise asks for huge pages, and for all pages at once where few would be huge.
// Advice that is refused costs only time.
func advise(memory []byte) {
	if len(memory) >= hugeBytes {
		_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE)
	}
	if len(memory) < 2*hugeBytes {
		_ = syscall.Madvise(memory, populateWrite)
	}
}
