// Package pages allocates the arrays of large matrices.
package pages

import "unsafe"

// advisedBytes is the size from which a system call is cheap beside the array's use.
const advisedBytes = 256 << 10

// Make is make([]E, n), with advice to the system for a large array: a fault
// for every 4 KiB can take a third of a whole command's time.
func Make[E any](n int) []E {
	array := make([]E, n)
	if size := n * int(unsafe.Sizeof(array[0])); size >= advisedBytes {
		advise(unsafe.Slice((*byte)(unsafe.Pointer(&array[0])), size))
	}
	return array
}
