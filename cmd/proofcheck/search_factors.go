package main

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/nerd"
)

func (r searchReport) print(ctx context.Context, app *app) error {
	app.printf("%s\n", strings.Join(r.sentences(), "\n"))
	n := r.Certificate.N
	if n == 0 {
		return nil
	}
	// A terminal shows labels beside the entries, and a pipe gets plain rows.
	if labels := r.labels(); labels != nil && app.width == 0 {
		app.printf("\nlabels: %s\n", r.names(intmat.UpTo(n), n))
	}
	if err := r.printSolutions(ctx, app); err != nil {
		return err
	}
	if r.Decomposition != nil {
		app.printf("\nD, the diagonal:\n")
		printDecomposition(app, r, r.Decomposition)
		return nil
	}
	return r.printRounded(ctx, app)
}

// printSolutions lists each D on a line, where there are several.
func (r searchReport) printSolutions(ctx context.Context, app *app) error {
	if r.Solutions == nil || len(r.Solutions.List) < 2 {
		return nil
	}
	app.printf("\nEvery D:\n")
	for _, solution := range r.Solutions.List {
		formulas, err := solution.Formulas(ctx)
		if err != nil {
			return err
		}
		app.printf("%s\n", strings.Join(formulas, " "))
	}
	return nil
}

// printRounded prints a decomposition that is not rational, after the exact D if there is one.
func (r searchReport) printRounded(ctx context.Context, app *app) error {
	const guardBits = 32
	formulas, err := r.Formulas(ctx)
	if err != nil {
		return err
	}
	dec, err := r.ComplexFloats(ctx, uint(float64(r.flags.Digits)*math.Log2(10))+guardBits)
	if err != nil {
		return err
	}
	ring := roundingRing{dec.Ring(), r.flags.Digits}
	recast := func(m *exact.Matrix[exact.Complex]) *exact.Matrix[exact.Complex] {
		return exact.Build(ring, m.Rows(), m.Cols(), m.At)
	}
	dec, err = nerd.NewRaw(dec.D(), recast(dec.C()), recast(dec.R()))
	if err != nil {
		return err
	}
	if formulas != nil {
		app.printf("\nD, the diagonal:\n%s\n", strings.Join(formulas, " "))
	}
	app.printf("\nD, C and R to %s. D, the diagonal:\n", withUnit(r.flags.Digits, "digit", "digits"))
	printDecomposition(app, r, dec)
	return nil
}

// A roundingRing writes numbers to so many significant digits in each part.
type roundingRing struct {
	exact.Ring[exact.Complex]
	digits int
}

func (r roundingRing) Format(z exact.Complex) string {
	switch {
	case z.Im.Sign() == 0 && z.Re.Sign() == 0:
		return "0"
	case z.Im.Sign() == 0:
		return z.Re.Text('g', r.digits)
	case z.Re.Sign() == 0:
		return z.Im.Text('g', r.digits) + "*i"
	}
	return fmt.Sprintf("%.*g%+.*g*i", r.digits, z.Re, r.digits, z.Im)
}

func printDecomposition[T any](app *app, r searchReport, dec *nerd.Decomposition[T]) {
	printMatrix(app, exact.Column(dec.Ring(), dec.D()...).Transpose(), nil, r.labels())
	if dec.Rank() == 0 {
		return
	}
	app.printf("C, %v:\n", dec.C().Shape())
	printMatrix(app, dec.C(), r.table.RowLabels, nil)
	app.printf("R, %v:\n", dec.R().Shape())
	printMatrix(app, dec.R(), nil, r.table.ColLabels)
}
