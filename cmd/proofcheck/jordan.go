package main

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/poly"
)

func init() { register(jordanCommand) }

func jordanCommand(app *app) *cobra.Command {
	cmd := matrixCommand{
		use:   "jordan A",
		short: "Jordan normal form",
		long: `Print the Jordan form J of A, exactly, with ones above the diagonal. The
eigenvalues are written and ordered as by eig --exact, and the larger blocks of
each come first.

--transform also prints an invertible P with A·P = P·J, checked by multiplying.
There, eigenvalues that have no formula are named r1, r2, …, and listed last.`,
		example: `  proofcheck jordan '[1 1 1 0; -2 -1 0 -1; 0 0 -1 -1; 0 0 2 1]'
  proofcheck jordan '[-3 1 2; 1 -1 0; 1 0 -2]' --transform`,
		methods: []string{methods.Auto},
		noSteps: true,
	}.build(app)
	cmd.Flags().Bool("transform", false, "also print the change of basis")
	return cmd
}

// A jordanValue is an eigenvalue with the orders of its blocks.
type jordanValue struct {
	Value  string `json:"value"`
	Name   string `json:"name,omitempty"`
	Blocks []int  `json:"blocks"`
}

type jordanResult struct {
	*runRecord
	Values []jordanValue `json:"eigenvalues"`
	Matrix [][]string    `json:"matrix"`
	P      [][]string    `json:"p,omitzero"`
}

func runJordan[T any](c *computation[T]) error {
	spectrum, err := exactSpectrum(c)
	if err != nil {
		return err
	}
	result := jordanResult{runRecord: c.record, Values: make([]jordanValue, len(spectrum))}
	fill := fillBlocks[T]
	if c.flag("transform") || c.hasSymbols() { // the chains tell where the form may change
		fill = fillTransform[T]
	}
	if err := fill(c, spectrum, &result); err != nil {
		return err
	}
	result.Matrix = jordanMatrix(c.operands[0].Rows(), result.Values)
	switch {
	case c.app.json:
		return printJSON(c.app, result)
	case result.P == nil:
		c.app.printCells(result.Matrix)
		return nil
	}
	c.app.printf("J\n")
	c.app.printCells(result.Matrix)
	c.app.printf("\nP\n")
	c.app.printCells(result.P)
	gap := "\n"
	for _, v := range result.Values {
		if v.Name != "" {
			c.app.printf("%s%s = %s\n", gap, v.Name, v.Value)
			gap = ""
		}
	}
	return nil
}

func fillBlocks[T any](c *computation[T], spectrum []exactValue[T], result *jordanResult) (err error) {
	known := map[*poly.Poly[T]][]int{}
	for k, v := range spectrum {
		if f := v.Factor; known[f.Poly] == nil {
			if known[f.Poly], err = poly.JordanBlocks(c.operands[0], f, c.opts...); err != nil {
				return err
			}
		}
		result.Values[k] = jordanValue{Value: v.text, Blocks: known[v.Factor.Poly]}
	}
	return nil
}

func fillTransform[T any](c *computation[T], spectrum []exactValue[T], result *jordanResult) error {
	chains, err := chainsOf(c, spectrum, false)
	if err != nil {
		return err
	}
	var columns [][]string
	for k, v := range spectrum {
		result.Values[k] = jordanValue{Value: v.text}
		if c.flag("transform") {
			result.Values[k].Name = v.name
		}
		for _, chain := range chains[k] {
			result.Values[k].Blocks, columns = append(result.Values[k].Blocks, len(chain)), append(columns, chain...)
		}
	}
	if c.flag("transform") {
		result.P = sideBySide(columns)
	}
	return nil
}

func jordanMatrix(n int, values []jordanValue) [][]string {
	rows := [][]string{}
	for _, v := range values {
		for _, order := range v.Blocks {
			for k := range order {
				i, row := len(rows), slices.Repeat([]string{"0"}, n)
				row[i] = cmp.Or(v.Name, v.Value)
				if k < order-1 {
					row[i+1] = "1"
				}
				rows = append(rows, row)
			}
		}
	}
	return rows
}
