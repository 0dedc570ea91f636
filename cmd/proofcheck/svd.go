package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
)

func init() { register(svdCommand) }

func svdCommand(app *app) *cobra.Command {
	cmd := matrixCommand{
		use:   "svd A",
		short: "Singular value decomposition, or best low-rank approximation",
		long: `Print U, the singular values from the largest down, and V, with
A = U·diag(values)·Vᵀ. U and V have min(rows, columns) orthonormal columns.

Singular values are irrational as a rule, so the number type must be float64
or bigfloat:BITS. Each is as accurate as the last digits of the largest.`,
		example: `  proofcheck svd '[3 0; 4 5]'
  proofcheck svd a.csv --values --field bigfloat:512
  proofcheck svd a.csv --rank 2`,
		methods: []string{methods.Auto, "golub-kahan"},
		field:   exact.Float64.String(),
		noSteps: true,
	}.build(app)
	values := cmd.Flags().Bool("values", false, "print only the singular values, one a line")
	rank := cmd.Flags().Int("rank", 0, "print instead the nearest matrix of rank at most `K`")
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) error {
		switch {
		case *rank < 0:
			return fmt.Errorf("--rank cannot be %d", *rank)
		case cmd.Flag("rank").Changed && (*values || cmd.Flag("method").Value.String() != methods.Auto):
			return errors.New("--rank goes with neither --values nor --method")
		}
		return nil
	}
	return cmd
}

func runLowRank[T any](c *computation[T]) error {
	rank, _ := c.cmd.Flags().GetInt("rank") // the flag exists
	nearest, err := exact.LowRank(c.operands[0], rank, c.opts...)
	if err != nil {
		return adviseFloats(err)
	}
	return c.printResultMatrix(nearest, c.tables[0].RowLabels, c.tables[0].ColLabels)
}

func runSVD[T any](c *computation[T]) error {
	if c.cmd.Flag("rank").Changed {
		return runLowRank(c)
	}
	decompose := exact.SVD[T]
	if c.method != methods.Auto {
		decompose = exact.SVDGolubKahan[T]
	}
	s, err := decompose(c.operands[0], c.opts...)
	if err != nil {
		return adviseFloats(err)
	}
	values := exact.Column(c.ring, s.Values...)
	switch {
	case c.app.json:
		result := struct {
			*runRecord
			Rank   int        `json:"rank"`
			Values []string   `json:"values"`
			U      [][]string `json:"u,omitzero"`
			V      [][]string `json:"v,omitzero"`
		}{runRecord: c.record, Rank: s.Rank(), Values: matrixJSON(values.Transpose())[0]}
		if !c.flag("values") {
			result.U, result.V = matrixJSON(s.U), matrixJSON(s.V)
		}
		return printJSON(c.app, result)
	case c.flag("values"):
		printMatrix(c.app, values, nil, nil)
	default:
		printFactors(c.app, factor[T]{"U", s.U}, factor[T]{"singular values", values}, factor[T]{"V", s.V})
	}
	return nil
}
