// Package nerd works with matrices of the form A = D + C·R, where D is diagonal,
// C is n×m and R is m×n. Paul Hanson calls them nearly rank deficient systems
// in "An Introduction to NeRDS"; equation numbers here are his.
//
// A [Decomposition] holds the three parts. With the m×m matrix N = I + R·D⁻¹·C,
//
//	det A = det D · det N
//	A⁻¹   = D⁻¹ − D⁻¹·C·N⁻¹·R·D⁻¹
//
// so it solves, inverts and takes determinants in O(n·m²) operations, without
// forming A. Package nerd/search finds the decomposition with the least m.
//
// The functions of this package are Hanson's algorithms for a plain matrix.
// They run over any field and take the options of package exact. As printed,
// some divide by zero on an invertible matrix. By default they repair that and
// tell [exact.OnRepair]; under [exact.Strict] they stop with an [exact.PivotError].
//
// The conventions of package exact hold here too.
package nerd
