package main

import (
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
)

func init() {
	register(matrixCommand{
		use:   "charpoly A",
		short: "Characteristic polynomial",
		long:  `Print the coefficients of det(xI − A), the highest degree first.`,
		example: `  proofcheck charpoly '[1 2; 3 4]'
  proofcheck charpoly a.csv --method berkowitz --steps`,
		methods: methods.CharPoly[*big.Rat]().Names(),
	}.build)
}

func runCharPoly[T any](c *computation[T]) error {
	p, err := applyUnary(c, methods.CharPoly[T]())
	if err != nil {
		return err
	}
	row := exact.Build(c.ring, 1, len(p), func(_, j int) T { return p[len(p)-1-j] })
	if !c.app.json {
		printMatrix(c.app, row, nil, nil)
		return nil
	}
	return printJSON(c.app, struct {
		*runRecord
		Coefficients []string `json:"coefficients"`
	}{c.record, matrixJSON(row)[0]})
}
