package main

import (
	"math/big"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/rational"
)

func init() {
	register(integerForm(matrixCommand{
		use:   "hnf A",
		short: "Hermite normal form",
		long: `Print the Hermite normal form H of an integer matrix of any shape and rank. It is
the echelon form whose rows generate the same lattice as those of A, with positive
pivots, and the entries above each pivot from 0 up to less than it.

--transform also prints an integer matrix U of determinant ±1 with U·A = H.`,
		example: `  proofcheck hnf '[2 3 6 2; 5 6 1 6; 8 3 1 1]'
  proofcheck hnf '[6; 10; 15]' --transform`,
	}))
	register(integerForm(matrixCommand{
		use:   "snf A",
		short: "Smith normal form",
		long: `Print the Smith normal form S of an integer matrix of any shape and rank. It is
diagonal, and each entry there divides the next.

--transform also prints integer matrices U and V of determinant ±1 with U·A·V = S.`,
		example: `  proofcheck snf '[2 4 4; -6 6 12; 10 4 16]'
  proofcheck gen petersen | proofcheck snf - --transform`,
	}))
}

func integerForm(m matrixCommand) func(*app) *cobra.Command {
	m.methods, m.noSteps = []string{methods.Auto}, true
	return func(app *app) *cobra.Command {
		cmd := m.build(app)
		cmd.Flags().Bool("transform", false, "also print the change of basis")
		cmd.Flag("field").Usage = "the number `TYPE`, which must be rat"
		return cmd
	}
}

func runHermite(c *computation[*big.Rat]) error {
	a, labels := c.operands[0], c.tables[0].ColLabels
	if !c.flag("transform") {
		h, err := rational.Hermite(a, c.opts...)
		if err != nil {
			return err
		}
		return c.printResultMatrix(h, nil, labels)
	}
	if err := c.app.needRoom("the transform", a.Rows(), a.Rows()); err != nil {
		return err
	}
	h, u, err := rational.HermiteTransform(a, c.opts...)
	if err != nil {
		return err
	}
	return printTransforms(c, "H", h, u, nil)
}

func runSmith(c *computation[*big.Rat]) error {
	a := c.operands[0]
	if !c.flag("transform") {
		s, err := rational.Smith(a, c.opts...)
		if err != nil {
			return err
		}
		return c.printResultMatrix(s, nil, nil)
	}
	longer := max(a.Rows(), a.Cols())
	if err := c.app.needRoom("the transform", longer, longer); err != nil {
		return err
	}
	s, u, v, err := rational.SmithTransform(a, c.opts...)
	if err != nil {
		return err
	}
	return printTransforms(c, "S", s, u, v)
}

// printTransforms prints a normal form with its left transform, and its right one if any.
func printTransforms(c *computation[*big.Rat], title string, form, u, v *exact.Matrix[*big.Rat]) error {
	if !c.app.json {
		factors := []factor[*big.Rat]{{title, form}, {"U", u}}
		if v != nil {
			factors = append(factors, factor[*big.Rat]{"V", v})
		}
		printFactors(c.app, factors...)
		return nil
	}
	result := struct {
		*runRecord
		Matrix [][]string `json:"matrix"`
		U      [][]string `json:"u"`
		V      [][]string `json:"v,omitzero"`
	}{runRecord: c.record, Matrix: matrixJSON(form), U: matrixJSON(u)}
	if v != nil {
		result.V = matrixJSON(v)
	}
	return printJSON(c.app, result)
}
