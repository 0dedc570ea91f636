package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/internal/atomicfile"
	"github.com/nerds/nerds/internal/residualplot"
	"github.com/nerds/nerds/nerd/fit"
)

func init() { register(fitCommand) }

// fitFlags holds the flags of fit. Each of byRank, byTolerance and round says that its flag was given.
type fitFlags struct {
	fit.Options
	rank, places               int
	tolerance                  float64
	byRank, byTolerance, round bool
	symmetric, psd, proper     bool
	observations, standardize  bool
	plot                       string
}

func fitCommand(app *app) *cobra.Command {
	var f fitFlags
	cmd := &cobra.Command{
		Use:   "fit A (--rank M | --tol T)",
		Short: "Fit a diagonal plus low-rank matrix to measured data",
		Long: `Fit finds D, C and R in float64 that make the residual, the Frobenius norm of
A − D − C·R, small. It prints the residual at each rank up to the one chosen.

A fit is a local optimum. For an exact decomposition with a proof, see search.`,
		Example: `  proofcheck fit measured.csv --rank 3
  proofcheck fit measured.csv --tol 1e-4 --plot residuals.svg
  proofcheck fit correlations.csv --rank 4 --proper --round 3
  proofcheck fit answers.csv --observations --rank 2 --proper`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			given := cmd.Flags().Changed
			f.byRank, f.byTolerance, f.round = given("rank"), given("tol"), given("round")
			if err := f.settle(); err != nil {
				return err
			}
			return app.fit(cmd.Context(), args[0], &f)
		},
	}
	flags := cmd.Flags()
	flags.IntVar(&f.rank, "rank", 0, "fit with `M` columns in C")
	flags.Float64Var(&f.tolerance, "tol", 0, "find the least rank with a residual of at most `T`")
	flags.BoolVar(&f.symmetric, "symmetric", false, "keep C·R symmetric")
	flags.BoolVar(&f.psd, "psd", false, "keep C·R positive semidefinite, as in factor analysis")
	flags.BoolVar(&f.proper, "proper", false, "as --psd, and keep D from being negative")
	flags.BoolVar(&f.observations, "observations", false, "A has an observation in each row, and may lack cells: fit the correlations of its columns")
	flags.BoolVar(&f.standardize, "standardize", false, "A holds covariances: fit their correlations")
	flags.IntVar(&f.places, "round", 0, "round to so many decimal `PLACES`, and give that residual exactly")
	flags.StringVar(&f.plot, "plot", "", "draw residual against rank in `FILE`: .svg, .png or .pdf")
	flags.BoolVar(&f.SkipCurve, "no-table", false, "with --rank, fit no lower ranks")
	flags.IntVar(&f.Starts, "starts", 0, "try up to `N` starts for each rank (default 6, and 2 above order 64)")
	flags.IntVar(&f.MaxIterations, "iterations", 0, "take up to `N` steps from each start (default 500)")
	flags.Uint64Var(&f.Seed, "seed", 0, "draw the random starts from seed `N`")
	app.addInputFlags(cmd)
	return cmd
}

// settle checks the flags before any long work, and completes the options.
func (f *fitFlags) settle() error {
	switch {
	case f.byRank == f.byTolerance:
		return errors.New("fit needs either --rank or --tol")
	case f.SkipCurve && f.byTolerance:
		return errors.New("--no-table goes with --rank, since --tol has to try the lower ranks")
	case f.proper:
		f.Structure = fit.Proper
	case f.psd:
		f.Structure = fit.PSD
	case f.symmetric:
		f.Structure = fit.Symmetric
	}
	if err := residualplot.CheckFormat(f.plotFormat()); err != nil && f.plot != "" {
		return fmt.Errorf("--plot %s: %w", f.plot, err)
	}
	return nil
}

func (f *fitFlags) plotFormat() string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(f.plot), "."))
}

func (app *app) fit(ctx context.Context, arg string, f *fitFlags) error {
	table, a, err := app.readMeasured(ctx, arg, f)
	if err != nil {
		return err
	}
	report := fitReport{structure: f.Structure, places: f.places, table: table}
	if f.byRank {
		report.Result, err = fit.Rank(ctx, a, f.rank, f.Options)
	} else {
		report.Result, err = fit.Tolerance(ctx, a, f.tolerance, f.Options)
	}
	if err == nil && f.round {
		report.rounded, err = report.Round(ctx, table.Matrix, f.places)
	}
	if err != nil {
		return err
	}
	if app.json {
		err = printJSON(app, report.record())
	} else {
		report.print(app)
	}
	if err != nil || f.plot == "" {
		return err
	}
	return atomicfile.Write(f.plot, func(w io.Writer) error { return residualplot.Write(w, report.Curve, f.plotFormat()) })
}
