package main

import (
	"cmp"
	"math/big"

	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/nerd"
)

func init() {
	register(matrixCommand{
		use:   "inv A",
		short: "Inverse",
		long: `Print the inverse of a square matrix. A singular matrix gives exit status 1.

A named method repairs its own zero pivots and says so on standard error.
With --strict it stops there instead, with exit status 1.`,
		example: `  proofcheck inv '[1 2; 3 4]'
  proofcheck inv a.csv --method nerd --strict
  proofcheck inv a.csv --field bigfloat:256`,
		methods: methods.Inverse(nerd.Invert[*big.Rat]).Names(),
	}.build)
}

func runInverse[T any](c *computation[T]) error {
	inverse, err := applyUnary(c, methods.Inverse(nerd.Invert[T]))
	if err != nil {
		return err
	}
	if err := cmp.Or(c.warnIfUnsafe(), c.holdsUnlessPole(inverse)); err != nil {
		return err
	}
	return c.printResultMatrix(inverse, c.tables[0].ColLabels, c.tables[0].RowLabels)
}
