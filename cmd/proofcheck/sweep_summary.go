package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/cmd/proofcheck/internal/sweep"
)

// briefListing is the number of open and of failed items that a sweep names when it ends.
const briefListing = 10

func sweepSummaryCommand(app *app) *cobra.Command {
	return &cobra.Command{
		Use:   "summary [FILE]",
		Short: "Count the results of a sweep by pseudo-rank",
		Long: `Count the results of a sweep by order and pseudo-rank, and list every item that
is open or has an error. The sweep may be unfinished, or still running.`,
		Example: `  proofcheck sweep summary graphs.jsonl
  nauty-geng -c 6 | proofcheck sweep -q | proofcheck sweep summary --json`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			summary := &sweep.Summary{Listed: math.MaxInt}
			err := app.readSweeps(append(args, "-")[:1], func(readers []*sweep.Reader) error { return summary.Read(cmd.Context(), readers[0]) })
			if err != nil {
				return err
			}
			if summary.Items > 0 && !summary.Complete() {
				app.notef("note: this is not one whole sweep: it is unfinished, or a shard, or several files joined")
			}
			if app.json {
				return printJSON(app, sweepSummaryJSON(summary))
			}
			app.printf("%s\n", describeSweep(summary))
			return nil
		},
	}
}

type sweepSummaryResult struct {
	Format   string          `json:"format"`
	Version  int             `json:"version"`
	Items    int64           `json:"items"`
	Complete bool            `json:"complete"`
	Counts   []sweep.Count   `json:"counts"`
	Open     []sweep.Outcome `json:"open"`
	Errors   []sweep.Outcome `json:"errors"`
}

func sweepSummaryJSON(s *sweep.Summary) sweepSummaryResult {
	return sweepSummaryResult{
		Format: "nerds/sweep-summary", Version: 1, Items: s.Items, Complete: s.Complete(),
		Counts: append([]sweep.Count{}, s.Counts...), Open: append([]sweep.Outcome{}, s.Open...), Errors: append([]sweep.Outcome{}, s.Errors...),
	}
}

func describeSweep(s *sweep.Summary) string {
	lines := []string{fmt.Sprintf("%s: %d settled, %d open, %s", withUnit(int(s.Items), "item", "items"), s.Settled, s.StillOpen, withUnit(int(s.Failed), "error", "errors"))}
	if s.Resumed > 0 {
		lines = append(lines, fmt.Sprintf("kept from an earlier run: %d", s.Resumed))
	}
	if s.TimedOut > 0 {
		lines = append(lines, fmt.Sprintf("out of time: %d, which a longer --timeout may settle", s.TimedOut))
	}
	if len(s.Counts) > 0 {
		var text strings.Builder
		table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
		_, _ = fmt.Fprint(table, "order\tpseudo-rank\titems") // a Builder cannot fail
		for _, c := range s.Counts {
			_, _ = fmt.Fprintf(table, "\n%d\t%s\t%d", c.N, describeBounds(c.Bounds), c.Items)
		}
		_ = table.Flush()
		lines = append(lines, text.String())
	}
	for _, o := range s.Open {
		lines = append(lines, fmt.Sprintf("open: item %d, %s: %s", o.Index, printableName(o.Input), describeBounds(*o.Bounds)))
	}
	for _, o := range s.Errors {
		lines = append(lines, fmt.Sprintf("error: item %d, %s: %s", o.Index, printableName(o.Input), o.Error))
	}
	if more := s.StillOpen + s.Failed - int64(len(s.Open)+len(s.Errors)); more > 0 {
		lines = append(lines, fmt.Sprintf("and %d more, which proofcheck sweep summary lists", more))
	}
	return strings.Join(lines, "\n")
}

func describeBounds(b sweep.Bounds) string {
	if b.Minimal {
		return fmt.Sprint(b.Upper)
	}
	return fmt.Sprintf("%d to %d", b.Lower, b.Upper)
}

// printableName keeps the control characters of a bad line away from the terminal.
func printableName(name string) string {
	if strings.ContainsFunc(name, unicode.IsControl) {
		return strconv.Quote(name)
	}
	return name
}
