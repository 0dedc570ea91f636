package main

import (
	"cmp"
	"math/big"

	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/nerd"
)

func init() {
	register(matrixCommand{
		use:   "det A",
		short: "Determinant",
		long: `Print the determinant of a square matrix.

A named method repairs its own zero pivots and says so on standard error.
With --strict it stops there instead, with exit status 1.`,
		example: `  proofcheck det '[1 2; 3 4]'
  proofcheck det '[a b; i sqrt(2)]'
  proofcheck det a.csv --method dodgson --steps
  proofcheck det a.mtx --field mod:101`,
		methods: methods.Det(nerd.Det[*big.Rat]).Names(),
	}.build)
}

func runDet[T any](c *computation[T]) error {
	det, err := applyUnary(c, methods.Det(nerd.Det[T]))
	if err != nil {
		return err
	}
	if err := cmp.Or(c.warnIfUnsafe(), c.holdsUnlessPole()); err != nil {
		return err
	}
	if !c.app.json {
		printScalar(c.app, c.ring, det)
		return nil
	}
	return printJSON(c.app, struct {
		*runRecord
		Det string `json:"det"`
	}{c.record, c.ring.Format(det)})
}
