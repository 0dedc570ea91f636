package multi

import (
	"math/big"
	"slices"
)

// A productHeap yields the terms of left·right in falling order without
// storing them (Johnson, 1974). Row i is term i of left times all of right;
// the heap holds each row's next term.
type productHeap struct {
	left, right *Poly
	rows        []int    // the heap
	column      []int    // by row: the next term of right
	monomials   []uint64 // by row: the monomial of that product
	scratch     big.Int
}

func (h *productHeap) empty() bool { return len(h.rows) == 0 }

func (h *productHeap) largest() []uint64 { return h.next(h.rows[0]) }

func (h *productHeap) next(row int) []uint64 {
	return h.monomials[row*h.right.words : (row+1)*h.right.words]
}

func (h *productHeap) above(i, j int) bool {
	return slices.Compare(h.next(h.rows[i]), h.next(h.rows[j])) > 0
}

// start adds the next row, from the given term of right on.
func (h *productHeap) start(row, column int) {
	h.column = append(h.column, column)
	h.monomials = append(h.monomials, h.left.monomial(row)...)
	if !h.load(row) {
		return
	}
	h.rows = append(h.rows, row)
	for i := len(h.rows) - 1; i > 0 && h.above(i, (i-1)/2); i = (i - 1) / 2 {
		h.rows[i], h.rows[(i-1)/2] = h.rows[(i-1)/2], h.rows[i]
	}
}

// load computes a row's next monomial, and reports whether it has one.
func (h *productHeap) load(row int) bool {
	if h.column[row] == h.right.Len() {
		return false
	}
	m, x, y := h.next(row), h.left.monomial(row), h.right.monomial(h.column[row])
	for k := range m {
		m[k] = x[k] + y[k]
	}
	return true
}

// take removes the terms with a monomial that none exceeds, and sets sum to their coefficient.
func (h *productHeap) take(monomial []uint64, sum *big.Int) {
	sum.SetInt64(0)
	for !h.empty() && slices.Equal(h.largest(), monomial) {
		row := h.rows[0]
		sum.Add(sum, h.scratch.Mul(h.left.coefs[row], h.right.coefs[h.column[row]]))
		h.column[row]++
		if !h.load(row) {
			last := len(h.rows) - 1
			h.rows[0], h.rows = h.rows[last], h.rows[:last]
		}
		h.sink()
	}
}

func (h *productHeap) sink() {
	for i := 0; 2*i+1 < len(h.rows); {
		child := 2*i + 1
		if child+1 < len(h.rows) && h.above(child+1, child) {
			child++
		}
		if !h.above(child, i) {
			return
		}
		h.rows[i], h.rows[child] = h.rows[child], h.rows[i]
		i = child
	}
}
