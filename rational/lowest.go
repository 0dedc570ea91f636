package rational

import (
	"cmp"
	"context"
	"math/big"
	"math/bits"

	"github.com/nerds/nerds/internal/denominators"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/long"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/parallel"
)

// A quotient is the matrix with entries num[i, j] / (den·rows[i]·cols[j]). A nil
// den, rows or cols stands for ones, and only den may be negative.
type quotient struct {
	num        *intmat.Matrix
	den        *big.Int
	rows, cols []big.Int
	// cramer says that num is den·A⁻¹·B with den = ±det A, for integer A and B, and that there are no scales.
	cramer bool
}

// lowestTerms takes over q.num.
func (q quotient) lowestTerms(ctx context.Context) (*packed.Rats, error) {
	q.den, q.rows = foldEqual(cmp.Or(q.den, one), q.rows)
	q.den, q.cols = foldEqual(q.den, q.cols)
	if q.num.Len() == 0 || q.rows == nil && q.cols == nil && q.den.Cmp(one) == 0 {
		return &packed.Rats{Num: q.num}, nil
	}
	if q.rows == nil && q.cols != nil {
		flipped, err := quotient{num: q.num.Transpose(), den: q.den, rows: q.cols}.lowestTerms(ctx)
		if err != nil {
			return nil, err
		}
		return flipped.Transpose(), nil
	}
	return q.cancelAll(ctx)
}

func (q quotient) cancelAll(ctx context.Context) (*packed.Rats, error) {
	denBits := q.den.BitLen() + denominators.Longest(q.rows) + denominators.Longest(q.cols)
	r := &packed.Rats{Num: q.num, Den: intmat.NewFor(q.num.Rows, q.num.Cols, denBits)}
	// Entries with one denominator form runs of up to runEntries, whose GCD costs
	// about as much as sixteen products. rangeWork products of words are worth sharing.
	const runEntries, rangeWork = 256, 1 << 17
	words := denBits/64 + 4
	grain := max(rangeWork/(words*words), min(runEntries, max(runEntries/16, q.num.Len()/parallel.Workers()+1)))
	var common *big.Int
	if q.cramer && denBits > 64 && min(q.num.Rows, q.num.Cols) > 2 {
		common = (&canceller{r: r}).cramerPart(new(big.Int).Abs(q.den))
	}
	parallel.Ranges(q.num.Len(), grain, func(lo, hi int) {
		c := canceller{r: r, common: common}
		for lo < hi && ctx.Err() == nil {
			den, end := q.run(lo, min(hi, lo+runEntries))
			c.cancel(lo, end, den)
			lo = end
		}
	})
	r.Num.Narrow()
	r.Den.Narrow()
	return r, ctx.Err()
}

var one = big.NewInt(1)

// foldEqual moves the scales into den if they are all the same.
func foldEqual(den *big.Int, scales []big.Int) (*big.Int, []big.Int) {
	if len(scales) == 0 {
		return den, nil
	}
	for i := range scales {
		if scales[i].Cmp(&scales[0]) != 0 {
			return den, scales
		}
	}
	return new(big.Int).Mul(den, &scales[0]), nil
}

// run returns the denominator of entry k, and how far it holds, up to limit.
func (q quotient) run(k, limit int) (den *big.Int, end int) {
	if q.rows == nil {
		return q.den, limit
	}
	i, j := k/q.num.Cols, k%q.num.Cols
	den = new(big.Int).Mul(q.den, &q.rows[i])
	if q.cols == nil {
		return den, min(limit, (i+1)*q.num.Cols)
	}
	return den.Mul(den, &q.cols[j]), k + 1
}

// A canceller brings entries of r to lowest terms.
type canceller struct {
	r *packed.Rats
	// common, unless nil, divides the one denominator, and holds every entry's GCD with it.
	common  *big.Int
	x, y, z big.Int
}

