// Package laws holds only tests: one harness that runs every algorithm of the
// toolkit over every number type that it supports, from size 0 up.
//
// Its oracle is the table of a matrix's minors, built from the definition of
// the determinant. A method added to package methods is tested at once. Any
// other algorithm needs a law, listed in the function lawsOver.
package laws
