package algebraic

import (
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/nerds/nerds/exact"
	"github.com/nerds/nerds/internal/run"
	"github.com/nerds/nerds/poly"
	"github.com/nerds/nerds/rational"
)

// An Element is a value of a [Field]: a polynomial in α, of lower degree than
// α's minimal polynomial.
type Element = *poly.Poly[*big.Rat]

// A Field is Q(α), as a subfield of the complex numbers. It is an [exact.NumberField].
type Field struct {
	alpha *Number
	name  func() string
}

// NewField returns Q(alpha).
func NewField(alpha *Number) *Field {
	return &Field{alpha: alpha, name: sync.OnceValue(func() string { return "Q(" + alpha.String() + ")" })}
}

// String returns a name such as "Q(sqrt(2))".
func (f *Field) String() string { return f.name() }

// Generator returns α.
func (f *Field) Generator() Element { return f.Reduce(poly.FromInts(rational.Q, 0, 1)) }

// Reduce returns p(α), for a polynomial of any degree.
func (f *Field) Reduce(p *poly.Poly[*big.Rat]) Element {
	_, rem, _ := poly.DivMod(p, f.alpha.minimal) // the divisor is monic
	return rem
}

// Zero returns 0.
func (*Field) Zero() Element { return poly.New(rational.Q) }

// One returns 1.
func (f *Field) One() Element { return f.FromInt(1) }

// FromInt returns n.
func (*Field) FromInt(n int64) Element { return poly.FromInts(rational.Q, n) }

// FromRat returns x. It never fails.
func (*Field) FromRat(x *big.Rat) (Element, error) { return poly.New(rational.Q, x), nil }

// ToRat returns x, or an error if it is irrational.
func (f *Field) ToRat(x Element) (*big.Rat, error) {
	if x.Degree() > 0 {
		return nil, fmt.Errorf("%s is not rational", f.Format(x))
	}
	return x.Coeff(0), nil
}

// Add returns x + y.
func (*Field) Add(x, y Element) Element { return x.Add(y) }

// Sub returns x − y.
func (*Field) Sub(x, y Element) Element { return x.Sub(y) }

// Neg returns −x.
func (*Field) Neg(x Element) Element { return x.Neg() }

// Mul returns x·y.
func (f *Field) Mul(x, y Element) Element { return f.Reduce(x.Mul(y)) }

// Div returns x/y for y ≠ 0.
func (f *Field) Div(x, y Element) Element {
	if y.Degree() == 0 {
		return x.Scale(new(big.Rat).Inv(y.Coeff(0)))
	}
	// The engine solves y·q = x without the growth of Euclid's remainders.
	right := exact.Build(rational.Q, f.degree(), 1, func(i, _ int) *big.Rat { return x.Coeff(i) })
	q, err := rational.Q.SolveSquare(context.Background(), f.matrix(y), right)
	if err != nil {
		panic("algebraic: division by zero")
	}
	return poly.New(rational.Q, q.Col(0)...)
}

// IsZero reports whether x = 0.
func (*Field) IsZero(x Element) bool { return x.IsZero() }

// Equal reports whether x = y.
func (*Field) Equal(x, y Element) bool { return x.Equal(y) }

// BetterPivot prefers the lower degree, since a rational is the cheapest divisor.
func (*Field) BetterPivot(x, y Element) bool { return x.Degree() < y.Degree() }

func (f *Field) degree() int { return f.alpha.minimal.Degree() }

// matrix returns that of multiplication by x, in the basis 1, α, α², ….
func (f *Field) matrix(x Element) *rational.Matrix {
	columns := []Element{x}
	for alpha := f.Generator(); len(columns) < f.degree(); {
		columns = append(columns, f.Mul(columns[len(columns)-1], alpha))
	}
	return exact.Build(rational.Q, f.degree(), f.degree(), func(i, j int) *big.Rat { return columns[j].Coeff(i) })
}

// Number returns x with its own minimal polynomial.
func (f *Field) Number(x Element, opts ...exact.Option) (*Number, error) {
	if x.Equal(f.Generator()) {
		return f.alpha, nil
	}
	coeffs, err := exact.CharPoly(f.matrix(x), opts...)
	if err != nil {
		return nil, err
	}
	conjugates, err := Roots(poly.New(rational.Q, coeffs...), opts...)
	if err != nil {
		return nil, err
	}
	for places := startPlaces; ; places *= 2 {
		d, err := f.enclose(run.Apply(opts).Context, x, places)
		if err != nil {
			return nil, err
		}
		var near []*Number
		for _, y := range conjugates {
			if !d.apart(y.home) {
				near = append(near, y)
			}
		}
		if len(near) == 1 {
			return near[0], nil
		}
	}
}

// Approx is [Number.Approx] for a value of the field.
func (f *Field) Approx(x Element, bits uint, opts ...exact.Option) (re, im *big.Float, err error) {
	floats, err := exact.NewBigFloat(bits)
	if err != nil || x.IsZero() {
		return floats.Zero(), floats.Zero(), err
	}
	for places := int(bits) + 2*guardBits; ; places *= 2 {
		d, err := f.enclose(run.Apply(opts).Context, x, places)
		if err != nil {
			return nil, nil, err
		}
		if d.z.length() < d.size+int(bits)+guardBits {
			continue
		}
		part := func(n *big.Int) *big.Float {
			z := floats.Zero()
			if n.BitLen() > d.size+1 {
				z.SetMantExp(z.SetInt(n), -d.places)
			}
			return z
		}
		return part(d.z.re), part(d.z.im), nil
	}
}

// enclose returns a disk that holds x, from α to the given number of places.
func (f *Field) enclose(ctx context.Context, x Element, places int) (disk, error) {
	d, err := refine(ctx, f.alpha.integers, f.alpha.home, places)
	if err != nil {
		return disk{}, err
	}
	g, den := clearDenominators(x)
	g = append(g, new(big.Int)) // even 0 needs a coefficient
	value, _, slack, working := g.values(d.z, d.places)
	// Across the disk, whose radius is below 1, |g′| ≤ Σ k·|gₖ|·(|z| + 1)^(k−1).
	steepest := new(big.Int)
	for k, c := range g[1:] {
		term := new(big.Int).Mul(c, big.NewInt(int64(k+1)))
		steepest.Add(steepest, shift(term.Abs(term), k*(bitsAbove(d.z, -d.places)+1)))
	}
	size := max(slack, steepest.BitLen()+d.size+working-d.places) + 1
	// Dividing by den·2^−length leaves the error no more than doubled, and adds less than 2.
	length := den.BitLen()
	value = value.shift(length)
	return disk{point{value.re.Quo(value.re, den), value.im.Quo(value.im, den)}, size + 2, working + length}, nil
}
