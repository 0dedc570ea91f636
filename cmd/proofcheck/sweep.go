package main

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nerds/nerds/cmd/proofcheck/internal/sweep"
	"github.com/nerds/nerds/cmd/proofcheck/internal/sweep/source"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
)

func init() { register(sweepCommand) }

type sweepFlags struct {
	search              search.Options
	gallery             gallery.Options
	family, seeds       string
	output, shard       string
	timeout             time.Duration
	jobs                int
	certificates, quiet bool
	check               bool
}

func sweepCommand(app *app) *cobra.Command {
	var f sweepFlags
	cmd := &cobra.Command{
		Use:   "sweep [INPUT …]",
		Short: "Search a stream of matrices, one JSON line each",
		Long: `Run search on many matrices, on all cores, and print one JSON line for each in
the order of the input. A summary goes to standard error.

Each line of the input is a graph (graph6, digraph6 or sparse6), a matrix in
JSON, or the name of a file. An INPUT is a file of such lines, or one matrix;
the default is standard input. A bad item gets a line with "error" and the sweep
goes on, so exit status 0 means that every item has its line.

With -o, running the same command again resumes a sweep that was stopped.`,
		Example: `  nauty-geng -c 7 | proofcheck sweep -o graphs.jsonl
  proofcheck sweep data/*.csv --timeout 1m --certificates
  proofcheck sweep --gen 'planted 10..30..5 4' --seeds 1..100
  proofcheck sweep graphs.g6 --shard 3/16 -o part-3.jsonl`,
		Args: cobra.ArbitraryArgs,
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(app, cmd, args) },
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", "", "write to `FILE`, or resume the sweep that it holds")
	flags.DurationVar(&f.timeout, "timeout", 10*time.Second, "the time for each item; 0 for no limit")
	addQuestionFlags(cmd, &f.search, &f.check)
	flags.Uint64Var(&f.search.Seed, "search-seed", 0, "the seed of the search's random choices")
	flags.BoolVar(&f.certificates, "certificates", false, "put each item's certificate in its line")
	flags.IntVarP(&f.jobs, "jobs", "j", 0, "search `N` items at once (default one for each core)")
	flags.StringVar(&f.shard, "shard", "1/1", "take only part `k/N`: items k, k+N, k+2N, …")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print no summary")
	flags.StringVar(&f.family, "gen", "", "sweep a `FAMILY` of gen, with a range such as 3..9 or 10..50..10 for each argument")
	flags.StringVar(&f.seeds, "seeds", "", "the `RANGE` of seeds for --gen")
	flags.IntVar(&f.gallery.Bits, "bits", 0, "as in gen")
	flags.BoolVar(&f.gallery.Fractions, "fractions", false, "as in gen")
	flags.BoolVar(&f.gallery.Symmetric, "symmetric", false, "as in gen")
	app.addInputFlags(cmd)
	cmd.AddCommand(sweepMergeCommand(app), sweepSummaryCommand(app))
	return cmd
}

func (f *sweepFlags) run(app *app, cmd *cobra.Command, args []string) error {
	shard, err := sweep.ParseShard(f.shard)
	switch {
	case err != nil:
		return fmt.Errorf("--shard: %w", err)
	case f.timeout < 0:
		return errors.New("--timeout cannot be negative")
	case f.jobs < 0 || f.jobs > sweep.MaxWorkers:
		return fmt.Errorf("--jobs must be from 1 to %d", sweep.MaxWorkers)
	case f.jobs == 0:
		f.jobs = runtime.GOMAXPROCS(0)
	}
	if err := checkDigits(f.search.Digits); err != nil {
		return err
	}
	items, err := f.items(app, args)
	if err != nil {
		return err
	}
	s := sweep.Sweep[*matio.Table]{
		Items: items, Search: f.searchItem, Settings: sweepSettings(cmd.Flags()),
		Budget: f.timeout, Workers: f.jobs, Shard: shard,
	}
	summary := &sweep.Summary{Listed: briefListing}
	if f.output == "" || f.output == "-" {
		err = s.Run(cmd.Context(), unbuffered{app}, summary)
	} else {
		err = s.RunFile(cmd.Context(), f.output, summary)
		if errors.Is(err, context.Canceled) {
			app.notef("the same command resumes the sweep in %s", f.output)
		}
	}
	if err == nil && !f.quiet {
		app.notef("%s", describeSweep(summary))
	}
	return err
}

