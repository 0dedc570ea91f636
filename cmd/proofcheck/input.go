package main

import (
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/rational/matio"
)

// inputFlags holds the flags that say how matrices are read.
type inputFlags struct {
	options matio.Options
}

// addInputFlags gives cmd the flags that steer readMatrix.
func (app *app) addInputFlags(*cobra.Command) {}

// readMatrix reads a matrix argument: a file, - for standard input, or a
// literal. A command reads its main matrix first, because the flags that select
// rows and columns apply to that one alone.
func (app *app) readMatrix(arg string) (*matio.Table, error) {
	if arg == "-" {
		return matio.ReadTable(app.stdin, app.input.options)
	}
	if _, err := os.Stat(arg); err != nil && strings.Contains(arg, "[") {
		return matio.ReadTable(strings.NewReader(arg), app.input.options)
	}
	return matio.ReadTableFile(arg, app.input.options)
}
