// Package pivots finds where the printed algorithms would divide by zero on a
// given matrix, and says which repair gets past each place.
//
// [Check] takes a matrix and [CheckDecomposition] the parts of A = D + C·R. Both
// take the number type in which the algorithms are to run. Over Q or a prime
// field, an [Algorithm] has a flag exactly when its [exact.Strict] form stops.
// In floating point the flags over Q are joined by those that rounding causes.
package pivots