func (f *sweepFlags) items(app *app, args []string) (iter.Seq2[source.Item, error], error) {
	opts, err := app.input.next()
	switch {
	case err != nil:
		return nil, err
	case f.family != "" && len(args) > 0:
		return nil, fmt.Errorf("--gen takes the place of an input; quote its arguments, as in --gen '%s %s'", f.family, strings.Join(args, " "))
	case f.gallery.Bits < 0:
		return nil, errors.New("--bits cannot be negative")
	case f.family != "":
		items, err := source.Gallery(f.family, f.seeds, f.gallery, func(family gallery.Family, args []int) error {
			_, err := genArguments(family, strings.Fields(strings.Trim(fmt.Sprint(args), "[]")), f.gallery, opts.Limits)
			return err
		})
		if err != nil {
			return nil, fmt.Errorf("--gen: %w", err)
		}
		return items, nil
	case f.seeds != "" || f.gallery != gallery.Options{}:
		return nil, errors.New("--seeds, --bits, --fractions and --symmetric need --gen")
	case len(args) == 0:
		if stdin, ok := app.stdin.(*os.File); ok && terminalWidth(stdin) > 0 {
			return nil, errors.New("sweep needs input: a pipe, files, or --gen; see proofcheck help sweep")
		}
		args = []string{"-"}
	}
	if output, err := os.Stat(f.output); err == nil && output.Mode().IsRegular() {
		for _, arg := range args {
			if input, err := os.Stat(arg); err == nil && os.SameFile(input, output) {
				return nil, fmt.Errorf("%s is both an input and the output", arg)
			}
		}
	}
	return source.Arguments(args, app.stdin, opts)
}

func (f *sweepFlags) searchItem(ctx context.Context, table *matio.Table) (sweep.Result, error) {
	found, err := search.PseudoRank(ctx, table.Matrix, f.search)
	if err == nil && f.check {
		// The budget is for the search.
		err = checkAnswers(context.WithoutCancel(ctx), table.Matrix, &found.Answer)
	}
	if err != nil {
		return sweep.Result{}, err
	}
	result := sweep.Result{
		Bounds: sweep.Bounds{N: table.Matrix.Rows(), Lower: found.Lower, Upper: found.Upper, Minimal: found.Minimal()},
		Notes:  table.Notes, Finished: found.Stopped == nil,
	}
	if f.certificates {
		result.Certificate, err = found.Certificate.MarshalJSON()
	}
	return result, err
}

// sweepSettings spells the flags that can change an item's line. It lists those
// that cannot, so that a new flag is guarded unless someone says otherwise.
func sweepSettings(flags *pflag.FlagSet) string {
	harmless := []string{"output", "jobs", "shard", "quiet", "json", "gen", "seeds"}
	var words []string
	flags.VisitAll(func(flag *pflag.Flag) {
		switch value := flag.Value.String(); {
		case slices.Contains(harmless, flag.Name), value == flag.DefValue && flag.Name != "timeout":
		case value == flag.NoOptDefVal:
			words = append(words, "--"+flag.Name)
		default:
			words = append(words, "--"+flag.Name+"="+value)
		}
	})
	return strings.Join(words, " ")
}

// unbuffered is standard output for lines that someone may be waiting for.
type unbuffered struct{ app *app }

func (u unbuffered) Write(line []byte) (int, error) {
	u.app.printf("%s", line)
	return len(line), u.app.flush()
}
