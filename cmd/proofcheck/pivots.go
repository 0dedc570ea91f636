package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/verify/pivots"
)

func init() { register(pivotsCommand) }

// A pivotsRequest is the command line of pivots. It has either a matrix or its parts.
type pivotsRequest struct {
	field, d, c, r string
	algorithms     []string
	options        pivots.Options
	matrix         *exact.Matrix[*big.Rat]
	parts          *nerd.Decomposition[*big.Rat]
}

func pivotsCommand(app *app) *cobra.Command {
	var r pivotsRequest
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
are tiny, and those that rounding turns from zero to nonzero or back.`,
		Example: `  proofcheck pivots '[0 1; 1 0]'
  proofcheck pivots a.csv --field float64 --algorithm nerd-inverse
  proofcheck pivots --d '[1 1]' --c '[1 0; 0 1]' --r '[-1 1; 1 -1]'`,
		RunE: func(cmd *cobra.Command, args []string) error {
			report, err := r.run(cmd.Context(), app, args)
			if err != nil {
				return err
			}
			if app.json {
				err = printJSON(app, report)
			} else {
				printPivots(app, report)
			}
			if err == nil && len(report.Flags) > 0 {
				return &statusError{status: exitNo}
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&r.field, "field", methods.Rat, "the number `TYPE`: "+methods.FieldSyntax)
	flags.StringSliceVar(&r.algorithms, "algorithm", nil, "check only these `NAMES`, separated by commas")
	flags.IntVar(&r.options.Limit, "limit", pivots.DefaultLimit, "list at most `N` flags for each algorithm")
	flags.StringVar(&r.d, "d", "", "the diagonal `D`, as a row, a column or a diagonal matrix")
	flags.StringVar(&r.c, "c", "", "the n×m factor `C`")
	flags.StringVar(&r.r, "r", "", "the m×n factor `R`")
	app.addInputFlags(cmd)
	return cmd
}

func (r *pivotsRequest) run(ctx context.Context, app *app, args []string) (*pivots.Report, error) {
	field, err := methods.ParseField(r.field)
	if err != nil {
		return nil, fmt.Errorf("--field: %w", err)
	}
	if r.options.Limit < 1 {
		return nil, fmt.Errorf("--limit must be at least 1, got %d", r.options.Limit)
	}
	for _, name := range r.algorithms {
		r.options.Algorithms = append(r.options.Algorithms, pivots.Algorithm(name))
	}
	if err := r.read(app, args); err != nil {
		return nil, err
	}
	switch f := field.(type) {
	case exact.Float64Field:
		return checkPivots(ctx, r, f)
	case exact.BigFloat:
		return checkPivots(ctx, r, f)
	case exact.PrimeField:
		return checkPivots(ctx, r, f)
	default:
		return checkPivots(ctx, r, rational.Q)
	}
}

func (r *pivotsRequest) read(app *app, args []string) error {
	switch {
	case len(args) == 1 && r.d+r.c+r.r == "":
		tables, names, err := app.readOperands(args)
		if err != nil {
			return err
		}
		if r.matrix = tables[0].Matrix; r.matrix.Rows() != r.matrix.Cols() {
			return fmt.Errorf("%s: pivots needs a square matrix, got %v", names[0], r.matrix.Shape())
		}
		return nil
	case len(args) > 0 || r.d == "" || r.c == "" || r.r == "":
		return errors.New("pivots takes either one matrix, or all of --d, --c and --r")
	case len(r.algorithms) > 0:
		return errors.New("--algorithm applies to a matrix, not to --d, --c and --r")
	}
	tables, _, err := app.readOperands([]string{r.d, r.c, r.r})
	if err != nil {
		return err
	}
	d, err := diagonalOf(tables[0].Matrix)
	if err != nil {
		return err
	}
	r.parts, err = nerd.NewRaw(d, upright(tables[1].Matrix, len(d)), upright(tables[2].Matrix.Transpose(), len(d)).Transpose())
	return err
}

func checkPivots[T any](ctx context.Context, r *pivotsRequest, field exact.NumberField[T]) (*pivots.Report, error) {
	if r.parts != nil {
		return pivots.CheckDecomposition(ctx, r.parts, field, r.options)
	}
	return pivots.Check(ctx, r.matrix, field, r.options)
}

func printPivots(app *app, report *pivots.Report) {
	for _, f := range report.Flags {
		repair := "repair: " + f.Repair
		if f.Repair == "" {
			repair = "no repair"
		}
		app.printf("%s: %v; %s\n", f.Algorithm, f, repair)
	}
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
