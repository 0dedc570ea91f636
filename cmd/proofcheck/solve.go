package main

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/methods"
	"github.com/nerds/nerds/nerd"
)

func init() {
	register(matrixCommand{
		use:   "solve A Y",
		short: "Solution of a linear system",
		long: `Print an X with A·X = Y. Y has one column for each right-hand side; a single one
may also be written as a row.

If there are many solutions, X is the one whose free unknowns are zero, and the
JSON also has the nullspace. If there is none, the exit status is 1, and the
proof is a row w with w·A = 0 and w·y = 1. Methods lu and nerd need an
invertible A.`,
		example: `  proofcheck solve '[2 1; 1 3]' '[3; 5]'
  proofcheck solve a.mtx y.csv --method nerd`,
		methods: methods.Solve(nerd.Solve[*big.Rat]).Names(),
	}.build)
}

func runSolve[T any](c *computation[T]) error {
	a := c.operands[0]
	if y := rightHandSide(a, c.operands[1]); y != c.operands[1] {
		c.operands[1], c.tables[1].ColLabels = y, nil
	}
	if err := c.app.needRoomToSolve(a.Shape(), c.operands[1].Shape()); err != nil {
		return err
	}
	solution, err := applyBinary(c, methods.Solve(nerd.Solve[T]))
	if proof, ok := errors.AsType[*exact.InconsistentError[T]](err); ok {
		return reportInconsistency(c, proof)
	}
	if errors.Is(err, exact.ErrSingular) {
		return fmt.Errorf("%w; methods auto and gauss also solve singular systems", err)
	}
	if err != nil {
		return err
	}
	if free := solution.Nullspace.Cols(); free > 0 {
		c.app.notef("the solution is not unique: this one has zero for the %s; add any combination of the nullspace's columns",
			withUnit(free, "free unknown", "free unknowns"))
	} else if err := c.warnIfUnsafe(); err != nil {
		return err
	}
	if err := c.holdsUnlessRankDrops(solution.X); err != nil {
		return err
	}
	if !c.app.json {
		printMatrix(c.app, solution.X, c.tables[0].ColLabels, c.tables[1].ColLabels)
		return nil
	}
	return printJSON(c.app, struct {
		*runRecord
		Consistent bool       `json:"consistent"`
		X          [][]string `json:"x"`
		Nullspace  [][]string `json:"nullspace"`
	}{c.record, true, matrixJSON(solution.X), matrixJSON(solution.Nullspace)})
}

// rightHandSide returns y, or its transpose if y is one right-hand side written as a row.
func rightHandSide[T any](a, y *exact.Matrix[T]) *exact.Matrix[T] {
	if y.Rows() == 1 && a.Rows() != 1 && y.Cols() == a.Rows() {
		return y.Transpose()
	}
	return y
}

func (app *app) needRoomToSolve(a, y exact.Shape) error {
	if a.Rows != y.Rows {
		return nil // the solver's error says more
	}
	return app.needRoom("the solution with its nullspace", a.Cols, y.Cols+max(0, a.Cols-a.Rows))
}

// maxWitnessNote is the longest witness, in bytes, that goes into a message.
const maxWitnessNote = 200

func reportInconsistency[T any](c *computation[T], proof *exact.InconsistentError[T]) error {
	if err := c.holdsUnlessPole(proof.Witness); err != nil {
		return err
	}
	witness := matrixJSON(proof.Witness)[0]
	if c.app.json {
		err := printJSON(c.app, struct {
			*runRecord
			Consistent bool     `json:"consistent"`
			Column     int      `json:"column"`
			Witness    []string `json:"witness"`
		}{c.record, false, proof.Column + 1, witness})
		return cmp.Or[error](err, proof)
	}
	if w := strings.Join(witness, " "); len(w) <= maxWitnessNote {
		return fmt.Errorf("%w: w = [%s] has w·A = 0 and w·y = 1", proof, w)
	}
	return fmt.Errorf("%w; --json gives a row w with w·A = 0 and w·y = 1", proof)
}
