// Package proof checks lower bounds, one kind to a file. Each check returns nil only
// if rank(A − D) ≥ p.Rank() for every D to which it leaves its subject restricted.
package proof
