package poly

import "github.com/nerds/nerds/exact"

// karatsubaCutoff is the number of coefficients up to which the schoolbook
// product is the quicker. BenchmarkMul measures it.
const karatsubaCutoff = 24

// Mul returns p·q, by Karatsuba's method where that pays. Floating-point
// coefficients get the schoolbook product, because Karatsuba's subtractions
// would drown the small ones in the rounding of the large.
func (p *Poly[T]) Mul(q *Poly[T]) *Poly[T] {
	if exact.Precision(p.ring) > 0 {
		return p.MulSchoolbook(q)
	}
	return wrap(p.ring, karatsuba(p.ring, p.coeffs, q.coeffs, karatsubaCutoff))
}

// MulSchoolbook returns p·q with one product for each pair of coefficients.
func (p *Poly[T]) MulSchoolbook(q *Poly[T]) *Poly[T] {
	return wrap(p.ring, schoolbook(p.ring, p.coeffs, q.coeffs))
}

// MulKaratsuba returns p·q by Karatsuba's method, recursing down to single
// coefficients: 3ᵏ products for 2ᵏ coefficients each.
func (p *Poly[T]) MulKaratsuba(q *Poly[T]) *Poly[T] {
	return wrap(p.ring, karatsuba(p.ring, p.coeffs, q.coeffs, 1))
}

func schoolbook[T any](r exact.Ring[T], x, y []T) []T {
	if len(x) == 0 || len(y) == 0 {
		return nil
	}
	z := make([]T, len(x)+len(y)-1)
	for k := range z {
		first, last := max(0, k-len(y)+1), min(k, len(x)-1)
		c := r.Mul(x[first], y[k-first])
		for i := first + 1; i <= last; i++ {
			c = r.Add(c, r.Mul(x[i], y[k-i]))
		}
		z[k] = c
	}
	return z
}

// karatsuba splits x = x₀ + x₁·tʰ and y likewise, and gets the middle term
// x₀y₁ + x₁y₀ from one product, as (x₀ + x₁)(y₀ + y₁) − x₀y₀ − x₁y₁.
func karatsuba[T any](r exact.Ring[T], x, y []T, cutoff int) []T {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) <= cutoff {
		return schoolbook(r, x, y)
	}
	z := zeros(r, len(x)+len(y)-1)
	h := (len(x) + 1) / 2
	if len(y) <= h { // y₁ = 0
		copy(z, karatsuba(r, x[:h], y, cutoff))
		accumulate(z[h:], karatsuba(r, x[h:], y, cutoff), r.Add)
		return z
	}
	low := karatsuba(r, x[:h], y[:h], cutoff)
	high := karatsuba(r, x[h:], y[h:], cutoff)
	middle := karatsuba(r, sum(r, x[:h], x[h:]), sum(r, y[:h], y[h:]), cutoff)
	accumulate(middle, low, r.Sub)
	accumulate(middle, high, r.Sub)
	copy(z, low)
	copy(z[2*h:], high)
	accumulate(z[h:], middle, r.Add)
	return z
}
