package modp

import (
	"context"
	"math/big"
)

// MinGap is the least gap that [Reconstruct] can look for. Lehmer's shortcut
// passes over shorter quotients unseen.
const MinGap = 34

// Reconstruct looks for a fraction num/den ≡ x modulo m, with den > 0 and
// |num|·den about 2^gap times smaller than m. It shows as a quotient of gap bits
// in Euclid's algorithm on m and x. By chance alone one is rare but possible, so
// the result is a guess. It returns nils if there is none, or if ctx is done.
func Reconstruct(ctx context.Context, x, m *big.Int, gap int) (num, den *big.Int) {
	// Invariant: r0 ≡ t0·x and r1 ≡ t1·x.
	r0, r1 := new(big.Int).Set(m), new(big.Int).Abs(x)
	t0, t1 := new(big.Int), big.NewInt(1)
	var u, v, w big.Int
	for r0.BitLen()-r1.BitLen() < gap {
		if r1.Sign() == 0 || ctx.Err() != nil {
			return nil, nil
		}
		if step, ok := lehmerStep(r0, r1, &u); ok {
			step.apply(r0, r1, &u, &v, &w)
			step.apply(t0, t1, &u, &v, &w)
			continue
		}
		u.QuoRem(r0, r1, &v)
		r0.Set(&v)
		t0.Sub(t0, v.Mul(&u, t1))
		r0, r1, t0, t1 = r1, r0, t1, t0
	}
	if x.Sign()*t1.Sign() < 0 {
		r1.Neg(r1)
	}
	return r1, t1.Abs(t1)
}

// A euclidStep takes (x, y) to (a·x + b·y, c·x + d·y).
type euclidStep struct{ a, b, c, d int64 }

// lehmerStep gathers the steps of Euclid's algorithm on r0 ≥ r1 that their leading
// words decide, by Jebelean's condition. It reports false if they decide none.
func lehmerStep(r0, r1, scratch *big.Int) (euclidStep, bool) {
	const leadingBits = 62
	shift := uint(max(0, r0.BitLen()-leadingBits))
	x := scratch.Rsh(r0, shift).Int64()
	y := scratch.Rsh(r1, shift).Int64()
	s := euclidStep{a: 1, d: 1}
	for y != 0 {
		q := x / y
		if q>>(MinGap-3) != 0 {
			break
		}
		rest, c, d := x-q*y, s.a-q*s.c, s.b-q*s.d
		if rest < abs(d) || y-rest < abs(d-s.d) {
			break
		}
		x, y, s = y, rest, euclidStep{s.c, s.d, c, d}
	}
	return s, s.b != 0
}

func abs(x int64) int64 { return max(x, -x) }

func (s euclidStep) apply(x, y, u, v, word *big.Int) {
	u.Mul(x, word.SetInt64(s.c))
	v.Mul(y, word.SetInt64(s.b))
	x.Add(x.Mul(x, word.SetInt64(s.a)), v)
	y.Add(y.Mul(y, word.SetInt64(s.d)), u)
}
