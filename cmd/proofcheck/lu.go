package main

import (
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
)

func init() {
	register(matrixCommand{
		use:   "lu A",
		short: "LU factorization",
		long: `Print P, L and U with P·A = L·U, for a matrix of any shape and rank.

Exact number types exchange rows only at a zero pivot; floats take the largest
pivot in each column. With --strict no rows are exchanged, and a zero pivot
gives exit status 1.`,
		example: `  proofcheck lu '[0 1; 2 3]'
  proofcheck lu a.csv --strict --field float64`,
		methods: []string{methods.Auto, "lu"},
		run:     byField{runLU[*big.Rat], runLU[float64], runLU[*big.Float], runLU[uint64]},
	}.build)
}

func runLU[T any](c *computation[T]) error {
	rows := c.operands[0].Rows()
	if err := c.app.needRoom("P", rows, rows); err != nil {
		return err
	}
	lu, err := exact.LU(c.operands[0], c.opts...)
	if err != nil {
		return err
	}
	if c.app.json {
		return printJSON(c.app, struct {
			*runRecord
			Permutation []int      `json:"permutation"`
			P           [][]string `json:"p"`
			L           [][]string `json:"l"`
			U           [][]string `json:"u"`
		}{c.record, countedFromOne(lu.Permutation()), matrixJSON(lu.P()), matrixJSON(lu.L()), matrixJSON(lu.U())})
	}
	c.app.printf("P\n")
	printMatrix(c.app, lu.P(), nil, nil)
	c.app.printf("\nL\n")
	printMatrix(c.app, lu.L(), nil, nil)
	c.app.printf("\nU\n")
	printMatrix(c.app, lu.U(), nil, nil)
	return nil
}
