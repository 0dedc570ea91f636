package fit

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/progress"
)

// Correlations returns Pearson's correlations between the columns of a table with one
// observation in each row. NaN stands for a missing cell. Each pair of columns uses the
// rows that hold both, so with missing cells the result may be indefinite.
func Correlations(ctx context.Context, observations *exact.Matrix[float64]) (*exact.Matrix[float64], error) {
	n := observations.Cols()
	columns := make([][]float64, n)
	for j := range columns {
		columns[j] = observations.Col(j)
		if i := slices.IndexFunc(columns[j], func(x float64) bool { return math.IsInf(x, 0) }); i >= 0 {
			return nil, fmt.Errorf("row %d, column %d: %v is not a finite number", i+1, j+1, columns[j][i])
		}
		if x, _ := completePairs(columns[j], columns[j]); !varies(x) {
			return nil, fmt.Errorf("column %d has no two different values, so it has no correlations", j+1)
		}
	}
	r := exact.Identity(exact.Float64, n)
	for j := range n {
		if err := progress.Report(ctx, "correlating", j, n); err != nil {
			return nil, err
		}
		for i := range j {
			x, y := completePairs(columns[i], columns[j])
			if !varies(x) || !varies(y) {
				return nil, fmt.Errorf("columns %d and %d do not both vary in the rows that hold both, so they have no correlation", i+1, j+1)
			}
			value := max(-1, min(1, stat.Correlation(nearOne(x), nearOne(y), nil)))
			r.Set(i, j, value)
			r.Set(j, i, value)
		}
	}
	return r, nil
}

// completePairs returns copies of x and y without the places where either is missing.
func completePairs(x, y []float64) (left, right []float64) {
	left, right = make([]float64, 0, len(x)), make([]float64, 0, len(x))
	for i := range x {
		if !math.IsNaN(x[i]) && !math.IsNaN(y[i]) {
			left, right = append(left, x[i]), append(right, y[i])
		}
	}
	return left, right
}

func varies(x []float64) bool { return len(x) > 0 && slices.Min(x) < slices.Max(x) }

// nearOne scales x in place by a power of two, so that no square overflows or vanishes.
func nearOne(x []float64) []float64 {
	const widest = 1022 // 2^±widest is a normal number
	_, exponent := math.Frexp(floats.Norm(x, math.Inf(1)))
	floats.Scale(math.Ldexp(1, min(-exponent, widest)), x)
	return x
}

// Standardize returns the correlations aᵢⱼ/√(aᵢᵢ·aⱼⱼ) of the covariances a.
func Standardize(a *exact.Matrix[float64]) (*exact.Matrix[float64], error) {
	n := a.Rows()
	if a.Cols() != n {
		return nil, &exact.ShapeError{Op: "standardizing", Need: "a square matrix", Shapes: []exact.Shape{a.Shape()}}
	}
	deviations := make([]float64, n)
	for i := range n {
		if !(a.At(i, i) > 0) {
			return nil, fmt.Errorf("standardizing needs positive variances on the diagonal, but row %d, column %[1]d is %g", i+1, a.At(i, i))
		}
		deviations[i] = math.Sqrt(a.At(i, i))
	}
	return exact.Build(exact.Float64, n, n, func(i, j int) float64 {
		if i == j {
			return 1
		}
		return a.At(i, j) / (deviations[i] * deviations[j])
	}), nil
}
