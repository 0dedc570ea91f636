package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/internal/numeral"
	"github.com/nerds/nerds/rational/matio"
)

// inputFlags holds the flags that say how matrices are read, and what has been read.
type inputFlags struct {
	options                      matio.Options
	delimiter, decimal, diagonal string
	maxTerms                     int

	// commands are those with these flags. The one that runs has a context.
	commands            []*cobra.Command
	readMain, readStdin bool
}

// addInputFlags gives cmd the flags that steer readMatrix. They are listed once,
// by "proofcheck help input", so that each command's help keeps to its own.
func (app *app) addInputFlags(cmd *cobra.Command) {
	in := &app.input
	in.commands = append(in.commands, cmd)
	flags := in.flagSet()
	flags.VisitAll(hideFlag)
	cmd.Flags().AddFlagSet(flags)
	cmd.Long = cmp.Or(cmd.Long, cmd.Short) + "\n\n" +
		`A matrix is a file, - for standard input, or a literal such as '[1 2; 3 4]'.` + "\n" +
		`See "proofcheck help input" for the formats, and for flags such as --header and --cols.`
}

// readAny reads a matrix argument, which may be sparse, symbolic or a decomposition: a file, - for standard input, or a
// literal. A command reads its main matrix first, because the flags that select
// rows, columns and triangles apply to that one alone.
func (app *app) readAny(arg string) (*matio.Table, error) {
	opts, err := app.input.next()
	if err != nil {
		return nil, err
	}
	opts.AllowSymbolic = true
	name, read := nameOf(arg), func() (*matio.Table, error) { return matio.Load(arg, opts) }
	switch {
	case arg == "":
		return nil, errors.New("the name of the matrix is empty")
	case arg == "-" && app.input.readStdin:
		return nil, errors.New("standard input can hold only one of the matrices")
	case arg == "-":
		app.input.readStdin = true
		read = func() (*matio.Table, error) { return matio.ReadTable(app.stdin, opts) }
	}
	table, err := interruptibly(app.input.context(), func() (*matio.Table, error) { return app.readEither(arg, opts, read) })
	if placed, ok := errors.AsType[*matio.Error](err); ok && arg == "-" {
		placed.File = name
	}
	if err != nil {
		return nil, err
	}
	for _, note := range table.Notes {
		app.notef("note: %s: %s", name, note)
	}
	return table, nil
}

// nameOf returns what messages call a matrix argument.
func nameOf(arg string) string {
	if arg == "-" {
		return "standard input"
	}
	if _, err := os.Lstat(arg); err != nil {
		return numeral.Quote(arg)
	}
	return arg
}

// interruptibly lets Ctrl-C end a read that waits on a terminal or a pipe.
func interruptibly[V any](ctx context.Context, read func() (*V, error)) (*V, error) {
	var value *V
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = read()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// running returns the command that reads the matrices.
func (in *inputFlags) running() *cobra.Command {
	return in.commands[slices.IndexFunc(in.commands, func(cmd *cobra.Command) bool { return cmd.Context() != nil })]
}

func (in *inputFlags) context() context.Context { return in.running().Context() }

// next returns the options for the next matrix.
func (in *inputFlags) next() (opts matio.Options, err error) {
	opts = in.options
	if opts.Delimiter, err = character("delimiter", in.delimiter); err != nil {
		return opts, err
	}
	if opts.Decimal, err = character("decimal", in.decimal); err != nil {
		return opts, err
	}
	if in.readMain {
		opts.Rows, opts.Cols, opts.Triangle = "", "", ""
	} else if in.diagonal != "" {
		if opts.Diagonal, err = numeral.Parse(in.diagonal); err != nil {
			return opts, fmt.Errorf("--diagonal: %w", err)
		}
	}
	in.readMain = true
	return opts, nil
}

// character returns the character that a flag gives or names, or 0 for none.
func character(flag, value string) (byte, error) {
	names := map[string]byte{"": 0, "comma": ',', "semicolon": ';', "tab": '\t', `\t`: '\t', "space": ' ', "bar": '|', "point": '.'}
	if c, ok := names[value]; ok {
		return c, nil
	}
	if len(value) != 1 {
		return 0, fmt.Errorf("--%s takes one character, or a name such as comma, not %q", flag, value)
	}
	return value[0], nil
}
