package main

import (
	"cmp"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/verify/compare"
)

func init() { register(compareCommand) }

func compareCommand(app *app) *cobra.Command {
	var opts compare.Options
	cmd := &cobra.Command{
		Use:   "compare OP A [B]",
		Short: "Each method on each number type: correct digits, time and operations",
		Long: `Run each method for OP on each number type, and tabulate its correct decimal
digits against the exact answer, its time and its arithmetic operations.

OP is det, inv, solve, charpoly, mul or pinv. B is the right-hand side of solve
(default: a column of ones) or the right factor of mul (default: A, transposed
if it is not square).

Digits are relative to the largest entry of the answer; for charpoly they are
those of the worst coefficient. A method that fails gets a note in the table.`,
		Example: `  proofcheck gen hilbert 10 | proofcheck compare inv -
  proofcheck compare det a.csv --method lu,dodgson --field float64,bigfloat:100`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) < 2 || len(args) > 3 {
				return fmt.Errorf("compare takes an operation and one or two matrices, as in: proofcheck compare inv A")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if opts.Timeout <= 0 {
				return fmt.Errorf("--timeout must be positive, got %v", opts.Timeout)
			}
			tables, names, err := app.readOperands(args[1:])
			for i, table := range tables {
				err = cmp.Or(err, needRational(table, names[i], "compare"), expandTables(cmd.Context(), tables[i:i+1], names[i:]))
			}
			if err != nil {
				return err
			}
			op, a := compare.Op(args[0]), tables[0].Matrix
			if len(tables) > 1 {
				opts.Right = tables[1].Matrix
			}
			if op == compare.Solve && opts.Right != nil {
				opts.Right = rightHandSide(a, opts.Right)
			}
			if err := app.needRoomToCompare(op, a, opts.Right); err != nil {
				return err
			}
			table, err := compare.Run(cmd.Context(), op, a, opts)
			if err != nil {
				return err
			}
			if app.json {
				return printJSON(app, newComparisonJSON(table))
			}
			app.printf("%v", table)
			return nil
		},
	}
	flags := cmd.Flags()
	flags.StringSliceVar(&opts.Methods, "method", nil, "the `NAMES` of the methods, with commas between (default all)")
	flags.StringSliceVar(&opts.Fields, "field", nil, "the number `TYPES`, each "+methods.FieldSyntax+" (default rat,float64,bigfloat:256)")
	flags.BoolVar(&opts.Strict, "strict", false, "run the methods as printed, without repairs")
	flags.DurationVar(&opts.Timeout, "timeout", compare.DefaultTimeout, "the time for each method on each number type")
	app.addInputFlags(cmd)
	return cmd
}

// needRoomToCompare takes a nil b for the default second operand.
func (app *app) needRoomToCompare(op compare.Op, a, b *rational.Matrix) error {
	switch {
	case op == compare.Mul && b == nil:
		return app.needRoom("the product", a.Rows(), a.Rows())
	case op == compare.Mul:
		return app.needRoom("the product", a.Rows(), b.Cols())
	case op == compare.Solve && b == nil:
		return app.needRoomToSolve(a.Shape(), exact.Shape{Rows: a.Rows(), Cols: 1})
	case op == compare.Solve:
		return app.needRoomToSolve(a.Shape(), b.Shape())
	default:
		return nil
	}
}

type comparisonJSON struct {
	Op      compare.Op        `json:"op"`
	Results []measurementJSON `json:"results"`
}

type measurementJSON struct {
	Method string `json:"method"`
	Field  string `json:"field"`
	Error  string `json:"error,omitempty"`
	Exact  bool   `json:"exact"`
	// Digits is absent where the answer is exact, or missing.
	Digits     *float64      `json:"digits,omitempty"`
	Seconds    float64       `json:"seconds,omitempty"`
	Operations *exact.Counts `json:"operations,omitempty"`
	Repairs    int           `json:"repairs"`
}

func newComparisonJSON(table *compare.Table) comparisonJSON {
	result := comparisonJSON{Op: table.Op}
	for _, row := range table.Results {
		for _, r := range row {
			m := measurementJSON{Method: r.Method, Field: r.Field, Seconds: r.Time.Seconds(), Operations: r.Counts, Repairs: r.Repairs}
			switch {
			case r.Err != nil:
				m.Error = r.Err.Error()
			case math.IsInf(r.Digits, 1):
				m.Exact = true
			default:
				m.Digits = &r.Digits
			}
			result.Results = append(result.Results, m)
		}
	}
	return result
}
