package exact

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// Solve solves the remainder, and substitutes back.
func (sparseJobs[T]) Solve(ctx context.Context, a, y *Matrix[T]) (*Solution[T], error) {
	dense := func(a *Matrix[T], opts ...Option) (*Solution[T], error) { return Solve(a, y, opts...) }
	f, divides := a.ring.(Field[T])
	if !divides {
		return whenExpanded(ctx, a, dense)
	}
	s := sparseSystem[T]{ctx: ctx, field: f, left: a.sparseRows(), right: y.sparseRows(), unknowns: a.cols, sides: y.cols}
	s.mayDecline = a.reserve(ctx) == nil
	solution, unreached, err := s.solve(true)
	switch {
	case errors.Is(err, errors.ErrUnsupported), s.mayDecline && solution != nil && isUnwieldy(solution.Nullspace):
		return whenExpanded(ctx, a, dense)
	case err != nil:
		return nil, err
	case Precision(f) > 0 && (solution == nil || solution.Nullspace.cols > 0):
		return whenExpanded(ctx, a, dense) // which allows for rounding
	case solution != nil:
		return solution, nil
	}
	// The witness solves w·[a y] = [0 1].
	right := make([]sparseRow[T], a.cols+1)
	right[a.cols] = sparseRow[T]{{0, f.One()}}
	s.left = append(transposeRows(a.cols, s.left), transposeRows(y.cols, s.right)[unreached])
	s.right, s.unknowns, s.sides, s.mayDecline = right, a.rows, 1, false
	if solution, _, err = s.solve(false); err != nil {
		return nil, err
	}
	return nil, &InconsistentError[T]{Column: unreached, Witness: solution.X.Transpose()}
}

// isUnwieldy reports whether a basis has so many vectors, of such long entries, that
// its echelon form costs more than that of the matrix itself.
func isUnwieldy[T any](basis *Matrix[T]) bool {
	const fewVectors = 8
	return basis.cols > fewVectors && slices.ContainsFunc(basis.RawEntries(), func(x T) bool { return bitsOf(x) > shortBits })
}

// A sparseSystem is left·X = right.
type sparseSystem[T any] struct {
	ctx             context.Context
	field           Field[T]
	left, right     []sparseRow[T]
	unknowns, sides int
	// mayDecline lets solve return [errors.ErrUnsupported] where no pivot pays.
	mayDecline bool
}

// solve returns a solution, with some basis of the nullspace if that is wanted,
// or else the first right-hand side that has no solution.
func (s sparseSystem[T]) solve(withNullspace bool) (solution *Solution[T], unreached int, err error) {
	rows := make([]sparseRow[T], len(s.left))
	for i := range rows {
		rows[i] = append(make(sparseRow[T], 0, len(s.left[i])+len(s.right[i])), s.left[i]...)
		for _, x := range s.right[i] {
			rows[i] = append(rows[i], nonzero[T]{s.unknowns + x.col, x.value})
		}
	}
	e := newSparseElimination(s.ctx, s.field, rows, s.unknowns)
	e.kept = 0
	if err := e.run(); err != nil {
		return nil, 0, err
	}
	if len(e.pivots) == 0 && s.mayDecline {
		return nil, 0, errors.ErrUnsupported
	}
	both, cols := e.remainder(s.sides)
	rest, err := Solve(both.Slice(0, both.rows, 0, len(cols)), both.Slice(0, both.rows, len(cols), both.cols), WithContext(s.ctx))
	if proof, ok := errors.AsType[*InconsistentError[T]](err); ok {
		return nil, min(e.unreached, proof.Column), nil
	}
	if err != nil || e.unreached != math.MaxInt {
		return nil, e.unreached, err
	}

	// Row j of x is unknown j in each solution, and then in each null vector.
	x, known := make([]sparseRow[T], s.unknowns+s.sides), rest.X
	if withNullspace {
		known = beside(known, rest.Nullspace)
	}
	for k, row := range known.sparseRows() {
		x[cols[k]] = row
	}
	for side := range s.sides {
		x[s.unknowns+side] = sparseRow[T]{{side, s.field.FromInt(-1)}}
	}
	width := known.cols
	if withNullspace {
		for _, j := range e.vanished() {
			x[j], width = sparseRow[T]{{width, s.field.One()}}, width+1
		}
	}
	if err := e.substituteBack(x, width); err != nil {
		return nil, 0, err
	}
	all, err := finiteMatrix(denseOf(Ring[T](s.field), width, x[:s.unknowns]))
	if err != nil {
		return nil, 0, err
	}
	return &Solution[T]{X: all.Slice(0, all.rows, 0, s.sides), Nullspace: all.Slice(0, all.rows, s.sides, width)}, 0, nil
}

// vanished lists the columns with no pivot and no entry in the remainder.
func (e *sparseElimination[T]) vanished() []int {
	pivoted := make([]bool, e.unknowns)
	for _, p := range e.pivots {
		pivoted[p.col] = true
	}
	var cols []int
	for j, column := range e.columns {
		if column.count == 0 && !pivoted[j] {
			cols = append(cols, j)
		}
	}
	return cols
}

// substituteBack fills in the rows of x for the pivots, from the last to the first.
// Whenever the rows have grown much, it sees whether the whole will fit.
func (e *sparseElimination[T]) substituteBack(x []sparseRow[T], width int) error {
	seen := 0.0
	for k, p := range slices.Backward(e.pivots) {
		if k%reportRows == 0 {
			if err := progress.Report(e.ctx, "substituting back", len(e.pivots)-k, len(e.pivots)); err != nil {
				return err
			}
		}
		x[p.col] = combineRows(e.field, e.solved[p.col], x)
		if size := memoryOf(x[p.col]); size > 2*seen {
			if err := e.reserveSolution(x, width, k); err != nil {
				return err
			}
			seen = size
		}
	}
	return e.reserveSolution(x, width, 0)
}

// reserveSolution takes each of the pending pivots' rows to be as large as any that it depends on.
func (e *sparseElimination[T]) reserveSolution(x []sparseRow[T], width, pending int) error {
	sizes := make([]float64, len(x))
	for j, row := range x {
		sizes[j] = memoryOf(row)
	}
	for _, p := range slices.Backward(e.pivots[:pending]) {
		for _, later := range e.solved[p.col] {
			sizes[p.col] = max(sizes[p.col], sizes[later.col])
		}
	}
	total := float64(e.unknowns) * float64(width) * workingCopies
	for _, size := range sizes {
		total += size
	}
	return run.Reserve(e.ctx, "the solution with its nullspace", total)
}
