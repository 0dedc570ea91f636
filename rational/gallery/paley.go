package gallery

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/nerds/nerds/exact"
)

// A signs is a matrix of 0, 1 and −1, given by its entries.
type signs func(i, j int) int64

// buildPaley joins two elements of the field of order q where their difference
// is a square. That is a graph for q ≡ 1 modulo 4, and a tournament for q ≡ 3.
func buildPaley(args []int, _ Options) (*exact.Matrix[*big.Rat], error) {
	character := jacobsthal(args[0])
	if character == nil {
		return nil, fmt.Errorf("the order of a Paley graph is a power of an odd prime, such as 5, 9, 13 or 29, not %d", args[0])
	}
	return indicator(args[0], func(i, j int) bool { return character(i, j) == 1 }), nil
}

// buildHadamard doubles, as Sylvester does, the order 1 or else the least of
// Paley's matrices that leads to the order asked for.
func buildHadamard(args []int, _ Options) (*exact.Matrix[*big.Rat], error) {
	n := args[0]
	for doublings := bits.TrailingZeros(uint(n)); n > 0 && doublings >= 0; doublings-- {
		order := n >> doublings
		core := paleyHadamard(order)
		if order == 1 {
			core = func(int, int) int64 { return 1 }
		}
		if core != nil {
			return integers(n, func(i, j int) int64 { return sylvester(i/order, j/order) * core(i%order, j%order) }), nil
		}
	}
	return nil, fmt.Errorf("neither Sylvester's construction nor Paley's gives a Hadamard matrix of order %d; try 2, 4, 8, 12, …", n)
}

func buildPaleyHadamard(args []int, _ Options) (*exact.Matrix[*big.Rat], error) {
	h := paleyHadamard(args[0])
	if h == nil {
		return nil, fmt.Errorf("the order must be a multiple of 4 that is q+1 or 2(q+1) for a prime power q, not %d", args[0])
	}
	return integers(args[0], h), nil
}

func sylvester(i, j int) int64 { return 1 - 2*int64(bits.OnesCount(uint(i&j))%2) }

// paleyHadamard returns Paley's skew Hadamard matrix of order n, or else his
// symmetric one, or nil.
func paleyHadamard(n int) signs {
	if n%4 != 0 {
		return nil
	}
	if c := conference(n); c != nil {
		return func(i, j int) int64 {
			if i == j {
				return 1
			}
			return c(i, j)
		}
	}
	c := conference(n / 2)
	if c == nil || n%8 == 0 {
		return nil
	}
	return func(i, j int) int64 {
		if i/2 == j/2 {
			return -sylvester(1-i%2, 1-j%2)
		}
		return c(i/2, j/2) * sylvester(i%2, j%2)
	}
}

// conference borders the Jacobsthal matrix into one of order n with CᵀC = (n−1)·I.
// It is skew if 4 divides n and otherwise symmetric, or nil if there is no such field.
func conference(n int) signs {
	character := jacobsthal(n - 1)
	if character == nil {
		return nil
	}
	return func(i, j int) int64 {
		switch {
		case i == j:
			return 0
		case j == 0 && n%4 == 0:
			return -1
		case i == 0 || j == 0:
			return 1
		}
		return character(i-1, j-1)
	}
}

// jacobsthal returns the quadratic character of j − i in the field of odd order
// q = pᵏ, or nil if there is no such field. The digits of an element in base p
// are the coefficients of a polynomial in x.
func jacobsthal(q int) signs {
	if q < 3 || q%2 == 0 {
		return nil
	}
	p := 3
	for q%p != 0 {
		p += 2
	}
	for rest := q; rest > 1; rest /= p {
		if rest%p != 0 {
			return nil
		}
	}
	addMultiple := func(a, c, b int) (sum int) {
		for place := 1; place < q; place *= p {
			sum += (a/place + c*(b/place%p)) % p * place
		}
		return sum
	}
	// Try each value for xᵏ until x has order q − 1. The squares are then its even powers.
	for top := 1; ; top++ {
		character, power, order := make([]int64, q), 1, 0
		for ; power != 0 && character[power] == 0; order++ {
			character[power] = 1 - 2*int64(order%2)
			power = addMultiple(power*p%q, power*p/q, top)
		}
		if power == 1 && order == q-1 {
			return func(i, j int) int64 { return character[addMultiple(j, p-1, i)] }
		}
	}
}
