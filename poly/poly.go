package poly

import (
	"fmt"
	"slices"

	"github.com/nerds/nerds/exact"
)

// A Poly is a polynomial with coefficients of type T.
type Poly[T any] struct {
	ring   exact.Ring[T]
	coeffs []T // the last is not zero
}

// New returns coeffs[0] + coeffs[1]·x + coeffs[2]·x² + … over r.
func New[T any](r exact.Ring[T], coeffs ...T) *Poly[T] {
	return wrap(r, mapped(coeffs, func(c T) T { return own(r, c) }))
}

// FromInts is [New] for integer coefficients.
func FromInts[T any](r exact.Ring[T], coeffs ...int64) *Poly[T] {
	return wrap(r, mapped(coeffs, r.FromInt))
}

// wrap is New for coefficients that no user holds.
func wrap[T any](r exact.Ring[T], coeffs []T) *Poly[T] {
	for len(coeffs) > 0 && r.IsZero(coeffs[len(coeffs)-1]) {
		coeffs = coeffs[:len(coeffs)-1]
	}
	return &Poly[T]{ring: r, coeffs: coeffs}
}

// Ring returns the ring of the coefficients.
func (p *Poly[T]) Ring() exact.Ring[T] { return p.ring }

// Degree returns the degree of p, which is −1 for the zero polynomial.
func (p *Poly[T]) Degree() int { return len(p.coeffs) - 1 }

// Coeff returns a copy of the coefficient of xᵏ, for any k.
func (p *Poly[T]) Coeff(k int) T {
	if k < 0 || k >= len(p.coeffs) {
		return p.ring.Zero()
	}
	return own(p.ring, p.coeffs[k])
}

// Coeffs returns a copy of the Degree()+1 coefficients, the constant first.
func (p *Poly[T]) Coeffs() []T { return New(p.ring, p.coeffs...).coeffs }

// IsZero reports whether p = 0.
func (p *Poly[T]) IsZero() bool { return len(p.coeffs) == 0 }

// Equal reports whether p = q.
func (p *Poly[T]) Equal(q *Poly[T]) bool { return slices.EqualFunc(p.coeffs, q.coeffs, p.ring.Equal) }

// Add returns p + q.
func (p *Poly[T]) Add(q *Poly[T]) *Poly[T] { return wrap(p.ring, sum(p.ring, p.coeffs, q.coeffs)) }

// Sub returns p − q.
func (p *Poly[T]) Sub(q *Poly[T]) *Poly[T] { return p.Add(q.Neg()) }

// Neg returns −p.
func (p *Poly[T]) Neg() *Poly[T] { return wrap(p.ring, mapped(p.coeffs, p.ring.Neg)) }

// Scale returns s·p.
func (p *Poly[T]) Scale(s T) *Poly[T] {
	return wrap(p.ring, mapped(p.coeffs, func(c T) T { return p.ring.Mul(s, c) }))
}

// Derivative returns dp/dx.
func (p *Poly[T]) Derivative() *Poly[T] {
	d := make([]T, max(p.Degree(), 0))
	for k := range d {
		d[k] = p.ring.Mul(p.ring.FromInt(int64(k+1)), p.coeffs[k+1])
	}
	return wrap(p.ring, d)
}

// lead returns the leading coefficient of p ≠ 0.
func (p *Poly[T]) lead() T { return p.coeffs[len(p.coeffs)-1] }

func zeros[T any](r exact.Ring[T], n int) []T { return slices.Repeat([]T{r.Zero()}, n) }

func sum[T any](r exact.Ring[T], x, y []T) []T {
	if len(x) < len(y) {
		x, y = y, x
	}
	z := slices.Clone(x)
	accumulate(z, y, r.Add)
	return z
}

// accumulate sets z[k] = op(z[k], x[k]) for each k that x has.
func accumulate[T any](z, x []T, op func(T, T) T) {
	for k, c := range x {
		z[k] = op(z[k], c)
	}
}

func mapped[S, T any](from []S, f func(S) T) []T {
	to := make([]T, len(from))
	for k, x := range from {
		to[k] = f(x)
	}
	return to
}

// own returns a value equal to x that nobody else can change.
func own[T any](r exact.Ring[T], x T) T {
	if c, ok := r.(exact.Copier[T]); ok {
		return c.Copy(x)
	}
	return x
}

func needSameRing[T any](op string, r, s exact.Ring[T]) error {
	if r.String() != s.String() {
		return &ringMismatchError{op: op, left: r.String(), right: s.String()}
	}
	return nil
}

// A ringMismatchError matches exact.ErrRingMismatch, whose text speaks of matrices.
type ringMismatchError struct{ op, left, right string }

func (e *ringMismatchError) Error() string {
	return fmt.Sprintf("%s needs operands over one ring, got %s and %s", e.op, e.left, e.right)
}

func (e *ringMismatchError) Unwrap() error { return exact.ErrRingMismatch }
