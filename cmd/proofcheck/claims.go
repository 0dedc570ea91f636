package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/verify/claims"
)

func init() { register(claimsCommand) }

func claimsCommand(app *app) *cobra.Command {
	var opts claims.Options
	cmd := &cobra.Command{
		Use:   "claims [ID…]",
		Short: "Audit the statements of the sources",
		Long: `Decide each equation, pseudo-code and operation count of Hanson's paper and the
formulas of the other three sources, and prove the toolkit's own algorithms on
symbolic matrices. A wrong statement shows a counterexample and its corrected form.

An argument selects statements by ID, or by the first words of one: hanson,
soltys, mehta, slides, toolkit, hanson-sparse and so on.

The exit status is 1 if a statement is refuted, as some in the sources are, and
otherwise 3 if one is undecided.`,
		Example: `  proofcheck claims
  proofcheck claims hanson-sparse soltys-csanky
  proofcheck claims toolkit --deeper 1 --timeout 5m`,
		ValidArgsFunction: cobra.FixedCompletions(claims.IDs(), cobra.ShellCompDirectiveNoFileComp),
		RunE: func(cmd *cobra.Command, args []string) error {
			opts.Only = args
			results, err := claims.Audit(cmd.Context(), opts)
			if err != nil {
				return err
			}
			return reportAudit(app, results)
		},
	}
	cmd.Flags().IntVar(&opts.Deeper, "deeper", 0, "take each proof on symbols `N` sizes further")
	cmd.Flags().DurationVar(&opts.Timeout, "timeout", claims.DefaultTimeout, "the time for each statement")
	return cmd
}

func reportAudit(app *app, results []claims.Result) error {
	counts := map[claims.Verdict]int{}
	for _, r := range results {
		counts[r.Verdict]++
	}
	if !app.json {
		printAudit(app, results, counts)
	} else if err := printJSON(app, map[string][]claims.Result{"claims": results}); err != nil {
		return err
	}
	switch {
	case counts[claims.Refuted] > 0:
		return &statusError{status: exitNo}
	case counts[claims.Undecided] > 0:
		return &statusError{status: exitUndecided}
	default:
		return nil
	}
}

func printAudit(app *app, results []claims.Result, counts map[claims.Verdict]int) {
	for _, r := range results {
		app.printf("%s: %s (%s)\n  %s\n", r.ID, r.Verdict, r.Evidence, r.Statement)
		if r.Counterexample != "" {
			app.printf("  Counterexample: %s.\n", r.Counterexample)
		}
		if c := r.Correction; c != nil {
			app.printf("  Corrected: %s\n    %s (%s)\n", c.Statement, c.Verdict, c.Evidence)
		}
	}
	var totals []string
	for _, v := range []claims.Verdict{claims.Proved, claims.ProvedForSizes, claims.Checked, claims.Refuted, claims.Undecided} {
		if counts[v] > 0 {
			totals = append(totals, fmt.Sprint(counts[v], " ", v))
		}
	}
	app.printf("\n%s\n", strings.Join(totals, ", "))
}
