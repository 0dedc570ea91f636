package engine

import (
	"context"
	"math/big"

	"github.com/nerds/nerds/internal/modp"
)

// slack is the number of bits by which a modulus must exceed a solution's
// numerators, for them to stand out and for the proof in recover.
func (s *system) slack() int { return max(modp.MinGap, s.rowBits) + 4 }

// recover finds the solution from an expansion of it, if that is long enough.
//
// For any d ≠ 0, the integers N ≡ d·X satisfy A·N ≡ d·B modulo M. If both sides are
// below M/2 they are equal, and X = N/d. So d may be guessed, from a few entries.
// The entries that it leaves large show what it lacks.
func (s *system) recover(ctx context.Context, x *modp.Expansion, gap int) (Fractions, bool, error) {
	guess := denominatorGuess{reader: x.Reader(x.Bits()), den: big.NewInt(1), gap: gap, slack: s.slack(), top: -x.Bits()}
	count := x.Rows * x.Cols
	suspects := spread(count, firstSamples)
	for samples := firstSamples; ; samples *= 4 {
		for _, k := range suspects {
			if !guess.cover(ctx, k) {
				return Fractions{}, false, ctx.Err()
			}
		}
		// Reading costs the square of the length, and the numerators need about half.
		const unseenBits = 24 // by which other entries may exceed the samples
		denBits := guess.den.BitLen()
		reader := x.Reader(max(denBits+guess.top+unseenBits+s.slack(), denBits+s.bBits+2))
		half := reader.Modulus().BitLen() - 2 // 2^half ≤ M/2
		if denBits+s.bBits > half {
			return Fractions{}, false, nil
		}
		num, err := reader.All(ctx, guess.den)
		if err != nil {
			return Fractions{}, false, err
		}
		var large []int
		for k := range count {
			if num.EntryBits(k)+s.rowBits > half {
				large = append(large, k)
			}
		}
		if len(large) == 0 {
			return Fractions{Num: num, Den: guess.den}, true, nil
		}
		suspects = spread(len(large), samples)
		for i, at := range suspects {
			suspects[i] = large[at]
		}
	}
}

// firstSamples entries miss a prime factor p of a typical denominator once in p⁸ times.
const firstSamples = 8

// spread lists up to limit indices below n, evenly apart.
func spread(n, limit int) []int {
	indices := make([]int, min(n, limit))
	for i := range indices {
		indices[i] = (n - 1) * i / max(1, len(indices)-1)
	}
	return indices
}

type denominatorGuess struct {
	reader     *modp.Reader
	gap, slack int
	den        *big.Int
	top        int // the covered entries are below 2^top
}

// cover extends the denominator until it leaves entry k a short integer, and
// reports whether that was possible.
func (g *denominatorGuess) cover(ctx context.Context, k int) bool {
	modulus := g.reader.Modulus()
	num := g.reader.Entry(k, g.den)
	if num.BitLen()+max(g.gap, g.slack) > modulus.BitLen() {
		var factor *big.Int
		if num, factor = modp.Reconstruct(ctx, num, modulus, g.gap); num == nil {
			return false
		}
		g.den.Mul(g.den, factor)
	}
	g.top = max(g.top, num.BitLen()-g.den.BitLen()+1)
	return max(num.BitLen(), g.den.BitLen())+g.slack <= modulus.BitLen()
}
