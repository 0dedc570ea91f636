package main

import (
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
	l, u := lu.L(), lu.U()
	if err := c.holdsUnlessPole(l, u); err != nil {
		return err
	}
	if c.app.json {
		return printJSON(c.app, struct {
			*runRecord
			Permutation []int      `json:"permutation"`
			P           [][]string `json:"p"`
			L           [][]string `json:"l"`
			U           [][]string `json:"u"`
		}{c.record, countedFromOne(lu.Permutation()), matrixJSON(lu.P()), matrixJSON(l), matrixJSON(u)})
	}
	printFactors(c.app, factor[T]{"P", lu.P()}, factor[T]{"L", l}, factor[T]{"U", u})
	return nil
}
