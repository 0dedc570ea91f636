package kernel

import (
	"sync"

	"github.com/nerds/nerds/internal/pages"
)

// A Room is reusable memory for one product. Its parts keep their roles, so that
// what is left in a row's slack cannot grow from one product to the next.
type Room struct{ Left, Right, Sums Space }

var rooms = sync.Pool{New: func() any { return new(Room) }}

// BorrowRoom returns a room that is the caller's until [Room.Release].
func BorrowRoom() *Room { return rooms.Get().(*Room) }

// Release offers r to later products, unless it is too large to be worth keeping.
func (r *Room) Release() {
	const keptEntries = 1 << 22
	if len(r.Left)+len(r.Right)+len(r.Sums) <= keptEntries {
		rooms.Put(r)
	}
}

// A Space holds one block at a time.
type Space []float64

// Block returns a matrix of whatever s held before.
func (s *Space) Block(rows, cols int) Block {
	stride := Stride(cols)
	if len(*s) < rows*stride {
		*s = pages.Make[float64](rows * stride)
	}
	return Block{Rows: rows, Cols: cols, Stride: stride, Data: *s}
}
