package main

import (
	"errors"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
)

func init() {
	register(matrixCommand{
		use:   "pinv A",
		short: "Moore–Penrose pseudoinverse",
		long: `Print the pseudoinverse of a matrix of any shape and rank, by default exactly.

In floating point, singular values up to max(rows, columns)·ε times the largest
count as zero, where ε is the gap between 1 and the next number. Method svd
needs floating point. Modulo a prime there may be no pseudoinverse, which gives
exit status 1.`,
		example: `  proofcheck pinv '[1 2; 2 4; 3 6]'
  proofcheck pinv a.csv --method svd --field bigfloat:512`,
		methods: methods.Pseudoinverse[*big.Rat]().Names(),
		noSteps: true,
	}.build)
}

func runPinv[T any](c *computation[T]) error {
	a := c.operands[0]
	x, err := applyUnary(c, methods.Pseudoinverse[T]())
	if errors.Is(err, exact.ErrIsotropic) && c.method == methods.Auto { // only then is it a proof
		return &statusError{status: exitNo, cause: err}
	}
	if err != nil {
		return adviseFloats(err)
	}
	if exact.Precision(c.ring) > 0 {
		rank, err := exact.Rank(a, exact.WithContext(c.ctx))
		if err != nil {
			return err
		}
		if rank < min(a.Rows(), a.Cols()) {
			c.app.notef("to the precision of %s the rank is %d, and the rest was taken for zero; --field rat is exact", c.field, rank)
		}
	}
	if err := c.holdsUnlessPole(x); err != nil {
		return err
	}
	return c.printResultMatrix(x, c.tables[0].ColLabels, c.tables[0].RowLabels)
}
