package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/rational/matio"
)

// maxRepairNotes keeps a matrix with thousands of zero pivots from flooding the terminal.
const maxRepairNotes = 10

// A runRecord says how a result was computed. JSON results embed it.
type runRecord struct {
	Field   string       `json:"field"`
	Method  string       `json:"method"`
	Repairs []repairNote `json:"repairs,omitempty"`
	Steps   []stepNote   `json:"steps,omitempty"`
	// Generic says that the result has symbols, and holds where none of Nonzero is zero.
	Generic bool     `json:"generic,omitempty"`
	Nonzero []string `json:"nonzero,omitzero"`

	repairCount, stepCount int
}

type repairNote struct {
	Kind   exact.PivotKind `json:"kind"`
	Step   int             `json:"step"`
	Row    int             `json:"row"`
	Col    int             `json:"col"`
	Repair string          `json:"repair"`
}

type stepNote struct {
	Step   int        `json:"step"`
	Title  string     `json:"title"`
	Matrix [][]string `json:"matrix"`
}

func (c *computation[T]) noteRepair(r exact.Repair) {
	c.record.repairCount++
	if c.record.repairCount <= maxRepairNotes {
		c.app.notef("repaired: %v", r)
	}
	if c.app.json {
		zero := r.Zero
		c.record.Repairs = append(c.record.Repairs, repairNote{zero.Kind, zero.Step + 1, zero.Row + 1, zero.Col + 1, r.Action})
	}
}

func (c *computation[T]) showStep(step exact.Step[T]) {
	c.record.stepCount++
	if c.app.json {
		c.record.Steps = append(c.record.Steps, stepNote{step.Index + 1, step.Title, matrixJSON(step.Matrix)})
		return
	}
	notes := *c.app
	notes.stdout = bufio.NewWriter(c.app.stderr)
	notes.printf("step %d: %s\n", step.Index+1, step.Title)
	printMatrix(&notes, step.Matrix, nil, nil)
	notes.printf("\n")
	_ = notes.flush() // nowhere is left to report a failure
}

func (c *computation[T]) closeRecord(err error) {
	if more := c.record.repairCount - maxRepairNotes; more > 0 {
		c.app.notef("repaired %d more; --json lists them all", more)
	}
	if c.steps && c.record.stepCount == 0 && err == nil {
		c.app.notef("method %s has no steps to show here", c.method)
	}
}

// printResultMatrix prints a result that is one matrix. Either list of labels may be nil.
func (c *computation[T]) printResultMatrix(m *exact.Matrix[T], rowLabels, colLabels []string) (err error) {
	if c.out != (outputFlags{}) {
		rational, ok := any(m).(*exact.Matrix[*big.Rat])
		if !ok {
			return errors.New("--to, --output and --round are for rational results")
		}
		return c.app.writeTable(&matio.Table{Matrix: rational, RowLabels: rowLabels, ColLabels: colLabels}, &c.out)
	}
	if c.app.json || c.app.width == 0 {
		if m, err = expandToWrite(c.ctx, m); err != nil {
			return err
		}
	}
	if !c.app.json {
		printMatrix(c.app, m, rowLabels, colLabels)
		return nil
	}
	return printJSON(c.app, struct {
		*runRecord
		Matrix [][]string `json:"matrix"`
	}{c.record, matrixJSON(m)})
}

// countedFromOne turns Go's indices into those of messages and JSON.
func countedFromOne(indices []int) []int {
	shifted := make([]int, len(indices))
	for i, index := range indices {
		shifted[i] = index + 1
	}
	return shifted
}

// withUnit writes a count and its noun, as in "1 dimension" or "2 dimensions".
func withUnit(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// needRoom refuses a result that would pass --max-cells, as small operands can ask for.
func (app *app) needRoom(what string, rows, cols int) error {
	if limit := cmp.Or(app.input.options.Limits.Cells, matio.DefaultLimits().Cells); rows > 0 && cols > limit/rows {
		return fmt.Errorf("%s would be %d×%d, which passes the limit of %d cells; --max-cells raises it", what, rows, cols, limit)
	}
	return nil
}
