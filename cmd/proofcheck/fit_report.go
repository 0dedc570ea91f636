package main

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/residualplot"
	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/nerd/fit"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/matio"
)

var fitStructureNames = map[fit.Structure]string{fit.General: "general", fit.Symmetric: "symmetric", fit.PSD: "psd"}

// A fitReport is all that fit prints.
type fitReport struct {
	*fit.Result
	structure fit.Structure
	table     *matio.Table
	// rounded, to so many places, may be nil.
	rounded *fit.Rounded
	places  int
}

func (r *fitReport) print(app *app) {
	verdict := "converged to a local optimum; a better fit may exist"
	if !r.Converged {
		verdict = fmt.Sprintf("not converged after %d steps; the residual may fall further, perhaps only as D grows without bound", r.Iterations)
	}
	app.printf("rank %d, %s, residual %.9g\n%s\n", r.Rank, fitStructureNames[r.structure], r.Residual, verdict)
	if len(r.NegativeD) > 0 {
		app.printf("negative entries of D: %s\n", r.negativeEntries())
	}
	if len(r.Curve) > 1 {
		r.printCurve(app)
	}
	if r.rounded == nil {
		printFitParts(app, r.Decomposition, r.table)
		return
	}
	root := new(big.Float).SetRat(r.rounded.SquaredResidual)
	app.printf("\nrounded to %d places, the residual is %.9g, and its square is exactly\n", r.places, root.Sqrt(root))
	printScalar(app, rational.Q, r.rounded.SquaredResidual)
	printFitParts(app, r.decimals(), r.table)
}

func (r *fitReport) negativeEntries() string {
	const listed = 10
	var names []string
	for _, i := range r.NegativeD[:min(len(r.NegativeD), listed)] {
		name := fmt.Sprint(i + 1)
		if r.table.RowLabels != nil {
			name += fmt.Sprintf(" %q", r.table.RowLabels[i])
		}
		names = append(names, name)
	}
	if more := len(r.NegativeD) - listed; more > 0 {
		names = append(names, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(names, ", ")
}

func (r *fitReport) printCurve(app *app) {
	const barLength = 40
	bars, logarithmic := residualplot.Bars(r.Curve, barLength)
	row := func(rank, residual, converged, bar string) {
		app.printf("%s\n", strings.TrimRight(fmt.Sprintf("%4s  %-14s  %-9s  %s", rank, residual, converged, bar), " "))
	}
	app.printf("\n")
	row("rank", "residual", "converged", map[bool]string{true: "logarithmic scale"}[logarithmic])
	for k, point := range r.Curve {
		row(fmt.Sprint(point.Rank), fmt.Sprintf("%.9g", point.Residual), map[bool]string{true: "yes", false: "no"}[point.Converged], bars[k])
	}
}

func printFitParts[T any](app *app, parts *nerd.Decomposition[T], table *matio.Table) {
	app.printf("\nD\n")
	printMatrix(app, exact.Column(parts.Ring(), parts.D()...), table.RowLabels, nil)
	if parts.Rank() > 0 {
		app.printf("\nC\n")
		printMatrix(app, parts.C(), table.RowLabels, nil)
		app.printf("\nR\n")
		printMatrix(app, parts.R(), nil, table.ColLabels)
	}
}

// fixedPlaces is Q, written with so many decimal places.
type fixedPlaces struct {
	rational.Field
	places int
}

func (f fixedPlaces) Format(x *big.Rat) string { return x.FloatString(f.places) }

// decimals returns the rounded decomposition in a form that prints as decimals.
func (r *fitReport) decimals() *nerd.Decomposition[*big.Rat] {
	parts := r.rounded.Decomposition
	rewrite := func(m *exact.Matrix[*big.Rat]) *exact.Matrix[*big.Rat] {
		return exact.Build(fixedPlaces{places: r.places}, m.Rows(), m.Cols(), m.At)
	}
	decimals, _ := nerd.NewRaw(parts.D(), rewrite(parts.C()), rewrite(parts.R())) // the shapes are unchanged
	return decimals
}

type fitPointRecord struct {
	Rank       int     `json:"rank"`
	Residual   float64 `json:"residual"`
	Converged  bool    `json:"converged"`
	Iterations int     `json:"iterations"`
}

type fitRecord struct {
	Format    string `json:"format"`
	Version   int    `json:"version"`
	Structure string `json:"structure"`
	fitPointRecord
	NegativeD []int             `json:"negative_d"`
	Curve     []fitPointRecord  `json:"curve"`
	D         []float64         `json:"d"`
	C         [][]float64       `json:"c"`
	R         [][]float64       `json:"r"`
	Rounded   *fitRoundedRecord `json:"rounded,omitempty"`
}

type fitRoundedRecord struct {
	Places          int        `json:"places"`
	SquaredResidual string     `json:"squared_residual"`
	D               []string   `json:"d"`
	C               [][]string `json:"c"`
	R               [][]string `json:"r"`
}

func (r *fitReport) record() fitRecord {
	rows := func(m *exact.Matrix[float64]) [][]float64 {
		all := make([][]float64, m.Rows())
		for i := range all {
			all[i] = m.Row(i)
		}
		return all
	}
	record := fitRecord{
		Format: "nerds/fit", Version: 1, Structure: fitStructureNames[r.structure], fitPointRecord: fitPointRecord(r.Point),
		NegativeD: []int{}, D: append([]float64{}, r.Decomposition.D()...), C: rows(r.Decomposition.C()), R: rows(r.Decomposition.R()),
	}
	for _, i := range r.NegativeD {
		record.NegativeD = append(record.NegativeD, i+1)
	}
	for _, point := range r.Curve {
		record.Curve = append(record.Curve, fitPointRecord(point))
	}
	if r.rounded != nil {
		parts := r.decimals()
		record.Rounded = &fitRoundedRecord{
			Places: r.places, SquaredResidual: r.rounded.SquaredResidual.RatString(),
			D: matrixJSON(exact.Column(parts.Ring(), parts.D()...).Transpose())[0], C: matrixJSON(parts.C()), R: matrixJSON(parts.R()),
		}
	}
	return record
}
