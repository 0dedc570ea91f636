// Package fit finds a diagonal plus low-rank matrix near a measured one.
//
// Noise leaves a matrix with no exact decomposition A = D + C·R of low rank.
// [Rank] minimises the Frobenius norm of A − D − C·R for a given rank, in
// float64, and [Tolerance] looks for the least rank that comes near enough.
// [Result.Round] turns a fit into rationals and gives their residual exactly.
// [Correlations] and [Standardize] prepare observations and covariances for a fit.
//
// The problem is not convex, and its infimum need not be attained. A fit is a
// local optimum, the best from a few starts: its residual bounds the least one
// from above, and nothing is proved about other fits.
package fit
