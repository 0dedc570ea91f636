// Package pages allocates the arrays of large matrices.
package pages

import "unsafe"

// hugeBytes is the size of a huge page.
const hugeBytes = 2 << 20

// Make is make([]E, n). It asks the system to back a large array with huge pages,
// since a fault for every 4 KiB can take a fifth of a whole command's time.
func Make[E byte | int64 | uint64 | float32 | float64](n int) []E {
	array := make([]E, n)
	if size := n * int(unsafe.Sizeof(E(0))); size >= hugeBytes {
		adviseHuge(unsafe.Slice((*byte)(unsafe.Pointer(&array[0])), size))
	}
	return array
}
