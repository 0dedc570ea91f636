package exact

import (
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// lovaszPercents are the values of 100·δ, one for each pass. A loose pass does
// most of the work in fewer exchanges; the last sets the quality.
var lovaszPercents = []int64{30, 75, 99}

// ReduceLLL reduces the lattice of the rows of a, which may be dependent, by
// the algorithm of Lenstra, Lenstra and Lovász, in exact integer arithmetic.
//
// In terms of [GramSchmidt] on the basis, |μᵢⱼ| ≤ 1/2 and
// |bᵢ*|² ≥ (δ − μᵢ,ᵢ₋₁²)·|bᵢ₋₁*|² with δ = 99/100. So the first of r rows is at
// most 1.17^(r−1) times as long as a shortest vector. The relations in the
// transform are reduced in the same way.
//
// The length of the rows matters to two matrix products only.
func ReduceLLL(a *Matrix[*big.Rat], opts ...Option) (*Reduction, error) {
	ctx := run.Apply(opts).Context
	l, err := newLattice(ctx, a)
	if err != nil {
		return nil, err
	}
	r := newLLL(l, a.rows)
	if err := r.reduce(ctx); err != nil {
		return nil, err
	}
	if err := shortenTransform(ctx, l, r.active); err != nil {
		return nil, err
	}
	return l.reduction(ctx, a, r.active)
}

// shortenTransform reduces the relations, and the other rows of the transform
// modulo them. The basis does not change.
func shortenTransform(ctx context.Context, l *lattice, rank int) error {
	relations := len(l.transform) - rank
	if relations == 0 {
		return nil
	}
	rows := slices.Concat(l.transform[rank:], l.transform[:rank])
	r := newLLL(&lattice{transform: rows}, relations)
	if err := r.reduce(ctx); err != nil {
		return err
	}
	for k := relations; k < len(rows); k++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		r.project(k, relations)
		r.sizeReduce(k, relations)
	}
	l.transform = slices.Concat(rows[relations:], rows[:relations])
	return nil
}

// An lll holds the Gram–Schmidt data of a lattice as integers, in de Weger's way.
type lll struct {
	*lattice
	active int // the vectors from here on are left alone
	// The first known vectors are independent, and d and lambda describe them.
	known  int
	d      []*big.Int   // d[i] is the Gram determinant of the first i vectors
	lambda [][]*big.Int // lambda[i][j] = d[j+1]·μᵢⱼ for j < i

	x, y, rem big.Int // scratch
}

func newLLL(l *lattice, active int) *lll {
	n := len(l.transform)
	r := &lll{lattice: l, active: active, d: make([]*big.Int, n+1), lambda: make([][]*big.Int, n)}
	r.d[0] = big.NewInt(1)
	return r
}

func (r *lll) reduce(ctx context.Context) error {
	reached := 0
	for _, percent := range lovaszPercents {
		for k := 0; k < r.active; {
			reached = max(reached, k)
			if err := progress.Report(ctx, "reducing the lattice", reached, r.active); err != nil {
				return err
			}
			k = r.step(k, big.NewInt(percent))
		}
	}
	return nil
}

// step works on vector k, the vectors before it being reduced, and returns the
// next one to work on.
func (r *lll) step(k int, percent *big.Int) int {
	if k == r.known {
		r.d[k+1] = r.project(k, k)
		if r.d[k+1].Sign() == 0 {
			return r.sinkDependent(k)
		}
		r.known++
	}
	if k == 0 {
		return 1
	}
	r.sizeReduce(k, k)
	// An exchange would turn d[k] into product/d[k].
	lambda := r.lambda[k][k-1]
	product := new(big.Int).Mul(lambda, lambda)
	product.Add(product, r.x.Mul(r.d[k-1], r.d[k+1]))
	r.x.Mul(r.y.Mul(r.d[k], r.d[k]), percent)
	if r.y.Mul(product, big.NewInt(100)).Cmp(&r.x) >= 0 {
		return k + 1
	}
	r.exchange(k, product.Quo(product, r.d[k]))
	return k - 1
}

// project sets lambda[k] for the first count vectors. If count is k, it returns
// the Gram determinant of the first k+1 vectors.
func (r *lll) project(k, count int) *big.Int {
	row := r.innerProducts(k, min(k, count)+1)
	r.lambda[k] = row
	for j, u := range row {
		for i := range j {
			r.crossOver(u, r.d[i+1], u, r.lambda[k][i], r.lambda[j][i], r.d[i])
		}
	}
	return row[len(row)-1]
}

// crossOver sets z to (a·b − c·d)/divisor, which is known to be an integer.
func (r *lll) crossOver(z, a, b, c, d, divisor *big.Int) {
	r.x.Sub(r.x.Mul(a, b), r.y.Mul(c, d))
	z.QuoRem(&r.x, divisor, &r.rem)
}

// sizeReduce makes |μₖⱼ| ≤ 1/2 for j < count.
func (r *lll) sizeReduce(k, count int) {
	for j := count - 1; j >= 0; j-- {
		lambda := r.lambda[k][j]
		if r.x.Lsh(lambda, 1).CmpAbs(r.d[j+1]) <= 0 {
			continue
		}
		m := nearestInt(lambda, r.d[j+1])
		subtractIntMultiple(r.transform[k], m, r.transform[j], &r.x)
		subtractIntMultiple(r.lambda[k][:j], m, r.lambda[j], &r.x)
		lambda.Sub(lambda, r.x.Mul(m, r.d[j+1]))
	}
}

// exchange swaps the independent vectors k−1 and k, after which d[k] is next.
func (r *lll) exchange(k int, next *big.Int) {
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
func (r *lll) sinkDependent(k int) int {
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
