// Package cone finds positive semidefinite rational matrices in an affine space.
//
// Floating point only guides the search. An interior-point method finds a
// matrix of the greatest rank, whose kernel is rounded and imposed exactly
// (facial reduction). Once a definite part remains, a rational point near it is
// definite too, which exact elimination confirms.
package cone

import (
	"cmp"
	"context"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/nerds/nerds/verify/identity/internal/linear"
)

// A Place is a row and a column, with Row ≤ Col.
type Place struct{ Row, Col int }

// At returns the place that holds entry (i, j).
func At(i, j int) Place { return Place{min(i, j), max(i, j)} }

// Symmetric is a symmetric matrix, by its upper triangle.
type Symmetric = linear.Vector[Place]

// A Square is the matrix Weight·v·v', for a positive weight.
type Square struct {
	Weight *big.Rat
	Vector linear.Vector[int]
}

// Squares writes m, of order n, as a sum of as many squares as its rank. It
// reports false if m is not positive semidefinite.
func Squares(m Symmetric, n int) ([]Square, bool) {
	m = maps.Clone(m)
	var squares []Square
	for i := range n {
		pivot := m[At(i, i)]
		if pivot == nil || pivot.Sign() < 0 {
			continue // its row stays, unless that is zero
		}
		v := linear.Vector[int]{}
		for j := i; j < n; j++ {
			if x := m[At(i, j)]; x != nil {
				v[j] = new(big.Rat).Quo(x, pivot)
			}
		}
		for j, x := range v {
			for k, y := range v {
				if j <= k {
					product := new(big.Rat).Mul(x, y)
					m.Add(At(j, k), product.Neg(product.Mul(product, pivot)))
				}
			}
		}
		squares = append(squares, Square{pivot, v})
	}
	return squares, len(m) == 0
}

// maxDirections keeps a Newton step, whose cost is cubic in them, to about 10 ms.
const maxDirections = 300

// A face is the matrices origin + Σ yₖ·directions[k]. Each is semidefinite if
// its part in the live rows and columns is.
type face struct {
	origin     Symmetric
	directions []Symmetric
	order      int
	live       []int
}

// Search looks for a semidefinite matrix origin + Σ yₖ·directions[k] of order n.
// If the origin is 0 it seeks one of the greatest rank.
func Search(ctx context.Context, origin Symmetric, directions []Symmetric, n int) ([]Square, bool) {
	if squares, ok := Squares(origin, n); ok && len(origin) > 0 {
		return squares, true
	}
	f := &face{origin: maps.Clone(origin), directions: directions, order: n}
	for i := range n {
		f.live = append(f.live, i)
	}
	for ctx.Err() == nil {
		kernel := f.emptyRows()
		if len(kernel) == 0 {
			if len(f.directions) == 0 || len(f.directions) > maxDirections {
				return Squares(f.origin, n)
			}
			var inside []float64
			inside, kernel = f.centre(ctx)
			if len(kernel) == 0 {
				return f.round(inside)
			}
		}
		feasible := f.restrict(kernel)
		if !feasible {
			break
		}
	}
	return nil, false
}

// emptyRows returns the unit vectors at which the diagonal is always zero.
func (f *face) emptyRows() map[int]linear.Vector[int] {
	kernel := map[int]linear.Vector[int]{}
	for _, i := range f.live {
		if f.origin[At(i, i)] == nil && !slices.ContainsFunc(f.directions, func(d Symmetric) bool { return d[At(i, i)] != nil }) {
			kernel[i] = linear.Vector[int]{i: big.NewRat(1, 1)}
		}
	}
	return kernel
}

// restrict keeps the matrices that annihilate the vectors, if there are any.
// Each vector is 1 at its key, where the others are 0.
func (f *face) restrict(kernel map[int]linear.Vector[int]) bool {
	image := func(m Symmetric) linear.Vector[int] {
		products := linear.Vector[int]{}
		for key, v := range kernel {
			for place, x := range m {
				if y := v[place.Col]; y != nil {
					products.Add(key*f.order+place.Row, new(big.Rat).Mul(x, y))
				}
				if y := v[place.Row]; y != nil && place.Row != place.Col {
					products.Add(key*f.order+place.Col, new(big.Rat).Mul(x, y))
				}
			}
		}
		return products
	}
	span := linear.NewSpan(cmp.Compare[int])
	var directions []Symmetric
	for _, d := range f.directions {
		vanishing := span.Add(image(d))
		if vanishing != nil {
			directions = append(directions, f.combine(vanishing))
		}
	}
	rest, combination := span.Reduce(image(f.origin))
	f.origin.AddMultiple(big.NewRat(-1, 1), f.combine(combination))
	f.directions, f.live = directions, slices.DeleteFunc(f.live, func(i int) bool { return kernel[i] != nil })
	return len(rest) == 0
}

func (f *face) combine(y linear.Vector[int]) Symmetric {
	sum := Symmetric{}
	for k, x := range y {
		sum.AddMultiple(x, f.directions[k])
	}
	return sum
}

// round tries rational points near y, the plainest first.
func (f *face) round(y []float64) ([]Square, bool) {
	for denominator := int64(1); y != nil && denominator <= 1<<20; denominator *= 2 {
		near := linear.Vector[int]{}
		for k, x := range y {
			near.Add(k, big.NewRat(int64(math.Round(x*float64(denominator))), denominator))
		}
		m := f.combine(near)
		m.AddMultiple(big.NewRat(1, 1), f.origin)
		if squares, ok := Squares(m, f.order); ok && (len(f.origin) > 0 || len(squares) == len(f.live)) {
			return squares, true
		}
	}
	return nil, false
}
