package upper

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/residue"
	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/rational"
)

// A null vector x of A − D settles dᵢ = (A·x)ᵢ/xᵢ only where xᵢ is not zero, so vectors
// with few new nonzero entries leave room for more. Each is about as long as all
// the entries so far together, so their number is limited by the bits that D may have.

// sparseBelow is the share of nonzero entries up to which a matrix counts as sparse.
const sparseBelow = 0.3

// NullVectors suits sparse matrices, which have many short null vectors with small supports.
func NullVectors(ctx context.Context, p *problem.Problem) error {
	return packNullVectors(ctx, p, true, packing{tries: 4, room: 4096 + 16*p.N, tooLong: p.TooLong})
}

// Halve suits dense matrices, where each null vector settles half of the entries
// that are left. That gives a nullity near log₂ n, with long fractions.
func Halve(ctx context.Context, p *problem.Problem) error {
	const longest = 1 << 14 // bits: enough for nullity 3 at order 17 with entries of three digits
	if p.Field != problem.Rational {
		return nil
	}
	return packNullVectors(ctx, p, false, packing{tries: 1, room: longest, tooLong: func(d *big.Rat) bool { return problem.BitLength(d) > longest }})
}

// A packing limits the tries, the bits of the entries from which a further vector is sought, and those of one entry.
type packing struct {
	tries, room int
	tooLong     func(d *big.Rat) bool
}

func packNullVectors(ctx context.Context, p *problem.Problem, sparse bool, limits packing) error {
	const effort, largest = 1e9, 300
	if p.N > largest {
		return nil
	}
	degrees, entries := make([]int, p.N), 0
	for k := range p.N * p.N {
		if i, j := k/p.N, k%p.N; i != j && !p.IsZero(i, j) {
			degrees[i], degrees[j], entries = degrees[i]+1, degrees[j]+1, entries+1
		}
	}
	if sparse != (float64(entries) <= sparseBelow*float64(p.N*p.N)) {
		return nil
	}
	work := 0
	for try := 0; try < limits.tries && work < effort/2 && p.Best(p.Goal).Open(); try++ {
		// A zero at an index with many neighbours cuts the rest apart.
		order := p.Rand.Perm(p.N)
		slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(degrees[j], degrees[i]) })
		d, err := pack(ctx, p, order, limits, &work, effort)
		if err == nil {
			err = p.Propose(ctx, d)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// pack returns a diagonal with as many null vectors as it finds, each of which
// is zero at as many indices as can be, taken in the given order.
func pack(ctx context.Context, p *problem.Problem, order []int, limits packing, work *int, effort int) ([]*big.Rat, error) {
	d, room := make([]*big.Rat, p.N), limits.room
	for fixed := residue.NewClosure(p.Modular(), p.Goal == problem.InvertibleD, work); *work < effort && room > 0; fixed.Propagate() {
		c := fixed
		for _, i := range order {
			if c.IsOpen(i) && ctx.Err() == nil {
				if next := c.Seeded(i); len(next.Open()) > 0 {
					c = next
				}
			}
		}
		support := c.Open()
		values, err := settleOn(ctx, p, d, support)
		if err != nil {
			return nil, err
		}
		if values == nil || slices.ContainsFunc(values, limits.tooLong) {
			break
		}
		for k, i := range support {
			x, _ := p.Modular().Rat(values[k]) // an unlucky prime only misleads the next choice
			d[i], room = values[k], room-problem.BitLength(values[k])
			fixed.Fix(i, x)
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
// nonzero there, and zero wherever else d is nil. It returns nil if it finds none.
func settleOn(ctx context.Context, p *problem.Problem, d []*big.Rat, support []int) ([]*big.Rat, error) {
	const tries = 12
	if len(support) == 0 {
		return nil, nil
	}
	all := skeleton.All(p.N)
	cols := slices.Concat(support, slices.DeleteFunc(slices.Clone(all), func(i int) bool { return d[i] == nil }))
	equations := skeleton.Difference{A: p.A, D: d}.Select(skeleton.Without(all, support), cols)
	basis, err := exact.Nullspace(equations.Matrix(rational.Q), exact.WithContext(ctx))
	if err != nil {
		return nil, err
	}
	rows := p.Matrix().Select(support, cols)
	for try := range tries {
		weights := exact.Build(rational.Q, basis.Cols(), 1, func(int, int) *big.Rat {
			return big.NewRat((1+p.Rand.Int64N(1<<(try/2)))*(2*p.Rand.Int64N(2)-1), 1)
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
		if len(problem.ZerosOf(divisors)) > 0 || p.Goal == problem.InvertibleD && len(problem.ZerosOf(values)) > 0 {
			continue
		}
		for k, value := range values {
			value.Quo(value, divisors[k])
		}
		return values, nil
	}
	return nil, nil
}
