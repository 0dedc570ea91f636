package fit

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/kernel"
	"github.com/nerds/nerds/internal/run"
)

const (
	defaultIterations = 500
	// Up to cheapOrder a fit gets manyStarts by default, and above it fewStarts.
	cheapOrder, manyStarts, fewStarts = 64, 6, 2
	// Rival optima arise where the low-rank matrix can follow a diagonal entry
	// closely. Below this leverage it cannot.
	thinLeverage = 0.25
	// A later start must lower the residual by this share to replace an earlier one.
	worthwhile = 1e-9
)

// A fitter fits one matrix at several ranks.
type fitter struct {
	*problem
	Options
	ctx   context.Context
	rng   *rand.Rand
	curve []Point
}

func newFitter(ctx context.Context, a *exact.Matrix[float64], opts []Options) (*fitter, error) {
	o := run.Last(opts)
	switch {
	case o.Structure < General || o.Structure > Proper:
		return nil, fmt.Errorf("there is no structure %d", o.Structure)
	case o.Starts < 0:
		return nil, fmt.Errorf("the number of starts must not be negative, and is %d", o.Starts)
	case o.MaxIterations < 0:
		return nil, fmt.Errorf("the number of iterations must not be negative, and is %d", o.MaxIterations)
	}
	p, err := newProblem(a, o.Structure)
	if err != nil {
		return nil, err
	}
	starts := fewStarts
	if p.n <= cheapOrder {
		starts = manyStarts
	}
	o.Starts, o.MaxIterations = cmp.Or(o.Starts, starts), cmp.Or(o.MaxIterations, defaultIterations)
	return &fitter{problem: p, Options: o, ctx: ctx, rng: rand.New(rand.NewPCG(o.Seed, uint64(p.n)))}, nil
}

// fit returns the best solution of one rank, and adds it to the curve. It does no
// worse than lower, a solution of a lower rank, which may be nil.
func (f *fitter) fit(rank int, lower *solution) (*solution, error) {
	best, err := f.search(rank, lower)
	if err != nil {
		return nil, err
	}
	f.curve = append(f.curve, best.Point)
	slices.SortFunc(f.curve, func(p, q Point) int { return cmp.Compare(p.Rank, q.Rank) })
	return best, f.ctx.Err()
}

func (f *fitter) search(rank int, lower *solution) (*solution, error) {
	if rank == 0 || f.norm == 0 {
		none := kernel.NewBlock(rank, f.n)
		it := &iterate{x: make([]float64, f.n), spectrum: spectrum{rank, make([]float64, rank), none, none}}
		f.measure(it)
		return f.solution(it, 0, true), nil
	}
	best, err := f.bestOfStarts(rank, lower, nil)
	if err != nil || f.structure != PSD || f.flaw(best) == 0 || slices.ContainsFunc(f.diagonal, isNegative) {
		return best, err
	}
	// Where the optima form a family, some of them may have no negative entry.
	proper := *f
	proper.problem = f.bounded()
	return proper.bestOfStarts(rank, lower, best)
}

// bestOfStarts descends from each start, and returns the best outcome, which may be the given one.
func (f *fitter) bestOfStarts(rank int, lower, best *solution) (*solution, error) {
	var guess kernel.Block
	if lower != nil {
		guess = lower.right
	}
	for start := range f.Starts {
		it, err := f.evaluate(f.start(start, lower), rank, guess)
		if err != nil {
			return nil, err
		}
		s, err := f.descend(it)
		if err != nil {
			return nil, err
		}
		if best == nil || f.prefers(s, best) {
			best = s
		}
		if f.isExact(best.iterate) && f.flaw(best) == 0 || best.Converged && best.isThin() {
			break
		}
	}
	return best, nil
}

// prefers reports whether s fits better than t, or as well and with a better D.
func (f *fitter) prefers(s, t *solution) bool {
	if f.isExact(s.iterate) && f.isExact(t.iterate) || math.Abs(s.residual-t.residual) <= worthwhile*t.residual {
		return f.flaw(s) < f.flaw(t)
	}
	return s.residual < t.residual
}

func (it *iterate) isThin() bool {
	return max(slices.Max(it.leverage(it.left)), slices.Max(it.leverage(it.right))) < thinLeverage
}

// start returns the first x of a descent.
func (f *fitter) start(number int, lower *solution) []float64 {
	x := make([]float64, f.n)
	switch {
	case number == 0 && lower != nil:
		return lower.completed
	case number == 0, number == 2:
		return x
	}
	for i := range x {
		// Random entries have the length of their row and column.
		row := math.Sqrt(floats.Norm(f.hollow.Row(i), 2) * floats.Norm(f.transposed.Row(i), 2))
		x[i] = math.Ldexp(f.diagonal[i], -f.exponent) // D = 0, as in principal components
		if number > 1 || math.Abs(x[i]) > dwarfs*f.norm {
			x[i] = row * f.rng.NormFloat64()
		}
		if number > 1 && f.ceiling[i] < dwarfs*f.norm {
			x[i] = f.ceiling[i] * f.rng.Float64()
		}
	}
	return x
}
