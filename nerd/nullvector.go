package nerd

import (
	"fmt"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// Bidiagonal returns Hanson's decomposition of rank n−1, in which R has ones on
// its diagonal and just above it. It is [FromNullVector] for v = (1, −1, 1, …),
// and unless it has a zero to repair it takes only n² + n subtractions.
func Bidiagonal[T any](a *exact.Matrix[T], opts ...exact.Option) (*Decomposition[T], error) {
	field, err := squareOverField("a decomposition", a)
	if err != nil {
		return nil, err
	}
	n := a.Rows()
	d, c, v := make([]T, n), make([][]T, n), make([]T, n)
	for i := range n {
		d[i], c[i] = splitAlternating(field, a.Row(i), i)
		v[i] = field.FromInt(int64(1 - 2*(i%2)))
	}
	if slices.ContainsFunc(d, field.IsZero) {
		return FromNullVector(a, v, opts...)
	}
	m := max(n-1, 0)
	return finiteParts(d, fromRows(a.Ring(), c, m), bidiagonal(a.Ring(), n, slices.Repeat([]T{field.One()}, m)))
}

// splitAlternating returns dᵢ and row i of C, given row i of A. Entry j of that
// row of C·R is c[j−1] + c[j], so c follows from both ends towards the diagonal.
func splitAlternating[T any](f exact.Field[T], row []T, i int) (d T, c []T) {
	if len(row) == 1 {
		return row[0], nil
	}
	c = make([]T, len(row)-1)
	right := f.Zero()
	for j := len(row) - 1; j > i; j-- {
		right = f.Sub(row[j], right)
		c[j-1] = right
	}
	left := f.Zero()
	for j := range i {
		left = f.Sub(row[j], left)
		c[j] = left
	}
	return f.Sub(f.Sub(row[i], right), left), c
}

// bidiagonal returns the (n−1)×n matrix with ones on its diagonal and the given entries above them.
func bidiagonal[T any](ring exact.Ring[T], n int, above []T) *exact.Matrix[T] {
	r := exact.Zeros(ring, len(above), n)
	for j, x := range above {
		r.Set(j, j, ring.One())
		r.Set(j, j+1, x)
	}
	return r
}

// FromNullVector returns a decomposition of rank n−1 with C·R·v = 0, which
// forces dᵢ = (A·v)ᵢ/vᵢ (Equation 13). No entry of v may be zero. R is
// bidiagonal, and the work is O(n²).
//
// A zero dᵢ is repaired by changing one entry of v. That succeeds unless a has
// a zero row, which is an [exact.ErrSingular], or the field has at most n+1 elements.
func FromNullVector[T any](a *exact.Matrix[T], v []T, opts ...exact.Option) (*Decomposition[T], error) {
	f, err := squareOverField("a decomposition", a)
	if err != nil {
		return nil, err
	}
	if err := needRows("a null vector", a.Ring(), a.Rows(), exact.Column(a.Ring(), v...)); err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(v, f.IsZero); i >= 0 {
		return nil, fmt.Errorf("entry %d of the null vector is zero, and D divides by it", i+1)
	}
	n, rows := a.Rows(), rowsOf(a.Clone())
	v = slices.Clone(v)
	d := make([]T, n) // A·v until v is settled
	for i := range d {
		d[i] = dot(f, rows[i], v)
	}
	if err := avoidZeros(f, rows, v, d, run.Apply(opts)); err != nil {
		return nil, err
	}
	above := make([]T, max(n-1, 0))
	for j := range above {
		above[j] = f.Neg(f.Div(v[j], v[j+1]))
	}
	for i, row := range rows {
		d[i] = f.Div(d[i], v[i])
		row[i] = f.Sub(row[i], d[i])
		// Entry j of this row of C·R is c[j−1]·above[j−1] + c[j].
		for j := 1; j < n-1; j++ {
			row[j] = f.Sub(row[j], f.Mul(row[j-1], above[j-1]))
		}
	}
	return finiteParts(d, fromRows(a.Ring(), rows, len(above)), bidiagonal(a.Ring(), n, above))
}

// avoidZeros changes v, and av = A·v with it, until av has no zero entry.
func avoidZeros[T any](f exact.Field[T], rows [][]T, v, av []T, settings run.Settings) error {
	for i, row := range rows {
		if err := progress.Report(settings.Context, "decomposing", i, len(rows)); err != nil {
			return err
		}
		if !f.IsZero(av[i]) {
			continue
		}
		if settings.Strict {
			return zeroD(0, i)
		}
		j := bestPivot(f, 0, len(row), func(j int) T { return row[j] })
		if j < 0 {
			return fmt.Errorf("%w: row %d is zero", exact.ErrSingular, i+1)
		}
		if !shift(f, rows, v, av, i, j) {
			return zeroD(0, i)
		}
		settings.Repaired(zeroD(0, i), fmt.Sprintf("changed entry %d of the null vector to %s", j+1, f.Format(v[j])))
	}
	return nil
}

// shift adds a multiple of v[j] to v[j] that makes av[i] nonzero and makes no new zero.
// Each other row, and v[j] itself, rules out at most one multiple.
func shift[T any](f exact.Field[T], rows [][]T, v, av []T, i, j int) bool {
	moved := make([]T, len(av))
	for multiple := range len(rows) + 1 {
		step := f.Mul(f.FromInt(int64(multiple+1)), v[j])
		fine := !f.IsZero(f.Add(v[j], step))
		for k := 0; k < len(rows) && fine; k++ {
			moved[k] = f.Add(av[k], f.Mul(rows[k][j], step))
			fine = !f.IsZero(moved[k]) || k != i && f.IsZero(av[k])
		}
		if fine {
			v[j] = f.Add(v[j], step)
			copy(av, moved)
			return true
		}
	}
	return false
}
