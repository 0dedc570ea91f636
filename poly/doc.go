// Package poly holds polynomials in one variable over any commutative ring.
//
// A [Poly] carries the ring of its coefficients and never changes, so it may
// be shared freely. Coefficients are listed by degree, the constant first, as
// exact.CharPoly returns them. The operands of a method share one ring; the
// functions that can fail check this, and report exact.ErrRingMismatch.
//
// Polynomials are themselves a [Ring], so they can be the entries of a matrix
// or the coefficients of other polynomials.
//
// Over Q, [GCD], [RationalRoots] and [Factors] work modulo primes and confirm
// their answers by exact division. None factors an integer or tries subsets of
// factors, so their time grows only polynomially with the input. Package
// algebraic has the roots that are not rational.
//
// The schoolbook and Karatsuba products are here by name, for polynomials and
// for integers, which are polynomials in the word base with carries.
package poly
