package main

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/fit"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/matio"
)

// readMeasured returns the matrix to fit. The table holds its labels, and its exact entries only for --round.
func (app *app) readMeasured(ctx context.Context, arg string, f *fitFlags) (*matio.Table, *exact.Matrix[float64], error) {
	table, a, err := app.readFloats(arg, f)
	switch {
	case err != nil:
		return nil, nil, err
	case f.observations:
		table.RowLabels = table.ColLabels
		a, err = app.correlate(ctx, a, table)
	case a.Rows() != a.Cols():
		shape := &exact.ShapeError{Op: "a fit", Need: "a square matrix", Shapes: []exact.Shape{a.Shape()}}
		err = fmt.Errorf("%w; if each row is an observation, --observations fits the correlations of the columns", shape)
	case f.standardize:
		a, err = fit.Standardize(a)
	}
	if err == nil && f.round && (f.observations || f.standardize) {
		table.Matrix, err = exact.Convert(a, rational.Q)
	}
	if err != nil {
		return nil, nil, err
	}
	if f.Structure >= fit.PSD || f.standardize || f.observations {
		app.noteIfIndefinite(a)
	}
	app.noteIfUneven(a)
	return table, a, nil
}

func (app *app) readFloats(arg string, f *fitFlags) (*matio.Table, *exact.Matrix[float64], error) {
	// Long decimals take ten times the memory of floats, and a lazy collector would double that.
	const eager = 10
	defer debug.SetGCPercent(debug.SetGCPercent(eager))
	app.input.options.AllowMissing = f.observations
	table, err := app.readMatrix(arg)
	if err != nil {
		return nil, nil, err
	}
	a, err := exact.Convert(table.Matrix, exact.Float64)
	if !f.round {
		table.Matrix = nil
		runtime.GC()
	}
	return table, a, err
}

func (app *app) correlate(ctx context.Context, observations *exact.Matrix[float64], table *matio.Table) (*exact.Matrix[float64], error) {
	for _, k := range table.Missing {
		observations.Set(k/observations.Cols(), k%observations.Cols(), math.NaN())
	}
	note := fmt.Sprintf("note: fitting the correlations of %s over %s",
		withUnit(observations.Cols(), "variable", "variables"), withUnit(observations.Rows(), "observation", "observations"))
	if len(table.Missing) > 0 {
		note += fmt.Sprintf("; %s missing, and each pair of variables uses the rows that hold both", withUnit(len(table.Missing), "cell is", "cells are"))
	}
	app.notef("%s", note)
	return fit.Correlations(ctx, observations)
}

// noteIfIndefinite says so if a, taken as symmetric, has an eigenvalue that is negative beyond rounding.
func (app *app) noteIfIndefinite(a *exact.Matrix[float64]) {
	const rounding = 1e-12
	n := a.Rows()
	if n == 0 || !isSymmetric(a) {
		return
	}
	// Raising each variance by a share of itself makes the test blind to the variables' units.
	raised := mat.NewSymDense(n, slices.Clone(a.RawEntries()))
	for i := range n {
		raised.SetSym(i, i, a.At(i, i)*(1+rounding*float64(n))+math.SmallestNonzeroFloat64)
	}
	if !new(mat.Cholesky).Factorize(raised) {
		app.notef("note: the matrix is indefinite, as no table of covariances is, so no fit with D ≥ 0 is exact; rounding, a typing error or missing cells can cause that")
	}
}

// noteIfUneven suggests --standardize for what may be covariances in very different units.
func (app *app) noteIfUneven(a *exact.Matrix[float64]) {
	const uneven = 100
	least, most := math.Inf(1), 0.0
	for i := range a.Rows() {
		least, most = min(least, a.At(i, i)), max(most, a.At(i, i))
	}
	if least > 0 && most >= uneven*least && isSymmetric(a) {
		app.notef("note: the diagonal runs from %.3g to %.3g; if these are variances, the largest will take over the fit, and --standardize fits the correlations instead", least, most)
	}
}

// isSymmetric allows for rounding, on the scale of each pair's variances.
func isSymmetric(a *exact.Matrix[float64]) bool {
	const rounding = 1e-12
	for i := range a.Rows() {
		for j := range i {
			if math.Abs(a.At(i, j)-a.At(j, i)) > rounding*(math.Abs(a.At(i, i))+math.Abs(a.At(j, j))) {
				return false
			}
		}
	}
	return true
}
