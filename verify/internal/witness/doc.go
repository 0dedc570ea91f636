// Package witness checks upper bounds, one kind to a file. Each check returns no error
// only if rank(A − D) ≤ w.Rank() for some D that the returned diagonal describes.
package witness
