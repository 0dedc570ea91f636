package cone

import (
	"context"
	"maps"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"

	"github.com/nerds/nerds/verify/identity/internal/linear"
)

const (
	// The Hessian's condition is about 1/μ², so float64 can follow the path to here.
	leastMu = 1e-7
	// An eigenvalue that tends to 0 does so like μ or, on a degenerate face, like √μ.
	nullEigenvalue = 3e-3
	// The kernel's entries are then good to about this, and have small denominators.
	kernelTolerance, greatestDenominator = 0.01, 24
	maxNewtonSteps                       = 40
)

type entry struct {
	row, col int
	value    float64
}

// A barrier is t/μ + tr S − log det S, for S = origin + Σ yₖ·directions[k] + t·I
// on the live rows. Its minima tend to the least t, at a matrix of the greatest
// rank. The trace keeps them bounded.
type barrier struct {
	order      int
	origin     []entry
	directions [][]entry // the last is I
	point      []float64 // y, then t
}

func (f *face) barrier() *barrier {
	entries := func(m Symmetric) (list []entry) {
		for _, place := range slices.SortedFunc(maps.Keys(m), func(p, q Place) int { return (p.Row-q.Row)*f.order + p.Col - q.Col }) {
			i, j := slices.Index(f.live, place.Row), slices.Index(f.live, place.Col)
			x, _ := m[place].Float64()
			if min(i, j) >= 0 {
				list = append(list, entry{i, j, x})
			}
			if min(i, j) >= 0 && i != j {
				list = append(list, entry{j, i, x})
			}
		}
		return list
	}
	b := &barrier{order: len(f.live), origin: entries(f.origin), point: make([]float64, len(f.directions)+1)}
	for _, d := range f.directions {
		b.directions = append(b.directions, entries(d))
	}
	var unit []entry
	for i := range f.live {
		unit = append(unit, entry{i, i, 1})
	}
	b.directions = append(b.directions, unit)
	b.point[len(f.directions)] = 1 + mat.Norm(b.matrix(), 2)
	return b
}

func (b *barrier) matrix() *mat.SymDense {
	data := make([]float64, b.order*b.order)
	for _, e := range b.origin {
		data[e.row*b.order+e.col] = e.value
	}
	for k, d := range b.directions {
		for _, e := range d {
			data[e.row*b.order+e.col] += b.point[k] * e.value
		}
	}
	return mat.NewSymDense(b.order, data)
}

// centre returns a point at which the live part is definite, or else a guess at
// the kernel that all semidefinite points share, or neither if there is no such point.
func (f *face) centre(ctx context.Context) (inside []float64, kernel map[int]linear.Vector[int]) {
	b, last := f.barrier(), len(f.directions)
	for mu := 1.0; mu >= leastMu/2; mu /= 10 {
		for step := 0; step < maxNewtonSteps && ctx.Err() == nil; step++ {
			decrement := b.newton(mu)
			if b.point[last] < -nullEigenvalue {
				return b.point[:last], nil
			}
			if !(decrement > 0.1) {
				break
			}
		}
		// Near the path, t is within about order·μ of its least value.
		if b.point[last] > 1e-4+10*float64(b.order)*mu {
			return nil, nil
		}
	}
	return b.point[:last], f.kernel(b.matrix())
}

// newton takes a damped step, which keeps S definite since the barrier is
// self-concordant. It returns Newton's decrement, or 0 if precision has run out.
func (b *barrier) newton(mu float64) float64 {
	root, definite := lapack64.Potrf(b.matrix().RawSymmetric())
	if !definite {
		return 0
	}
	w, _ := lapack64.Potri(root) // S⁻¹; the root is not singular
	count := len(b.directions)
	at := func(i, j int) float64 { return w.Data[min(i, j)*w.Stride+max(i, j)] }
	gradient, hessian := mat.NewVecDense(count, nil), mat.NewSymDense(count, nil)
	for k, d := range b.directions {
		slope := 0.0
		for _, e := range d {
			slope -= e.value * at(e.row, e.col)
			if e.row == e.col {
				slope += e.value
			}
		}
		gradient.SetVec(k, slope)
		for l, other := range b.directions[:k+1] {
			sum := 0.0
			for _, e := range d {
				for _, g := range other {
					sum += e.value * g.value * at(e.col, g.row) * at(g.col, e.row)
				}
			}
			hessian.SetSym(l, k, sum)
		}
		hessian.SetSym(k, k, hessian.At(k, k)*(1+1e-14)) // I may be among the other directions
	}
	gradient.SetVec(count-1, gradient.AtVec(count-1)+1/mu)
	upper, definite := lapack64.Potrf(hessian.RawSymmetric())
	if !definite {
		return 0
	}
	step := mat.DenseCopyOf(gradient)
	lapack64.Potrs(upper, step.RawMatrix())
	decrement := math.Sqrt(mat.Dot(gradient, step.ColView(0)))
	for k := 0; k < count && !math.IsNaN(decrement); k++ {
		b.point[k] -= step.At(k, 0) / (1 + decrement)
	}
	return decrement
}

// kernel rounds the reduced echelon form of the nearly null eigenvectors.
func (f *face) kernel(s *mat.SymDense) map[int]linear.Vector[int] {
	var eigen mat.EigenSym
	var vectors mat.Dense
	if !eigen.Factorize(s, true) {
		return nil
	}
	eigen.VectorsTo(&vectors)
	var rows [][]float64
	for k, value := range eigen.Values(nil) {
		if value < nullEigenvalue {
			rows = append(rows, mat.Col(nil, k, &vectors))
		}
	}
	pivots := make([]int, len(rows))
	for i, row := range rows {
		pivots[i] = blas64.Iamax(blas64.Vector{N: len(row), Data: row, Inc: 1})
		floats.Scale(1/row[pivots[i]], row)
		for k, other := range rows {
			if k != i {
				floats.AddScaled(other, -other[pivots[i]], row)
			}
		}
	}
	kernel := map[int]linear.Vector[int]{}
	for i, row := range rows {
		v := linear.Vector[int]{}
		for j, x := range row {
			v.Add(f.live[j], plainest(x))
		}
		kernel[f.live[pivots[i]]] = v
	}
	return kernel
}

func plainest(x float64) *big.Rat {
	d := 1.0
	for d < greatestDenominator && math.Abs(x-math.Round(x*d)/d) > kernelTolerance {
		d++
	}
	return big.NewRat(int64(math.Round(x*d)), int64(d))
}
