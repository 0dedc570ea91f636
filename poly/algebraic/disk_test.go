package algebraic

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/rational"
)

func scaledDown(x *big.Int, places int) *big.Rat {
	return new(big.Rat).SetFrac(x, shift(big.NewInt(1), places))
}

// Just below 1 and 2 the rounding errors pile up the most, beside what the bound allows.
func TestHornerKeepsWithinItsSlack(t *testing.T) {
	const places = 20
	random := rand.New(rand.NewPCG(1, 2))
	for _, below := range []int64{1 << places / 2, 1 << places, 2 << places, 1000 << places} {
		for _, degree := range []int{5, 40} {
			coeffs := make([]int64, degree+1)
			for k := range coeffs {
				coeffs[k] = 1 + random.Int64N(9)
			}
			p, z := overQ(coeffs...), big.NewInt(below-3)
			f, _ := clearDenominators(p)
			value, slope, slack, working := f.values(point{z, new(big.Int)}, places)
			for got, of := range map[*big.Int]Element{value.re: p, slope.re: p.Derivative()} {
				off := new(big.Rat).Sub(scaledDown(got, working), of.Eval(scaledDown(z, places)))
				if off.Abs(off).Cmp(scaledDown(shift(big.NewInt(1), slack), working)) >= 0 {
					t.Errorf("degree %d, near %d/2^%d: the error is past the slack of %d bits", degree, below, places, slack)
				}
			}
		}
	}
}

// Newton's step for xⁿ goes only 1/n of the way to the root.
func TestNewtonsDiskHoldsAMultipleRoot(t *testing.T) {
	const places = 40
	for _, degree := range []int{1, 3, 100} {
		f, _ := clearDenominators(poly.FromInts(rational.Q, append(make([]int64, degree), 1)...))
		z := pointNear(1, places)
		if _, d, ok := f.newton(z, places); !ok || z.re.Cmp(shift(big.NewInt(1), d.size)) > 0 {
			t.Errorf("degree %d: the disk around 1 has the radius 2^%d, %v", degree, d.size-places, ok)
		}
	}
}

// Near a root of high order, the value rounds to zero before the slope does.
func TestNewtonsDiskAllowsForRounding(t *testing.T) {
	const places, degree = 40, 20
	f, _ := clearDenominators(overQ(append(make([]int64, degree), 1)...))
	for length := 1; length < places; length++ {
		z := point{shift(big.NewInt(1), length), new(big.Int)}
		if _, d, ok := f.newton(z, places); ok && d.size < length {
			t.Errorf("the disk around 2^%d misses 0", length-places)
		}
	}
}
