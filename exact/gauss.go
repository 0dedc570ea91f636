package exact

import (
	"context"
	"fmt"

	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// An elimination is a matrix on its way to reduced row echelon form.
type elimination[T any] struct {
	field    Field[T]
	settings run.Settings
	work     *Matrix[T]
	pivots   []int // the pivot column of each row so far
	oddSwaps bool
}

// A gaussPlan says how an elimination runs.
type gaussPlan[T any] struct {
	settings run.Settings
	// printedCols is the number of leading columns whose pivots printedPivot
	// finds. In the others the ring chooses freely.
	printedCols int
	// negligible, if not nil, reports that what is left of a column is rounding error.
	negligible func(e *elimination[T], col int) bool
}

// namedGauss is the plan of the functions named for Gauss.
func namedGauss[T any](a *Matrix[T], opts []Option) gaussPlan[T] {
	return gaussPlan[T]{settings: run.Apply(opts), printedCols: a.cols}
}

// freeGauss is the plan of a job that the ring does not take over.
func freeGauss[T any](ctx context.Context) gaussPlan[T] {
	return gaussPlan[T]{settings: run.Settings{Context: ctx}}
}

// eliminate brings a copy of a to row echelon form.
func (p gaussPlan[T]) eliminate(a *Matrix[T]) (*elimination[T], error) {
	field, err := AsField(a.ring)
	if err != nil {
		return nil, err
	}
	e := &elimination[T]{field: field, settings: p.settings, work: a.scratch()}
	for col := 0; col < a.cols && len(e.pivots) < a.rows; col++ {
		if err := progress.Report(e.settings.Context, "eliminating", col, a.cols); err != nil {
			return nil, err
		}
		row := len(e.pivots)
		best, err := p.pivot(e, row, col)
		if err != nil {
			return nil, err
		}
		if best < 0 {
			continue
		}
		if best != row {
			e.work.swapRows(row, best)
			e.oddSwaps = !e.oddSwaps
		}
		for i := row + 1; i < a.rows; i++ {
			e.clear(i, row, col)
		}
		e.pivots = append(e.pivots, col)
	}
	emitStep(e.settings, len(e.pivots), e.work, "row echelon form")
	return e, e.work.CheckFinite()
}

// pivot returns the row of the pivot in column col, or −1 if there is none.
func (p gaussPlan[T]) pivot(e *elimination[T], row, col int) (int, error) {
	if p.negligible != nil && p.negligible(e, col) {
		for i := row; i < e.work.rows; i++ {
			e.work.rawRow(i)[col] = e.field.Zero()
		}
		return -1, nil
	}
	if col >= p.printedCols {
		return choosePivot(e.work, row, col), nil
	}
	emitPivot(p.settings, e.work, row, col)
	return printedPivot(e.work, row, col, p.settings)
}

// clear zeroes entry (i, col) with a multiple of the pivot row.
func (e *elimination[T]) clear(i, pivotRow, col int) {
	f, target, source := e.field, e.work.rawRow(i), e.work.rawRow(pivotRow)
	if f.IsZero(target[col]) {
		return
	}
	factor := f.Div(target[col], source[col])
	target[col] = f.Zero()
	subtractScaled(f, target[col+1:], factor, source[col+1:])
}

// reduce scales the pivots to one and clears the entries above them.
func (e *elimination[T]) reduce() error {
	for row := len(e.pivots) - 1; row >= 0; row-- {
		if err := progress.Report(e.settings.Context, "back-substituting", len(e.pivots)-1-row, len(e.pivots)); err != nil {
			return err
		}
		col, entries := e.pivots[row], e.work.rawRow(row)
		for j := col + 1; j < len(entries); j++ {
			if !e.field.IsZero(entries[j]) {
				entries[j] = e.field.Div(entries[j], entries[col])
			}
		}
		entries[col] = e.field.One()
		e.clearAbove(row, col)
	}
	emitStep(e.settings, len(e.pivots)+1, e.work, "reduced row echelon form")
	return e.work.CheckFinite()
}

// clearAbove skips the zeros that follow the pivot: the later pivots' columns are clear.
func (e *elimination[T]) clearAbove(pivotRow, col int) {
	f, source := e.field, e.work.rawRow(pivotRow)
	from := col + 1
	for from < len(source) && f.IsZero(source[from]) {
		from++
	}
	for i := range pivotRow {
		if target := e.work.rawRow(i); !f.IsZero(target[col]) {
			subtractScaled(f, target[from:], target[col], source[from:])
			target[col] = f.Zero()
		}
	}
}

// singular returns a [SingularError] unless each of the first n columns has a pivot.
func (e *elimination[T]) singular(n int) error {
	for col := range n {
		if col >= len(e.pivots) || e.pivots[col] != col {
			return &SingularError{Column: col}
		}
	}
	return nil
}

func (p gaussPlan[T]) rref(a *Matrix[T]) (*Echelon[T], error) {
	e, err := p.eliminate(a)
	if err != nil {
		return nil, err
	}
	if err := e.reduce(); err != nil {
		return nil, err
	}
	return &Echelon[T]{Matrix: e.work, Pivots: e.pivots}, nil
}

func (p gaussPlan[T]) det(a *Matrix[T]) (T, error) {
	if err := needSquare("a determinant", a); err != nil {
		return a.ring.Zero(), err
	}
	e, err := p.eliminate(a)
	if err != nil {
		return a.ring.Zero(), err
	}
	return detOfTriangle(e.work, e.oddSwaps)
}

func (p gaussPlan[T]) inverse(a *Matrix[T]) (*Matrix[T], error) {
	if err := needSquare("an inverse", a); err != nil {
		return nil, err
	}
	return p.solveSquare(a, Identity(a.ring, a.rows))
}

func (p gaussPlan[T]) solveSquare(a, y *Matrix[T]) (*Matrix[T], error) {
	e, err := p.eliminate(beside(a, y))
	if err != nil {
		return nil, err
	}
	if err := e.singular(a.cols); err != nil {
		return nil, err
	}
	if err := e.reduce(); err != nil {
		return nil, err
	}
	return e.work.Slice(0, a.rows, a.cols, e.work.cols), nil
}

// explainZeroDet finds the dependent column of a matrix whose determinant came out as zero.
func explainZeroDet[T any](ctx context.Context, a *Matrix[T]) error {
	e, err := RREF(a, WithContext(ctx))
	if err != nil {
		return err
	}
	if err := (&elimination[T]{pivots: e.Pivots}).singular(a.cols); err != nil {
		return err
	}
	return fmt.Errorf("%w: in %v this method rounds the determinant of an invertible matrix to zero", ErrUnderflow, uncounted(a.ring))
}

// RREFGauss returns the reduced row echelon form of a by Gauss–Jordan
// elimination. It repairs a zero pivot by exchanging rows; with [Strict] it
// exchanges none. An observer sees the matrix before each column is
// eliminated, then the echelon form and the reduced form. The other functions
// named for Gauss behave likewise.
func RREFGauss[T any](a *Matrix[T], opts ...Option) (*Echelon[T], error) {
	return namedGauss(a, opts).rref(a)
}

// DetGauss returns det a as the signed product of the pivots of Gaussian elimination.
func DetGauss[T any](a *Matrix[T], opts ...Option) (T, error) {
	return namedGauss(a, opts).det(a)
}

// InverseGauss returns a⁻¹ by reducing [a I] to [I a⁻¹], or a [SingularError].
func InverseGauss[T any](a *Matrix[T], opts ...Option) (*Matrix[T], error) {
	return namedGauss(a, opts).inverse(a)
}

// SolveGauss is [Solve] by Gauss–Jordan elimination.
func SolveGauss[T any](a, y *Matrix[T], opts ...Option) (*Solution[T], error) {
	if err := needSystem(a, y); err != nil {
		return nil, err
	}
	plan := namedGauss(a, opts)
	e, err := plan.rref(beside(a, y))
	if err != nil {
		return nil, err
	}
	return e.solution(a, y, freeGauss[T](plan.settings.Context).rref)
}
