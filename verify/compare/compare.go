// Package compare runs each method for a job on each number type, and measures
// its correct digits against the exact answer, its time and its operations.
//
// The exact answer is that of the rational matrix as given, so the digits lost
// include those that rounding the entries costs.
package compare

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/rational"
)

// DefaultTimeout is the time that each method gets on each number type.
const DefaultTimeout = 5 * time.Second

// Options steer [Run]. The zero value is ready.
type Options struct {
	// Methods are names such as "gauss". The default is all that the Op has.
	Methods []string
	// Fields are number types: "rat", "float64", "bigfloat:BITS" or "mod:N".
	// The default is rat, float64 and bigfloat:256.
	Fields []string
	// Right is the second operand of Solve and Mul. The default is a column of
	// ones for Solve, and for Mul the matrix itself, transposed if it is not square.
	Right *exact.Matrix[*big.Rat]
	// Strict runs each method as printed, without repairs.
	Strict bool
	// Timeout replaces [DefaultTimeout] if it is positive.
	Timeout time.Duration
}

// A Result is that of one method on one number type.
type Result struct {
	Method, Field string
	// Err says why there is no answer. The fields below are then zero.
	Err error
	// Digits is [CorrectDigits] of the answer; for CharPoly, that of the worst
	// coefficient. Modulo N it is +Inf or 0.
	Digits float64
	// Time is the least of several runs, if one run is quick.
	Time time.Duration
	// Counts come from a separate run over [exact.Counting]. They are nil for
	// method auto, whose work is not done entry by entry, and if that run
	// takes too long.
	Counts *exact.Counts
	// Repairs is the number of zero pivots that the method repaired.
	Repairs int
}

// A Table holds a result for each method and number type.
type Table struct {
	Op              Op
	Methods, Fields []string
	// Results[i][j] is that of Methods[i] on Fields[j].
	Results [][]Result
}

// Run compares the methods for op on a. A method that fails has its error in
// its [Result]. Run itself fails if the options are bad, if there is no exact
// answer, as for the inverse of a singular matrix, or if ctx is done.
func Run(ctx context.Context, op Op, a *exact.Matrix[*big.Rat], options ...Options) (*Table, error) {
	opts := run.Last(options)
	exactTasks, err := tasks[*big.Rat](op)
	if err != nil {
		return nil, err
	}
	table, fields, err := newTable(op, exactTasks.Names(), opts)
	if err != nil {
		return nil, err
	}
	c := &comparison{ctx: ctx, table: table, a: a, strict: opts.Strict, timeout: cmp.Or(max(opts.Timeout, 0), DefaultTimeout)}
	if c.b, err = secondOperand(op, a, opts.Right); err != nil {
		return nil, err
	}
	if c.want, err = exactTasks[0].Run(a, c.b, exact.WithContext(ctx)); err != nil {
		return nil, err
	}
	for j, field := range fields {
		switch f := field.(type) {
		case exact.Float64Field:
			err = fillColumn(c, j, f)
		case exact.BigFloat:
			err = fillColumn(c, j, f)
		case exact.PrimeField:
			err = fillColumn(c, j, f)
		case exact.NumberRing[*big.Int]:
			err = fillColumn(c, j, f)
		default:
			err = fillColumn(c, j, rational.Q)
		}
		if err != nil {
			return nil, err
		}
	}
	return table, nil
}

func newTable(op Op, known []string, opts Options) (*Table, []methods.Field, error) {
	table := &Table{Op: op, Methods: known}
	if len(opts.Methods) > 0 {
		table.Methods = slices.Clone(opts.Methods)
	}
	names := opts.Fields
	if len(names) == 0 {
		names = []string{methods.Rat, "float64", "bigfloat:256"}
	}
	var fields []methods.Field
	for _, name := range names {
		field, err := methods.ParseField(name)
		if err != nil {
			return nil, nil, err
		}
		fields, table.Fields = append(fields, field), append(table.Fields, field.String())
	}
	for _, method := range table.Methods {
		if !slices.Contains(known, method) {
			return nil, nil, fmt.Errorf("%s: %w", op, methods.Unknown(method, known))
		}
		table.Results = append(table.Results, make([]Result, len(fields)))
	}
	return table, fields, nil
}
