package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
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
magnitude.

With --exact, or an exact --field, each is a rational, a radical, or its minimal
polynomial with a decimal that tells which root: root(x^3-2,1.25992105).

--vectors also prints eigenvectors as columns. In floats they are the matrix V, in
the order of the eigenvalues. Exactly, they are a basis for each eigenvalue.

--schur also prints Q and T with A = Q·T·Qᵀ, where Q is orthogonal and T is
triangular but for a 2×2 block for each complex pair. If A is symmetric, the
columns of Q are eigenvectors, in the order of the eigenvalues.`,
		example: `  proofcheck eig '[0 -1; 1 0]'
  proofcheck eig '[2 1; 1 3]' --exact --vectors
  proofcheck eig a.csv --field bigfloat:256 --schur
  proofcheck eig '[2 1; 1 3]' --strict --steps`,
		methods: []string{methods.Auto, "qr"},
		field:   exact.Float64.String(),
	}.build(app)
	cmd.Flags().Bool("schur", false, "also print the real Schur decomposition")
	cmd.Flags().Bool("exact", false, "give the eigenvalues as algebraic numbers")
	cmd.Flags().Bool("vectors", false, "also print eigenvectors")
	cmd.MarkFlagsMutuallyExclusive("exact", "schur")
	cmd.MarkFlagsMutuallyExclusive("exact", "strict")
	cmd.MarkFlagsMutuallyExclusive("vectors", "schur")
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) error {
		if field := cmd.Flag("field"); !field.Changed && cmd.Flag("exact").Value.String() == "true" {
			return field.Value.Set(methods.Rat)
		}
		return nil
	}
	cmd.Flag("strict").Usage = "run the QR algorithm as printed, without shifts"
	return cmd
}

func runEig[T any](c *computation[T]) (err error) {
	s, withFactors := new(exact.SchurFactors[T]), c.flag("schur")
	iterate := withFactors || c.method != methods.Auto
	var vectors []exact.Eigenvector[T]
	switch {
	case c.flag("exact") && iterate:
		return fmt.Errorf("--method: %s works in floating point, so it cannot be --exact", c.method)
	case c.flag("exact") || exact.Precision(c.ring) == 0 && !iterate && !c.strict:
		return runExactEig(c)
	case c.flag("vectors"):
		vectors, err = exact.Eigenvectors(c.operands[0], c.opts...)
		for _, v := range vectors {
			s.Values = append(s.Values, v.Value)
		}
	case iterate:
		s, err = exact.Schur(c.operands[0], c.opts...)
	default:
		s.Values, err = exact.Eigenvalues(c.operands[0], c.opts...)
	}
	if errors.Is(err, exact.ErrNoConvergence) && c.strict {
		return fmt.Errorf("%w; without --strict, shifts deal with that", err)
	}
	if errors.Is(err, errors.ErrUnsupported) {
		return fmt.Errorf("%w; --exact takes complex entries", err)
	}
	if err != nil {
		return adviseFloats(err)
	}
	return printEigenvalues(c, s, vectors)
}

type complexJSON struct {
	Re string `json:"re"`
	Im string `json:"im"`
}

func (z complexJSON) String() string {
	switch {
	case z.Im == "0":
		return z.Re
	case z.Im[0] == '-':
		return z.Re + z.Im + "i"
	}
	return z.Re + "+" + z.Im + "i"
}

func printEigenvalues[T any](c *computation[T], s *exact.SchurFactors[T], vectors []exact.Eigenvector[T]) error {
	result := struct {
		*runRecord
		Values []complexJSON `json:"values"`
		V      [][]string    `json:"vectors,omitzero"`
		Q      [][]string    `json:"q,omitzero"`
		T      [][]string    `json:"t,omitzero"`
	}{runRecord: c.record, Values: []complexJSON{}}
	for _, z := range s.Values {
		result.Values = append(result.Values, complexJSON{c.ring.Format(z.Re), c.ring.Format(z.Im)})
	}
	if c.flag("vectors") {
		columns := make([][]string, len(vectors))
		for j, v := range vectors {
			for i := range v.Re {
				columns[j] = append(columns[j], complexJSON{c.ring.Format(v.Re[i]), c.ring.Format(v.Im[i])}.String())
			}
		}
		result.V = sideBySide(columns)
	}
	if c.app.json {
		if c.flag("schur") {
			result.Q, result.T = matrixJSON(s.Q), matrixJSON(s.Form)
		}
		return printJSON(c.app, result)
	}
	for _, z := range result.Values {
		c.app.printf("%v\n", z)
	}
	switch {
	case c.flag("schur"):
		c.app.printf("\n")
		printFactors(c.app, factor[T]{"Q", s.Q}, factor[T]{"T", s.Form})
	case c.flag("vectors"):
		c.app.printf("\nV\n")
		c.app.printCells(result.V)
	}
	return nil
}
