// Package identity proves or refutes matrix identities, as they are written:
//
//	matrix A: n x n
//	vector u, v: n
//	claim inv(A + u*v') == inv(A) - inv(A)*u*v'*inv(A) / (1 + v'*inv(A)*u)
//
// The declarations are "matrix A, B: n x k", "vector c, r: n", "diagonal D: n"
// and "scalar t", and the statements are "let S = X", "assume X == Y" and
// "claim X == Y", where != >= > <= < may stand for ==. Expressions have + - *,
// division by a scalar, integer powers, the transpose ', the entrywise product
// .*, inv, pinv, adj, det, tr, rank, kron, vec, diag, rational numbers, sizes as
// numbers, blocks [A, B; C, D], and I and 0, whose sizes are inferred. A 1×1
// value is a scalar. X >= Y says that X − Y is symmetric and semidefinite.
//
// A claim is about real matrices, of sizes from 1 up, that meet the assumptions
// above it and have every inverse that is written in it or in them.
//
// [Prove] gives each claim a [Verdict]. A proof for all sizes can be stored in a
// [Certificate]. Its checker derives the relations from the claim again,
// multiplies each step out, and shares no arithmetic with the search for proofs.
// Tests that pass are never taken for a proof.
//
// docs/identities.md describes the language, the method and the limits.
package identity
