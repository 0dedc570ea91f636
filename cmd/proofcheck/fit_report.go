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

var fitStructureNames = map[fit.Structure]string{fit.General: "general", fit.Symmetric: "symmetric", fit.PSD: "psd", fit.Proper: "proper"}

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
		app.printf("negative entries of D: %s\n", r.nameEntries(r.NegativeD))
	}
	if len(r.NegativeD) > 0 && r.structure == fit.PSD {
		app.printf("no equally good fit without them was found; --proper keeps D ≥ 0, at the cost of a larger residual\n")
	}
	if len(r.BoundaryD) > 0 {
		app.printf("entries of D on the boundary, at zero: %s\n", r.nameEntries(r.BoundaryD))
	}
	if len(r.Curve) > 1 {
		r.printCurve(app)
	}
	if r.rounded == nil {
		printFitParts(app, r.Decomposition, r.table, printMatrix)
		return
	}
	root := new(big.Float).SetRat(r.rounded.SquaredResidual)
	app.printf("\nrounded to %d places, the residual is %.9g, and its square is exactly\n", r.places, root.Sqrt(root))
	printScalar(app, rational.Q, r.rounded.SquaredResidual)
	printFitParts(app, r.rounded.Decomposition, r.table, r.printDecimals)
}

func (r *fitReport) nameEntries(indices []int) string {
	const listed = 10
	var names []string
	for _, i := range indices[:min(len(indices), listed)] {
		name := fmt.Sprint(i + 1)
		if r.table.RowLabels != nil {
			name += fmt.Sprintf(" %q", r.table.RowLabels[i])
		}
		names = append(names, name)
	}
	if more := len(indices) - listed; more > 0 {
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

func printFitParts[T any](app *app, parts *nerd.Decomposition[T], table *matio.Table, show func(*app, *exact.Matrix[T], []string, []string)) {
	app.printf("\nD\n")
	show(app, exact.Column(parts.Ring(), parts.D()...), table.RowLabels, nil)
	if parts.Rank() > 0 {
		app.printf("\nC\n")
		show(app, parts.C(), table.RowLabels, nil)
		app.printf("\nR\n")
		show(app, parts.R(), nil, table.ColLabels)
	}
}

// printDecimals is printMatrix for a rounded part, which reads better as decimals than as fractions.
func (r *fitReport) printDecimals(app *app, m *exact.Matrix[*big.Rat], rowLabels, colLabels []string) {
	rows := r.decimals(m)
	if app.width > 0 {
		app.printf("%s", display{m.Shape(), func(i, j int) string { return rows[i][j] }, rowLabels, colLabels}.render(app.width))
		return
	}
	for _, row := range rows {
		app.printf("%s\n", strings.Join(row, " "))
	}
}

func (r *fitReport) decimals(m *exact.Matrix[*big.Rat]) [][]string {
	rows := make([][]string, m.Rows())
	for i := range rows {
		rows[i] = make([]string, m.Cols())
		for j, x := range m.Row(i) {
			rows[i][j] = x.FloatString(r.places)
		}
	}
	return rows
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
	BoundaryD []int             `json:"boundary_d,omitzero"`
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
		NegativeD: countedFromOne(r.NegativeD), D: append([]float64{}, r.Decomposition.D()...), C: rows(r.Decomposition.C()), R: rows(r.Decomposition.R()),
	}
	if r.structure == fit.Proper {
		record.BoundaryD = countedFromOne(r.BoundaryD)
	}
	for _, point := range r.Curve {
		record.Curve = append(record.Curve, fitPointRecord(point))
	}
	if r.rounded != nil {
		parts := r.rounded.Decomposition
		record.Rounded = &fitRoundedRecord{
			Places: r.places, SquaredResidual: r.rounded.SquaredResidual.RatString(),
			D: r.decimals(exact.Column(parts.Ring(), parts.D()...).Transpose())[0], C: r.decimals(parts.C()), R: r.decimals(parts.R()),
		}
	}
	return record
}
