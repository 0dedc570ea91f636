package identify

import (
	"context"
	"fmt"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/certificate"
	"github.com/nerds/nerds/nerd/search/internal/minors"
	"github.com/nerds/nerds/nerd/search/internal/problem"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/algebraic"
	"github.com/nerds/nerds/rational"
)

// bySolving solves the equations of the minors outright, where the order allows.
func bySolving(ctx context.Context, p *problem.Problem, f *Finding) error {
	order := f.Best.Upper + 1
	if order > p.N || !minors.Solvable(p.N, order) {
		return nil
	}
	kind := "complex"
	v, dimension, err := solve(ctx, p, order, false)
	if err == nil && dimension > 0 && p.Goal != problem.AnyD {
		kind = "invertible complex"
		v, dimension, err = solve(ctx, p, order, true)
	}
	switch {
	case err != nil:
		return err
	case dimension > 0 && p.Field == problem.Complex:
		f.Extent, f.Dimension, f.Reason = certificate.Family, dimension, "that is the dimension of the zeros of the minors, by a Gröbner basis"
		return nil
	case dimension > 0:
		f.Reason = fmt.Sprintf("the %s ones form a set of dimension %d", kind, dimension)
		return nil
	}
	points, err := v.Points(ctx)
	var all []problem.Bounds
	for k := 0; k < len(points) && err == nil; k++ {
		var admitted bool
		admitted, err = admits(ctx, p, points[k])
		if admitted {
			all = append(all, problem.Bounds{})
			all[len(all)-1], err = p.Solution(ctx, points[k].Alpha, points[k].D)
		}
	}
	if err != nil {
		return err
	}
	reason := "the equations of the minors were solved outright"
	if len(points) > len(all) {
		reason += fmt.Sprintf(", and have %d %s solutions in all", len(points), kind)
	}
	f.list(all, reason)
	return nil
}

func solve(ctx context.Context, p *problem.Problem, order int, invertible bool) (v *minors.Variety, dimension int, err error) {
	v, err = minors.Solve(ctx, p.N, minors.All(p.A, order), invertible)
	if err == nil {
		dimension, err = v.Dimension(ctx)
	}
	return v, dimension, err
}

// admits decides exactly whether a point is of the field and the mode that were asked for.
// Its entries generate the field of its number, so they are rational or real just if that is.
func admits(ctx context.Context, p *problem.Problem, point minors.Point) (bool, error) {
	switch {
	case p.Field == problem.Rational && point.Alpha.MinPoly().Degree() > 1, p.Field == problem.Real && !point.Alpha.IsReal():
		return false, nil
	case p.Goal != problem.AnyD && slices.ContainsFunc(point.D, algebraic.Element.IsZero):
		return false, nil
	case !p.Proper:
		return true, nil
	}
	// A − D is semidefinite exactly if no coefficient of det(xI + A − D) is negative.
	field := algebraic.NewField(point.Alpha)
	chi, err := exact.CharPoly(negatedDifference(p, field, point.D), exact.WithContext(ctx))
	if err != nil {
		return false, err
	}
	for _, x := range slices.DeleteFunc(append(chi, point.D...), algebraic.Element.IsZero) {
		const bits = 16 // any precision has the sign right, as the error is relative
		value, _, err := field.Approx(x, bits, exact.WithContext(ctx))
		if err != nil || value.Sign() < 0 {
			return false, err
		}
	}
	return true, nil
}

// negatedDifference returns D − A.
func negatedDifference(p *problem.Problem, field *algebraic.Field, d []algebraic.Element) *exact.Matrix[algebraic.Element] {
	return exact.Build(field, p.N, p.N, func(i, j int) algebraic.Element {
		x := poly.New(rational.Q, p.A.At(i, j)).Neg()
		if i == j {
			return x.Add(d[i])
		}
		return x
	})
}