// cancel sets the entries lo to hi−1 to their numerators over den.
func (c *canceller) cancel(lo, hi int, den *big.Int) {
	num := c.r.Num
	if den.Sign() < 0 {
		den = new(big.Int).Neg(den)
		for k := lo; k < hi; k++ {
			num.Negate(k)
		}
	}
	if num.Big == nil && c.r.Den.Big == nil {
		cancelWords(num.Small[lo:hi], c.r.Den.Small[lo:hi], den.Int64())
		return
	}
	shared := c.sharedPart(lo, hi, cmp.Or(c.common, den))
	reduced := map[uint64]*big.Int{} // den over each small divisor, for entries to share
	for k := lo; k < hi; k++ {
		entry, to := num.Entry(k, &c.x), den
		g := c.gcd(entry, shared)
		switch {
		case entry.Sign() == 0:
			to = one
		case g.BitLen() > 1:
			if to = reduced[g.Uint64()]; to == nil || !g.IsUint64() {
				to, _ = new(big.Int).QuoRem(den, g, &c.z)
			}
			if g.IsUint64() {
				reduced[g.Uint64()] = to
			}
			cancelled, _ := new(big.Int).QuoRem(entry, g, &c.z)
			num.Share(k, cancelled)
		}
		c.r.Den.Share(k, to)
	}
}

// sharedPart returns a divisor of den that holds each nonzero entry's GCD with it:
// the GCD of den with the entries' product. It is usually short, so that one long
// GCD serves for the whole run.
func (c *canceller) sharedPart(lo, hi int, den *big.Int) *big.Int {
	if hi-lo == 1 || den.IsUint64() {
		return den
	}
	return c.gcdOfProduct(den, lo, hi, 1, true)
}

// cramerPart is sharedPart for all of N = det A·A⁻¹·B, from its first row and column. By
// Jacobi's theorem det A divides Nᵢⱼ·N₀₀ − Nᵢ₀·N₀ⱼ, so what it shares with Nᵢⱼ divides Nᵢ₀·N₀ⱼ.
func (c *canceller) cramerPart(det *big.Int) *big.Int {
	num := c.r.Num
	part := c.gcdOfProduct(det, 0, num.Cols, 1, false)
	part.Mul(part, c.gcdOfProduct(det, 0, num.Len(), num.Cols, false))
	return long.GCD(part, part, det)
}

// gcdOfProduct returns the GCD of den with the product of every step-th entry from lo to hi−1.
func (c *canceller) gcdOfProduct(den *big.Int, lo, hi, step int, skipZeros bool) *big.Int {
	product := big.NewInt(1)
	for k := lo; k < hi && product.Sign() != 0; k += step {
		if entry := c.r.Num.Entry(k, &c.x); entry.Sign() != 0 || !skipZeros {
			long.Reduce(product, long.Mul(&c.z, product, entry), den, &c.y)
		}
	}
	return long.GCD(product, product, den)
}

// cancelWords is cancel and sharedPart for a run that fits in words.
func cancelWords(nums, dens []int64, den int64) {
	product := uint64(1)
	for _, x := range nums {
		if x != 0 && product != 0 {
			hi, lo := bits.Mul64(product, intmat.Abs(x))
			_, product = bits.Div64(hi, lo, uint64(den))
		}
	}
	shared := intmat.GCD(product, uint64(den))
	for k, x := range nums {
		dens[k] = den
		if x == 0 {
			dens[k] = 1
		} else if g := int64(intmat.GCD(intmat.Abs(x)%shared, shared)); g > 1 {
			nums[k], dens[k] = x/g, den/g
		}
	}
}

func (c *canceller) gcd(x, divisor *big.Int) *big.Int {
	if !divisor.IsUint64() {
		return long.GCD(&c.y, x, divisor)
	}
	d := divisor.Uint64()
	if d == 1 {
		return one
	}
	return c.y.SetUint64(intmat.GCD(intmat.AbsMod(x, d), d))
}
