package main

import (
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/multi"
)

func init() {
	register(polynomialCommand(matrixCommand{
		use:   "charpoly A",
		short: "Characteristic polynomial",
		long:  `Print the coefficients of det(xI − A), the highest degree first.`,
		example: `  proofcheck charpoly '[1 2; 3 4]'
  proofcheck charpoly a.csv --method berkowitz --steps
  proofcheck gen petersen | proofcheck charpoly - --factor --field mod:2`,
		methods: methods.CharPoly[*big.Rat]().Names(),
	}))
	register(polynomialCommand(matrixCommand{
		use:   "minpoly A",
		short: "Minimal polynomial",
		long: `Print the coefficients of the monic polynomial m of least degree with m(A) = 0,
the highest degree first.`,
		example: `  proofcheck minpoly '[2 0 0; 0 2 0; 0 0 3]'
  proofcheck gen paley 13 | proofcheck minpoly - --factor`,
		methods: []string{methods.Auto},
		noSteps: true,
	}))
}

func polynomialCommand(m matrixCommand) func(*app) *cobra.Command {
	m.long += `

--factor prints the monic irreducible factors, one a line. Piped, a line is the
coefficients and then ^ with the multiplicity: 1 0 1 ^2 is (x^2 + 1)^2.`
	return func(app *app) *cobra.Command {
		cmd := m.build(app)
		cmd.Flags().Bool("factor", false, "print the irreducible factors and their multiplicities")
		return cmd
	}
}

func runCharPoly[T any](c *computation[T]) error {
	coeffs, err := applyUnary(c, methods.CharPoly[T]())
	if err != nil {
		return err
	}
	if err := c.holdsUnlessPole(); err != nil {
		return err
	}
	return printPolynomial(c, coeffs)
}

func runMinPoly[T any](c *computation[T]) error {
	m, err := poly.MinPoly(c.operands[0], c.opts...)
	if err != nil {
		return err
	}
	if err := noteLowerDegree(c, m.Degree()); err != nil {
		return err
	}
	return printPolynomial(c, m.Coeffs())
}

// highestFirst returns coefficients as the row in which they are printed.
func highestFirst[T any](ring exact.Ring[T], coeffs []T) *exact.Matrix[T] {
	return exact.Build(ring, 1, len(coeffs), func(_, j int) T { return coeffs[len(coeffs)-1-j] })
}

func printPolynomial[T any](c *computation[T], coeffs []T) (err error) {
	var factors []poly.Factor[T]
	if c.flag("factor") {
		if factors, err = factorOverEntries(c, poly.New(c.ring, coeffs...)); err != nil {
			return err
		}
	}
	switch row := highestFirst(c.ring, coeffs); {
	case c.app.json:
		return printPolynomialJSON(c, row, factors)
	case !c.flag("factor"):
		printMatrix(c.app, row, nil, nil)
	}
	for _, f := range factors {
		switch text := poly.NewRing(c.ring, freshName(c, "x")).Format(f.Poly); {
		case c.app.width == 0:
			c.app.printf("%s ^%d\n", strings.Join(formatRow(highestFirst(c.ring, f.Poly.Coeffs()), 0), " "), f.Multiplicity)
		case f.Multiplicity == 1:
			c.app.printf("%s\n", text)
		default:
			c.app.printf("(%s)^%d\n", text, f.Multiplicity)
		}
	}
	return nil
}

// factorOverEntries factors over a field that has the square roots in the matrix.
func factorOverEntries[T any](c *computation[T], p *poly.Poly[T]) ([]poly.Factor[T], error) {
	if a, ok := any(c.operands[0]).(*exact.Matrix[*multi.Fraction]); ok {
		factors, err := multi.Split(c.ctx, any(p).(*poly.Poly[*multi.Fraction]), a)
		return any(factors).([]poly.Factor[T]), err
	}
	return poly.Factors(p, c.opts...)
}

func printPolynomialJSON[T any](c *computation[T], row *exact.Matrix[T], factors []poly.Factor[T]) error {
	type factorJSON struct {
		Coefficients []string `json:"coefficients"`
		Multiplicity int      `json:"multiplicity"`
	}
	result := struct {
		*runRecord
		Coefficients []string     `json:"coefficients"`
		Factors      []factorJSON `json:"factors,omitzero"`
	}{runRecord: c.record, Coefficients: matrixJSON(row)[0]}
	if c.flag("factor") {
		result.Factors = []factorJSON{}
	}
	for _, f := range factors {
		result.Factors = append(result.Factors, factorJSON{formatRow(highestFirst(c.ring, f.Poly.Coeffs()), 0), f.Multiplicity})
	}
	return printJSON(c.app, result)
}
