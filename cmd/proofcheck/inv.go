package main

import (
	"cmp"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/nerd"
)

func init() {
	inv := matrixCommand{
		use:   "inv A",
		short: "Inverse",
		long: `Print the inverse of a square matrix. A singular matrix gives exit status 1.

A named method repairs its own zero pivots and says so on standard error.
With --strict it stops there instead, with exit status 1.`,
		example: `  proofcheck inv '[1 2; 3 4]'
  proofcheck inv a.cert.json --factored
  proofcheck inv a.csv --method nerd --strict
  proofcheck inv a.csv --field bigfloat:256`,
		methods: methods.Inverse(nerd.Invert[*big.Rat]).Names(),
	}
	register(func(app *app) *cobra.Command {
		cmd := inv.build(app)
		cmd.Flags().Bool("factored", false, "print D, C and R of the inverse, in a form that reads back as a matrix")
		return cmd
	})
}

func runInverse[T any](c *computation[T]) error {
	inverse, err := applyUnary(c, methods.Inverse(nerd.Invert[T]))
	if err != nil {
		return err
	}
	if err := cmp.Or(c.warnIfUnsafe(), c.holdsUnlessPole(inverse)); err != nil {
		return err
	}
	if c.flag("factored") {
		return c.printFactored(inverse)
	}
	return c.printResultMatrix(inverse, c.tables[0].ColLabels, c.tables[0].RowLabels)
}
