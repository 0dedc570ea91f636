// Package multi holds polynomials and rational functions in many variables, over
// Q with i and the square roots of rationals, so that the algorithms of package
// exact run on symbols, complex numbers and surds, alone or mixed.
//
// [Polynomials] is an exact.Ring and [Fractions] an exact.Field. Neither needs
// its variables declared: a variable is its name. [Parse] reads a value. An
// algorithm that is right on a [Matrix] of distinct variables is right on every
// matrix of that size for which it divides by no zero. [Poles] and [RankDrops]
// say for which values of the variables a result may fail.
//
// Values never change, so they may be shared between goroutines. A polynomial
// lists its terms by falling total degree, then in the order of the variables'
// names. A fraction is always in lowest terms.
//
// Symbolic work can grow without bound, and a ring's methods return no error.
// [Bounded] runs it under a context and a limit on terms.
package multi
