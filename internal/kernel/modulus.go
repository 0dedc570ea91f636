package kernel

import "math"

const (
	// MaxTerms is the number of products that are summed between reductions.
	MaxTerms = 256
	// MaxPrime keeps MaxTerms·(p/2 + 1)² + 2p below 2⁵³.
	MaxPrime = 11_863_000
	// ExactBits is the length of the longest integers that a float64 holds.
	ExactBits = 53

	// Adding and then subtracting rounder takes a value below 2⁵¹ to the nearest integer.
	rounder = 3 << 51
)

// A Modulus is a prime up to [MaxPrime]. The zero Modulus stands for the
// integers: nothing is reduced, and the caller keeps every sum below 2⁵³.
type Modulus struct {
	p, inverse float64
}

// NewModulus returns the Modulus p.
func NewModulus(p int64) Modulus { return Modulus{p: float64(p), inverse: 1 / float64(p)} }

// Prime returns p.
func (m Modulus) Prime() int64 { return int64(m.p) }

// DivMod returns q and r with x = q·p + r and |r| ≤ p/2 + 1, for an integer x
// with |x| + p ≤ 2⁵³ and |x| < 2⁵¹·p. The 1 allows for the rounding of x/p; a
// multiple of p still gives r = 0.
func (m Modulus) DivMod(x float64) (q, r float64) {
	q = x*m.inverse + rounder - rounder
	return q, x - q*m.p
}

// Reduce returns the remainder of [Modulus.DivMod].
func (m Modulus) Reduce(x float64) float64 {
	_, r := m.DivMod(x)
	return r
}

// Invert returns 1/x for a nonzero residue x, by Euclid's algorithm.
func (m Modulus) Invert(x float64) float64 {
	// Invariant: r0 ≡ t0·x and r1 ≡ t1·x.
	r0, r1, t0, t1 := uint32(m.p), uint32(math.Abs(x)), int32(0), int32(math.Copysign(1, x))
	for r1 > 1 {
		r0, r1, t0, t1 = r1, r0%r1, t1, t0-int32(r0/r1)*t1
	}
	return float64(t1)
}
