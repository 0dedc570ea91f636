package long

import (
	"math/big"
	"math/bits"
)

// A Divisor divides many integers by one positive integer, by Barrett's method.
type Divisor struct {
	d, reciprocal *big.Int
	precision     int
}

// guardBits keep the error of an estimate within its last few bits.
const guardBits = 32

// NewDivisor prepares for quotients of up to the given length. Longer ones are right, but slow.
func NewDivisor(d *big.Int, quotientBits int) *Divisor {
	precision := quotientBits + guardBits
	return &Divisor{d: d, reciprocal: reciprocal(d, precision), precision: precision}
}

// reciprocal returns about 2^(d.BitLen() + precision)/d, by Newton's method.
func reciprocal(d *big.Int, precision int) *big.Int {
	d = new(big.Int).Rsh(d, uint(max(0, d.BitLen()-precision-guardBits)))
	if precision < transformBits {
		return new(big.Int).Quo(powerOfTwo(d.BitLen()+precision), d)
	}
	half := precision/2 + guardBits
	r := reciprocal(d, half)
	step := Mul(new(big.Int), d, r)
	step.Sub(powerOfTwo(d.BitLen()+half), step)
	Mul(step, step, r).Rsh(step, uint(d.BitLen()+2*half-precision))
	return r.Lsh(r, uint(precision-half)).Add(r, step)
}

func powerOfTwo(k int) *big.Int { return new(big.Int).Lsh(one, uint(k)) }

// DivMod is [big.Int.DivMod]. The reciprocal only estimates the quotient, and a short division corrects it.
func (d *Divisor) DivMod(x *big.Int) (q, r *big.Int) {
	q, r = new(big.Int).Rsh(x, uint(d.d.BitLen())), new(big.Int)
	unused := max(0, d.precision-q.BitLen()-guardBits)
	Mul(q, q, r.Rsh(d.reciprocal, uint(unused))).Rsh(q, uint(d.precision-unused))
	r.Sub(x, Mul(r, q, d.d))
	correction, r := new(big.Int).DivMod(r, d.d, new(big.Int))
	return q.Add(q, correction), r
}

// DivMod returns the quotient and the remainder 0 ≤ r < d of x by d > 0.
func DivMod(x, d *big.Int) (q, r *big.Int) {
	q, r = new(big.Int), new(big.Int)
	Reduce(r, x, d, q)
	return q, r
}

// Reduce is [DivMod] into r and q, whose memory it reuses for short numbers. Neither is x or d.
func Reduce(r, x, d, q *big.Int) {
	const newtonBits = 4 * transformBits // from here on a reciprocal pays for one division
	if length := x.BitLen() - d.BitLen(); min(length, d.BitLen()) >= newtonBits {
		quotient, rest := NewDivisor(d, length).DivMod(x)
		*q, *r = *quotient, *rest
		return
	}
	q.DivMod(x, d, r)
}

// Low returns the residue of x modulo 2^k with −2^(k−1) ≤ r < 2^(k−1), for k > 0.
func Low(x *big.Int, k int) *big.Int {
	words := x.Bits()
	r := new(big.Int).Set(new(big.Int).SetBits(words[:min(len(words), k/bits.UintSize+1)]))
	if x.Sign() < 0 {
		r.Neg(r)
	}
	nearest := new(big.Int).Rsh(r, uint(k-1))
	nearest.Add(nearest, one).Rsh(nearest, 1)
	return r.Sub(r, nearest.Lsh(nearest, uint(k)))
}

// OddInverse returns an inverse of the odd x modulo 2^k, by Newton's method.
func OddInverse(x *big.Int, k int) *big.Int {
	if k <= 3 { // an odd square is 1 modulo 8
		return Low(x, 3)
	}
	x, half := Low(x, k), (k+1)/2
	y := OddInverse(x, half)
	excess := Mul(new(big.Int), x, y) // 1 modulo 2^half
	step := Low(Mul(excess, Low(excess.Rsh(excess, uint(half)), k-half), y), k-half)
	return y.Sub(y, step.Lsh(step, uint(half)))
}
