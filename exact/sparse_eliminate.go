package exact

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/nerds/nerds/internal/parallel"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// A sparseElimination takes Schur complements of a sparse matrix while that costs
// less than dense work on what remains. Columns from unknowns on are right-hand
// sides, and hold no pivot.
type sparseElimination[T any] struct {
	ctx      context.Context
	field    Field[T]
	rounds   bool // whether the field does
	unknowns int
	sparseStage[T]
	// solved[j] gives the unknown of a pivot column j as a combination of later ones:
	// it is the rest of the pivot's row, over minus the pivot.
	solved []sparseRow[T]
	// kept is the memory of solved, in words, or −1 if each round's is dropped after use.
	kept float64
	// unreached is the first right-hand side seen in a row that is otherwise zero, or math.MaxInt.
	unreached int
	columns   []sparseColumn
	round     int
}

// A sparseStage is the state between two rounds. Later rounds leave it as it is.
type sparseStage[T any] struct {
	// pivots have their row in the matrix for their place.
	pivots []sparsePivot[T]
	// rest holds the rows without a pivot, but for those that are zero on the left.
	rest []indexedRow[T]
}

type indexedRow[T any] struct {
	index   int
	entries sparseRow[T]
}

type sparseColumn struct {
	// count is that of its entries in the rows that remain.
	count int
	// The last rounds in which a pivot's row had an entry here, and in which a pivot stood here.
	touched, pivoted int
}

func newSparseElimination[T any](ctx context.Context, f Field[T], rows []sparseRow[T], unknowns int) *sparseElimination[T] {
	e := &sparseElimination[T]{
		ctx: ctx, field: f, rounds: Precision(f) > 0, unknowns: unknowns, kept: -1, unreached: math.MaxInt,
		solved: make([]sparseRow[T], unknowns), columns: make([]sparseColumn, unknowns),
	}
	rest := make([]indexedRow[T], len(rows))
	for i, row := range rows {
		rest[i] = indexedRow[T]{i, row}
	}
	e.setRest(rest)
	return e
}

// left returns the entries of a row that are not in a right-hand side.
func (e *sparseElimination[T]) left(row sparseRow[T]) sparseRow[T] {
	end := len(row)
	for end > 0 && row[end-1].col >= e.unknowns {
		end--
	}
	return row[:end]
}

// setRest makes rows the remaining ones, and counts the entries of each column.
func (e *sparseElimination[T]) setRest(rows []indexedRow[T]) {
	for _, row := range e.rest {
		for _, x := range e.left(row.entries) {
			e.columns[x.col].count = 0
		}
	}
	e.rest = slices.DeleteFunc(rows, func(row indexedRow[T]) bool {
		left := e.left(row.entries)
		for _, x := range left {
			e.columns[x.col].count++
		}
		if len(left) == 0 && len(row.entries) > 0 {
			e.unreached = min(e.unreached, row.entries[0].col-e.unknowns)
		}
		return len(left) == 0
	})
}

// run eliminates, and stops at the stage whose remainder is the cheapest for dense
// work. Fill and long fractions often raise that cost before it falls, so it looks
// ahead for as long as the rounds promise to cost less than the best stage so far.
func (e *sparseElimination[T]) run() error {
	best, bestCost, spent := e.sparseStage, math.Inf(1), 0.0
	var last sparseSize
	for total := len(e.rest); len(e.rest) > 0; {
		if err := progress.Report(e.ctx, "sparse elimination", total-len(e.rest), total); err != nil {
			return err
		}
		size := e.measure()
		if cost := e.denseCost(size); cost <= bestCost && !math.IsInf(cost, 1) {
			best, bestCost, spent = e.sparseStage, cost, 0
		}
		pivots := e.choosePivots()
		next := e.forecast(size, pivots)
		var full error
		if next.memory > size.memory {
			full = run.Reserve(e.ctx, "the fill of sparse elimination", next.memory+e.kept)
		}
		if math.IsInf(bestCost, 1) {
			if err := cmp.Or(full, e.reserveTrend(last, size)); err != nil {
				return err
			}
		}
		last = size
		if spent += next.cost; full != nil || spent+next.ahead > bestCost {
			e.setRest(best.rest)
			e.pivots = best.pivots
			return nil //nolint:nilerr // with no room for more fill, the best stage so far goes to the dense engine
		}
		if err := e.eliminate(pivots); err != nil {
			return err
		}
	}
	return nil
}

