package main

import (
	"errors"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
)

func init() { register(reduceCommand) }

func reduceCommand(app *app) *cobra.Command {
	cmd := matrixCommand{
		use:   "reduce A",
		short: "Short basis of the lattice of the rows",
		long: `Print a short basis of the lattice that the rows of A generate. The rows may
be dependent and rational, and the basis is proved to be reduced.

Method gauss takes two rows and finds the shortest basis. Method lll takes any
number, with δ = 99/100. The default is gauss for two rows, and otherwise lll.

--transform also prints the integer matrix U of determinant ±1 for which U·A is
the basis followed by zero rows. Its last rows are the integer relations.

With --gram, A holds the inner products of the vectors, and those of the short
basis are printed: U·A·Uᵀ, without its zero rows and columns. The method is lll.`,
		example: `  proofcheck reduce '[66586820 65354729; 6513996 6393464]'
  proofcheck reduce '[6; 10; 15]' --transform
  proofcheck reduce '[5 8; 8 13]' --gram`,
		methods: []string{methods.Auto, "gauss", "lll"},
		noSteps: true,
	}.build(app)
	cmd.Flags().Bool("transform", false, "also print the change of basis")
	cmd.Flags().Bool("gram", false, "take A for a Gram matrix: symmetric and positive semidefinite")
	cmd.Flag("field").Usage = "the number `TYPE`, which must be rat"
	return cmd
}

func runReduce(c *computation[*big.Rat]) error {
	a, reduce, name, labels := c.operands[0], exact.ReduceLLL, "basis", c.tables[0].ColLabels
	switch {
	case c.flag("gram") && c.method == "gauss":
		return errors.New("--gram needs --method lll")
	case c.flag("gram"):
		reduce, name, labels = exact.ReduceGram, "Gram", nil
	case c.method == "gauss" || c.method == methods.Auto && a.Rows() == 2:
		reduce = exact.ReduceGauss
	}
	r, err := reduce(a, c.opts...)
	if err != nil {
		return err
	}
	if c.app.json {
		result := struct {
			*runRecord
			Basis     [][]string `json:"basis,omitzero"`
			Gram      [][]string `json:"gram,omitzero"`
			Transform [][]string `json:"transform"`
		}{runRecord: c.record, Basis: matrixJSON(r.Basis), Transform: matrixJSON(r.Transform)}
		if c.flag("gram") {
			result.Basis, result.Gram = nil, result.Basis
		}
		return printJSON(c.app, result)
	}
	if r.Basis.Rows() < a.Rows() {
		c.app.notef("the rows are dependent: the lattice has %s", withUnit(r.Basis.Rows(), "dimension", "dimensions"))
	}
	if c.flag("transform") {
		printFactors(c.app, factor[*big.Rat]{name, r.Basis}, factor[*big.Rat]{"U", r.Transform})
	} else {
		printMatrix(c.app, r.Basis, nil, labels)
	}
	return nil
}
