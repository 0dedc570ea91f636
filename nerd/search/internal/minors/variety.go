package minors

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational"
)

// SolvedOrder is the largest matrix whose equations are solved outright.
const SolvedOrder = 4

// A Variety is the set of the diagonals that satisfy some equations.
type Variety struct {
	basis []*multi.Poly
	// powers holds the remainders of 1, and of each entry of D and its square.
	powers []*multi.Poly
}

// Solve returns the diagonals of order n that annul the minors.
func Solve(ctx context.Context, n int, minors []Multiple, invertible bool) (*Variety, error) {
	v, err := solve(ctx, n, Values(minors))
	if err != nil || !invertible || v.Empty() {
		return v, err
	}
	// Rabinowitsch's equation t·d₁ ⋯ dₙ = 1 can be met exactly if no entry is zero.
	return v.With(ctx, ring.Sub(ring.Mul(multi.Var("t"), Product(skeleton.All(n))), ring.One()))
}

func solve(ctx context.Context, n int, equations []*multi.Poly) (*Variety, error) {
	powers := []*multi.Poly{ring.One()}
	for _, d := range D[:n] {
		powers = append(powers, d, ring.Mul(d, d))
	}
	r, err := multi.Reduce(ctx, equations, powers, math.MaxInt)
	if err != nil {
		return nil, err
	}
	return &Variety{r.Basis, r.Remainders}, nil
}

// With returns the part of v on which p vanishes.
func (v *Variety) With(ctx context.Context, p *multi.Poly) (*Variety, error) {
	return solve(ctx, len(v.powers)/2, append(slices.Clip(v.basis), p))
}

// Empty reports whether not even a complex diagonal is in v.
func (v *Variety) Empty() bool { return v.powers[0].Len() == 0 }

// Relation returns the monic polynomial of least degree that dᵢ annuls all over
// v, which is not empty, or nil if there is none up to degree two. Minors of a
// matrix of order four have at most two isolated common zeros.
func (v *Variety) Relation(i int) *poly.Poly[*big.Rat] {
	x, square := v.powers[2*i+1], v.powers[2*i+2]
	if x.Degree() <= 0 {
		return poly.New(rational.Q, rational.Q.Neg(leading(x)), rational.Q.One())
	}
	b, c := affine(square, x)
	if b == nil {
		return nil
	}
	return poly.New(rational.Q, c.Neg(c), b.Neg(b), rational.Q.One())
}

// affine returns the numbers with y = slope·x + offset, or nil if there are none. x is no constant.
func affine(y, x *multi.Poly) (slope, offset *big.Rat) {
	slope = new(big.Rat)
	if y.Degree() > 0 {
		slope.Quo(leading(y), leading(x))
	}
	rest := ring.Sub(y, ring.Mul(multi.Const(slope), x))
	if rest.Degree() > 0 {
		return nil, nil
	}
	return slope, leading(rest)
}

func leading(p *multi.Poly) *big.Rat {
	if p.Len() == 0 {
		return new(big.Rat)
	}
	return p.Terms()[0].Coefficient
}
