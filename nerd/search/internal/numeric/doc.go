// Package numeric looks for diagonals D that give A − D a low rank, where that
// rank is too high for linear algebra alone to determine D.
//
// Floating point only proposes: fractions, algebraic numbers, or the centre of
// a box. The problem confirms each, so rounding can cost an answer but never spoil one.
package numeric
