// Package engine does linear algebra on integer matrices through primes, with
// proved results.
//
// Three arguments carry every proof:
//
//   - An integer that is known modulo M, and is below M/2 by Hadamard's bound, is known.
//   - A congruence A·N ≡ d·B modulo M is an equation if both sides are below M/2.
//   - Columns that are independent modulo a prime are independent.
//
// Guesses, floating point and estimates of cost only choose what to try next.
package engine
