package multi

import (
	"encoding/binary"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/wordfield"
)

// Images are dense, so a variable of a higher degree gets none.
const maxImageDegree = 1 << 12

// gcdDegreeBounds bounds the degree of gcd(p, q) in each symbol, given the
// degrees of p and q. Fixing the other variables modulo a prime can only raise
// that degree, provided that the leading coefficient of p survives. So the
// bounds are proved, and with a random point they are nearly always attained.
func gcdDegreeBounds(p, q *Poly, pDegrees, qDegrees []int) []int {
	bounds := make([]int, p.symbols)
	for v := range bounds {
		bounds[v] = min(pDegrees[v], qDegrees[v])
	}
	if len(p.squares) > maxSplitRadicals || slices.Max(bounds) == 0 {
		return bounds
	}
	prime, point := p.randomPoint(0, rand.NewPCG(uint64(p.Len()), uint64(q.Len())))
	f := prime.field
	pValues, qValues := p.termValues(f, point), q.termValues(f, point)
	for v := range bounds {
		if bounds[v] == 0 || max(pDegrees[v], qDegrees[v]) > maxImageDegree {
			continue
		}
		if a := p.image(f, pValues, v, pDegrees[v]); len(a) > pDegrees[v] {
			bounds[v] = min(bounds[v], imageGCDDegree(f, a, q.image(f, qValues, v, qDegrees[v])))
		}
	}
	return bounds
}

// randomPoint gives each variable a value modulo the prime of [splitPrime]: the
// symbols any, and the radicals a square root. That is a homomorphism.
func (l *layout) randomPoint(prime int, source rand.Source) (split, []uint64) {
	s := splitPrime(l.squares, prime)
	point := make([]uint64, l.symbols, len(l.names))
	for v := range point {
		point[v] = s.field.Uint(source.Uint64())
	}
	return s, append(point, s.roots...)
}

// termValues returns the terms at a point, without the denominator.
func (p *Poly) termValues(f wordfield.Field, point []uint64) []uint64 {
	values := make([]uint64, p.Len())
	for i, c := range p.coefs {
		values[i] = f.Big(c)
		for v, e := range p.powers(p.monomial(i)) {
			power := point[v]
			if e > 1 {
				power = f.Pow(power, uint64(e))
			}
			values[i] = f.Mul(values[i], power)
		}
	}
	return values
}

// valuesAt returns a matrix of whole polynomials at a point.
func (s split) valuesAt(a *exact.Matrix[*Poly], point []uint64) *exact.Matrix[uint64] {
	entries := a.RawEntries()
	return exact.Build(s.ring, a.Rows(), a.Cols(), func(i, j int) (value uint64) {
		for _, x := range entries[i*a.Cols()+j].termValues(s.field, point) {
			value = s.field.Add(value, x)
		}
		return value
	})
}

// image returns p at the point, with variable v's value multiplied by an unknown.
func (p *Poly) image(f wordfield.Field, termValues []uint64, v, degree int) []uint64 {
	coefs := make([]uint64, degree+1)
	for i, x := range termValues {
		e := p.exponent(p.monomial(i), v)
		coefs[e] = f.Add(coefs[e], x)
	}
	return trimImage(coefs)
}

func trimImage(a []uint64) []uint64 {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// imageGCDDegree is Euclid's algorithm.
func imageGCDDegree(f wordfield.Field, a, b []uint64) int {
	for len(b) > 0 {
		inverse := f.Inv(b[len(b)-1])
		for len(a) >= len(b) {
			f.SubMultiple(a[len(a)-len(b):], b, f.Mul(a[len(a)-1], inverse))
			a = trimImage(a)
		}
		a, b = b, a
	}
	return len(a) - 1
}

// maxSplitRadicals keeps the search for a prime short: one in 2ᵏ has the square roots of k radicals.
const maxSplitRadicals = 12

// A split is a prime, with a square root of each of some numbers.
type split struct {
	field wordfield.Field
	ring  exact.PrimeField
	roots []uint64
}

// splitBits is a length that every split prime has at least.
const splitBits = 61

// splits remembers the primes of each list of squares.
var splits = struct {
	sync.Mutex
	found map[string][]split
}{found: map[string][]split{}}

// splitPrime returns the prime of the given rank among those below 2⁶² that are
// 1 modulo 8 and have the square roots.
func splitPrime(squares []int64, rank int) split {
	var key []byte
	for _, square := range squares {
		key = binary.AppendVarint(key, square)
	}
	splits.Lock()
	defer splits.Unlock()
	list := splits.found[string(key)]
	for len(list) <= rank {
		above := uint64(2<<splitBits + 1)
		if len(list) > 0 {
			above = list[len(list)-1].ring.Modulus()
		}
		list = append(list, nextSplit(squares, above))
		splits.found[string(key)] = list
	}
	return list[rank]
}

func nextSplit(squares []int64, above uint64) split {
	for p := above - 8; ; p -= 8 {
		modulus := new(big.Int).SetUint64(p)
		if slices.ContainsFunc(squares, func(s int64) bool { return big.Jacobi(big.NewInt(s), modulus) != 1 }) {
			continue
		}
		ring, composite := exact.NewPrimeField(p)
		if composite != nil {
			continue
		}
		found := split{field: wordfield.Field(p), ring: ring}
		for _, square := range squares {
			found.roots = append(found.roots, new(big.Int).ModSqrt(big.NewInt(square), modulus).Uint64())
		}
		return found
	}
}
