// Package numeric looks for rational diagonals D that give A − D a low rank,
// where that rank is too high for linear algebra alone to determine D.
//
// Floating point only proposes. A diagonal is reported after the exact rank of
// A − D has confirmed it, so rounding can cost an answer but never spoil one.
package numeric
