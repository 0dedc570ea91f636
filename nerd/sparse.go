package nerd

import (
	"errors"
	"fmt"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/run"
)

// FromSparseColumns returns Hanson's decomposition for a matrix in which only m
// columns have an entry off the diagonal. D is the diagonal of a, C is the rest
// of those columns, and R is those rows of I.
//
// A zero in D is repaired by making it one and taking that one from C. In any
// other column it is an [exact.ErrSingular].
func FromSparseColumns[T any](a *exact.Matrix[T], opts ...exact.Option) (*Decomposition[T], error) {
	f, busy, err := busyColumns(a, run.Apply(opts), "made it 1, and took that 1 from C")
	if err != nil {
		return nil, err
	}
	n := a.Rows()
	d, c, r := make([]T, n), a.Select(intmat.UpTo(n), busy), exact.Zeros(a.Ring(), len(busy), n)
	for i := range d {
		if d[i] = a.At(i, i); f.IsZero(d[i]) {
			d[i] = f.One()
		}
	}
	for k, j := range busy {
		c.Set(j, k, f.Sub(a.At(j, j), d[j]))
		r.Set(k, j, f.One())
	}
	return &Decomposition[T]{d: d, c: c, r: r}, nil
}

// SolveSparseColumns returns the x with a·x = y for the matrices of
// [FromSparseColumns]. Once it has found the m columns it takes O(n·m + m³) operations.
//
// The reduced system is the m×m block of a on those columns and the same rows.
// (The paper subtracts aᵢᵢ from the block's off-diagonal entries, which is wrong.)
// Its solution is already m entries of x, so a zero in D there needs no division.
func SolveSparseColumns[T any](a, y *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
	if err := needRows("a linear system", a.Ring(), a.Rows(), y); err != nil {
		return nil, err
	}
	f, busy, err := busyColumns(a, run.Apply(opts), "took that unknown from the reduced system")
	if err != nil {
		return nil, err
	}
	s, err := solveReduced(a.Select(busy, busy), y.Select(busy, intmat.UpTo(y.Cols())), opts)
	if _, singular := errors.AsType[*SingularError](err); singular {
		return nil, fmt.Errorf("%w: so is its block on the %d columns with entries off the diagonal", exact.ErrSingular, len(busy))
	} else if err != nil {
		return nil, err
	}
	cs, err := exact.Mul(a.Select(intmat.UpTo(a.Rows()), busy), s, opts...)
	if err != nil {
		return nil, err
	}
	return finite(exact.Build(a.Ring(), y.Rows(), y.Cols(), func(i, j int) T {
		if k, solved := slices.BinarySearch(busy, i); solved {
			return s.At(k, j)
		}
		return f.Div(f.Sub(y.At(i, j), cs.At(i, j)), a.At(i, i))
	}))
}

// busyColumns lists the columns of a that have an entry off the diagonal, and
// reports each zero on the diagonal as repaired in the given way.
func busyColumns[T any](a *exact.Matrix[T], settings run.Settings, repair string) (exact.Field[T], []int, error) {
	f, err := squareOverField("the sparse-column method", a)
	if err != nil {
		return nil, nil, err
	}
	n, entries := a.Rows(), a.RawEntries()
	var busy []int
	for j := range n {
		occupied := false
		for i := 0; i < n && !occupied; i++ {
			occupied = i != j && !f.IsZero(entries[i*n+j])
		}
		if occupied {
			busy = append(busy, j)
		}
		switch {
		case !f.IsZero(entries[j*n+j]):
		case settings.Strict:
			return nil, nil, zeroD(0, j)
		case !occupied:
			return nil, nil, fmt.Errorf("%w: column %d is zero", exact.ErrSingular, j+1)
		default:
			settings.Repaired(zeroD(0, j), repair)
		}
	}
	return f, busy, nil
}
