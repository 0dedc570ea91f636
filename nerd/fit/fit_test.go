package fit_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/fit"
	"github.com/nerds/nerds/rational"
	"github.com/nerds/nerds/rational/gallery"
)

func TestHarmanMatchesMinres(t *testing.T) {
	a := harman(t)
	minres := []float64{2.27073984, 1.70496582, 1.28584529, 0.95905483, 0.85144025} // R psych 2.2.9, ranks 1 to 5
	for name, structure := range structures {
		curve := fitRank(t, a, len(minres), fit.Options{Structure: structure}).Curve
		for k, want := range minres {
			if got := curve[k+1]; got.Rank != k+1 || got.Residual > want+1e-8 || !got.Converged {
				t.Errorf("%s: got %+v, want the residual %v", name, got, want)
			}
		}
	}
}

// The orders lie on both sides of the change from whole spectra to subspace iteration.
func TestPlantsAreFittedToTheNoise(t *testing.T) {
	for name, structure := range structures {
		for _, n := range []int{13, 65, 131} {
			for _, deviation := range []float64{0, 1e-6} {
				p := newPlant(n, 3, structure, deviation, uint64(n))
				got := fitRank(t, p.a, 3, fit.Options{Structure: structure, SkipCurve: n == 65})
				if got.Residual > p.noise+1e-11 || got.Residual < p.noise/2 || !got.Converged {
					t.Errorf("%s, n = %d: got %+v for noise %g", name, n, got.Point, p.noise)
				}
				if off := floats.Distance(got.Decomposition.D(), p.d, math.Inf(1)); off > 20*deviation+1e-10 {
					t.Errorf("%s, n = %d, deviation %g: D is off by %g", name, n, deviation, off)
				}
			}
		}
	}
}

// By Eckart and Young, at an optimum the residual is the tail of the singular values of A − D.
func TestNoBetterLowRankPartExistsForTheFittedD(t *testing.T) {
	const m = 4
	for _, structure := range []fit.Structure{fit.General, fit.Symmetric} {
		for _, n := range []int{20, 100} {
			a := newPlant(n, 2, structure, 1, 1).a
			got := fitRank(t, a, m, fit.Options{Structure: structure})
			rest, _ := exact.Sub(a, exact.Diagonal(exact.Float64, got.Decomposition.D()))
			var svd mat.SVD
			svd.Factorize(mat.NewDense(n, n, rest.RawEntries()), mat.SVDNone)
			if tail := floats.Norm(svd.Values(nil)[m:], 2); math.Abs(got.Residual/tail-1) > 1e-7 {
				t.Errorf("structure %d, n = %d: the residual is %v and the tail %v", structure, n, got.Residual, tail)
			}
			for k, point := range got.Curve[1:] {
				if point.Residual > got.Curve[k].Residual {
					t.Errorf("structure %d, n = %d: the curve rises: %+v", structure, n, got.Curve)
				}
			}
		}
	}
}

func TestStructureIsKept(t *testing.T) {
	for _, n := range []int{12, 80} {
		p := newPlant(n, 2, fit.Symmetric, 0, 1) // one eigenvalue of each sign
		psd := fitRank(t, p.a, 2, fit.Options{Structure: fit.PSD, Starts: 1, MaxIterations: 30})
		if !psd.Decomposition.R().Equal(psd.Decomposition.C().Transpose()) || psd.Residual < 1 {
			t.Errorf("n = %d: the PSD fit has residual %g, or R is not Cᵀ", n, psd.Residual)
		}
		fitted := fitRank(t, p.a, 2, fit.Options{Structure: fit.Symmetric}).Decomposition
		for k := range 2 {
			c, r := fitted.C().Col(k), fitted.R().Row(k)
			if !slices.Equal(c, r) && !slices.Equal(c, floats.ScaleTo(r, -1, r)) {
				t.Errorf("n = %d: row %d of R is not ± a column of C", n, k+1)
			}
		}
	}
}

