package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/factored"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/internal/packed"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/rational/matio"
)

// compactCommands have a default method that works on a sparse or factored matrix as it is.
var compactCommands = []string{"charpoly", "det", "inv", "mul", "rank", "solve"}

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

// readMatrix is readAny for work that needs all the entries, and rational ones.
func (app *app) readMatrix(arg string) (*matio.Table, error) {
	table, err := app.readAny(arg)
	if err == nil {
		err = needRational(table, nameOf(arg), app.input.running().Name())
	}
	if err != nil {
		return nil, err
	}
	return table, expandTables(app.input.context(), []*matio.Table{table}, []string{nameOf(arg)})
}

// prepareOperands expands the operands, unless the work can take them as they are.
func (r *request) prepareOperands() error {
	if flag := r.cmd.Flag("factored"); flag != nil && r.flag("factored") {
		if err := r.decompose(); err != nil {
			return err
		}
	}
	if r.method == "nerd" && isFactored(r.tables[0]) && !r.strict && !r.steps {
		r.method = methods.Auto // which on a decomposition is Hanson's method
	}
	symbolic := slices.ContainsFunc(r.tables, isSymbolic)
	for i, t := range r.tables {
		stays := r.method == methods.Auto && slices.Contains(compactCommands, r.cmd.Name())
		if !stays || symbolic && (r.field != methods.Rat || !isFactored(t)) {
			if err := expandTables(r.ctx, r.tables[i:i+1], r.names[i:]); err != nil {
				return err
			}
		}
	}
	return nil
}

func expandTables(ctx context.Context, tables []*matio.Table, names []string) (err error) {
	for i := 0; i < len(tables) && err == nil; i++ {
		if t := tables[i]; isSymbolic(t) {
			t.Symbolic, err = expand(ctx, names[i], t.Symbolic)
		} else {
			t.Matrix, err = expand(ctx, names[i], t.Matrix)
		}
	}
	return err
}

// expandToWrite is expand for output that lists every entry, which makes no copies of them.
func expandToWrite[T any](ctx context.Context, m *exact.Matrix[T]) (*exact.Matrix[T], error) {
	const copies = 4 // for which expand leaves room
	if !isCompact(m) {
		return m, nil
	}
	limit := run.Cells(ctx)
	whole, err := expand(exact.ContextWithCells(ctx, max(limit, copies*limit)), "the result", m)
	if refusal, ok := errors.AsType[*run.RoomError](err); ok {
		refusal = &run.RoomError{What: fmt.Sprintf("writing all the entries of a %v matrix", m.Shape()), Cells: refusal.Cells / copies, Limit: limit}
		if packed.IsSparse(m) {
			return nil, fmt.Errorf("%w; --to mtx or sms lists only the nonzero ones", refusal)
		}
		return nil, fmt.Errorf("%w; inv --factored prints a decomposition as its parts", refusal)
	}
	return whole, err
}

// expand is where every command gets the entries of a sparse or factored matrix, or is refused.
func expand[T any](ctx context.Context, name string, m *exact.Matrix[T]) (*exact.Matrix[T], error) {
	whole, err := exact.Expand(m, exact.WithContext(ctx))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return whole, nil
}

// warnIfCompactIsUnsafe solves a system whose solution it knows. That shows a matrix
// near to singular, and also the digits that the formula loses on a tiny entry of D.
func (c *computation[T]) warnIfCompactIsUnsafe() error {
	const thousand = 1000
	a, under := c.operands[0], exact.WithContext(progress.WithNotes(c.ctx, nil))
	larger, ok := c.ring.(exact.PivotChooser[T])
	if !ok || exact.Precision(c.ring) == 0 || a.Rows() != a.Cols() {
		return nil
	}
	rng := rand.New(rand.NewPCG(1, 1))
	known := exact.Build(c.ring, a.Rows(), 1, func(_, _ int) T { return c.ring.FromInt(thousand + rng.Int64N(thousand)) })
	y, err := exact.Mul(a, known, under)
	var solution *exact.Solution[T]
	if err == nil {
		solution, err = exact.Solve(a, y, under)
	}
	wrong := err != nil
	for i := 0; i < a.Rows() && !wrong; i++ {
		difference := c.ring.Sub(solution.X.At(i, 0), known.At(i, 0))
		wrong = !c.ring.IsZero(difference) && larger.BetterPivot(difference, c.ring.One())
	}
	if wrong && c.ctx.Err() == nil {
		c.app.notef("warning: in %s a test system with this matrix kept fewer than three digits, so every digit may be wrong; --field rat is exact", c.field)
	}
	return c.ctx.Err()
}

func isCompact[T any](m *exact.Matrix[T]) bool {
	_, parts := factored.Of(m)
	return parts || packed.IsSparse(m)
}
