package main

import (
	"slices"

	"github.com/nerds/nerds/nerd"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/verify/pivots"
)

func runSymbolicPivots(c *computation[*multi.Fraction], options pivots.Options) (err error) {
	var report *pivots.SymbolicReport
	if len(c.operands) == 1 {
		report, err = pivots.CheckSymbolic(c.ctx, c.operands[0], options)
	} else {
		var parts *nerd.Decomposition[*multi.Fraction]
		if parts, err = partsOf(c.operands); err != nil {
			return err
		}
		report, err = pivots.CheckSymbolicDecomposition(c.ctx, parts, options)
	}
	switch {
	case err != nil:
		return err
	case c.app.json:
		err = printJSON(c.app, report)
	case len(report.Conditions)+len(report.Poles) == 0:
		printPivots(c.app, &report.Report)
	default:
		printConditions(c.app, report)
	}
	if err == nil && len(report.Flags)+len(report.Conditions) > 0 {
		return &statusError{status: exitNo}
	}
	return err
}

func printConditions(app *app, report *pivots.SymbolicReport) {
	printFlags(app, report.Flags)
	var unlucky []*multi.Poly
	for _, c := range report.Conditions {
		verdict := "A is singular there"
		if !c.Flag.Singular {
			verdict = "only the algorithm fails"
			if !slices.ContainsFunc(unlucky, func(p *multi.Poly) bool { return multi.Polynomials.Equal(p, c.Factor) }) {
				unlucky = append(unlucky, c.Factor)
			}
		}
		app.printf("%s: %v; %s\n", c.Flag.Algorithm, c, verdict)
	}
	switch {
	case report.Singular:
		app.printf("The matrix is singular for all values.\n")
	case len(report.SingularWhere) > 0:
		app.printf("The matrix is singular where %s.\n", equationsOf(report.SingularWhere))
	default:
		app.printf("The matrix is singular for no values.\n")
	}
	if len(unlucky) > 0 {
		app.printf("Elsewhere a printed algorithm is merely unlucky where %s.\n", equationsOf(unlucky))
	}
	if len(report.Poles) > 0 {
		app.printf("An entry has no value where %s.\n", equationsOf(report.Poles))
	}
	noteUnchecked(app, &report.Report)
}
