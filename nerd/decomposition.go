package nerd

import (
	"fmt"
	"slices"

	"github.com/nerds/nerds/exact"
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
	dense, err := exact.Mul(a.c, a.r, opts...)
	if err != nil {
		return nil, err
	}
	for i, d := range a.d {
		dense.Set(i, i, a.Ring().Add(d, dense.At(i, i)))
	}
	return finite(dense)
}

// Apply returns A·x, in O(n·m) operations for each column of x.
func (a *Decomposition[T]) Apply(x *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
	if err := needRows("a product", a.Ring(), a.Order(), x); err != nil {
		return nil, err
	}
	s, err := exact.Mul(a.r, x, opts...)
	if err != nil {
		return nil, err
	}
	cs, err := exact.Mul(a.c, s, opts...)
	if err != nil {
		return nil, err
	}
	sum, err := exact.Add(combineRows(x, a.d, a.Ring().Mul), cs)
	if err != nil {
		return nil, err
	}
	return finite(sum)
}

// WithInvertibleD returns a decomposition of the same matrix with no zero in D.
// Each zero becomes a one, at the price of one more column of C and row of R.
func (a *Decomposition[T]) WithInvertibleD() *Decomposition[T] {
	ring, n, m := a.Ring(), a.Order(), a.Rank()
	d := slices.Clone(a.d)
	var zeros []int
	for i := range d {
		if ring.IsZero(d[i]) {
			d[i] = ring.One()
			zeros = append(zeros, i)
		}
	}
	if len(zeros) == 0 {
		return a
	}
	c, r := exact.Zeros(ring, n, m+len(zeros)), exact.Zeros(ring, m+len(zeros), n)
	for i := range n {
		for k := range m {
			c.Set(i, k, a.c.At(i, k))
			r.Set(k, i, a.r.At(k, i))
		}
	}
	for k, i := range zeros {
		c.Set(i, m+k, ring.FromInt(-1))
		r.Set(m+k, i, ring.One())
	}
	return &Decomposition[T]{d: d, c: c, r: r}
}
