package numeric

import (
	"context"
	"math"
	"math/big"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
)

const (
	// guardBits are carried beyond the places that are wanted.
	guardBits = 64
	// A correction that gains fewer than leastGain bits shows that there is no simple root to converge to.
	leastGain = 4
)

// A refinement adds digits to an isolated solution of M(x)·V = 0. Residuals are
// taken in fixed point, and corrections in float64 from the one decomposition at
// hand, so each step gains some forty bits for the price of one product.
type refinement struct {
	*newton
	at     point
	factor blas64.Triangular
	// off is M without its diagonal, exactly, to offPlaces binary places.
	off       []big.Int
	offPlaces int
	// x and the null vectors v have places binary places, of which correct are right.
	x               []*big.Int
	v               [][]*big.Int
	places, correct int
}

// newRefinement starts from p, the last point that g visited. It returns nil if p is not isolated.
func newRefinement(g *newton, p point) *refinement {
	nullity := g.vanished()
	g.formNormal(nullity, unweighted)
	factor, ok := g.factorNormal(p)
	if !ok {
		return nil
	}
	r := &refinement{newton: g, at: p, factor: factor, places: floatBits, x: fixedPoint(p.x), off: make([]big.Int, len(g.off))}
	for _, t := range g.svd.terms[:nullity] {
		r.v = append(r.v, fixedPoint(t.v))
	}
	shift := func(k int) int { return g.rowShift[k/g.n] + g.colShift[k%g.n] }
	for k := range r.off {
		r.offPlaces = max(r.offPlaces, -shift(k))
	}
	for k := range r.off {
		shiftInt(&r.off[k], &g.off[k], r.offPlaces+shift(k))
	}
	return r
}

func fixedPoint(values []float64) []*big.Int {
	fixed := make([]*big.Int, len(values))
	for i, x := range values {
		fixed[i] = scaledInt(x, floatBits)
	}
	return fixed
}

// reach makes the given number of places correct, and reports whether it could.
func (r *refinement) reach(ctx context.Context, wanted int) (bool, error) {
	r.widen(wanted + guardBits)
	for r.correct < wanted {
		residuals, err := r.residuals(ctx)
		if err != nil {
			return false, err
		}
		r.steps++
		correct := r.improve(residuals)
		if correct < min(r.correct+leastGain, wanted) {
			return false, nil
		}
		r.correct = min(correct, wanted)
	}
	return true, nil
}

func (r *refinement) widen(places int) {
	for _, vector := range append([][]*big.Int{r.x}, r.v...) {
		for _, x := range vector {
			x.Lsh(x, uint(places-r.places))
		}
	}
	r.places = places
	for i, pin := range r.at.pins {
		if pin != nil {
			scaled := scaledRat(pin, r.shift(i)+places)
			r.x[i].Quo(scaled.Num(), scaled.Denom())
		}
	}
}

// numbers returns the diagonal of M.
func (r *refinement) numbers() []number {
	numbers := make([]number, r.n)
	for i, x := range r.x {
		numbers[i%r.n] = append(numbers[i%r.n], x)
	}
	return numbers
}

// residuals returns M·v·2^correct for each null vector v.
func (r *refinement) residuals(ctx context.Context) ([][]float64, error) {
	residuals := make([][]float64, len(r.v))
	sums := make([]big.Int, r.size)
	var term big.Int
	for l, v := range r.v {
		for row := range sums {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			sum, i := sums[row].SetInt64(0), row%r.n
			for j, y := range v[row-i:][:r.n] {
				sum.Add(sum, term.Mul(&r.off[i*r.n+j], y))
			}
		}
		for i, cells := range r.cells {
			for _, c := range cells {
				shiftInt(&term, term.Mul(r.x[i], v[c.col]), r.offPlaces-r.places)
				if c.sign < 0 {
					term.Neg(&term)
				}
				sums[c.row].Add(&sums[c.row], &term)
			}
		}
		for row := range sums {
			residuals[l] = append(residuals[l], scaledFloat(&sums[row], r.correct-r.places-r.offPlaces))
		}
	}
	return residuals, nil
}

// improve corrects x and v, and returns how many places were right before it did.
// The change in x removes the part of the residuals that lies outside the range
// of M, and the change in v the part within.
func (r *refinement) improve(residuals [][]float64) int {
	null, rest := r.svd.terms[:len(r.v)], r.svd.terms[len(r.v):]
	size := 0.0
	clear(r.step)
	for l, residual := range residuals {
		size += floats.Norm(residual, 2)
		for _, t := range null {
			r.pull(floats.Dot(t.u, residual), t.u, null[l].v)
		}
	}
	r.solveNormal(r.factor, r.at, r.step)
	size += floats.Norm(r.step, 2)
	if !(size < 1) {
		return 0
	}
	r.add(r.x, r.step)
	change := make([]float64, r.size)
	for l, residual := range residuals {
		for i, cells := range r.cells {
			for _, c := range cells {
				residual[c.row] += c.sign * r.step[i] * null[l].v[c.col]
			}
		}
		clear(change)
		for _, t := range rest {
			floats.AddScaled(change, -floats.Dot(t.u, residual)/t.sigma, t.v)
		}
		r.add(r.v[l], change)
	}
	if size == 0 {
		return r.places
	}
	return r.correct - math.Ilogb(size) - 1
}

func (r *refinement) add(to []*big.Int, change []float64) {
	for i, x := range to {
		x.Add(x, scaledInt(change[i], r.places-r.correct))
	}
}
