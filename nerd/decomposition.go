package nerd

import (
	"fmt"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/factored"
	"github.com/nerds/nerds/internal/run"
)

// A Decomposition is the matrix A = D + C·R (Equation 9), held as its parts.
// It never changes, so goroutines may share it.
//
// D may hold zeros. The methods that divide by D then fail with an
// [exact.PivotError] of kind [exact.ZeroD]; see [Decomposition.WithInvertibleD].
type Decomposition[T any] struct {
	d    []T
	c, r *exact.Matrix[T]
}

// New returns the decomposition diag(d) + c·r, for d of length n, c of shape
// n×m and r of shape m×n. It copies its arguments.
func New[T any](d []T, c, r *exact.Matrix[T]) (*Decomposition[T], error) {
	return NewRaw(copyOf(c.Ring(), d), c.Clone(), r.Clone())
}

// NewRaw is [New] without the copies. The arguments must not change while the
// decomposition is in use.
func NewRaw[T any](d []T, c, r *exact.Matrix[T]) (*Decomposition[T], error) {
	const op = "a decomposition D + C·R"
	if n := len(d); c.Rows() != n || r.Cols() != n || c.Cols() != r.Rows() {
		return nil, &exact.ShapeError{
			Op: op, Need: "shapes n×n, n×m and m×n",
			Shapes: []exact.Shape{{Rows: n, Cols: n}, c.Shape(), r.Shape()},
		}
	}
	if err := needRing(op, c.Ring(), r); err != nil {
		return nil, err
	}
	return &Decomposition[T]{d: d, c: c, r: r}, nil
}

// Ring returns the ring of the entries.
func (a *Decomposition[T]) Ring() exact.Ring[T] { return a.c.Ring() }

// Order returns n, the number of rows and of columns of A.
func (a *Decomposition[T]) Order() int { return len(a.d) }

// Rank returns m, the number of columns of C. It bounds the rank of C·R.
func (a *Decomposition[T]) Rank() int { return a.c.Cols() }

// D returns a copy of the diagonal of D.
func (a *Decomposition[T]) D() []T { return copyOf(a.Ring(), a.d) }

// C returns a copy of C.
func (a *Decomposition[T]) C() *exact.Matrix[T] { return a.c.Clone() }

// R returns a copy of R.
func (a *Decomposition[T]) R() *exact.Matrix[T] { return a.r.Clone() }

// String returns the parts, as in "diag(2, 3) + [[1], [1]]·[[-1, -1]]".
func (a *Decomposition[T]) String() string {
	row := exact.Column(a.Ring(), a.d...).Transpose().String()
	return fmt.Sprintf("diag(%s) + %v·%v", row[len("[["):len(row)-len("]]")], a.c, a.r)
}

// Matrix returns A with all its n² entries.
func (a *Decomposition[T]) Matrix(opts ...exact.Option) (*exact.Matrix[T], error) {
	dense, err := a.store().Expand(run.Apply(opts).Context, nil)
	if err != nil {
		return nil, err
	}
	return dense, nil
}

// Factored returns A as a matrix that holds only the parts. On it, Mul, Det, Rank, Solve,
// Inverse and CharPoly of package exact work without forming A, also if A is singular or D
// has zeros, and package verify checks claims so. Other functions make all n² entries.
func (a *Decomposition[T]) Factored() *exact.Matrix[T] { return a.store().Matrix() }

// FromFactored returns the parts of a matrix from [Decomposition.Factored], or of its
// inverse. For any other matrix it reports false.
func FromFactored[T any](m *exact.Matrix[T]) (*Decomposition[T], bool) {
	s, ok := factored.Of(m)
	if !ok {
		return nil, false
	}
	return fromStore(s), true
}

func (a *Decomposition[T]) store() *factored.Store[T] {
	return &factored.Store[T]{D: a.d, C: a.c, R: a.r}
}

func fromStore[T any](s *factored.Store[T]) *Decomposition[T] {
	return &Decomposition[T]{d: s.D, c: s.C, r: s.R}
}

// Apply returns A·x, in O(n·m) operations for each column of x.
func (a *Decomposition[T]) Apply(x *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
	if err := needRows("a product", a.Ring(), a.Order(), x); err != nil {
		return nil, err
	}
	return a.store().Apply(run.Apply(opts).Context, x)
}

// WithInvertibleD returns a decomposition of the same matrix with no zero in D.
// Each zero becomes a one, at the price of one more column of C and row of R.
func (a *Decomposition[T]) WithInvertibleD() *Decomposition[T] {
	var zeros []int
	for i, d := range a.d {
		if a.Ring().IsZero(d) {
			zeros = append(zeros, i)
		}
	}
	if len(zeros) == 0 {
		return a
	}
	return fromStore(a.store().WithOnes(zeros))
}
