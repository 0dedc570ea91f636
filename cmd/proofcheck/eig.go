package main

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/poly"
)

func init() { register(eigCommand) }

func eigCommand(app *app) *cobra.Command {
	cmd := matrixCommand{
		use:   "eig A",
		short: "Eigenvalues",
		long: `Print the eigenvalues, one a line, by decreasing real part. A complex pair
takes two lines, such as 1+2i and 1-2i.

Method qr is the shifted QR algorithm, and lists them as it finds them. With
--strict it takes no shifts, and fails where eigenvalues are equal or close in
magnitude. With --field rat the answer is exact if every eigenvalue is rational.

--schur also prints Q and T with A = Q·T·Qᵀ, where Q is orthogonal and T is
triangular but for a 2×2 block for each complex pair. If A is symmetric, the
columns of Q are eigenvectors, in the order of the eigenvalues.`,
		example: `  proofcheck eig '[0 -1; 1 0]'
  proofcheck eig a.csv --field bigfloat:256 --schur
  proofcheck eig '[2 1; 1 3]' --strict --steps`,
		methods: []string{methods.Auto, "qr"},
		field:   exact.Float64.String(),
	}.build(app)
	cmd.Flags().Bool("schur", false, "also print the real Schur decomposition")
	cmd.Flag("strict").Usage = "run the QR algorithm as printed, without shifts"
	return cmd
}

func runEig[T any](c *computation[T]) (err error) {
	s, withFactors := new(exact.SchurFactors[T]), c.flag("schur")
	overQ, rational := any(c).(*computation[*big.Rat])
	switch {
	case withFactors || c.method != methods.Auto:
		s, err = exact.Schur(c.operands[0], c.opts...)
	case rational && !c.strict:
		return runRationalEig(overQ)
	default:
		s.Values, err = exact.Eigenvalues(c.operands[0], c.opts...)
	}
	if errors.Is(err, exact.ErrNoConvergence) && c.strict {
		return fmt.Errorf("%w; without --strict, shifts deal with that", err)
	}
	if err != nil {
		return adviseFloats(err)
	}
	return printEigenvalues(c, s, withFactors)
}

func runRationalEig(c *computation[*big.Rat]) error {
	coeffs, err := exact.CharPoly(c.operands[0], c.opts...)
	if err != nil {
		return err
	}
	roots, err := poly.RationalRoots(poly.New(c.ring, coeffs...), c.opts...)
	if err != nil {
		return err
	}
	var values []exact.Eigenvalue[*big.Rat]
	var found []string
	for _, root := range slices.Backward(roots) {
		for range root.Multiplicity {
			values, found = append(values, exact.Eigenvalue[*big.Rat]{Re: root.Value, Im: new(big.Rat)}), append(found, root.Value.RatString())
		}
	}
	n := c.operands[0].Rows()
	switch len(values) {
	case n:
		return printEigenvalues(c, &exact.SchurFactors[*big.Rat]{Values: values}, false)
	case 0:
		return adviseFloats(fmt.Errorf("no eigenvalue is rational: %w", exact.ErrNotFloat))
	default:
		return adviseFloats(fmt.Errorf("%d of the %d eigenvalues are not rational (the rest: %s): %w", n-len(values), n, strings.Join(found, ", "), exact.ErrNotFloat))
	}
}

func printEigenvalues[T any](c *computation[T], s *exact.SchurFactors[T], withFactors bool) error {
	type complexJSON struct {
		Re string `json:"re"`
		Im string `json:"im"`
	}
	result := struct {
		*runRecord
		Values []complexJSON `json:"values"`
		Q      [][]string    `json:"q,omitzero"`
		T      [][]string    `json:"t,omitzero"`
	}{runRecord: c.record, Values: []complexJSON{}}
	for _, z := range s.Values {
		result.Values = append(result.Values, complexJSON{c.ring.Format(z.Re), c.ring.Format(z.Im)})
	}
	if c.app.json {
		if withFactors {
			result.Q, result.T = matrixJSON(s.Q), matrixJSON(s.Form)
		}
		return printJSON(c.app, result)
	}
	for _, z := range result.Values {
		switch {
		case z.Im == "0":
			c.app.printf("%s\n", z.Re)
		case z.Im[0] == '-':
			c.app.printf("%s%si\n", z.Re, z.Im)
		default:
			c.app.printf("%s+%si\n", z.Re, z.Im)
		}
	}
	if withFactors {
		c.app.printf("\n")
		printFactors(c.app, factor[T]{"Q", s.Q}, factor[T]{"T", s.Form})
	}
	return nil
}
