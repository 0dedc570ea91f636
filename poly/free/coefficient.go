package free

import "math/big"

// A coefficient is a rational number. Nearly all are small integers, which
// cost no allocation.
type coefficient struct {
	small int32
	large *big.Rat // nil if the value fits in small
}

var unit = coefficient{small: 1}

func fromInt(n int64) coefficient {
	if n == int64(int32(n)) {
		return coefficient{small: int32(n)}
	}
	return coefficient{large: new(big.Rat).SetInt64(n)}
}

// fromRat keeps x.
func fromRat(x *big.Rat) coefficient {
	if x.IsInt() && x.Num().IsInt64() {
		return fromInt(x.Num().Int64())
	}
	return coefficient{large: x}
}

// rat returns a value that the caller may change.
func (c coefficient) rat() *big.Rat {
	if c.large != nil {
		return new(big.Rat).Set(c.large)
	}
	return new(big.Rat).SetInt64(int64(c.small))
}

func (c coefficient) isZero() bool { return c == coefficient{} }

func (c coefficient) add(d coefficient) coefficient {
	if c.large == nil && d.large == nil {
		return fromInt(int64(c.small) + int64(d.small))
	}
	x := c.rat()
	return fromRat(x.Add(x, d.rat()))
}

func (c coefficient) mul(d coefficient) coefficient {
	if c.large == nil && d.large == nil {
		return fromInt(int64(c.small) * int64(d.small))
	}
	x := c.rat()
	return fromRat(x.Mul(x, d.rat()))
}

func (c coefficient) neg() coefficient { return c.mul(coefficient{small: -1}) }

func (c coefficient) inverse() coefficient {
	if c.small == 1 || c.small == -1 {
		return c
	}
	x := c.rat()
	return fromRat(x.Inv(x))
}

// cost is the price of arithmetic on c, in the units of [Limits].Work.
func (c coefficient) cost() int {
	if c.large == nil {
		return 1
	}
	words := (c.large.Num().BitLen() + c.large.Denom().BitLen()) / 64
	return 4 + 4*words + words*words/8
}
