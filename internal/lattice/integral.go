package lattice

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/progress"
)

// An integral is the LLL algorithm with the Gram–Schmidt data as integers, in de
// Weger's way. It settles ties, and rows too unlike in length for floating point.
type integral struct {
	// gram holds the inner products of the original vectors, or is nil if they are the unit vectors.
	gram [][]*big.Int
	// Row i of transform writes the current vector i in the original ones.
	transform [][]*big.Int

	active int // the vectors from here on are relations
	// The first known vectors are independent, and d and lambda describe them.
	known  int
	d      []*big.Int   // d[i] is the Gram determinant of the first i vectors
	lambda [][]*big.Int // lambda[i][j] = d[j+1]·μᵢⱼ for j < i

	x, y, rem big.Int // scratch
}

func newIntegral(gram, transform [][]*big.Int) *integral {
	n := len(transform)
	r := &integral{gram: gram, transform: transform, active: n, d: make([]*big.Int, n+1), lambda: make([][]*big.Int, n)}
	r.d[0] = big.NewInt(1)
	return r
}

// reduce reports whether it was done within the given number of exchanges. If not,
// it leaves the vectors size-reduced.
func (r *integral) reduce(ctx context.Context, exchanges int) (done bool, err error) {
	done = true
	for k := 0; k < r.active; {
		if err := progress.Report(ctx, "reducing exactly", r.known, r.active); err != nil {
			return false, err
		}
		if k == r.known {
			r.d[k+1] = r.project(k, k)
			switch r.d[k+1].Sign() {
			case -1:
				return false, ErrIndefinite
			case 0:
				k = r.sinkDependent(k)
				continue
			}
			r.known++
		}
		r.sizeReduce(k, k)
		next := r.improvement(k)
		if next == nil || exchanges == 0 {
			k, done = k+1, done && next == nil
			continue
		}
		r.exchange(k, next)
		k, exchanges = k-1, exchanges-1
	}
	return done, nil
}

// improvement returns what an exchange of vectors k−1 and k would make of d[k], or
// nil if Lovász's condition holds.
func (r *integral) improvement(k int) *big.Int {
	if k == 0 {
		return nil
	}
	lambda := r.lambda[k][k-1]
	product := new(big.Int).Mul(lambda, lambda)
	product.Add(product, r.x.Mul(r.d[k-1], r.d[k+1]))
	r.x.Mul(r.y.Mul(r.d[k], r.d[k]), big.NewInt(lovaszPercent))
	if r.y.Mul(product, big.NewInt(100)).Cmp(&r.x) >= 0 {
		return nil
	}
	return product.Quo(product, r.d[k])
}

// innerProducts returns those of vector k with vectors 0 to count−1.
func (r *integral) innerProducts(k, count int) []*big.Int {
	withOriginals, products := slices.Clone(r.transform[k]), make([]*big.Int, count)
	for j, row := range r.gram {
		withOriginals[j] = dot(r.transform[k], row)
	}
	for j := range products {
		products[j] = dot(r.transform[j], withOriginals)
	}
	return products
}

// project sets lambda[k] for the first count vectors. If count is k, it returns
// the Gram determinant of the first k+1 vectors.
func (r *integral) project(k, count int) *big.Int {
	row := r.innerProducts(k, count+1)
	r.lambda[k] = row
	for j, u := range row {
		for i := range j {
			r.crossOver(u, r.d[i+1], u, r.lambda[k][i], r.lambda[j][i], r.d[i])
		}
	}
	return row[len(row)-1]
}

// crossOver sets z to (a·b − c·d)/divisor, which is known to be an integer.
func (r *integral) crossOver(z, a, b, c, d, divisor *big.Int) {
	r.x.Sub(r.x.Mul(a, b), r.y.Mul(c, d))
	z.QuoRem(&r.x, divisor, &r.rem)
}

// sizeReduce makes |μₖⱼ| ≤ 1/2 for j < count.
func (r *integral) sizeReduce(k, count int) {
	for j := count - 1; j >= 0; j-- {
		lambda := r.lambda[k][j]
		if r.x.Lsh(lambda, 1).CmpAbs(r.d[j+1]) <= 0 {
			continue
		}
		m := nearest(lambda, r.d[j+1])
		subtractMultiple(r.transform[k], m, r.transform[j], &r.x)
		subtractMultiple(r.lambda[k][:j], m, r.lambda[j], &r.x)
		lambda.Sub(lambda, r.x.Mul(m, r.d[j+1]))
	}
}

// exchange swaps the independent vectors k−1 and k, after which d[k] is next.
func (r *integral) exchange(k int, next *big.Int) {
	r.transform[k-1], r.transform[k] = r.transform[k], r.transform[k-1]
	for j := range k - 1 {
		r.lambda[k-1][j], r.lambda[k][j] = r.lambda[k][j], r.lambda[k-1][j]
	}
	lambda := r.lambda[k][k-1]
	negated, left := new(big.Int).Neg(lambda), new(big.Int)
	for _, row := range r.lambda[k+1 : r.known] {
		r.crossOver(left, r.d[k-1], row[k], negated, row[k-1], r.d[k])
		r.crossOver(row[k], r.d[k+1], row[k-1], lambda, row[k], r.d[k])
		row[k-1], left = left, row[k-1]
	}
	r.d[k] = next
}

// sinkDependent deals with a vector k in the span of those before it, as Pohst
// does. If size reduction leaves it zero, it is a relation and is set aside.
// Otherwise it moves down, which either quarters d[k] or brings it nearer to the front.
func (r *integral) sinkDependent(k int) int {
	r.sizeReduce(k, k)
	u := r.transform
	if !slices.ContainsFunc(r.lambda[k][:k], func(x *big.Int) bool { return x.Sign() != 0 }) {
		relation := u[k]
		copy(u[k:], u[k+1:r.active])
		r.active--
		u[r.active] = relation
		return k
	}
	u[k-1], u[k] = u[k], u[k-1]
	r.known = k - 1
	return k - 1
}
