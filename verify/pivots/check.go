package pivots

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/nerd"
)

// DefaultLimit is the number of flags listed for each algorithm unless [Options] say otherwise.
const DefaultLimit = 100

// Options steer a check. The zero value checks every algorithm.
type Options struct {
	// Algorithms, if not empty, are the only ones for [Check] to follow.
	Algorithms []Algorithm
	// Limit, if positive, replaces [DefaultLimit].
	Limit int
}

func (o Options) limit() int {
	if o.Limit > 0 {
		return min(o.Limit, math.MaxInt-1)
	}
	return DefaultLimit
}

// Check flags the pivots that the printed algorithms meet when they run on a in
// the given number type. It takes O(n³) operations. Over Q they are on machine
// words, except for the steps up to an algorithm's last zero.
func Check[T any](ctx context.Context, a *exact.Matrix[*big.Rat], in exact.NumberField[T], options ...Options) (*Report, error) {
	opts := run.Last(options)
	if a.Rows() != a.Cols() {
		return nil, &exact.ShapeError{Op: "checking pivots", Need: "a square matrix", Shapes: []exact.Shape{a.Shape()}}
	}
	for _, algorithm := range opts.Algorithms {
		if !slices.Contains(Algorithms(), algorithm) {
			return nil, fmt.Errorf("the algorithms on a matrix are %v, not %q", Algorithms(), algorithm)
		}
	}
	converted, err := exact.Convert(a, in)
	if err != nil {
		return nil, err
	}
	_, overQ := any(in).(exact.NumberField[*big.Rat])
	floating := exact.Precision(in) > 0
	report := &Report{Flags: []Flag{}}
	if overQ || floating {
		report.Singular, err = isSingular(ctx, a)
	} else {
		report.Singular, err = isSingular(ctx, converted)
	}
	if err != nil {
		return nil, err
	}
	for _, algorithm := range Algorithms() {
		if len(opts.Algorithms) > 0 && !slices.Contains(opts.Algorithms, algorithm) {
			continue
		}
		if algorithm == NerdSolve && a.Rows() > nerd.MaxSolveOrder {
			report.Skipped = append(report.Skipped, algorithm)
			continue
		}
		var flags []Flag
		if overQ || floating {
			flags, err = rationalZeros(ctx, algorithm, a, opts.limit())
		} else {
			flags, err = allZeros(ctx, algorithm, converted, opts.limit())
		}
		if err == nil && floating {
			flags, err = withRounding(ctx, flags, in, strictRun(algorithm, converted))
		}
		if err != nil {
			return nil, err
		}
		report.add(algorithm, flags, opts.limit())
	}
	return report, nil
}

func isSingular[T any](ctx context.Context, a *exact.Matrix[T]) (bool, error) {
	rank, err := exact.Rank(a, exact.WithContext(ctx))
	return rank < a.Rows(), err
}