// With one factor and three variables, the first loading squared is r₁₂·r₁₃/r₂₃.
func TestHeywoodCaseIsFlagged(t *testing.T) {
	a := fromRows([]float64{1, 0.8, 0.7}, []float64{0.8, 1, 0.4}, []float64{0.7, 0.4, 1})
	got := fitRank(t, a, 1, fit.Options{Structure: fit.PSD})
	if d := got.Decomposition.D()[0]; !slices.Equal(got.NegativeD, []int{0}) || math.Abs(d-(1-0.8*0.7/0.4)) > 1e-12 {
		t.Errorf("flagged %v, with d₁ = %v", got.NegativeD, d)
	}
	ones := fromRows([]float64{1, 1, 1}, []float64{1, 1, 1}, []float64{1, 1, 1})
	if got := fitRank(t, ones, 1, fit.Options{Structure: fit.PSD}); got.NegativeD != nil {
		t.Errorf("flagged %v where D is zero", got.NegativeD)
	}
}

func TestFailureToConvergeIsReported(t *testing.T) {
	// Rank 1 comes ever nearer as d₁ falls, and never arrives.
	unattained := fromRows([]float64{1, 1, 1}, []float64{1, 1, 0}, []float64{1, 0, 1})
	for name, structure := range structures {
		if got := fitRank(t, unattained, 1, fit.Options{Structure: structure}); got.Converged || got.Residual > 0.01 {
			t.Errorf("%s: got %+v", name, got.Point)
		}
	}
	if got := fitRank(t, newPlant(12, 3, fit.General, 0.1, 1).a, 3, fit.Options{MaxIterations: 2}); got.Converged {
		t.Errorf("two steps gave %+v", got.Point)
	}
}

func TestToleranceFindsThePlantedRank(t *testing.T) {
	for _, size := range [][2]int{{15, 1}, {15, 4}, {150, 27}} { // 27 lies between the ranks of the curve
		if size[0] > 100 && testing.Short() {
			continue
		}
		p := newPlant(size[0], size[1], fit.General, 1e-6, 2)
		got, err := fit.Tolerance(t.Context(), p.a, 2*p.noise, fit.Options{Starts: 1})
		if err != nil || got.Rank != size[1] || got.Residual > p.noise {
			t.Fatalf("%v: got %+v and error %v", size, got, err)
		}
		if !slices.ContainsFunc(got.Curve, func(p fit.Point) bool { return p.Rank == got.Rank-1 }) {
			t.Errorf("%v: the rank below was not tried: %+v", size, got.Curve)
		}
	}
	if got, err := fit.Tolerance(t.Context(), exact.Identity(exact.Float64, 3), 0); err != nil || got.Rank != 0 {
		t.Errorf("the identity gave %+v and error %v", got, err)
	}
}

func TestFitIgnoresUnitsAndDiagonal(t *testing.T) {
	a := newPlant(10, 2, fit.General, 0.01, 3).a
	want := fitRank(t, a, 2, fit.Options{}).Residual
	for _, unit := range []float64{1e-300, -3, 1e300} {
		if got := fitRank(t, a.Scale(unit), 2, fit.Options{}).Residual / math.Abs(unit); math.Abs(got/want-1) > 1e-9 {
			t.Errorf("in units of %g the residual is %v, want %v", unit, got, want)
		}
	}
	a.Set(3, 3, 1e9)
	if got := fitRank(t, a, 2, fit.Options{}).Residual; math.Abs(got/want-1) > 1e-9 {
		t.Errorf("with a large diagonal entry the residual is %v, want %v", got, want)
	}
}

