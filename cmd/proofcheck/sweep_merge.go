package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/cmd/proofcheck/internal/sweep"
	"github.com/nerds/nerds/internal/atomicfile"
)

func sweepMergeCommand(app *app) *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:   "merge FILE …",
		Short: "Join the shards of a sweep",
		Long: `Join the outputs of sweep --shard into what one unbroken sweep would write.

Missing or doubled items give exit status 1, and shards of different inputs or
settings exit status 2. With -o, nothing is then written.`,
		Example: "  proofcheck sweep merge parts/*.jsonl -o all.jsonl",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			summary := &sweep.Summary{Listed: briefListing}
			err := app.readSweeps(args, func(shards []*sweep.Reader) (mergeErr error) {
				if output == "" || output == "-" {
					return sweep.Merge(cmd.Context(), app.stdout, shards, summary)
				}
				err := atomicfile.Write(output, func(w io.Writer) error {
					mergeErr = sweep.Merge(cmd.Context(), w, shards, summary)
					return mergeErr
				})
				return cmp.Or(mergeErr, err)
			})
			if _, ok := errors.AsType[*sweep.CoverageError](err); ok {
				return &statusError{status: exitNo, cause: err}
			}
			if err == nil {
				app.notef("%s", describeSweep(summary))
			}
			return err
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to `FILE`")
	return cmd
}

// readSweeps hands use a reader for each file, where - is standard input.
func (app *app) readSweeps(paths []string, use func([]*sweep.Reader) error) error {
	readers := make([]*sweep.Reader, len(paths))
	for k, path := range paths {
		if path == "-" {
			if slices.Index(paths, path) < k {
				return errors.New("standard input can hold only one of the files")
			}
			readers[k] = sweep.NewReader("standard input", app.stdin)
			continue
		}
		file, err := os.Open(path)
		if err != nil {
			return fmt.Errorf("%s: %w", path, errors.Unwrap(err))
		}
		defer func() { _ = file.Close() }() // nothing was written
		readers[k] = sweep.NewReader(path, file)
	}
	return use(readers)
}
