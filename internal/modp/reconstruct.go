package modp

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/internal/long"
)

// MinGap is the least gap that [Reconstruct] can look for. Lehmer's shortcut
// passes over shorter quotients unseen.
const MinGap = long.QuotientBits + 3

// Reconstruct looks for a fraction num/den ≡ x modulo m, with den > 0 and
// |num|·den about 2^gap times smaller than m. It shows as a quotient of gap bits
// in Euclid's algorithm on m and x. By chance alone one is rare but possible, so
// the result is a guess. If it equals the fraction that x stands for, it is in lowest terms.
// It returns nils if there is none, or if ctx is done.
func Reconstruct(ctx context.Context, x, m *big.Int, gap int) (num, den *big.Int) {
	// Invariant: r0 ≡ t0·x and r1 ≡ t1·x.
	r0, r1 := new(big.Int).Set(m), new(big.Int).Abs(x)
	t0, t1 := new(big.Int), big.NewInt(1)
	var u, v, w big.Int
	for r0.BitLen()-r1.BitLen() < gap {
		if r1.Sign() == 0 || ctx.Err() != nil {
			return nil, nil
		}
		if step, ok := long.LehmerStep(r0, r1, &u); ok {
			step.Apply(r0, r1, &u, &v, &w)
			step.Apply(t0, t1, &u, &v, &w)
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