// eliminate takes the Schur complement of independent pivots.
func (e *sparseElimination[T]) eliminate(pivots []sparsePivot[T]) error {
	f, rest, first := e.field, slices.Clone(e.rest), len(e.pivots)
	for _, p := range pivots {
		row := rest[p.at]
		k, _ := row.entries.search(p.col)
		if p.updates > 0 || e.kept >= 0 {
			e.solved[p.col] = scaleRow(f, f.Div(f.FromInt(-1), p.value), slices.Concat(row.entries[:k], row.entries[k+1:]))
		}
		if e.kept >= 0 {
			e.kept += memoryOf(e.solved[p.col])
		}
		rest[p.at].entries, p.at = nil, row.index
		e.pivots = append(e.pivots, p)
	}
	// A user's ring need not be safe for concurrent use.
	parallel.RangesIf(isFraction[T](), len(rest), max(1, len(rest)/(8*parallel.Workers())), func(lo, hi int) {
		for at := lo; at < hi && e.ctx.Err() == nil; at++ {
			rest[at].entries = e.substitute(rest[at].entries)
		}
	})
	for _, p := range e.pivots[first:] {
		if e.kept < 0 {
			e.solved[p.col] = nil
		}
	}
	e.setRest(rest)
	if err := e.ctx.Err(); err != nil {
		return err
	}
	return needFinite(f, func() []T { return e.values(first) })
}

// substitute returns the row with this round's unknowns replaced by what they were solved for.
func (e *sparseElimination[T]) substitute(row sparseRow[T]) sparseRow[T] {
	if !slices.ContainsFunc(row, e.inPivotColumn) {
		return row
	}
	others := make(sparseRow[T], 0, len(row))
	var coefficients sparseRow[T]
	for _, x := range row {
		if e.inPivotColumn(x) {
			coefficients = append(coefficients, x)
		} else {
			others = append(others, x)
		}
	}
	return addRows(e.field, others, combineRows(e.field, coefficients, e.solved))
}

// values returns the pivots from the given one on, and the entries that remain.
func (e *sparseElimination[T]) values(firstPivot int) []T {
	var values []T
	for _, p := range e.pivots[firstPivot:] {
		values = append(values, p.value)
	}
	for _, row := range e.rest {
		for _, x := range row.entries {
			values = append(values, x.value)
		}
	}
	return values
}

// remainder returns what is left as a dense matrix with the given number of
// right-hand sides beside it, and the columns of the original that it has.
func (e *sparseElimination[T]) remainder(sides int) (*Matrix[T], []int) {
	var cols []int
	place := make([]int, e.unknowns)
	for j, column := range e.columns {
		if column.count > 0 {
			place[j], cols = len(cols), append(cols, j)
		}
	}
	m := Zeros(Ring[T](e.field), len(e.rest), len(cols)+sides)
	for i, row := range e.rest {
		for _, x := range row.entries {
			if x.col < e.unknowns {
				m.rawRow(i)[place[x.col]] = x.value
			} else {
				m.rawRow(i)[len(cols)+x.col-e.unknowns] = x.value
			}
		}
	}
	if len(e.pivots) > 0 {
		progress.Note(e.ctx, fmt.Sprintf("sparse elimination took %d pivots, and left a dense block of %d×%d", len(e.pivots), len(e.rest), len(cols)))
	}
	return m, cols
}
