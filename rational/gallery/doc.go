// Package gallery builds named families of rational matrices: seeded random
// ones, matrices with a planted decomposition A = D + CR, the classic test
// matrices, and adjacency matrices of graphs.
//
// The same [Options] give the same matrix on every platform. As elsewhere, a
// negative size panics; [Family.Make], which builds a family chosen by name,
// checks its arguments and returns an error.
package gallery
