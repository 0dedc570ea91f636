package exact

import (
	"context"
	"slices"

	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// LUFactors are P·A = L·U, kept for any number of determinants and solutions.
// With A m×n and k = min(m, n), L is m×k and lower triangular with ones on its
// diagonal, and U is k×n and upper triangular. Make them with [LU].
type LUFactors[T any] struct {
	field    Field[T]
	both     *Matrix[T] // L below the diagonal, U on and above it
	order    []int
	oddSwaps bool
}

// LU factors a matrix of any shape and rank. Exact fields exchange rows only at
// a zero pivot, and floats take the largest pivot in each column. With [Strict]
// it is LU without pivoting, which stops at a zero pivot in any row but the last.
// An observer sees the matrix before each column is eliminated, with the
// multipliers so far below its diagonal, and then the final one.
func LU[T any](a *Matrix[T], opts ...Option) (*LUFactors[T], error) {
	return factorLU(a, run.Apply(opts))
}

func factorLU[T any](a *Matrix[T], settings run.Settings) (*LUFactors[T], error) {
	field, err := AsField(a.ring)
	if err != nil {
		return nil, err
	}
	lu := &LUFactors[T]{field: field, both: a.scratch(), order: intmat.UpTo(a.rows)}
	steps := max(0, min(a.rows-1, a.cols))
	for k := range steps {
		if err := progress.Report(settings.Context, "factoring", k, steps); err != nil {
			return nil, err
		}
		if err := lu.step(k, settings); err != nil {
			return nil, err
		}
	}
	emitStep(settings, steps, lu.both, "L below the diagonal, U on and above it")
	if err := lu.both.CheckFinite(); err != nil {
		return nil, err
	}
	return lu, nil
}

func (lu *LUFactors[T]) step(k int, settings run.Settings) error {
	f, work := lu.field, lu.both
	emitPivot(settings, work, k, k)
	best, err := printedPivot(work, k, k, settings)
	if err != nil {
		return err
	}
	if best < 0 {
		zero := &PivotError{Kind: ZeroPivot, Step: k, Row: k, Col: k}
		if settings.Strict {
			return zero
		}
		settings.Repaired(zero, "went on, as the column is zero below it")
		return nil
	}
	if best != k {
		work.swapRows(k, best)
		lu.order[k], lu.order[best] = lu.order[best], lu.order[k]
		lu.oddSwaps = !lu.oddSwaps
	}
	source := work.rawRow(k)
	for i := k + 1; i < work.rows; i++ {
		if target := work.rawRow(i); !f.IsZero(target[k]) {
			target[k] = f.Div(target[k], source[k])
			subtractScaled(f, target[k+1:], target[k], source[k+1:])
		}
	}
	return nil
}

// L returns the lower factor.
func (lu *LUFactors[T]) L() *Matrix[T] {
	m, zero, one := lu.both, lu.field.Zero(), lu.field.One()
	return gather(m.ring, m.rows, min(m.rows, m.cols), func(i, j int) T {
		switch {
		case i < j:
			return zero
		case i == j:
			return one
		default:
			return m.at(i, j)
		}
	})
}

// U returns the upper factor.
func (lu *LUFactors[T]) U() *Matrix[T] {
	m, zero := lu.both, lu.field.Zero()
	return gather(m.ring, min(m.rows, m.cols), m.cols, func(i, j int) T {
		if i > j {
			return zero
		}
		return m.at(i, j)
	})
}

// Permutation returns, for each row of L·U, the row of A that it is.
func (lu *LUFactors[T]) Permutation() []int { return slices.Clone(lu.order) }

// P returns the permutation as a matrix.
func (lu *LUFactors[T]) P() *Matrix[T] {
	return Identity(lu.field, len(lu.order)).Select(lu.order, intmat.UpTo(len(lu.order)))
}

// Det returns det A.
func (lu *LUFactors[T]) Det() (T, error) {
	if err := needSquare("a determinant", lu.both); err != nil {
		return lu.field.Zero(), err
	}
	return detOfTriangle(lu.both, lu.oddSwaps)
}

// Solve returns the X with A·X = y for a square A, in O(n²) operations for each
// column of y, or a [SingularError].
func (lu *LUFactors[T]) Solve(y *Matrix[T], opts ...Option) (*Matrix[T], error) {
	if err := needSquare("solving by LU", lu.both); err != nil {
		return nil, err
	}
	if err := needSystem(lu.both, y); err != nil {
		return nil, err
	}
	if err := zeroOnDiagonal(lu.both); err != nil {
		return nil, err
	}
	x := y.Select(lu.order, intmat.UpTo(y.cols)).scratch()
	if err := lu.substitute(run.Apply(opts).Context, x); err != nil {
		return nil, err
	}
	return finiteMatrix(x)
}

// substitute overwrites x with U⁻¹·L⁻¹·x.
func (lu *LUFactors[T]) substitute(ctx context.Context, x *Matrix[T]) error {
	f, n := lu.field, x.rows
	subtractRows := func(i, from, to int) {
		for k := from; k < to; k++ {
			if c := lu.both.at(i, k); !f.IsZero(c) {
				subtractScaled(f, x.rawRow(i), c, x.rawRow(k))
			}
		}
	}
	for i := range n {
		if err := progress.Report(ctx, "substituting", i, 2*n); err != nil {
			return err
		}
		subtractRows(i, 0, i)
	}
	for i := n - 1; i >= 0; i-- {
		if err := progress.Report(ctx, "substituting", 2*n-1-i, 2*n); err != nil {
			return err
		}
		subtractRows(i, i+1, n)
		divideAll(f, x.rawRow(i), lu.both.at(i, i))
	}
	return nil
}

// Inverse returns A⁻¹, or a [SingularError].
func (lu *LUFactors[T]) Inverse(opts ...Option) (*Matrix[T], error) {
	if err := needSquare("an inverse", lu.both); err != nil {
		return nil, err
	}
	return lu.Solve(Identity(lu.field, lu.both.rows), opts...)
}

// zeroOnDiagonal returns the [SingularError] of an upper triangle, if it has one.
func zeroOnDiagonal[T any](upper *Matrix[T]) error {
	if col := slices.IndexFunc(upper.diagonalEntries(), upper.ring.IsZero); col >= 0 {
		return &SingularError{Column: col}
	}
	return nil
}

// DetLU returns det a from [LU].
func DetLU[T any](a *Matrix[T], opts ...Option) (T, error) {
	lu, err := squareLU("a determinant", a, opts)
	if err != nil {
		return a.ring.Zero(), err
	}
	return lu.Det()
}

// InverseLU returns a⁻¹ from [LU], or a [SingularError].
func InverseLU[T any](a *Matrix[T], opts ...Option) (*Matrix[T], error) {
	lu, err := squareLU("an inverse", a, opts)
	if err != nil {
		return nil, err
	}
	return lu.Inverse(opts...)
}

// SolveLU returns the X with a·X = y for a square a from [LU], or a [SingularError].
func SolveLU[T any](a, y *Matrix[T], opts ...Option) (*Matrix[T], error) {
	if err := needSystem(a, y); err != nil {
		return nil, err
	}
	lu, err := squareLU("solving by LU", a, opts)
	if err != nil {
		return nil, err
	}
	return lu.Solve(y, opts...)
}

func squareLU[T any](op string, a *Matrix[T], opts []Option) (*LUFactors[T], error) {
	if err := needSquare(op, a); err != nil {
		return nil, err
	}
	return LU(a, opts...)
}
