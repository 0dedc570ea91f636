package main

import (
	"math/big"

	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/internal/packed"
)

func init() {
	register(matrixCommand{
		use:   "mul A B",
		short: "Product of two matrices",
		long:  `Print the product A·B.`,
		example: `  proofcheck mul '[1 2; 3 4]' '[0 1; 1 0]'
  proofcheck inv a.csv | proofcheck mul a.csv - --method strassen
  proofcheck mul a.mtx a.mtx -o square.mtx`,
		methods:     methods.Mul[*big.Rat]().Names(),
		writesFiles: true,
	}.build)
}

func runMul[T any](c *computation[T]) error {
	if a, b := c.operands[0], c.operands[1]; a.Cols() == b.Rows() && (!packed.IsSparse(a) || !packed.IsSparse(b)) {
		if err := c.app.needRoom("the product", a.Rows(), b.Cols()); err != nil {
			return err
		}
	}
	product, err := applyBinary(c, methods.Mul[T]())
	if err != nil {
		return err
	}
	if err := c.holdsUnlessPole(); err != nil {
		return err
	}
	return c.printResultMatrix(product, c.tables[0].RowLabels, c.tables[1].ColLabels)
}
