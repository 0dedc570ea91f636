// Package free holds noncommutative polynomials over Q whose letters stand for
// matrices, and decides by bounded Gröbner completion whether one equation
// follows from others.
//
// A [Letter] has a shape, or is a scalar that commutes with everything. Sums
// and products are checked for shape. A polynomial in scalars alone has no
// shape: it is that multiple of the identity matrix of whatever size fits.
//
// Monomials are ordered by the weight of their matrix letters, then by those
// letters as in a dictionary, then by their scalars in graded reverse
// lexicographic order. Letters rank in the order that [NewAlgebra] gets them,
// the least first.
//
// Membership in an ideal is undecidable, so [Complete] works within [Limits].
// Whatever it finds comes with cofactors, which prove it by multiplying out.
//
// Values never change, so they may be shared between goroutines. The exception
// is a [Completion] while it reduces.
package free
