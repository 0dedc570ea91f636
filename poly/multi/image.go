package multi

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
)

const (
	imagePrime = 1<<61 - 1
	// Images are dense, so a variable of a higher degree gets none.
	maxImageDegree = 1 << 12
)

var bigImagePrime = big.NewInt(imagePrime)

// gcdDegreeBounds bounds the degree of gcd(p, q) in each variable, given the
// degrees of p and q. Fixing the other variables modulo a prime can only raise
// that degree, provided that the leading coefficient of p survives. So the
// bounds are proved, and with a random point they are nearly always attained.
func gcdDegreeBounds(p, q *Poly, pDegrees, qDegrees []int) []int {
	source := rand.NewPCG(uint64(p.Len()), uint64(q.Len()))
	point := make([]uint64, len(p.names))
	for v := range point {
		point[v] = source.Uint64() % imagePrime
	}
	pValues, qValues := p.termValues(point), q.termValues(point)
	bounds := make([]int, len(point))
	for v := range bounds {
		bounds[v] = min(pDegrees[v], qDegrees[v])
		if bounds[v] == 0 || max(pDegrees[v], qDegrees[v]) > maxImageDegree {
			continue
		}
		if a := p.image(pValues, v, pDegrees[v]); len(a) > pDegrees[v] {
			bounds[v] = min(bounds[v], imageGCDDegree(a, q.image(qValues, v, qDegrees[v])))
		}
	}
	return bounds
}

func (p *Poly) termValues(point []uint64) []uint64 {
	values := make([]uint64, p.Len())
	var residue big.Int
	for i, c := range p.coefs {
		values[i] = residue.Mod(c, bigImagePrime).Uint64()
		for v, x := range point {
			for e := p.exponent(p.monomial(i), v); e > 0; e >>= 1 {
				if e&1 == 1 {
					values[i] = mulMod(values[i], x)
				}
				x = mulMod(x, x)
			}
		}
	}
	return values
}

// image returns p at the point, with variable v's value multiplied by an unknown.
func (p *Poly) image(termValues []uint64, v, degree int) []uint64 {
	coefs := make([]uint64, degree+1)
	for i, x := range termValues {
		e := p.exponent(p.monomial(i), v)
		coefs[e] = (coefs[e] + x) % imagePrime
	}
	return trimImage(coefs)
}

func trimImage(a []uint64) []uint64 {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// imageGCDDegree is Euclid's algorithm, scaling where it would divide.
func imageGCDDegree(a, b []uint64) int {
	for len(b) > 0 {
		for len(a) >= len(b) {
			shift, leadA, leadB := len(a)-len(b), a[len(a)-1], b[len(b)-1]
			for k := range a {
				a[k] = mulMod(a[k], leadB)
				if k >= shift {
					a[k] = (a[k] + imagePrime - mulMod(b[k-shift], leadA)) % imagePrime
				}
			}
			a = trimImage(a)
		}
		a, b = b, a
	}
	return len(a) - 1
}

func mulMod(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	return (hi<<3 + lo>>61 + lo&imagePrime) % imagePrime // 2^61 ≡ 1
}
