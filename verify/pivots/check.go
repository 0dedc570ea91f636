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

// chosen returns the algorithms to follow on a matrix of the given shape.
func (o Options) chosen(shape exact.Shape) ([]Algorithm, error) {
	if shape.Rows != shape.Cols {
		return nil, &exact.ShapeError{Op: "checking pivots", Need: "a square matrix", Shapes: []exact.Shape{shape}}
	}
	for _, algorithm := range o.Algorithms {
		if !slices.Contains(Algorithms(), algorithm) {
			return nil, fmt.Errorf("the algorithms on a matrix are %v, not %q", Algorithms(), algorithm)
		}
	}
	return slices.DeleteFunc(Algorithms(), func(a Algorithm) bool { return len(o.Algorithms) > 0 && !slices.Contains(o.Algorithms, a) }), nil
}

// admit returns the algorithms that take a matrix of the given order, and notes the others.
func (r *Report) admit(algorithms []Algorithm, order int) []Algorithm {
	if i := slices.Index(algorithms, NerdSolve); i >= 0 && order > nerd.MaxSolveOrder {
		r.Skipped = append(r.Skipped, NerdSolve)
		return slices.Delete(algorithms, i, i+1)
	}
	return algorithms
}

// Check flags the pivots that the printed algorithms meet when they run on a in
// the given number type. It takes O(n³) operations. Over Q they are on machine
// words, except for the steps up to an algorithm's last zero.
func Check[T any](ctx context.Context, a *exact.Matrix[*big.Rat], in exact.NumberField[T], options ...Options) (*Report, error) {
	opts := run.Last(options)
	algorithms, err := opts.chosen(a.Shape())
	if err != nil {
		return nil, err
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
	for _, algorithm := range report.admit(algorithms, a.Rows()) {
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
