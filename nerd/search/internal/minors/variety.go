package minors

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/nerds/nerds/internal/skeleton"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/poly/multi"
	"github.com/nerds/nerds/rational"
)

// Solvable reports whether the minors of an order in a matrix of order n are few and
// short enough to solve outright. Past order 4 that is so where they seldom leave a family.
func Solvable(n, order int) bool { return n <= 4 || n <= 6 && order <= n-2 }

// ErrTooHard says that equations took more work than they are worth.
var ErrTooHard = errors.New("the equations are too hard")

// mostWork bounds the operations on terms for one Gröbner basis.
const mostWork = 2e7

// inverseName names the unknown that stands for 1/det D.
const inverseName = "t"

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
	return v.With(ctx, ring.Sub(ring.Mul(multi.Var(inverseName), Product(skeleton.All(n))), ring.One()))
}

func solve(ctx context.Context, n int, equations []*multi.Poly) (*Variety, error) {
	powers := []*multi.Poly{ring.One()}
	for _, d := range D[:n] {
		powers = append(powers, d, ring.Mul(d, d))
	}
	r, err := Reduce(ctx, n, equations, powers...)
	if err != nil {
		return nil, err
	}
	return &Variety{r.Basis, r.Remainders}, nil
}

// Reduce divides the goals by the equations of a matrix of order n, to the end or to [ErrTooHard].
func Reduce(ctx context.Context, n int, equations []*multi.Poly, goals ...*multi.Poly) (*multi.Reduction, error) {
	work := math.MaxInt // the bases of order 4 are small, however long the entries
	switch {
	case n > 6:
		work = mostWork / 8
	case n > 4:
		work = mostWork
	}
	r, err := multi.Reduce(ctx, equations, goals, work)
	if err == nil && !r.Finished && r.Remainders[0].Len() > 0 {
		return nil, ErrTooHard
	}
	return r, err
}

// Order returns the length of the diagonals.
func (v *Variety) Order() int { return len(v.powers) / 2 }

// With returns the part of v on which p vanishes.
func (v *Variety) With(ctx context.Context, p *multi.Poly) (*Variety, error) {
	return solve(ctx, v.Order(), append(slices.Clip(v.basis), p))
}

// Empty reports whether not even a complex diagonal is in v.
func (v *Variety) Empty() bool { return v.powers[0].Len() == 0 }

// Relation returns the monic polynomial of least degree that dᵢ annuls all over
// v, which is not empty, or nil if there is none up to degree two. A generic matrix
// of order four, or a symmetric one of order six, has two diagonals of half its rank.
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

// InTermsOf returns dⱼ as a linear polynomial in dᵢ, which is not constant on v, or nil if it is none.
func (v *Variety) InTermsOf(j, i int) *poly.Poly[*big.Rat] {
	slope, offset := affine(v.powers[2*j+1], v.powers[2*i+1])
	if slope == nil {
		return nil
	}
	return poly.New(rational.Q, offset, slope)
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
