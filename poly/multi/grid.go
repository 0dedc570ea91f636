package multi

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/intmat"
	"github.com/nerds/nerds/internal/parallel"
	"github.com/nerds/nerds/internal/progress"
	"github.com/nerds/nerds/internal/wordfield"
)

// A grid finds the minors of order n of [A Y] from their values modulo primes. A symbol
// takes one more value than its degree can be, and a radical its two square roots.
// Bounds on the degrees and the coefficients prove the result.
type grid struct {
	a, y   *polyMatrix
	layout *layout
	sizes  []int // the number of values of each variable
	bits   int   // no coefficient is longer
}

// Interpolation is cubic in the size of an axis, and holds each value at each point.
const (
	maxAxis       = 1 << 9
	maxGridValues = 1 << 22
)

// newGrid returns nil if the grid would be too large.
func newGrid(a, y *polyMatrix) *grid {
	if a.Rows() == 0 {
		return nil
	}
	l := a.At(0, 0).layout
	g := &grid{a: a, y: y, layout: l, sizes: slices.Repeat([]int{1}, len(l.names))}
	// A coefficient is a mean of values at roots of unity, and Hadamard's bound holds for
	// those (Goldstein and Graham, 1974). A minor has one entry of Y in each row at most.
	squared := big.NewInt(1)
	for i := range a.Rows() {
		degrees, length, ofY := make([]int, len(l.names)), new(big.Int), new(big.Int)
		for j, p := range append(a.Row(i), y.Row(i)...) {
			size := p.measure(degrees)
			if j < a.Cols() {
				length.Add(length, size.Mul(size, size))
			} else if size.Cmp(ofY) > 0 {
				ofY = size
			}
		}
		squared.Mul(squared, length.Add(length, ofY.Mul(ofY, ofY)))
		for v, degree := range degrees {
			g.sizes[v] += degree
		}
	}
	g.bits = (squared.BitLen() + 1) / 2
	values := g.outputs()
	for v := range g.sizes {
		if v >= l.symbols {
			g.sizes[v] = min(g.sizes[v], 2)
		}
		values *= g.sizes[v]
		if g.sizes[v] > maxAxis || values > maxGridValues && g.sizes[v] > 1 || len(l.squares) > maxSplitRadicals {
			return nil
		}
	}
	return g
}

// measure raises degrees to those of p, and bounds |p| where the symbols have absolute value 1.
func (p *Poly) measure(degrees []int) *big.Int {
	total := new(big.Int)
	for i, c := range p.coefs {
		size := new(big.Int).Abs(c)
		for v, e := range p.powers(p.monomial(i)) {
			degrees[v] = max(degrees[v], e)
			if v >= p.symbols && p.squares[v-p.symbols] > 0 {
				size.Mul(size, big.NewInt(int64(math.Sqrt(float64(p.squares[v-p.symbols])))+2))
			}
		}
		total.Add(total, size)
	}
	return total
}

// outputs counts the determinant and the numerators.
func (g *grid) outputs() int { return 1 + g.y.Rows()*g.y.Cols() }

func (g *grid) points() int {
	count := 1
	for _, size := range g.sizes {
		count *= size
	}
	return count
}

// place returns the index on each axis of a point, or the exponents of a coefficient.
func (g *grid) place(index int) []int {
	place := make([]int, len(g.sizes))
	for v, size := range g.sizes {
		place[v], index = index%size, index/size
	}
	return place
}

func (r Ring) interpolate(g *grid) *solution {
	ctx := r.budget.ctx
	coefs, modulus := make([]big.Int, g.points()*g.outputs()), big.NewInt(1)
	for used := 0; modulus.BitLen() <= g.bits+1; {
		must(0, progress.Report(ctx, "interpolating", modulus.BitLen(), g.bits+2))
		images := make([][]uint64, min(parallel.Workers(), (g.bits+1-modulus.BitLen())/splitBits+1))
		parallel.Ranges(len(images), 1, func(k, _ int) { images[k] = g.coefficients(progress.Silence(ctx), used+k) })
		must(0, ctx.Err())
		for _, image := range images {
			if image != nil {
				combine(coefs, modulus, splitPrime(g.layout.squares, used).field, image)
			}
			used++
		}
	}
	polys := g.polys(coefs, modulus)
	return &solution{polys[0], exact.Build(r, g.y.Rows(), g.y.Cols(), func(i, j int) *Poly { return polys[1+i*g.y.Cols()+j] })}
}

