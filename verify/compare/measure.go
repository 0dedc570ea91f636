package compare

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"time"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/internal/progress"
)

// A quick method is run again until it has had this many runs or this much time.
const (
	timedRuns = 5
	timedSpan = 20 * time.Millisecond
)

type comparison struct {
	ctx        context.Context
	table      *Table
	a, b, want *exact.Matrix[*big.Rat]
	strict     bool
	timeout    time.Duration
}

// A column is a comparison in one number type.
type column[T any] struct {
	*comparison
	field       exact.NumberRing[T]
	left, right *exact.Matrix[T]
}

func fillColumn[T any](c *comparison, j int, field exact.NumberRing[T]) error {
	all, err := tasks[T](c.table.Op)
	if err != nil {
		return err
	}
	col := &column[T]{comparison: c, field: field}
	var unconvertible error
	col.left, unconvertible = methods.Convert(c.a, field)
	if unconvertible == nil {
		col.right, unconvertible = methods.Convert(c.b, field)
	}
	rows := len(c.table.Methods)
	for i, method := range c.table.Methods {
		if err := progress.Report(c.ctx, "comparing", j*rows+i, len(c.table.Fields)*rows); err != nil {
			return err
		}
		run, err := all.Lookup(method)
		if err != nil {
			return err
		}
		result := Result{Err: unconvertible}
		if unconvertible == nil {
			result = col.measure(run, method != methods.Auto)
		}
		result.Method, result.Field = method, c.table.Fields[j]
		c.table.Results[i][j] = result
	}
	return c.ctx.Err()
}

func (c *column[T]) measure(run task[T], count bool) Result {
	var result Result
	start := time.Now()
	got, err := c.once(run, c.left, c.right, exact.OnRepair(func(exact.Repair) { result.Repairs++ }))
	result.Time = time.Since(start)
	for runs := 1; err == nil && runs < timedRuns && time.Since(start) < timedSpan; runs++ {
		again := time.Now()
		_, err = c.once(run, c.left, c.right)
		result.Time = min(result.Time, time.Since(again))
	}
	if err == nil {
		result.Digits, err = c.digits(got)
	}
	if err != nil {
		return Result{Err: err}
	}
	if count {
		var counter exact.Counter
		_, err := c.once(run, c.left.Counted(&counter), c.right.Counted(&counter))
		if err == nil {
			result.Counts = new(counter.Counts())
		}
	}
	return result
}

func (c *column[T]) once(run task[T], a, b *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
	ctx, cancel := context.WithTimeout(progress.Silence(c.ctx), c.timeout)
	defer cancel()
	if c.strict {
		opts = append(opts, exact.Strict())
	}
	got, err := run(a, b, append(opts, exact.WithContext(ctx))...)
	if errors.Is(err, context.DeadlineExceeded) {
		return nil, fmt.Errorf("no answer in %v: %w", c.timeout, err)
	}
	return got, err
}

func (c *column[T]) digits(got *exact.Matrix[T]) (float64, error) {
	if exact.Precision(c.field) > 0 {
		if c.table.Op == CharPoly {
			return worstDigits(got, c.want)
		}
		return CorrectDigits(got, c.want)
	}
	want, err := methods.Convert(c.want, c.field)
	if err != nil {
		return 0, fmt.Errorf("the exact answer: %w", err)
	}
	if got.Equal(want) {
		return math.Inf(1), nil
	}
	return 0, nil
}
