package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"
)

// An app is one run of the command: its streams and its global flags.
type app struct {
	stdin io.Reader
	// stdout is flushed, and its first write error reported, when the command ends.
	stdout *bufio.Writer
	stderr io.Writer
	// width is the number of columns of standard output, or 0 if it is not a terminal.
	width    int
	progress *progressLine
	json     bool
	input    inputFlags
}

func newApp(stdin io.Reader, stdout, stderr *os.File) *app {
	return &app{
		stdin:    stdin,
		stdout:   bufio.NewWriterSize(stdout, 1<<16),
		stderr:   stderr,
		width:    terminalWidth(stdout),
		progress: newProgressLine(stderr, terminalWidth(stderr) > 0),
	}
}

func terminalWidth(f *os.File) int {
	if !term.IsTerminal(int(f.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}

// commands holds a constructor for each subcommand; a command's file registers it.
var commands []func(*app) *cobra.Command

func register(constructors ...func(*app) *cobra.Command) {
	commands = append(commands, constructors...)
}

func (app *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "proofcheck",
		Short:         "Exact linear algebra with proofs",
		Long:          overview,
		Example:       firstSteps,
		Version:       version(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) { cmd.SetContext(app.structureContext(cmd.Context())) }
	root.PersistentFlags().BoolVar(&app.json, "json", false, "print JSON, with exact numbers as strings")
	for _, construct := range commands {
		root.AddCommand(construct(app))
	}
	arrangeHelp(root)
	return root
}

// run executes the command line and returns the exit status.
func (app *app) run(ctx context.Context, args []string) int {
	root := app.rootCommand()
	root.SetArgs(args)
	root.SetOut(app.stdout)
	root.SetErr(app.stderr)
	err := root.ExecuteContext(app.progress.attach(ctx))
	if flushErr := app.flush(); flushErr != nil {
		err = flushErr
	}
	status, message := outcome(err)
	if message != "" {
		app.notef("proofcheck: %s", message)
	}
	return status
}

// flush sends what has been printed so far.
func (app *app) flush() error {
	app.progress.clear()
	if err := app.stdout.Flush(); err != nil {
		return fmt.Errorf("writing the result: %w", err)
	}
	return nil
}

// printf writes part of the result.
func (app *app) printf(format string, args ...any) {
	app.progress.clear()
	_, _ = fmt.Fprintf(app.stdout, format, args...) // flush reports the error
}

// notef writes a line for the person at the terminal, apart from the result.
func (app *app) notef(format string, args ...any) {
	app.progress.clear()
	_, _ = fmt.Fprintf(app.stderr, format+"\n", args...) // nowhere is left to report a failure
}

// printJSON writes the result as one line of JSON.
func printJSON[V any](app *app, result V) error {
	app.progress.clear()
	encoder := json.NewEncoder(app.stdout)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}
