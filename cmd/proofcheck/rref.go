package main

import (
	"math/big"

	"github.com/nerds/nerds/internal/methods"
)

func init() {
	register(matrixCommand{
		use:   "rref A",
		short: "Reduced row echelon form",
		long: `Print the reduced row echelon form of a matrix. The JSON also has the rank and
the pivot columns.`,
		example: `  proofcheck rref '[1 2 3; 4 5 6]'
  proofcheck rref a.csv --method gauss --steps`,
		methods: methods.RREF[*big.Rat]().Names(),
	}.build)
}

func runRREF[T any](c *computation[T]) error {
	e, err := applyUnary(c, methods.RREF[T]())
	if err != nil {
		return err
	}
	if err := c.holdsUnlessRankDrops(e.Matrix); err != nil {
		return err
	}
	if !c.app.json {
		printMatrix(c.app, e.Matrix, nil, c.tables[0].ColLabels)
		return nil
	}
	return printJSON(c.app, struct {
		*runRecord
		Rank   int        `json:"rank"`
		Pivots []int      `json:"pivots"`
		Matrix [][]string `json:"matrix"`
	}{c.record, len(e.Pivots), countedFromOne(e.Pivots), matrixJSON(e.Matrix)})
}
