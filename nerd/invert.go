package nerd

import (
	"errors"
	"fmt"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// Invert returns a⁻¹ by Hanson's general NeRD inversion, or an [exact.SingularError].
//
// It starts from I and brings in one row of a at a time, as a rank-1 update.
// The update's denominator, gamma, is the ratio of two consecutive leading
// principal minors. A zero gamma is repaired by a row exchange. As printed, it
// takes (2n³ − n² + 5n)/2 additions and (2n³ + n² − n)/2 multiplications and
// divisions. In floating point, unless the run is strict, each step takes the
// row with the largest gamma.
//
// At step i an observer sees the rows of the inverse so far, then row i of a
// times that inverse, with gamma on the diagonal, then the rest of a.
func Invert[T any](a *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
	z := a.Clone()
	if err := InvertInPlace(z, opts...); err != nil {
		return nil, err
	}
	return z, nil
}

// InvertInPlace is [Invert] with the result in a and O(n) extra values. An error
// other than a bad shape or ring leaves a partly overwritten.
func InvertInPlace[T any](a *exact.Matrix[T], opts ...exact.Option) error {
	v, err := newInversion("an inverse", a, opts)
	if err != nil {
		return err
	}
	if err := v.run(); err != nil {
		return err
	}
	// The inverse of P·A is A⁻¹·P⁻¹, so row exchanges come back as column exchanges.
	for _, pair := range slices.Backward(v.exchanges) {
		for _, row := range v.z {
			row[pair[0]], row[pair[1]] = row[pair[1]], row[pair[0]]
		}
	}
	run.Emit(v.settings, func() exact.Step[T] {
		return exact.Step[T]{Title: "the inverse", Index: a.Rows(), Matrix: a.Clone()}
	})
	return a.CheckFinite()
}

// Det returns det a as the signed product of the gammas of [Invert].
func Det[T any](a *exact.Matrix[T], opts ...exact.Option) (T, error) {
	zero := a.Ring().Zero()
	v, err := newInversion("a determinant", a.Clone(), opts)
	if err != nil {
		return zero, err
	}
	if err := v.run(); errors.Is(err, exact.ErrSingular) {
		return zero, nil
	} else if err != nil {
		return zero, err
	}
	if len(v.exchanges)%2 == 1 {
		v.gammas[0] = v.field.Neg(v.gammas[0])
	}
	return exact.Det(exact.Diagonal(v.field, v.gammas))
}

// An inversion is a matrix on its way to its inverse. Let Dᵢ have the first i
// rows of A and the other rows of I. Before step i, z has the first i rows of
// Dᵢ⁻¹, whose other rows are those of I, and then the rest of A.
type inversion[T any] struct {
	field     exact.Field[T]
	settings  run.Settings
	matrix    *exact.Matrix[T]
	z         [][]T // the storage of matrix
	rd        []T
	gammas    []T
	exchanges [][2]int
}

func newInversion[T any](op string, a *exact.Matrix[T], opts []exact.Option) (*inversion[T], error) {
	field, err := squareOverField(op, a)
	if err != nil {
		return nil, err
	}
	return &inversion[T]{field: field, settings: run.Apply(opts), matrix: a, z: rowsOf(a), rd: make([]T, a.Rows())}, nil
}

func (v *inversion[T]) run() error {
	for i := range v.z {
		if err := progress.Report(v.settings.Context, "updating the inverse", i, len(v.z)); err != nil {
			return err
		}
		if v.careful() {
			v.takeLargest(i)
		}
		v.project(i)
		if v.field.IsZero(v.rd[i]) {
			if err := v.exchange(i); err != nil {
				return err
			}
			v.project(i)
		}
		v.update(i)
	}
	return nil
}

// project sets rd to −(row i of A)·Dᵢ⁻¹.
func (v *inversion[T]) project(i int) {
	f, a, rd := v.field, v.z[i], v.rd
	zero := f.Zero()
	for j := range rd {
		rd[j] = zero
	}
	for k, row := range v.z[:i] {
		for j, z := range row {
			rd[j] = f.Sub(rd[j], f.Mul(a[k], z))
		}
	}
	for j := i; j < len(rd); j++ {
		rd[j] = f.Sub(rd[j], a[j])
	}
	run.Emit(v.settings, func() exact.Step[T] {
		shown := v.matrix.Clone()
		for j, x := range rd {
			shown.Set(i, j, f.Neg(x))
		}
		return exact.Step[T]{
			Title: fmt.Sprintf("bringing in row %d", i+1), Index: i,
			Matrix: shown, Pivots: []exact.Position{{Row: i, Col: i}},
		}
	})
}

// gamma returns the gamma that row k would give at step i.
func (v *inversion[T]) gamma(k, i int) T {
	sum := v.field.Zero() // in the order of project, so that floats round alike
	for l, row := range v.z[:i] {
		sum = v.field.Add(sum, v.field.Mul(v.z[k][l], row[i]))
	}
	return v.field.Add(sum, v.z[k][i])
}

// exchange replaces row i by a later row whose gamma is not zero.
func (v *inversion[T]) exchange(i int) error {
	if v.settings.Strict {
		return zeroGamma(i)
	}
	k := bestPivot(v.field, i+1, len(v.z), func(k int) T { return v.gamma(k, i) })
	if k < 0 {
		return &exact.SingularError{Column: i}
	}
	v.swap(i, k)
	return nil
}

// careful reports whether to depart from the printed form to limit rounding errors.
func (v *inversion[T]) careful() bool { return !v.settings.Strict && exact.Precision(v.field) > 0 }

func (v *inversion[T]) takeLargest(i int) {
	if k := bestPivot(v.field, i, len(v.z), func(k int) T { return v.gamma(k, i) }); k > i {
		v.swap(i, k)
	}
}

func (v *inversion[T]) swap(i, k int) {
	if v.field.IsZero(v.gamma(i, i)) {
		v.settings.Repaired(zeroGamma(i), fmt.Sprintf("exchanged rows %d and %d", i+1, k+1))
	}
	swapEntries(v.z[i], v.z[k])
	v.exchanges = append(v.exchanges, [2]int{i, k})
}

// update turns Dᵢ⁻¹ into Dᵢ₊₁⁻¹ by Equation 5.
func (v *inversion[T]) update(i int) {
	f, rd := v.field, v.rd
	gamma := f.Neg(rd[i])
	v.gammas = append(v.gammas, gamma)
	// Column i gains (1 − gamma)/gamma times itself, which cancels where gamma is large.
	careful := v.careful()
	rd[i] = f.Add(rd[i], f.One())
	for _, row := range v.z[:i] {
		scale := f.Div(row[i], gamma)
		for k := range row {
			row[k] = f.Add(row[k], f.Mul(rd[k], scale))
		}
		if careful {
			row[i] = scale
		}
	}
	for j := range rd {
		v.z[i][j] = f.Div(rd[j], gamma)
	}
	if careful {
		v.z[i][i] = f.Div(f.One(), gamma)
	} else {
		v.z[i][i] = f.Add(v.z[i][i], f.One())
	}
}
