package fit_test

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/nerds/nerds/nerd/fit"
)

var missing = math.NaN()

func TestCorrelationsMatchR(t *testing.T) {
	// From cor(m, use = "pairwise") in R 4.2.2.
	const r12, r13, r23 = 0.7924058156930615, -0.9332565252573828, -0.9962709627734357
	for _, unit := range []float64{1, 1e300, 1e-300} {
		a := fromRows([]float64{1, 2, 5}, []float64{2, missing, 3}, []float64{missing, 3, 4}, []float64{4, 9, missing}, []float64{7, 8, 1})
		got, err := fit.Correlations(t.Context(), a.Scale(unit))
		if err != nil {
			t.Fatal(err)
		}
		if !floats.EqualApprox(got.RawEntries(), []float64{1, r12, r13, r12, 1, r23, r13, r23, 1}, 1e-14) {
			t.Errorf("in units of %g, got\n%v", unit, got)
		}
	}
}

func TestCorrelationsThatDoNotExist(t *testing.T) {
	for want, a := range map[string]*matrix{
		"column 2 has no two different values":         fromRows([]float64{1, 3}, []float64{2, 3}),
		"column 1 has no two different values":         fromRows([]float64{missing, 3}, []float64{missing, 4}),
		"columns 1 and 2 do not both vary in the rows": fromRows([]float64{1, missing}, []float64{2, 3}, []float64{missing, 4}),
		"row 2, column 1: +Inf is not a finite number": fromRows([]float64{1, 3}, []float64{math.Inf(1), 4}),
	} {
		if _, err := fit.Correlations(t.Context(), a); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestStandardize(t *testing.T) {
	got, err := fit.Standardize(fromRows([]float64{4, -3}, []float64{-3, 9}))
	if err != nil || !floats.Equal(got.RawEntries(), []float64{1, -0.5, -0.5, 1}) {
		t.Errorf("got %v, %v", got, err)
	}
	for want, a := range map[string]*matrix{
		"row 2, column 2 is 0": fromRows([]float64{1, 0}, []float64{0, 0}),
		"a square matrix":      fromRows([]float64{1, 0}),
	} {
		if _, err := fit.Standardize(a); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
