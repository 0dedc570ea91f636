package fit_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/fit"
	"github.com/nerds/nerds/rational/matio"
)

func correlationsOf(t *testing.T, name string) *matrix {
	t.Helper()
	if name == "harman74" {
		return harman(t)
	}
	table, err := matio.ReadFile("testdata/" + name + ".txt")
	if err != nil {
		t.Fatal(err)
	}
	a, err := exact.Convert(table, exact.Float64)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// The residuals and the numbers of zeros come from scipy 1.10.1: L-BFGS-B with the bounds D ≥ 0, the best of 20 starts.
func TestProperFitMatchesBoundedLeastSquares(t *testing.T) {
	for _, c := range []struct {
		name        string
		rank, zeros int
		residual    float64
	}{
		{"harman23", 3, 1, 0.09503578052926401}, {"harman23", 4, 1, 0.030366594775724762},
		{"harman74", 6, 1, 0.7471051917160699}, {"harman74", 7, 1, 0.6541438901003838},
		{"iris", 1, 1, 0.27246156762753676}, {"iris", 2, 2, 0.022726935880161763},
		{"longley", 1, 3, 0.6394038026573854}, {"longley", 4, 4, 0.0027422944308163103},
		{"state", 5, 3, 0.009290091030302828}, {"swiss", 3, 1, 0.002422835935571117},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := fitRank(t, correlationsOf(t, c.name), c.rank, fit.Options{Structure: fit.Proper})
			if math.Abs(got.Residual/c.residual-1) > 1e-8 || !got.Converged || len(got.BoundaryD) != c.zeros {
				t.Errorf("rank %d: got %+v with zeros at %v, want %g with %d zeros", c.rank, got.Point, got.BoundaryD, c.residual, c.zeros)
			}
			for i, d := range got.Decomposition.D() {
				if d < 0 || (d < 1e-12) != slices.Contains(got.BoundaryD, i) {
					t.Errorf("entry %d of D is %g, and the boundary is %v", i, d, got.BoundaryD)
				}
			}
		})
	}
}

// Above order 64 the fit takes another route to its eigenvalues.
func TestProperFitOfALargeHeywoodCase(t *testing.T) {
	p := newPlant(100, 3, fit.PSD, 0, 1)
	p.a.Set(7, 7, p.a.At(7, 7)-p.d[7]-0.5) // the exact fit has −0.5 here
	got := fitRank(t, p.a, 3, fit.Options{Structure: fit.Proper})
	if !slices.Equal(got.BoundaryD, []int{7}) || !got.Converged || got.Residual >= 0.5 || got.Residual < 0.4 {
		t.Errorf("got %+v with zeros at %v, want a zero at 7 and a residual just below 0.5", got.Point, got.BoundaryD)
	}
}

func TestEquallyGoodFitsPreferAPositiveD(t *testing.T) {
	// D = (1, 2, 3, 4) is one of a family of exact fits, of which others have a negative entry.
	a := fromRows([]float64{6, 6, 7, 0}, []float64{6, 11, 12, -3}, []float64{7, 12, 20, -6}, []float64{0, -3, -6, 9})
	for _, structure := range []fit.Structure{fit.PSD, fit.Proper} {
		for seed := range uint64(10) {
			got := fitRank(t, a, 2, fit.Options{Structure: structure, Seed: seed, SkipCurve: seed%2 == 1})
			if got.Residual > 1e-12 || slices.Min(got.Decomposition.D()) <= 0 || len(got.NegativeD)+len(got.BoundaryD) > 0 {
				t.Errorf("structure %d, seed %d: residual %g with D = %v", structure, seed, got.Residual, got.Decomposition.D())
			}
		}
	}
}

func TestProperFitRefusesANegativeVariance(t *testing.T) {
	_, err := fit.Rank(t.Context(), fromRows([]float64{1, 0}, []float64{0, -1}), 1, fit.Options{Structure: fit.Proper})
	if err == nil || !strings.Contains(err.Error(), "row 2, column 2 is -1") {
		t.Errorf("got %v", err)
	}
}
