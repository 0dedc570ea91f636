package main

import (
	"context"
	"fmt"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/search"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational/matio"
	"github.com/nerds/nerds/verify/symbolic"
)

// searchSymbolic is search for a matrix with symbols, i or square roots. The
// search stops when limited does, and the check when ctx does.
func (app *app) searchSymbolic(ctx, limited context.Context, table *matio.Table, flags searchFlags) error {
	found, err := search.Symbolic(limited, table.Symbolic, flags.Options)
	if err != nil {
		return err
	}
	if ctx.Err() != nil {
		ctx = context.WithoutCancel(ctx) // Ctrl-C has ended the search alone
	}
	if flags.check {
		if err := checkedResult(symbolic.Certificate(ctx, table.Symbolic, found.Certificate)); err != nil {
			return err
		}
	}
	k, dec := spaceless{}, found.Decomposition
	d := exact.Column(k, dec.D()...).Transpose()
	notes, err := symbolicSearchNotes(ctx, table.Symbolic, found, d)
	if err != nil {
		return err
	}
	return app.deliver(found.Certificate, flags.output, notes, func() error {
		app.printf("%s\n", certifiedRank(found.Certificate))
		if found.Lower > 0 {
			app.printf("%s\n", lowerBoundReason(found.Certificate))
		}
		for _, note := range notes {
			app.printf("%s\n", note)
		}
		app.printf("\nD, the diagonal:\n")
		printMatrix(app, d, nil, table.RowLabels)
		if dec.Rank() > 0 {
			app.printf("C, %v:\n", dec.C().Shape())
			printMatrix(app, k.matrix(dec.C()), table.RowLabels, nil)
			app.printf("R, %v:\n", dec.R().Shape())
			printMatrix(app, k.matrix(dec.R()), nil, table.ColLabels)
		}
		return nil
	})
}

func symbolicSearchNotes(ctx context.Context, a fractionMatrix, found *search.SymbolicResult, d fractionMatrix) (notes []string, err error) {
	switch {
	case found.Lower == found.Upper:
	case found.Stopped != nil:
		notes = append(notes, fmt.Sprintf("The search stopped early: %v.", found.Stopped))
	default:
		notes = append(notes, "No method closed the gap. With rational entries there are more methods.")
	}
	if !hasSymbols(a) {
		return notes, nil
	}
	notes = append(notes, "The bounds are for generic values of the symbols; special ones may give another rank.")
	inputs := []fractionMatrix{a, d, found.Decomposition.C(), found.Decomposition.R()}
	if k := multi.Fractions; !found.Certificate.AllowZeroD {
		inputs = append(inputs, exact.Build(k, 1, d.Cols(), func(_, j int) *multi.Fraction { return k.Div(k.One(), d.At(0, j)) }))
	}
	poles, err := multi.Poles(ctx, inputs...)
	if len(poles) > 0 {
		notes = append(notes, fmt.Sprintf("This D, C and R may fail where %s.", equationsOf(poles)))
	}
	return notes, err
}