// coefficients returns those of each output modulo a prime, monomial by monomial. It
// returns nil if a point is unlucky: A is singular there, or it repeats another.
func (g *grid) coefficients(ctx context.Context, rank int) []uint64 {
	source, axes := rand.NewPCG(3, uint64(rank)), make([][]uint64, len(g.sizes))
	prime := splitPrime(g.layout.squares, rank)
	f := prime.field
	for v, size := range g.sizes {
		if k := v - g.layout.symbols; k >= 0 {
			axes[v] = []uint64{prime.roots[k], f.Neg(prime.roots[k])}[:size]
		}
		for len(axes[v]) < size {
			axes[v] = append(axes[v], f.Uint(source.Uint64()))
		}
	}
	values, point := make([]uint64, 0, g.points()*g.outputs()), make([]uint64, len(axes))
	for index := range g.points() {
		for v, k := range g.place(index) {
			point[v] = axes[v][k]
		}
		lu, err := exact.LU(prime.valuesAt(g.a, point), exact.WithContext(ctx))
		if err != nil {
			return nil
		}
		det, _ := lu.Det() // A is square
		values = append(values, det)
		if g.y.Cols() > 0 {
			x, err := lu.Solve(prime.valuesAt(g.y, point), exact.WithContext(ctx))
			if err != nil {
				return nil
			}
			values = append(values, x.Scale(det).RawEntries()...)
		}
	}
	stride := g.outputs()
	for _, axis := range axes {
		vandermonde := exact.Build(prime.ring, len(axis), len(axis), func(i, j int) uint64 { return f.Pow(axis[i], uint64(j)) })
		inverse, err := exact.Inverse(vandermonde, exact.WithContext(ctx))
		if err != nil {
			return nil
		}
		values = transform(f, inverse, values, stride)
		stride *= len(axis)
	}
	return values
}

// transform multiplies by m along the axis whose neighbours lie stride apart.
func transform(f wordfield.Field, m *exact.Matrix[uint64], values []uint64, stride int) []uint64 {
	n, result := m.Rows(), make([]uint64, len(values))
	for start := 0; start < len(values); start += n * stride {
		for k, x := range m.RawEntries() {
			f.SubMultiple(result[start+k/n*stride:][:stride], values[start+k%n*stride:], f.Neg(x))
		}
	}
	return result
}

// combine takes one more prime into residues and their modulus, by Chinese remaindering.
func combine(residues []big.Int, modulus *big.Int, f wordfield.Field, image []uint64) {
	inverse := f.Inv(f.Big(modulus))
	var digit, step big.Int
	for k := range residues {
		x := &residues[k]
		x.Add(x, step.Mul(modulus, digit.SetUint64(f.Mul(f.Sub(image[k], f.Big(x)), inverse))))
	}
	modulus.Mul(modulus, digit.SetUint64(uint64(f)))
}

// polys makes the outputs from the residues nearest to zero.
func (g *grid) polys(residues []big.Int, modulus *big.Int) []*Poly {
	degree := 0
	for _, size := range g.sizes {
		degree += size - 1
	}
	l := commonLayout(g.layout, g.layout, uint64(degree))
	monomials := make([][]uint64, g.points())
	for index := range monomials {
		monomials[index] = make([]uint64, l.words)
		for v, e := range g.place(index) {
			l.raise(monomials[index], v, e)
		}
	}
	order, half := intmat.UpTo(len(monomials)), new(big.Int).Rsh(modulus, 1)
	slices.SortFunc(order, func(i, j int) int { return slices.Compare(monomials[j], monomials[i]) })
	polys := make([]*Poly, g.outputs())
	for k := range polys {
		polys[k] = blank(l, 0)
		for _, index := range order {
			c := &residues[index*len(polys)+k]
			if c.Cmp(half) > 0 {
				c.Sub(c, modulus)
			}
			if c.Sign() != 0 {
				polys[k].push(monomials[index], c)
			}
		}
	}
	return polys
}
