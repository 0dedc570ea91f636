package poly

import "github.com/nerds/nerds/exact"

// A Ring is the ring of polynomials over another ring. It is an [exact.Ring].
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
