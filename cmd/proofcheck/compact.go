package main

import (
	"context"
	"fmt"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/rational/matio"
)

// structureContext lets --max-cells bound the work on sparse and factored
// matrices, and tells a terminal of the structure that the work puts to use.
func (app *app) structureContext(ctx context.Context) context.Context {
	if cells := app.input.options.Limits.Cells; cells > 0 {
		ctx = exact.ContextWithCells(ctx, cells)
	}
	if !app.progress.terminal {
		return ctx
	}
	return progress.WithNotes(ctx, func(note string) { app.notef("note: %s", note) })
}

// readMatrix is readWhole for work on rational entries.
func (app *app) readMatrix(arg string) (*matio.Table, error) {
	table, err := app.readWhole(arg)
	if err != nil {
		return nil, err
	}
	return table, needRational(table, nameOf(arg), app.input.running().Name())
}

// readWhole is readAny for work that needs all the entries.
func (app *app) readWhole(arg string) (*matio.Table, error) {
	table, err := app.readAny(arg)
	if err == nil && !isSymbolic(table) {
		table.Matrix, err = expand(app.input.context(), arg, table.Matrix)
	}
	return table, err
}

// expand is where every command gets the entries of a sparse or factored matrix, or is refused.
func expand[T any](ctx context.Context, name string, m *exact.Matrix[T]) (*exact.Matrix[T], error) {
	whole, err := exact.Expand(m, exact.WithContext(ctx))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return whole, nil
}
