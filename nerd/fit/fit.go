package fit

import (
	"context"
	"fmt"
	"math"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd"
)

// A Structure is a constraint on the low-rank part C·R.
type Structure int

// The structures. All but General need a matrix that is symmetric up to rounding.
const (
	General   Structure = iota
	Symmetric           // each row of R is a column of C or its negative
	PSD                 // R = Cᵀ, so C·R is positive semidefinite, as in factor analysis
	Proper              // PSD with D ≥ 0, since D holds variances
)

// Options steer a fit. A zero field has its default.
type Options struct {
	Structure Structure
	// Starts limits the starting points for each rank. The default is 6 up to
	// order 64, and 2 above. One start is enough for a fit that is exact, or
	// whose low-rank part is spread thinly over all the rows and columns.
	Starts int
	// MaxIterations limits the steps from each start. The default is 500.
	MaxIterations int
	// Seed fixes the random starts.
	Seed uint64
	// SkipCurve makes [Rank] fit only the rank that it is asked for.
	SkipCurve bool
}

// A Point is the outcome of the fit of one rank.
type Point struct {
	Rank int
	// Residual is the Frobenius norm of A − D − C·R.
	Residual float64
	// Converged reports whether the fit came to rest at a stationary point. If it
	// did not, it ran out of steps, or it improves for ever as entries of D grow.
	Converged bool
	// Iterations counts the steps from the best start.
	Iterations int
}

// A Result is a fit, with the fits of other ranks that led to it.
type Result struct {
	Point
	// Decomposition is D + C·R. The columns of C are orthogonal, the longest
	// first, and each is as long as its row of R.
	Decomposition *nerd.Decomposition[float64]
	// NegativeD lists the negative entries of D in a [Symmetric] or [PSD] fit. In
	// factor analysis they are variances, and such a fit is called a Heywood case.
	// Among equally good PSD fits, one without them is preferred.
	NegativeD []int
	// BoundaryD lists the zeros of D in a [Proper] fit. There the diagonal of C·R may
	// exceed that of A, and the difference counts in the residual.
	BoundaryD []int
	// Curve holds the ranks fitted, in increasing order: each one up to 24, and a
	// selection above.
	Curve []Point
}

// Rank returns the nearest D + C·R to a that it finds with m columns in C.
//
// It fits lower ranks first, each a start for the next, so the residual never
// rises with the rank. For m far below the order n, a step costs O(n²·m).
func Rank(ctx context.Context, a *exact.Matrix[float64], m int, opts ...Options) (*Result, error) {
	f, err := newFitter(ctx, a, opts)
	if err != nil {
		return nil, err
	}
	if m < 0 || m > f.n {
		return nil, fmt.Errorf("the rank must be from 0 to the order %d, not %d", f.n, m)
	}
	var last *solution
	rank := 0
	if f.SkipCurve {
		rank = m
	}
	for ; ; rank = min(nextRank(rank), m) {
		if last, err = f.fit(rank, last); err != nil {
			return nil, err
		}
		if rank == m {
			return f.result(last)
		}
	}
}

// Tolerance returns the fit of the least rank found whose residual is at most tol.
// It fails if tol is below the rounding errors of float64.
func Tolerance(ctx context.Context, a *exact.Matrix[float64], tol float64, opts ...Options) (*Result, error) {
	f, err := newFitter(ctx, a, opts)
	if err != nil {
		return nil, err
	}
	if !(tol >= 0) || math.IsInf(tol, 0) {
		return nil, fmt.Errorf("the tolerance must be finite and not negative, not %g", tol)
	}
	// The rank climbs until it is high enough, and bisection closes the gap.
	var tooLow, enough *solution
	for rank := 0; ; {
		s, err := f.fit(rank, tooLow)
		switch {
		case err != nil:
			return nil, err
		case s.Residual <= tol:
			enough = s
		case rank == f.n || f.isExact(s.iterate):
			return nil, fmt.Errorf("the tolerance %g is below the rounding errors of float64, which leave %.2g at rank %d", tol, s.Residual, rank)
		default:
			tooLow = s
		}
		switch {
		case enough == nil:
			rank = min(nextRank(rank), f.n)
		case tooLow == nil || tooLow.Rank+1 == enough.Rank:
			return f.result(enough)
		default:
			rank = (tooLow.Rank + enough.Rank) / 2
		}
	}
}

// nextRank returns the rank of the curve that follows the given one.
func nextRank(rank int) int {
	const everyRankTo = 24
	if rank < everyRankTo {
		return rank + 1
	}
	return rank + rank/4
}
