package long

import (
	"math/big"
	"math/bits"
	"sync"
)

// Each prime is below 2⁶², so that a word holds four times it, and has roots of
// unity of order 2⁴⁰. Their product exceeds 2¹²³.
const (
	lowPrime  = 4194238<<40 + 1
	highPrime = 4194240<<40 + 1
)

// A multiplier is a residue w with ⌊w·2⁶⁴/p⌋, for Shoup's product.
type multiplier struct{ w, share uint64 }

func newMultiplier(w, p uint64) multiplier {
	share, _ := bits.Div64(w, 0, p)
	return multiplier{w, share}
}

// times returns a residue of w·x below 2p, for any x.
func (m multiplier) times(x, p uint64) uint64 {
	q, _ := bits.Mul64(x, m.share)
	return x*m.w - q*p
}

// below takes x < 2·limit below limit.
func below(x, limit uint64) uint64 { return min(x, x-limit) }

// A field transforms polynomials modulo one prime. Block k of any level is a
// polynomial modulo x²ʰ − w², with w = roots[k]. It splits into block 2k, modulo
// xʰ − w, and block 2k+1, modulo xʰ + w. Residues are reduced lazily, after Harvey.
type field struct {
	p               uint64
	roots, inverses []multiplier
}

var tables = struct {
	sync.Mutex
	fields [2]field
}{fields: [2]field{{p: lowPrime}, {p: highPrime}}}

// fieldsFor returns the fields with the roots for size points, which is a power of two.
func fieldsFor(size int) [2]field {
	tables.Lock()
	defer tables.Unlock()
	for i := range tables.fields {
		for f := &tables.fields[i]; 2*len(f.roots) < size; {
			f.grow()
		}
	}
	return tables.fields
}

// grow doubles the tables.
func (f *field) grow() {
	if f.roots == nil {
		f.roots, f.inverses = []multiplier{newMultiplier(1, f.p)}, []multiplier{newMultiplier(1, f.p)}
		return
	}
	p, root := new(big.Int).SetUint64(f.p), big.NewInt(2)
	for big.Jacobi(root, p) != -1 {
		root.Add(root, one)
	}
	root.Exp(root, new(big.Int).SetUint64((f.p-1)/uint64(4*len(f.roots))), p)
	extend := func(table []multiplier, by *big.Int) []multiplier {
		step := newMultiplier(by.Uint64(), f.p)
		for _, m := range table {
			table = append(table, newMultiplier(below(step.times(m.w, f.p), f.p), f.p))
		}
		return table
	}
	f.roots, f.inverses = extend(f.roots, root), extend(f.inverses, new(big.Int).ModInverse(root, p))
}

// leaf is the number of points in a block whose butterflies are written out.
const leaf = 4

// forward replaces block k by its first count values, a multiple of leaf. Residues stay below 4p.
func (f *field) forward(a []uint64, k, count int) {
	p, half := f.p, len(a)/2
	if len(a) == leaf {
		w := f.roots[k]
		a0, a2 := spread(a[0], a[2], w, p)
		a1, a3 := spread(a[1], a[3], w, p)
		a[0], a[1] = spread(a0, a1, f.roots[2*k], p)
		a[2], a[3] = spread(a2, a3, f.roots[2*k+1], p)
		return
	}
	spreadAll(a[:half], a[half:], f.roots[k], p)
	f.forward(a[:half], 2*k, count)
	if count > half {
		f.forward(a[half:], 2*k+1, count-half)
	}
}

// spread returns u + w·v and u − w·v.
func spread(u, v uint64, w multiplier, p uint64) (_, _ uint64) {
	u, v = below(u, 2*p), w.times(v, p)
	return u + v, u - v + 2*p
}

//go:noinline
func spreadAll(left, right []uint64, w multiplier, p uint64) {
	right = right[:len(left)]
	for i, u := range left {
		left[i], right[i] = spread(u, right[i], w, p)
	}
}

// gather undoes [spread] but for a factor of 2, given 1/w.
func gather(l, r uint64, w multiplier, p uint64) (_, _ uint64) {
	return below(l+r, 2*p), w.times(l-r+2*p, p)
}

//go:noinline
func gatherAll(left, right []uint64, w multiplier, p uint64) {
	right = right[:len(left)]
	for i, l := range left {
		left[i], right[i] = gather(l, right[i], w, p)
	}
}

// inverse is van der Hoeven's truncated transform. It is given the first count values of
// block k, followed by the remaining coefficients times len(a), and leaves all the
// coefficients times len(a). Residues stay below 2p.
func (f *field) inverse(a []uint64, k, count int) {
	p, half := f.p, len(a)/2
	left, right := a[:half], a[half:]
	switch {
	case len(a) == leaf:
		a0, a1 := gather(a[0], a[1], f.inverses[2*k], p)
		a2, a3 := gather(a[2], a[3], f.inverses[2*k+1], p)
		w := f.inverses[k]
		a[0], a[2] = gather(a0, a2, w, p)
		a[1], a[3] = gather(a1, a3, w, p)
	case count > half:
		f.inverse(left, 2*k, half)
		for i := count - half; i < half; i++ {
			right[i] = below(left[i]+2*p-f.roots[k].times(right[i], p), 2*p)
		}
		f.inverse(right, 2*k+1, count-half)
		gatherAll(left, right, f.inverses[k], p)
	default:
		w := f.roots[k]
		for i := count; i < half; i++ {
			twice := below(left[i]+w.times(right[i], p), 2*p)
			left[i] = (twice + twice&1*p) / 2
		}
		f.inverse(left, 2*k, count)
		for i, l := range left {
			left[i] = below(below(2*l, 2*p)+2*p-w.times(right[i], p), 2*p)
		}
	}
}

// dot sets sums to Σ xs[t]·ys[t]/2⁶⁴ point by point, below 2p, for the points from first on.
func (f *field) dot(sums []uint64, xs, ys []Spectrum, first int) {
	const strip = 256 // points whose sums stay in the first-level cache
	p := f.p
	montgomery := 2 - p // 1/p modulo 2⁶⁴, as 2⁴⁰ divides p − 1
	for ; len(sums) > 0; first += strip {
		var wide [strip]struct{ hi, lo uint64 }
		part := wide[:min(strip, len(sums))]
		for t := range xs {
			x, y := xs[t][first:][:len(part)], ys[t][first:][:len(part)]
			for i := range part {
				hi, lo := bits.Mul64(x[i], y[i])
				lo, carry := bits.Add64(lo, part[i].lo, 0)
				hi, _ = bits.Add64(hi, part[i].hi, carry)
				part[i].hi, part[i].lo = below(hi, p), lo
			}
		}
		for i, sum := range part {
			excess, _ := bits.Mul64(sum.lo*montgomery, p)
			sums[i] = sum.hi + p - excess
		}
		sums = sums[len(part):]
	}
}