func TestDegenerateMatrices(t *testing.T) {
	sparse := exact.Identity(exact.Float64, 70)
	sparse.Set(0, 1, 1)
	sparse.Set(1, 0, 1)
	for name, structure := range structures {
		for _, a := range []*matrix{fromRows(), fromRows([]float64{5}), exact.Zeros(exact.Float64, 3, 3), fromRows([]float64{0, -1}, []float64{-1, 0}), sparse} {
			n := a.Rows()
			for _, m := range []int{min(n, 1), min(n, 2), n} {
				if got := fitRank(t, a, m, fit.Options{Structure: structure, SkipCurve: true}); got.Residual > 1e-13 || !got.Converged {
					t.Errorf("%s, order %d, rank %d: got %+v", name, n, m, got.Point)
				}
			}
		}
	}
}

func TestFitRepeats(t *testing.T) {
	a := newPlant(70, 2, fit.General, 0.1, 1).a
	first, second := fitRank(t, a, 2, fit.Options{Seed: 5}), fitRank(t, a, 2, fit.Options{Seed: 5})
	if !slices.Equal(first.Decomposition.D(), second.Decomposition.D()) {
		t.Error("one seed gave two fits")
	}
}

func TestRoundGivesTheExactResidual(t *testing.T) {
	for _, n := range []int{5, 70} {
		a := gallery.Random(n, n, gallery.Options{Fractions: true})
		approximate, _ := exact.Convert(a, exact.Float64)
		result := fitRank(t, approximate, 2, fit.Options{})
		rounded, err := result.Round(t.Context(), a, 2)
		if err != nil {
			t.Fatal(err)
		}
		fitted, _ := rounded.Decomposition.Matrix()
		difference, _ := exact.Sub(a, fitted)
		want := new(big.Rat)
		for _, x := range difference.RawEntries() {
			want.Add(want, rational.Q.Mul(x, x))
		}
		if rounded.SquaredResidual.Cmp(want) != 0 {
			t.Errorf("n = %d: the squared residual is %v, want %v", n, rounded.SquaredResidual, want)
		}
		for i, d := range rounded.Decomposition.D() {
			if want := big.NewRat(int64(math.Round(100*result.Decomposition.D()[i])), 100); d.Cmp(want) != 0 {
				t.Errorf("n = %d: entry %d of D is %v, want %v", n, i+1, d, want)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	ctx := t.Context()
	a := newPlant(5, 1, fit.General, 0.1, 1).a
	failure := func(_ *fit.Result, err error) error { return err }
	good := fitRank(t, a, 1, fit.Options{})
	_, places := good.Round(ctx, gallery.Identity(5), -1)
	_, shape := good.Round(ctx, gallery.Identity(4), 2)
	const huge = math.MaxFloat64
	for want, err := range map[string]error{
		"a square matrix, got 2×3":  failure(fit.Rank(ctx, exact.Zeros(exact.Float64, 2, 3), 1)),
		"order 5, not 6":            failure(fit.Rank(ctx, a, 6)),
		"order 5, not -1":           failure(fit.Rank(ctx, a, -1)),
		"row 1, column 2":           failure(fit.Rank(ctx, fromRows([]float64{1, math.NaN()}, []float64{1, 1}), 1)),
		"needs a symmetric matrix":  failure(fit.Rank(ctx, a, 1, fit.Options{Structure: fit.PSD})),
		"no structure 7":            failure(fit.Rank(ctx, a, 1, fit.Options{Structure: 7})),
		"number of starts":          failure(fit.Rank(ctx, a, 1, fit.Options{Starts: -1})),
		"number of iterations":      failure(fit.Rank(ctx, a, 1, fit.Options{MaxIterations: -1})),
		"too large for float64":     failure(fit.Rank(ctx, fromRows([]float64{0, huge}, []float64{huge, 0}), 0)),
		"not NaN":                   failure(fit.Tolerance(ctx, a, math.NaN())),
		"below the rounding errors": failure(fit.Tolerance(ctx, a, 1e-30)),
		"decimal places":            places,
		"the fit's shape":           shape,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
	ctx, cancel := context.WithCancel(ctx)
	ctx = exact.ContextWithProgress(ctx, func(exact.Progress) { cancel() })
	if _, err := fit.Rank(ctx, a, 2); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want cancellation", err)
	}
}
