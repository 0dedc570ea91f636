package search

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/search/internal/skeleton"
	"github.com/nerds/nerds/rational"
)

// packNullVectors suits sparse matrices. A null vector x of A − D settles
// dᵢ = (A·x)ᵢ/xᵢ only where xᵢ is not zero, so vectors with few new nonzero
// entries leave room for many more.
func (p *problem) packNullVectors(ctx context.Context) error {
	const effort, mostTries, sparseBelow, largest = 1e9, 4, 0.3, 300
	degrees, entries := make([]int, p.n), 0
	pattern{p.n, p.isZero}.each(func(i, j int) {
		if i != j && !p.isZero(i, j) {
			degrees[i], degrees[j], entries = degrees[i]+1, degrees[j]+1, entries+1
		}
	})
	if float64(entries) > sparseBelow*float64(p.n*p.n) || p.n > largest {
		return nil
	}
	work := 0
	for try := 0; try < mostTries && work < effort/2 && p.best[p.goal].open(); try++ {
		// A zero at an index with many neighbours cuts the rest apart.
		order := p.rng.Perm(p.n)
		slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(degrees[j], degrees[i]) })
		d, err := p.pack(ctx, order, &work, effort)
		if err == nil {
			err = p.propose(ctx, d)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// pack returns a diagonal with as many null vectors as it finds, each of which
// is zero at as many indices as can be, taken in the given order.
func (p *problem) pack(ctx context.Context, order []int, work *int, effort int) ([]*big.Rat, error) {
	// The next vector is about as long as all the entries so far together.
	d, room := make([]*big.Rat, p.n), 4096+16*p.n
	for fixed := p.newClosure(p.goal, work); *work < effort && room > 0; fixed.propagate() {
		c := fixed
		for _, i := range order {
			if c.forms[2*i] != nil && ctx.Err() == nil {
				if next := c.seeded(i); len(next.open()) > 0 {
					c = next
				}
			}
		}
		support := c.open()
		values, err := p.settleOn(ctx, d, support)
		if err != nil {
			return nil, err
		}
		if values == nil {
			break
		}
		for k, i := range support {
			x, _ := fixed.f.Rat(values[k]) // an unlucky prime only misleads the next choice
			d[i], room = values[k], room-bitLength(values[k])
			fixed.fix(i, x)
		}
	}
	for i := range d {
		if d[i] == nil {
			d[i] = big.NewRat(1, 1)
		}
	}
	return d, nil
}

// settleOn returns entries of D on the support that give A − D a null vector which is
// nonzero there, and zero wherever else d is nil. It returns nil if it finds no short ones.
func (p *problem) settleOn(ctx context.Context, d []*big.Rat, support []int) ([]*big.Rat, error) {
	const tries = 12
	if len(support) == 0 {
		return nil, nil
	}
	all := skeleton.All(p.n)
	cols := slices.Concat(support, slices.DeleteFunc(slices.Clone(all), func(i int) bool { return d[i] == nil }))
	equations := skeleton.Difference{A: p.a, D: d}.Select(without(all, support), cols)
	basis, err := exact.Nullspace(equations.Matrix(rational.Q), exact.WithContext(ctx))
	if err != nil {
		return nil, err
	}
	rows := p.a.Matrix(rational.Q).Select(support, cols)
	for try := range tries {
		weights := exact.Build(rational.Q, basis.Cols(), 1, func(int, int) *big.Rat {
			return big.NewRat((1+p.rng.Int64N(1<<(try/2)))*(2*p.rng.Int64N(2)-1), 1)
		})
		x, err := exact.Mul(basis, weights, exact.WithContext(ctx))
		if err != nil {
			return nil, err
		}
		ax, err := exact.Mul(rows, x, exact.WithContext(ctx))
		if err != nil {
			return nil, err
		}
		values, divisors := ax.Col(0), x.Col(0)[:len(support)]
		if len(zerosOf(divisors)) > 0 || p.goal == invertibleD && len(zerosOf(values)) > 0 {
			continue
		}
		for k, value := range values {
			if p.tooLong(value.Quo(value, divisors[k])) {
				return nil, nil
			}
		}
		return values, nil
	}
	return nil, nil
}
