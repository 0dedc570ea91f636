package algebraic

import (
	"math"
	"math/big"
	"math/bits"
)

// A point is a Gaussian integer. It stands for a complex number in fixed point,
// with a number of binary places that is kept elsewhere. It never changes.
type point struct{ re, im *big.Int }

func (z point) sub(w point) point {
	return point{new(big.Int).Sub(z.re, w.re), new(big.Int).Sub(z.im, w.im)}
}

func (z point) mul(w point) point {
	re, im, t := new(big.Int).Mul(z.re, w.re), new(big.Int).Mul(z.re, w.im), new(big.Int)
	return point{re.Sub(re, t.Mul(z.im, w.im)), im.Add(im, t.Mul(z.im, w.re))}
}

func (z point) conj() point { return point{z.re, new(big.Int).Neg(z.im)} }

// shift returns z·2ᵏ, with each part rounded down.
func (z point) shift(k int) point { return point{shift(z.re, k), shift(z.im, k)} }

func shift(x *big.Int, k int) *big.Int {
	if k < 0 {
		return new(big.Int).Rsh(x, uint(-k))
	}
	return new(big.Int).Lsh(x, uint(k))
}

// length returns b such that |z| < 2^(b+½), and 2^(b−1) ≤ |z| unless z = 0.
func (z point) length() int { return max(z.re.BitLen(), z.im.BitLen()) }

// over returns about z/w·2^places, for w ≠ 0.
func (z point) over(w point, places int) point {
	excess := max(0, w.length()-max(0, z.length()-w.length()+places)-guardBits)
	w = w.shift(-excess)
	q, norm := z.shift(places-excess).mul(w.conj()), w.mul(w.conj()).re
	return point{q.re.Quo(q.re, norm), q.im.Quo(q.im, norm)}
}

// float returns about z/2^length.
func (z point) float() complex128 {
	top := z.shift(62 - z.length())
	return complex(float64(top.re.Int64()), float64(top.im.Int64())) / (1 << 62)
}

// pointNear returns about c·2ᵏ for a finite c.
func pointNear(c complex128, k int) point {
	_, exponent := math.Frexp(max(math.Abs(real(c)), math.Abs(imag(c))))
	part := func(x float64) *big.Int { return big.NewInt(int64(math.Ldexp(x, 62-exponent))) }
	return point{part(real(c)), part(imag(c))}.shift(k + exponent - 62)
}

// guardBits are carried beyond what a result needs.
const guardBits = 16

// A disk has the centre z/2^places, and the radius 2^(size−places).
type disk struct {
	z            point
	size, places int
}

// at returns the same disk with more places.
func (d disk) at(places int) disk {
	return disk{d.z.shift(places - d.places), d.size + places - d.places, places}
}

// apart reports true only if two disks do not meet.
func (d disk) apart(e disk) bool {
	places := max(d.places, e.places)
	d, e = d.at(places), e.at(places)
	return d.z.sub(e.z).length() > max(d.size, e.size)+2
}

// bitsAbove returns b ≥ 0 with |x·2ᵏ| < 2ᵇ.
func bitsAbove(x point, k int) int { return max(0, x.length()+1+k) }

// An intPoly is a polynomial over Z of degree at least 1, the constant first.
type intPoly []*big.Int

// values returns f and f′ at z/2^places, by Horner's rule in fixed point with the
// returned number of places. Each is off by less than 2^slack in its last place.
//
// A step of the rule errs by less than 2, and multiplies earlier errors by z. So
// f errs by less than 2n·max(1, |z|)ⁿ, and f′, which also sums those, by n+1 times that.
func (f intPoly) values(z point, places int) (value, slope point, slack, working int) {
	n := len(f) - 1
	slack = n*bitsAbove(z, -places) + 2*bits.Len(uint(n)) + 1
	working = slack + 2*places
	value, slope = point{shift(f[n], working), new(big.Int)}, point{new(big.Int), new(big.Int)}
	var a, b, c, d big.Int
	timesZPlus := func(x point, re, im *big.Int) {
		a.Mul(x.re, z.re)
		b.Mul(x.im, z.im)
		c.Mul(x.re, z.im)
		d.Mul(x.im, z.re)
		x.re.Add(a.Rsh(a.Sub(&a, &b), uint(places)), re)
		x.im.Add(c.Rsh(c.Add(&c, &d), uint(places)), im)
	}
	var coefficient, zero big.Int
	for k := n - 1; k >= 0; k-- {
		timesZPlus(slope, value.re, value.im)
		timesZPlus(value, coefficient.Lsh(f[k], uint(working)), &zero)
	}
	return value, slope, slack, working
}

// newton returns Newton's step f/f′ at z/2^places, and a disk around that point
// which holds a root: since f′/f = Σ 1/(z − root), one is within n·|f/f′|.
// It reports false if f′ cannot be told from zero.
func (f intPoly) newton(z point, places int) (step point, d disk, ok bool) {
	value, slope, slack, _ := f.values(z, places)
	if slope.length() < slack+2 {
		return point{}, disk{}, false
	}
	above, below := max(value.length(), slack)+2, slope.length()-2
	size := max(0, above-below+places+bits.Len(uint(len(f)-1)))
	return value.over(slope, places), disk{z, size, places}, true
}
