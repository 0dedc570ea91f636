package main

import (
	"math/big"

	"github.com/nerds/nerds/internal/methods"
)

func init() {
	register(matrixCommand{
		use:   "nullspace A",
		short: "Basis of the nullspace",
		long: `Print a matrix whose columns are a basis of the solutions of A·x = 0. Each has a
one for its own free unknown and zeros for the others. If zero is the only
solution, nothing is printed.`,
		example: `  proofcheck nullspace '[1 2 3; 4 5 6]'
  proofcheck nullspace a.mtx --field mod:2`,
		methods: methods.RREF[*big.Rat]().Names(),
	}.build)
}

func runNullspace[T any](c *computation[T]) error {
	e, err := applyUnary(c, methods.RREF[T]())
	if err != nil {
		return err
	}
	unknowns := e.Matrix.Cols()
	if err := c.app.needRoom("the basis", unknowns, unknowns-len(e.Pivots)); err != nil {
		return err
	}
	basis := e.Nullspace()
	if err := c.holdsUnlessRankDrops(basis); err != nil {
		return err
	}
	switch {
	case c.app.json:
		return printJSON(c.app, struct {
			*runRecord
			Dimension int        `json:"dimension"`
			Matrix    [][]string `json:"matrix"`
		}{c.record, basis.Cols(), matrixJSON(basis)})
	case basis.Cols() == 0:
		c.app.notef("the columns are independent, so the nullspace holds only zero")
	default:
		printMatrix(c.app, basis, c.tables[0].ColLabels, nil)
	}
	return nil
}
