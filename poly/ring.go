package poly

import (
	"errors"

	"github.com/nerds/nerds/exact"
)

// A Ring is the ring of polynomials over another ring. It is an [exact.Ring]:
// over a field or an [exact.Domain] it is a domain, and over a field it is [exact.Euclidean].
type Ring[T any] struct {
	base     exact.Ring[T]
	variable string
}

// NewRing returns the polynomials over base, written in the named variable.
func NewRing[T any](base exact.Ring[T], variable string) Ring[T] {
	return Ring[T]{base: base, variable: variable}
}

// String returns a name such as "Q[x]".
func (r Ring[T]) String() string { return r.base.String() + "[" + r.variable + "]" }

// Var returns the variable, as a polynomial.
func (r Ring[T]) Var() *Poly[T] { return FromInts(r.base, 0, 1) }

// Zero returns 0.
func (r Ring[T]) Zero() *Poly[T] { return New(r.base) }

// One returns 1.
func (r Ring[T]) One() *Poly[T] { return r.FromInt(1) }

// FromInt returns the constant n.
func (r Ring[T]) FromInt(n int64) *Poly[T] { return FromInts(r.base, n) }

// Add returns p + q.
func (Ring[T]) Add(p, q *Poly[T]) *Poly[T] { return p.Add(q) }

// Sub returns p − q.
func (Ring[T]) Sub(p, q *Poly[T]) *Poly[T] { return p.Sub(q) }

// Mul returns p·q.
func (Ring[T]) Mul(p, q *Poly[T]) *Poly[T] { return p.Mul(q) }

// Neg returns −p.
func (Ring[T]) Neg(p *Poly[T]) *Poly[T] { return p.Neg() }

// IsZero reports whether p = 0.
func (Ring[T]) IsZero(p *Poly[T]) bool { return p.IsZero() }

// Equal reports whether p = q.
func (Ring[T]) Equal(p, q *Poly[T]) bool { return p.Equal(q) }

// Format is [Poly.String] in the ring's variable.
func (r Ring[T]) Format(p *Poly[T]) string { return p.format(r.variable) }

// QuoRem is [DivMod].
func (Ring[T]) QuoRem(p, q *Poly[T]) (quo, rem *Poly[T], err error) { return DivMod(p, q) }

var errNotDivisible = errors.New("the divisor is zero or leaves a remainder")

// Quo returns p/q, or an error if that is no polynomial. The error matches
// [exact.ErrNotField] unless the coefficients are those of a field or a domain.
func (r Ring[T]) Quo(p, q *Poly[T]) (*Poly[T], error) {
	overLead := func(x, lead T) (T, error) { return r.base.(exact.Field[T]).Div(x, lead), nil }
	if domain, ok := r.base.(exact.Domain[T]); ok {
		overLead = domain.Quo
	} else if _, err := exact.AsField(r.base); err != nil {
		return nil, err
	}
	if q.IsZero() {
		return nil, errNotDivisible
	}
	quo, rem, err := longDivision(p, q, overLead)
	if err == nil && !rem.IsZero() {
		return nil, errNotDivisible
	}
	return quo, err
}
