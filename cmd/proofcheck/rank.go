package main

import (
	"math/big"

	"github.com/nerds/nerds/internal/methods"
)

func init() {
	register(matrixCommand{
		use:   "rank A",
		short: "Rank",
		long: `Print the rank of a matrix.

Over floats, method auto disregards what rounding error could explain, and
method gauss counts every pivot that is not exactly zero.`,
		example: `  proofcheck rank '[1 2; 2 4]'
  proofcheck rank a.mtx --field mod:2`,
		methods: methods.Rank[*big.Rat]().Names(),
	}.build)
}

func runRank[T any](c *computation[T]) error {
	rank, err := applyUnary(c, methods.Rank[T]())
	if err != nil {
		return err
	}
	if err := c.holdsUnlessRankDrops(); err != nil {
		return err
	}
	if !c.app.json {
		c.app.printf("%d\n", rank)
		return nil
	}
	return printJSON(c.app, struct {
		*runRecord
		Rank int `json:"rank"`
	}{c.record, rank})
}
