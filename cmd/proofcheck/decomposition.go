package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/factored"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/rational/matio"
	"github.com/nerds/nerds/verify"
)

// partFlags hold the arguments of --d, --c and --r.
type partFlags [3]string

func (p *partFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&p[0], "d", "", "in place of A, the diagonal `matrix` D of A = D + C·R, or its diagonal")
	cmd.Flags().StringVar(&p[1], "c", "", "its `matrix` C")
	cmd.Flags().StringVar(&p[2], "r", "", "its `matrix` R")
	cmd.Long += "\n\nA may be a decomposition D + C·R, which is never expanded: a certificate, the\noutput of inv --factored, or --d, --c and --r in its place."
}

func (p *partFlags) given() bool { return *p != partFlags{} }

// readParts returns the matrix D + C·R from three arguments.
func (app *app) readParts(args partFlags) (*matio.Table, error) {
	if slices.Contains(args[:], "") {
		return nil, errors.New("--d, --c and --r go together")
	}
	var parts []*matio.Table
	for _, arg := range args {
		table, err := app.readAny(arg)
		if err != nil {
			return nil, err
		}
		parts = append(parts, table)
	}
	return joinTables(app.input.context(), parts)
}

// joinTables returns the matrix D + C·R, as its parts.
func joinTables(ctx context.Context, parts []*matio.Table) (table *matio.Table, err error) {
	table = new(matio.Table)
	if slices.ContainsFunc(parts, isSymbolic) {
		if err := expandTables(ctx, parts, []string{"D", "C", "R"}); err != nil {
			return nil, err
		}
		table.Symbolic, err = joinParts(ctx, parts[0].Fractions(), parts[1].Fractions(), parts[2].Fractions())
	} else {
		table.Matrix, err = joinParts(ctx, parts[0].Matrix, parts[1].Matrix, parts[2].Matrix)
	}
	if errors.Is(err, verify.ErrFailed) {
		err = errors.New(err.Error()) // a D that is not diagonal is bad input here, and no false claim
	}
	return table, err
}

func joinParts[T any](ctx context.Context, d, c, r *exact.Matrix[T]) (*exact.Matrix[T], error) {
	c, errC := expand(ctx, "C", c)
	r, errR := expand(ctx, "R", r)
	if err := cmp.Or(errC, errR); err != nil {
		return nil, err
	}
	parts, err := partsOf([]*exact.Matrix[T]{d, c, r})
	if err != nil {
		return nil, err
	}
	return parts.Factored(), nil
}

func isFactored(t *matio.Table) bool { return partTables(t) != nil }

// partTables returns D as a column, C and R, or nil if t is no decomposition.
func partTables(t *matio.Table) []*matio.Table {
	if isSymbolic(t) {
		if s, ok := factored.Of(t.Symbolic); ok {
			return []*matio.Table{{Symbolic: exact.Column(s.C.Ring(), s.D...)}, {Symbolic: s.C}, {Symbolic: s.R}}
		}
	} else if s, ok := factored.Of(t.Matrix); ok {
		return []*matio.Table{{Matrix: exact.Column(s.C.Ring(), s.D...)}, {Matrix: s.C}, {Matrix: s.R}}
	}
	return nil
}

// convertOperand converts a matrix, and a decomposition part by part.
func convertOperand[T any](ctx context.Context, t *matio.Table, convert func(*matio.Table) (*exact.Matrix[T], error)) (*exact.Matrix[T], error) {
	tables := partTables(t)
	if tables == nil {
		return convert(t)
	}
	var parts [3]*exact.Matrix[T]
	for k, table := range tables {
		var err error
		if parts[k], err = convert(table); err != nil {
			return nil, fmt.Errorf("in %c: %w", "DCR"[k], err)
		}
	}
	return joinParts(ctx, parts[0], parts[1], parts[2])
}

// decompose makes the first matrix a decomposition, if it is none yet.
func (r *request) decompose() error {
	const timeout = 5 * time.Second // any decomposition is right, and those of low rank come at once
	t := r.tables[0]
	if r.method != methods.Auto && r.method != "nerd" {
		return fmt.Errorf("--factored does not go with --method %s", r.method)
	}
	if isFactored(t) {
		return nil
	}
	if err := needRational(t, r.names[0], "the search for a decomposition"); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(r.ctx, timeout)
	defer cancel()
	found, err := search.PseudoRank(ctx, t.Matrix, search.Options{AllowZeroD: true})
	if err = cmp.Or(r.ctx.Err(), err); err != nil {
		return r.explain(err)
	}
	t.Matrix = found.Decomposition.Factored()
	return nil
}

// printFactored prints the parts of a matrix, in a form that reads back as a matrix argument.
func (c *computation[T]) printFactored(m *exact.Matrix[T]) error {
	s, ok := factored.Of(m)
	if !ok {
		return errors.New("--factored does not go with --strict or --steps, or with square roots in floating point")
	}
	d := exact.Column(c.ring, s.D...).Transpose()
	if c.app.json {
		return printJSON(c.app, struct {
			partsJSON
			*runRecord
		}{partsJSON{partsFormat, partsVersion, matrixJSON(d)[0], matrixJSON(s.C), matrixJSON(s.R)}, c.record})
	}
	printFactors(c.app, factor[T]{"D", d}, factor[T]{"C", s.C}, factor[T]{"R", s.R})
	return nil
}
