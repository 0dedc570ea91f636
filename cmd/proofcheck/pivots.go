package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/verify/pivots"
)

func init() { register(pivotsCommand) }

func pivotsCommand(app *app) *cobra.Command {
	r := &request{app: app}
	parts := make([]string, 3) // D, C and R
	cmd := &cobra.Command{
		Use:   "pivots {A | --d D --c C --r R}",
		Short: "Flag the zero pivots that the printed algorithms would meet",
		Long: `List each place where an algorithm, as printed, would divide by zero, and the
repair that gets past it. The exit status is 1 if there is any.

  nerd-inverse  a zero gamma in Hanson's inversion
  nerd-solve    a zero in D, at any level of his recursive solver
  dodgson       a zero divisor in Dodgson's condensation
  elimination   a singular leading block, which stops LU and the block inverse

Given D, C and R, it lists the zeros in D and the zero gammas in the chain of
rank-1 updates from D. With a floating-point --field it also flags pivots that
are tiny, and those that rounding turns from zero to nonzero or back.

With symbols it lists, factored, the values that make each pivot zero, and tells
those where A is singular from those where only the algorithm fails.`,
		Example: `  proofcheck pivots '[0 1; 1 0]'
  proofcheck pivots '[1 1 0; 1 t 1; 0 1 1]'
  proofcheck pivots a.csv --field float64 --algorithm nerd-inverse
  proofcheck pivots --d '[1 1]' --c '[1 0; 0 1]' --r '[-1 1; 1 -1]'`,
		RunE: func(cmd *cobra.Command, args []string) error {
			r.ctx, r.cmd = cmd.Context(), cmd
			switch {
			case len(args) == 1 && strings.Join(parts, "") == "":
				return r.run(args)
			case len(args) > 0 || slices.Contains(parts, ""):
				return errors.New("pivots takes either one matrix, or all of --d, --c and --r")
			case cmd.Flag("algorithm").Changed:
				return errors.New("--algorithm applies to a matrix, not to --d, --c and --r")
			}
			return r.run(parts)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&r.field, "field", methods.Rat, "the number `TYPE`: "+methods.FieldSyntax)
	flags.StringSlice("algorithm", nil, "check only these `NAMES`, separated by commas")
	flags.Int("limit", pivots.DefaultLimit, "list at most `N` flags for each algorithm")
	flags.StringVar(&parts[0], "d", "", "the diagonal `D`, as a row, a column or a diagonal matrix")
	flags.StringVar(&parts[1], "c", "", "the n×m factor `C`")
	flags.StringVar(&parts[2], "r", "", "the m×n factor `R`")
	app.addInputFlags(cmd)
	return cmd
}

func pivotOptions(cmd *cobra.Command) (options pivots.Options, err error) {
	names, _ := cmd.Flags().GetStringSlice("algorithm") // the flags exist
	options.Limit, _ = cmd.Flags().GetInt("limit")
	if options.Limit < 1 {
		return options, fmt.Errorf("--limit must be at least 1, got %d", options.Limit)
	}
	for _, name := range names {
		options.Algorithms = append(options.Algorithms, pivots.Algorithm(name))
	}
	return options, nil
}

func runPivots[T any](c *computation[T]) error {
	options, err := pivotOptions(c.cmd)
	if err != nil {
		return err
	}
	if symbolic, ok := any(c).(*computation[*multi.Fraction]); ok {
		return runSymbolicPivots(symbolic, options)
	}
	report, err := checkPivots(c, options)
	if err != nil {
		return err
	}
	if c.app.json {
		err = printJSON(c.app, report)
	} else {
		printPivots(c.app, report)
	}
	if err == nil && len(report.Flags) > 0 {
		return &statusError{status: exitNo}
	}
	return err
}

// checkPivots has either one matrix, or D, C and R.
func checkPivots[T any](c *computation[T], options pivots.Options) (*pivots.Report, error) {
	field, ok := c.ring.(exact.NumberField[T])
	if !ok {
		return nil, fmt.Errorf("the algorithms divide, and %v is %w", c.ring, exact.ErrNotField)
	}
	first := c.tables[0].Matrix
	if len(c.tables) == 1 {
		if first.Rows() != first.Cols() {
			return nil, fmt.Errorf("%s: pivots needs a square matrix, got %v", c.names[0], first.Shape())
		}
		return pivots.Check(c.ctx, first, field, options)
	}
	parts, err := partsOf([]ratMatrix{first, c.tables[1].Matrix, c.tables[2].Matrix})
	if err != nil {
		return nil, err
	}
	return pivots.CheckDecomposition(c.ctx, parts, field, options)
}

func printFlags(app *app, flags []pivots.Flag) {
	for _, f := range flags {
		repair := "repair: " + f.Repair
		if f.Repair == "" {
			repair = "no repair"
		}
		app.printf("%s: %v; %s\n", f.Algorithm, f, repair)
	}
}

func printPivots(app *app, report *pivots.Report) {
	printFlags(app, report.Flags)
	switch {
	case len(report.Flags) == 0 && report.Singular:
		app.printf("No pivot is flagged. The matrix is singular.\n")
	case len(report.Flags) == 0:
		app.printf("No pivot is flagged. The matrix is invertible.\n")
	case report.Singular:
		app.printf("The matrix is singular.\n")
	default:
		app.printf("The matrix is invertible: the printed algorithms are merely unlucky.\n")
	}
	noteUnchecked(app, report)
}

func noteUnchecked(app *app, report *pivots.Report) {
	if len(report.Truncated) > 0 {
		names := make([]string, len(report.Truncated))
		for i, algorithm := range report.Truncated {
			names[i] = string(algorithm)
		}
		app.notef("there are more flags for %s; raise --limit to see them", strings.Join(names, ", "))
	}
	for _, algorithm := range report.Skipped {
		app.notef("%s was not checked: it does not take a matrix so large", algorithm)
	}
}
