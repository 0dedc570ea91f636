package main

import (
	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
)

func init() {
	register(matrixCommand{
		use:   "qr A",
		short: "QR factorization, or exact Gram–Schmidt",
		long: `Print Q and R with A = Q·R, where Q has orthonormal columns and R is upper
triangular with no negative entry on its diagonal.

With --field rat or mod:P no square root is taken: the columns of Q are
orthogonal but not of length 1, a dependent column of A gives a zero one, and R
has ones on its diagonal.`,
		example: `  proofcheck qr '[3 1; 4 2]'
  proofcheck qr a.csv --field rat
  proofcheck qr a.csv --method gram-schmidt --field bigfloat:256`,
		methods: []string{methods.Auto, "householder", "gram-schmidt"},
		field:   exact.Float64.String(),
		noSteps: true,
	}.build)
}

func runQR[T any](c *computation[T]) error {
	decompose, normalized := exact.QR[T], exact.Precision(c.ring) > 0
	switch {
	case !normalized && c.method != "householder":
		decompose = qrWithoutRoots[T]
	case c.method == "gram-schmidt":
		decompose = exact.QRGramSchmidt[T]
	}
	qr, err := decompose(c.operands[0], c.opts...)
	if err != nil {
		return adviseFloats(err)
	}
	if err := c.holdsUnlessPole(qr.Q, qr.R); err != nil {
		return err
	}
	if c.app.json {
		return printJSON(c.app, struct {
			*runRecord
			Normalized bool       `json:"normalized"`
			Q          [][]string `json:"q"`
			R          [][]string `json:"r"`
		}{c.record, normalized, matrixJSON(qr.Q), matrixJSON(qr.R)})
	}
	if !normalized {
		c.app.notef("over %s the columns of Q are orthogonal, but not scaled to length 1", c.field)
	}
	printFactors(c.app, factor[T]{"Q", qr.Q}, factor[T]{"R", qr.R})
	return nil
}

func qrWithoutRoots[T any](a *exact.Matrix[T], opts ...exact.Option) (*exact.QRFactors[T], error) {
	o, err := exact.GramSchmidt(a.Transpose(), opts...)
	if err != nil {
		return nil, err
	}
	return &exact.QRFactors[T]{Q: o.Vectors.Transpose(), R: o.Mu.Transpose()}, nil
}
