package long

import "math/big"

// Past halvingBits, halving beats the quadratic GCD of math/big; see BenchmarkGCD.
const halvingBits = 150_000

// GCD sets z to the greatest common divisor of x and y, and returns z.
func GCD(z, x, y *big.Int) *big.Int {
	if min(x.BitLen(), y.BitLen()) <= halvingBits {
		return z.GCD(nil, nil, x, y)
	}
	p := pair{new(big.Int).Abs(x), new(big.Int).Abs(y)}
	if x.CmpAbs(y) < 0 {
		p[0], p[1] = p[1], p[0]
	}
	for p[1].BitLen() > halvingBits {
		shorten(p[1].BitLen()/2, []pair{p})
	}
	return z.GCD(nil, nil, p[0], p[1])
}

// CommonDenominator returns the least common multiple of the denominators.
func CommonDenominator(xs []*big.Rat) *big.Int {
	common, scratch := big.NewInt(1), new(big.Int)
	for _, x := range xs {
		if !x.IsInt() {
			Mul(common, common, scratch.Quo(x.Denom(), GCD(scratch, common, x.Denom())))
		}
	}
	return common
}

// A pair is a column on which the steps of Euclid's algorithm act.
type pair [2]*big.Int

// shorten takes unimodular steps on all the columns until the first, which stays
// in descending order and not negative, ends in at most target bits.
//
// The steps that shorten numbers by k bits are found from their leading 2k, as in
// Schönhage's method. The last few may differ from Euclid's, but any keep the GCD.
func shorten(target int, columns []pair) {
	const lehmerBits = 2048 // so few are taken off a word at a time
	x, y := columns[0][0], columns[0][1]
	most := (x.BitLen()-target)/2 + guardBits
	var u, v, w big.Int
	for y.BitLen() > target {
		drop := min(most, x.BitLen()-target)
		if x.BitLen() > 2*lehmerBits && drop > x.BitLen()-y.BitLen()+guardBits {
			shift := uint(max(0, x.BitLen()-2*drop-guardBits))
			leading := []pair{{new(big.Int).Rsh(x, shift), new(big.Int).Rsh(y, shift)}, {big.NewInt(1), new(big.Int)}, {new(big.Int), big.NewInt(1)}}
			shorten(leading[0][0].BitLen()-drop, leading)
			applyMatrix(leading[1], leading[2], columns)
			if y.BitLen() <= target {
				return
			}
		} else if step, ok := LehmerStep(x, y, &u); ok {
			for _, c := range columns {
				step.Apply(c[0], c[1], &u, &v, &w)
			}
			continue
		}
		q, _ := DivMod(x, y)
		for _, c := range columns {
			c[0].Sub(c[0], Mul(&u, q, c[1]))
			*c[0], *c[1] = *c[1], *c[0]
		}
	}
}

// applyMatrix multiplies the columns by [left right], and restores the signs and order of the first.
func applyMatrix(left, right pair, columns []pair) {
	var u, v big.Int
	for _, c := range columns {
		Mul(&u, left[1], c[0])
		c[0].Add(Mul(c[0], left[0], c[0]), Mul(&v, right[0], c[1]))
		c[1].Add(Mul(c[1], right[1], c[1]), &u)
	}
	first := columns[0]
	signs, exchange := [2]int{first[0].Sign(), first[1].Sign()}, first[0].CmpAbs(first[1]) < 0
	for _, c := range columns {
		for i, sign := range signs {
			if sign < 0 {
				c[i].Neg(c[i])
			}
		}
		if exchange {
			*c[0], *c[1] = *c[1], *c[0]
		}
	}
}

// QuotientBits is the length of the longest quotient within a [Step].
const QuotientBits = 31

// A Step takes (x, y) to (a·x + b·y, c·x + d·y).
type Step struct{ a, b, c, d int64 }

// LehmerStep gathers the steps of Euclid's algorithm on r0 ≥ r1 that their leading
// words decide, by Jebelean's condition. It reports false if they decide none.
func LehmerStep(r0, r1, scratch *big.Int) (Step, bool) {
	const leadingBits = 62
	shift := uint(max(0, r0.BitLen()-leadingBits))
	x := scratch.Rsh(r0, shift).Int64()
	y := scratch.Rsh(r1, shift).Int64()
	s := Step{a: 1, d: 1}
	for y != 0 {
		q := x / y
		if q>>QuotientBits != 0 {
			break
		}
		rest, c, d := x-q*y, s.a-q*s.c, s.b-q*s.d
		if rest < abs(d) || y-rest < abs(d-s.d) {
			break
		}
		x, y, s = y, rest, Step{s.c, s.d, c, d}
	}
	return s, s.b != 0
}

func abs(x int64) int64 { return max(x, -x) }

// Apply takes the step. The last three arguments are scratch.
func (s Step) Apply(x, y, u, v, word *big.Int) {
	u.Mul(x, word.SetInt64(s.c))
	v.Mul(y, word.SetInt64(s.b))
	x.Add(x.Mul(x, word.SetInt64(s.a)), v)
	y.Add(y.Mul(y, word.SetInt64(s.d)), u)
}
