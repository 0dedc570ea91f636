package nerd

import (
	"fmt"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/run"
)

// UpdateInverse returns (D₀ + c·r)⁻¹, given the inverse z of any invertible D₀,
// or a [SingularError]. It is Hanson's chain Dᵢ = Dᵢ₋₁ + cᵢ·rᵢᵀ (Equation 10a)
// over the columns of c and rows of r, and each link takes O(n²) operations:
//
//	Dᵢ⁻¹ = Dᵢ₋₁⁻¹ − Dᵢ₋₁⁻¹·cᵢ·rᵢᵀ·Dᵢ₋₁⁻¹ / gamma,  gamma = 1 + rᵢᵀ·Dᵢ₋₁⁻¹·cᵢ
//
// A zero gamma means that Dᵢ is singular. Reordering the links need not help,
// so the repair mixes link i with a later link k and keeps their sum:
// cᵢ·(rᵢ + rₖ)ᵀ + (cₖ − cᵢ)·rₖᵀ.
//
// At each link an observer sees the gammas so far, as a column, and then Dᵢ⁻¹.
func UpdateInverse[T any](z, c, r *exact.Matrix[T], opts ...exact.Option) (*exact.Matrix[T], error) {
	const op = "a chain of rank-1 updates"
	field, err := squareOverField(op, z)
	if err != nil {
		return nil, err
	}
	if n := z.Rows(); c.Rows() != n || r.Cols() != n || c.Cols() != r.Rows() {
		return nil, &exact.ShapeError{Op: op, Need: "shapes n×n, n×m and m×n", Shapes: []exact.Shape{z.Shape(), c.Shape(), r.Shape()}}
	}
	for _, factor := range []*exact.Matrix[T]{c, r} {
		if err := needRing(op, z.Ring(), factor); err != nil {
			return nil, err
		}
	}
	z = z.Clone()
	ch := &chain[T]{field: field, settings: run.Apply(opts), z: rowsOf(z), c: rowsOf(c.Transpose()), r: rowsOf(r.Clone())}
	for i := range ch.c {
		if err := ch.link(i); err != nil {
			return nil, err
		}
		run.Emit(ch.settings, func() exact.Step[T] {
			return exact.Step[T]{Title: fmt.Sprintf("the inverse after update %d", i+1), Index: i, Matrix: z.Clone()}
		})
	}
	return finite(z)
}

type chain[T any] struct {
	field    exact.Field[T]
	settings run.Settings
	z, c, r  [][]T // c is held by columns
	gammas   []T
}

func (ch *chain[T]) link(i int) error {
	if err := progress.Report(ch.settings.Context, "updating the inverse", i, len(ch.c)); err != nil {
		return err
	}
	f := ch.field
	zc, rz := make([]T, len(ch.z)), make([]T, len(ch.z))
	for k, row := range ch.z {
		zc[k], rz[k] = dot(f, row, ch.c[i]), f.Zero()
	}
	gamma := f.Add(f.One(), dot(f, ch.r[i], zc))
	ch.showGamma(i, gamma)
	if f.IsZero(gamma) {
		var err error
		if gamma, err = ch.mix(i, zc); err != nil {
			return err
		}
		ch.showGamma(i, gamma)
	}
	for k, row := range ch.z {
		for j := range row {
			rz[j] = f.Add(rz[j], f.Mul(ch.r[i][k], row[j]))
		}
	}
	for k, row := range ch.z {
		scale := f.Div(zc[k], gamma)
		for j := range row {
			row[j] = f.Sub(row[j], f.Mul(scale, rz[j]))
		}
	}
	return nil
}

// mix repairs link i and returns its new gamma, rₖᵀ·zc. Those numbers and gamma
// are a column of the reduced matrix of the links left, so if all are zero, A is singular.
func (ch *chain[T]) mix(i int, zc []T) (T, error) {
	f := ch.field
	if ch.settings.Strict {
		return f.Zero(), zeroGamma(i)
	}
	k := bestPivot(f, i+1, len(ch.r), func(k int) T { return dot(f, ch.r[k], zc) })
	if k < 0 {
		return f.Zero(), &SingularError{Order: len(ch.r)}
	}
	addTo(f, ch.r[i], ch.r[k])
	for j := range ch.c[k] {
		ch.c[k][j] = f.Sub(ch.c[k][j], ch.c[i][j])
	}
	ch.settings.Repaired(zeroGamma(i), fmt.Sprintf("added row %[2]d of R to row %[1]d, and took column %[1]d of C from column %[2]d", i+1, k+1))
	return dot(f, ch.r[k], zc), nil
}

func (ch *chain[T]) showGamma(i int, gamma T) {
	ch.gammas = append(ch.gammas[:i], gamma)
	run.Emit(ch.settings, func() exact.Step[T] {
		return exact.Step[T]{
			Title: fmt.Sprintf("the gammas up to update %d", i+1), Index: i,
			Matrix: exact.Column[T](ch.field, ch.gammas...), Pivots: []exact.Position{{Row: i}},
		}
	})
}
