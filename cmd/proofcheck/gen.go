package main

import (
	"fmt"
	"math/bits"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/rational/gallery"
	"github.com/nerds/nerds/rational/matio"
)

func init() { register(genCommand) }

func genCommand(app *app) *cobra.Command {
	var (
		opts   gallery.Options
		limits matio.Limits
		out    outputFlags
		names  []string
		list   strings.Builder
	)
	for _, f := range gallery.Families() {
		names = append(names, f.Name)
		fmt.Fprintf(&list, "\n  %-32s%s", f.Name+" "+f.Args, f.Summary)
	}
	cmd := &cobra.Command{
		Use:   "gen FAMILY N …",
		Short: "Print a matrix of a named family",
		Long: "Print a matrix of a named family. The same arguments and seed give the same\n" +
			"matrix everywhere. Put -- before a negative argument.\n\nFamilies:" + list.String(),
		Example: `  proofcheck gen hilbert 4
  proofcheck gen planted 200 10 --seed 7 | proofcheck search -
  proofcheck gen random 1000 --bits 8 -o a.mtx
  proofcheck gen tridiagonal 5 -- 1 -2 1`,
		Args:      cobra.MinimumNArgs(1),
		ValidArgs: names,
		RunE: func(cmd *cobra.Command, args []string) error {
			family, err := gallery.Lookup(args[0])
			if err != nil {
				return err
			}
			for _, name := range []string{"bits", "fractions", "symmetric", "zeros"} {
				if cmd.Flags().Changed(name) && (!family.Seeded || name == "zeros" && family.Name != "planted") {
					return fmt.Errorf("--%s does not apply to %s", name, family.Name)
				}
			}
			numbers, err := genArguments(family, args[1:], opts, limits)
			if err != nil {
				return err
			}
			table, err := interruptibly(cmd.Context(), func() (*matio.Table, error) {
				a, err := family.Make(numbers, opts)
				return &matio.Table{Matrix: a}, err
			})
			if err != nil {
				return err
			}
			return app.writeTable(table, &out)
		},
	}
	flags := cmd.Flags()
	flags.Uint64Var(&opts.Seed, "seed", 0, "the seed of the random families")
	flags.IntVar(&opts.Bits, "bits", 0, "draw integers below 2^`B` in magnitude, in place of one digit")
	flags.BoolVar(&opts.Fractions, "fractions", false, "divide each number drawn by another from 1 to 9")
	flags.BoolVar(&opts.Symmetric, "symmetric", false, "make the matrix symmetric")
	flags.IntVar(&opts.Zeros, "zeros", 0, "the `number` of zeros in a planted D")
	addShapeLimits(flags, &limits)
	out.add(cmd)
	return cmd
}

// genArguments reads a family's arguments, and refuses a matrix past the limits.
func genArguments(family gallery.Family, args []string, opts gallery.Options, limits matio.Limits) ([]int, error) {
	numbers := make([]int, len(args))
	for i, arg := range args {
		var err error
		if numbers[i], err = strconv.Atoi(arg); err != nil {
			return nil, fmt.Errorf("%s takes the integers %s, and %q is not one", family.Name, family.Args, arg)
		}
	}
	shape, err := family.Shape(numbers)
	if err != nil {
		return nil, err
	}
	if err := limits.Check(shape.Rows, shape.Cols); err != nil {
		return nil, err
	}
	if mostBits := 3 * matio.DefaultLimits().Digits; opts.Bits < 0 || opts.Bits > mostBits {
		return nil, fmt.Errorf("--bits must be from 1 to %d, not %d", mostBits, opts.Bits)
	}
	// A long entry counts as one cell for each word that it takes.
	words := float64(shape.Rows) * float64(shape.Cols) * float64(entryBits(family, shape.Rows, opts)/64+1)
	if limits.Cells > 0 && words > float64(limits.Cells) {
		return nil, &matio.LimitError{What: fmt.Sprintf("a %v matrix of such long entries", shape), Limit: "cells", Max: int64(limits.Cells)}
	}
	return numbers, nil
}

// entryBits estimates the length of an average entry of a matrix of order n.
func entryBits(family gallery.Family, n int, opts gallery.Options) int {
	switch family.Name {
	case "pascal":
		return n
	case "vandermonde":
		return n * bits.Len(uint(n)) / 2
	}
	return opts.Bits
}
