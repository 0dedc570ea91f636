package fit_test

import (
	"encoding/csv"
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/nerd/fit"
)

type matrix = exact.Matrix[float64]

var structures = map[string]fit.Structure{"general": fit.General, "symmetric": fit.Symmetric, "PSD": fit.PSD}

// A plant is D + C·R of the given structure, plus noise whose norm off the diagonal is known.
type plant struct {
	a     *matrix
	d     []float64
	noise float64
}

func newPlant(n, m int, structure fit.Structure, deviation float64, seed uint64) plant {
	rng := rand.New(rand.NewPCG(seed, 8))
	c := exact.Build(exact.Float64, n, m, func(int, int) float64 { return rng.NormFloat64() })
	r := exact.Build(exact.Float64, m, n, func(k, i int) float64 {
		switch {
		case structure == fit.General:
			return rng.NormFloat64()
		case structure == fit.Symmetric && k%2 == 1:
			return -c.At(i, k)
		default:
			return c.At(i, k)
		}
	})
	a, _ := exact.Mul(c, r) // the shapes fit
	p := plant{a: a}
	for i := range n {
		p.d = append(p.d, 1+9*rng.Float64())
		a.Set(i, i, a.At(i, i)+p.d[i])
		for j := range i {
			below, above := deviation*rng.NormFloat64(), deviation*rng.NormFloat64()
			if structure != fit.General {
				above = below
			}
			a.Set(i, j, a.At(i, j)+below)
			a.Set(j, i, a.At(j, i)+above)
			p.noise += below*below + above*above
		}
	}
	p.noise = math.Sqrt(p.noise)
	return p
}

func fromRows(rows ...[]float64) *matrix {
	a, _ := exact.FromRows(exact.Float64, rows) // the rows are equally long
	return a
}

// fitRank returns a fit whose stated residual has been checked against its parts.
func fitRank(t *testing.T, a *matrix, m int, opts fit.Options) *fit.Result {
	t.Helper()
	result, err := fit.Rank(t.Context(), a, m, opts)
	if err != nil {
		t.Fatal(err)
	}
	fitted, err := result.Decomposition.Matrix()
	if err != nil {
		t.Fatal(err)
	}
	var residual, size float64
	for k, x := range a.RawEntries() {
		residual, size = math.Hypot(residual, x-fitted.RawEntries()[k]), math.Hypot(size, x)
	}
	for _, d := range result.Decomposition.D() {
		size = math.Hypot(size, d)
	}
	if math.Abs(residual-result.Residual) > 1e-14*size || result.Decomposition.Rank() != m || result.Rank != m {
		t.Errorf("the fit states rank %d and residual %g, and has %d and %g", result.Rank, result.Residual, result.Decomposition.Rank(), residual)
	}
	return result
}

// harman returns the correlations of Holzinger and Swineford's 24 psychological tests.
func harman(t *testing.T) *matrix {
	t.Helper()
	f, err := os.Open("../../../shared/matrices/Harman74.cor.csv")
	if err != nil {
		t.Skipf("the published matrices are absent: %v", err)
	}
	defer f.Close() //nolint:errcheck // nothing was written
	records, err := csv.NewReader(f).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return exact.Build(exact.Float64, 24, 24, func(i, j int) float64 {
		x, err := strconv.ParseFloat(records[i+1][j+1], 64)
		if err != nil {
			t.Fatal(err)
		}
		return x
	})
}
