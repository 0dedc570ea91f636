package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/internal/atomicfile"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search"
)

func init() { register(searchCommand) }

type searchFlags struct {
	search.Options
	timeout time.Duration
	output  string
	check   bool
}

func searchCommand(app *app) *cobra.Command {
	var flags searchFlags
	cmd := &cobra.Command{
		Use:   "search A",
		Short: "Least pseudo-rank, with a certificate",
		Long: `Find the least m with A = D + C·R, for D diagonal and invertible, C n×m and R m×n,
all rational. Print D, C and R, and why no lower m will do. Real or complex entries
often give a lower m: --over asks for those. --proper asks for the D of factor
analysis, and --all whether other D do as well.

Where the search cannot settle m it prints two proved bounds, and still exits 0.
A timeout or Ctrl-C ends it with the best bounds so far. --json prints the
certificate, which "proofcheck check" verifies.`,
		Example: `  proofcheck search examples/horse-race.csv
  proofcheck search '[0 1 1; 1 0 1; 1 1 0]' --json
  proofcheck gen paley 13 | proofcheck search - --over real --digits 50 --check
  proofcheck search correlations.csv --proper --over real --all
  proofcheck search a.mtx --timeout 2m -o cert.json && proofcheck check a.mtx cert.json`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return app.search(cmd.Context(), args[0], flags) },
	}
	cmd.Flags().DurationVar(&flags.timeout, "timeout", 30*time.Second, "stop searching after this long; 0 for no limit")
	addQuestionFlags(cmd, &flags.Options, &flags.check)
	cmd.Flags().BoolVar(&flags.Proper, "proper", false, "admit only D > 0 with A − D positive semidefinite, for a symmetric A")
	cmd.Flags().BoolVar(&flags.All, "all", false, "also say whether D is unique, one of a finite list, or in a family")
	cmd.Flags().Uint64Var(&flags.Seed, "seed", 0, "the seed of the random choices")
	cmd.Flags().StringVarP(&flags.output, "output", "o", "", "write the certificate to this `file`")
	app.addInputFlags(cmd)
	return cmd
}

func (app *app) search(ctx context.Context, arg string, flags searchFlags) error {
	if flags.timeout < 0 {
		return fmt.Errorf("--timeout cannot be negative, as %v is", flags.timeout)
	}
	if err := checkDigits(flags.Digits); err != nil {
		return err
	}
	if isSameFile(arg, flags.output) {
		return fmt.Errorf("the certificate would replace the matrix in %s", arg)
	}
	table, err := app.readAny(arg)
	if err != nil {
		return err
	}
	limited := ctx
	if flags.timeout > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, flags.timeout)
		defer cancel()
	}
	if isSymbolic(table) {
		return app.searchSymbolic(ctx, limited, table, flags)
	}
	found, err := search.PseudoRank(limited, table.Matrix, flags.Options)
	if err == nil && flags.check {
		err = checkAnswers(ctx, table.Matrix, &found.Answer, found.Other, found.Real, found.Complex)
	}
	if err != nil {
		return err
	}
	report := searchReport{found, table, flags}
	return app.deliver(found.Certificate, flags.output, slices.Concat(report.largerFields(), report.notes()), func() error {
		return report.print(context.WithoutCancel(ctx), app)
	})
}

// deliver writes a certificate where it is asked for. Standard output gets it with the notes aside, or else the report.
func (app *app) deliver(c *certificate.Certificate, output string, notes []string, report func() error) error {
	write := func(w io.Writer) error { return certificate.Write(w, c) }
	var writeErr error
	if output != "" && output != "-" {
		writeErr = atomicfile.Write(output, write) // if it fails, the result is still worth printing
	}
	if !app.json && output != "-" {
		return errors.Join(writeErr, report())
	}
	for _, note := range notes {
		app.notef("note: %s", note)
	}
	app.progress.clear()
	return errors.Join(writeErr, write(app.stdout))
}

func isSameFile(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && x.Mode().IsRegular() && os.SameFile(x, y)
}
