package numeric

import "math/big"

const (
	// floatBits is a number of binary places that holds all of a balanced float64.
	floatBits = 64
	// A fraction is believed only if a random number would come as near to one
	// so short with a probability below about 2^−surpriseBits.
	surpriseBits = 6
)

// reconstruct returns the short fraction that unknown i is, given its balanced
// value x/2^places correct to the given number of places, or nil if none is near.
func (b *balanced) reconstruct(i int, x *big.Int, places, correct int) *big.Rat {
	if correct+b.shift(i) < surpriseBits {
		return nil
	}
	return shortFraction(x, places+b.shift(i), correct+b.shift(i))
}

// shortFraction returns the first convergent p/q of x/2^places that is within
// 2^−correct of it, or nil if q is so long that this is no surprise.
func shortFraction(x *big.Int, places, correct int) *big.Rat {
	// Euclid's algorithm keeps remainder = |q·x − p·2^places|.
	previous := new(big.Int).Lsh(big.NewInt(1), uint(places))
	p, remainder := new(big.Int).DivMod(x, previous, new(big.Int))
	q, lastP, lastQ := big.NewInt(1), big.NewInt(1), new(big.Int)
	var quotient, scratch big.Int
	for 2*(q.BitLen()-1)+surpriseBits <= correct {
		if remainder.Cmp(scratch.Lsh(q, uint(places-correct))) <= 0 {
			return new(big.Rat).SetFrac(p, q)
		}
		quotient.QuoRem(previous, remainder, &scratch)
		previous, remainder = remainder, previous.Set(&scratch)
		p, lastP = lastP.Add(lastP, scratch.Mul(&quotient, p)), p
		q, lastQ = lastQ.Add(lastQ, scratch.Mul(&quotient, q)), q
	}
	return nil
}
